package warnings

import (
	"math"
	"slices"

	"whilec/internal/teach/unbounded"
	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

// ranges is the interval analysis of a program, over either kind of integer.
//
// It judges a procedure for any arguments, so that a test is not called constant
// only because this program calls it with one value. Only verdicts follows the calls.
type ranges interface {
	// reaches reports whether a run may get to a block, and leaves whether it may get through it.
	reaches(n analysis.Node) bool
	leaves(n analysis.Node) bool
	// mayTake reports whether a run may go along an edge.
	mayTake(from, to analysis.Node) bool
	outcomes(test analysis.Node) (mayHold, mayFail bool)
	// value returns what a variable may hold at the entry of a block that a run may get to.
	value(n analysis.Node, variable int) unbounded.Interval
	// checks returns the run-time checks that a run may get to in a block.
	checks(n analysis.Node) []check
	// verdicts is checks for every block, as the program's own calls leave them.
	verdicts() []check
}

type check = analysis.Check[unbounded.Interval]

type solvedRanges[V any] struct {
	program *analysis.Program
	values  *analysis.Values[V]
	states  dataflow.Solution[analysis.State[V]]
	bounds  func(V) unbounded.Interval
}

func solveRanges[V any](p *analysis.Program, values *analysis.Values[V], bounds func(V) unbounded.Interval) ranges {
	return &solvedRanges[V]{p, values, values.Solve(), bounds}
}

// withOpenEnds takes MIN and MAX as no bounds at all, which is how messages word them.
func withOpenEnds(i analysis.Interval) unbounded.Interval {
	wide := unbounded.Interval{Lo: unbounded.Int(i.Lo), Hi: unbounded.Int(i.Hi)}
	if i.Lo == math.MinInt64 && !i.IsPoint() {
		wide.Lo = unbounded.MinusInfinity
	}
	if i.Hi == math.MaxInt64 && !i.IsPoint() {
		wide.Hi = unbounded.PlusInfinity
	}
	return wide
}

func (r *solvedRanges[V]) reaches(n analysis.Node) bool { return r.states.Entry[n].Reachable() }
func (r *solvedRanges[V]) leaves(n analysis.Node) bool  { return r.states.Exit[n].Reachable() }

func (r *solvedRanges[V]) mayTake(from, to analysis.Node) bool {
	return r.leaves(from) && r.values.Problem.Edge(from, to, r.states.Exit[from]).Reachable()
}

func (r *solvedRanges[V]) outcomes(test analysis.Node) (mayHold, mayFail bool) {
	return r.values.Outcomes(test, r.states.Entry[test])
}

func (r *solvedRanges[V]) value(n analysis.Node, variable int) unbounded.Interval {
	return r.bounds(r.states.Entry[n].Value(variable))
}

func (r *solvedRanges[V]) checks(n analysis.Node) []check {
	var known checkSet
	for _, c := range r.values.Checks(n, r.states.Entry[n]) {
		known.add(r.withBounds(c))
	}
	return known.checks
}

func (r *solvedRanges[V]) withBounds(c analysis.Check[V]) check {
	return check{
		Kind: c.Kind, Block: c.Block, Part: c.Part, MayPass: c.MayPass, MayFail: c.MayFail,
		Operand: r.bounds(c.Operand), Limit: r.bounds(c.Limit),
	}
}

func (r *solvedRanges[V]) verdicts() []check {
	var verdicts []check
	for n := range analysis.Node(r.program.Len()) {
		verdicts = append(verdicts, r.checks(n)...)
	}
	isOpen := func(c check) bool { return c.MayPass && c.MayFail }
	if len(r.program.Calls) == 0 || !slices.ContainsFunc(verdicts, isOpen) {
		return verdicts
	}
	calls, err := r.values.WithCallStrings(1)
	if err != nil { // the contexts are too many, and what is known without them still holds
		return verdicts
	}
	solution := calls.Solve()
	var inContext checkSet
	for point, at := range calls.Points {
		if !at.Entry {
			continue
		}
		for _, c := range calls.Checks(analysis.Node(point), solution) {
			inContext.add(r.withBounds(c))
		}
	}
	// A check that this program never gets to, as in a procedure that it never calls, keeps its verdict.
	for i, c := range verdicts {
		sharper, ok := inContext.index[placeOf(c)]
		if ok && isOpen(c) {
			verdicts[i] = inContext.checks[sharper]
		}
	}
	return verdicts
}

// checkSet joins what is known of each check over all the times that it is made.
type checkSet struct {
	checks []check
	index  map[checkPlace]int
}

type checkPlace struct {
	block analysis.Node
	part  int
	kind  analysis.CheckKind
}

func placeOf(c check) checkPlace { return checkPlace{c.Block, c.Part, c.Kind} }

func (s *checkSet) add(c check) {
	i, known := s.index[placeOf(c)]
	if !known {
		if s.index == nil {
			s.index = map[checkPlace]int{}
		}
		s.index[placeOf(c)] = len(s.checks)
		s.checks = append(s.checks, c)
		return
	}
	sum := &s.checks[i]
	sum.MayPass = sum.MayPass || c.MayPass
	sum.MayFail = sum.MayFail || c.MayFail
	sum.Operand = sum.Operand.Join(c.Operand)
	sum.Limit = sum.Limit.Join(c.Limit)
}
