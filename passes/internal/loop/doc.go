// Package loop has the passes that reshape loops, move work out of them, and make
// their trips cheaper. Start at licm.go.
package loop
