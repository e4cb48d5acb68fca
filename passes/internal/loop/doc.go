// Package loop has the passes that reshape loops, move work out of them, and make
// their trips cheaper. Start at licm.go.
//
// Most of the others read one description of a loop, which is a small form of what
// LLVM calls scalar evolution:
//
//	description.go   the loop's blocks, and what they assign
//	entry.go         what its variables hold when it is entered
//	trip.go          what one trip computes, and so which variables are counters
//	exits.go         the ways out, and the tests that choose them
//	count.go         how long such a test goes on passing, despite wrapping
package loop
