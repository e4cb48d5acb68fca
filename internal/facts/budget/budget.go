// Package budget holds the limits on work that keep compile time linear.
//
// Where an exact answer could cost more, an analysis stops at its budget and
// falls back on a rougher answer that is still sound. Only large programs reach
// the standard budgets, so tests make them tiny to try the fallbacks on small ones.
package budget

import "sync/atomic"

// Limits is a set of work budgets. An allowance is one pool for the whole
// program, which Share divides among the procedures.
type Limits struct {
	// RegionSize is the most instructions over which one bit-vector problem is solved.
	RegionSize int

	// A φ-function costs one for each edge into its block. A variable may spend
	// PhiEdges for each block that assigns it, and then draws on PhiAllowance.
	PhiEdges, PhiAllowance int

	// Strong liveness may visit each instruction StrongVisits times, and then
	// draws on StrongAllowance.
	StrongVisits, StrongAllowance int

	// SummaryClasses, at most 64, is how many globals, and how many arrays, the
	// summary of a procedure tells apart. Any more share a class with others.
	SummaryClasses int

	// Locations, at most 64, is how many places in memory the analyses of one body
	// tell apart. A global takes one, an array two, and all the rest share one.
	Locations int

	// A pass that proves relations between values may try ProofSteps goals for each
	// instruction, and then draws on ProofAllowance.
	ProofSteps, ProofAllowance int

	// Inlining may add GrowthPercent of the program's size, and GrowthAllowance
	// instructions more. So may the versioning of loops.
	GrowthPercent, GrowthAllowance int

	// RepeatAllowance is how many instructions, in whole bodies, get the later rounds of a stage.
	RepeatAllowance int

	// The register allocator colours at most ColourInstructions, and looks at
	// ColourPairs of variables to do so. Past either allowance it uses linear scan.
	ColourInstructions, ColourPairs int
}

// Standard returns the budgets that users get.
func Standard() Limits {
	return Limits{
		RegionSize:         4096,
		PhiEdges:           24,
		PhiAllowance:       1 << 16,
		StrongVisits:       16,
		StrongAllowance:    1 << 20,
		SummaryClasses:     64,
		Locations:          64,
		ProofSteps:         1,
		ProofAllowance:     1 << 17,
		GrowthPercent:      10,
		GrowthAllowance:    4000,
		RepeatAllowance:    8192,
		ColourInstructions: 20_000,
		ColourPairs:        300_000,
	}
}

// Tiny returns budgets that a program of a few lines exceeds.
func Tiny() Limits {
	return Limits{
		RegionSize:      12,
		PhiEdges:        2,
		StrongVisits:    1,
		SummaryClasses:  2,
		Locations:       4,
		GrowthAllowance: 24,
		RepeatAllowance: 48,
	}
}

// Share returns the budgets for a body of the given size, in a program whose
// bodies add up to total. Each allowance is divided in proportion to size, so a
// body's share does not depend on the order in which the bodies are compiled.
func (l Limits) Share(size, total int) Limits {
	if size >= total {
		return l
	}
	for _, allowance := range [...]*int{&l.PhiAllowance, &l.StrongAllowance, &l.ProofAllowance, &l.GrowthAllowance, &l.ColourInstructions, &l.ColourPairs} {
		*allowance = int(int64(*allowance) * int64(size) / int64(total))
	}
	return l
}

var override atomic.Pointer[Limits]

// Current returns the budgets in force: the standard ones, unless a test has called Set.
func Current() Limits {
	if limits := override.Load(); limits != nil {
		return *limits
	}
	return Standard()
}

// Set puts other budgets in force for the whole process, until restore is
// called. It is for tests, and the test that calls it must not be a parallel one:
//
//	t.Cleanup(budget.Set(budget.Tiny()))
func Set(limits Limits) (restore func()) {
	previous := override.Swap(&limits)
	return func() { override.Store(previous) }
}
