// Package scalar has the passes that tidy values and branches wherever they stand,
// with no regard to loops or calls. Start at gvn.go.
package scalar
