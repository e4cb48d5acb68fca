// Package checks has the passes that remove what must be tested at run time: bounds
// checks, the guards of divisions, and tests that always come out one way. Start at ranges.go.
package checks
