// Package classic has the passes that every course teaches. Each is a short read
// together with the dataflow analysis that drives it, in internal/facts:
//
//	dce.go        liveness.go     remove what is not live
//	cse.go        available.go    reuse what is available
//	copyprop.go   available.go    read the original of an available copy
//	constprop.go  ranges.go       fold what is the same number on every run
//	pre.go        motion.go       lazy code motion
//
// Start with the first two. With copyprop between them, they are all of -O1.
package classic
