package prove

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"whilec/internal/check/prove/smt"
)

const (
	// The bound doubles up to mostTrips, while the unrolled programs have at most
	// mostUnrolled steps. A bound of 1 is tried on any program that can be flattened.
	mostTrips    = 64
	mostUnrolled = 1500
)

var (
	errRefuted     = errors.New("the programs differ")
	errUnconfirmed = errors.New("the solver found a difference that a run does not show")
)

// byUnrolling compares the runs that stay within a bound, which it raises as far
// as it can. Why says what kept induction from a proof.
func (c *comparison) byUnrolling(ctx context.Context, why error) Result {
	result := Result{Proof: Unknown}
	var last [2]*run
	for trips := 1; trips <= mostTrips; trips *= 2 {
		runs, complete, err := c.compareUpTo(ctx, trips)
		switch {
		case errors.Is(err, errRefuted):
			return Result{Proof: Refuted}
		case err != nil && trips == 1:
			return Result{Proof: Unknown, Detail: err.Error()}
		case complete:
			return Result{Proof: Proved}
		}
		if err != nil {
			break
		}
		result, last = Result{Proof: Bounded, Trips: trips, Detail: why.Error()}, runs
	}
	// Past the bound nothing is claimed. But if the programs have parted by then, one may never end.
	if errors.Is(c.refute(ctx, last, c.Not(c.endAlike(last)), c.effortFor(mostTrips), false), errRefuted) {
		return Result{Proof: Refuted}
	}
	halts := append(slices.Clip(c.start.premises), last[before].stopsFor(halted))
	if status, _, _ := c.ask(ctx, smt.Query{Conditions: halts, Effort: c.effortFor(mostTrips)}); status == smt.Unsat {
		// The bound holds, but would mislead.
		return Result{Proof: Unknown, Detail: fmt.Sprintf("%v, and no run reaches its end within the bound of %d", why, result.Trips)}
	}
	return result
}

// effortFor is less for a higher bound, which adds less.
func (c *comparison) effortFor(trips int) int { return 1 + c.prover.Effort/min(trips, 4) }

// compareUpTo proves the programs alike within a bound, and reports whether every run is within it.
func (c *comparison) compareUpTo(ctx context.Context, trips int) (runs [2]*run, complete bool, err error) {
	for side := range runs {
		if runs[side], err = c.unroll(side, trips); err != nil {
			return runs, false, err
		}
	}
	within := c.And(c.Not(runs[before].stopsFor(beyondBound)), c.Not(runs[after].stopsFor(beyondBound)))
	if err := c.refute(ctx, runs, c.And(within, c.Not(c.endAlike(runs))), c.effortFor(trips), true); err != nil {
		return runs, false, err
	}
	longer := append(slices.Clip(c.start.premises), c.counts(runs[before]), c.Not(within))
	status, _, _ := c.ask(ctx, smt.Query{Conditions: longer, Effort: c.effortFor(mostTrips)}) // if it fails, the bound still holds
	return runs, status == smt.Unsat, nil
}

// unroll runs a whole program, up to a bound on trips and on the depth of recursion.
func (c *comparison) unroll(side, trips int) (*run, error) {
	f := c.newFlattener(side)
	f.depth = trips
	g, err := f.main()
	if err != nil {
		return nil, err
	}
	limit := mostUnrolled
	if trips == 1 {
		limit = mostSteps
	}
	u := unroller{c.newRun(g.steps[0], c.mainState(side, g)), trips, limit}
	u.trip(g.whole)
	if u.budget < 0 {
		return nil, errTooLarge
	}
	return u.run, nil
}

type unroller struct {
	*run
	trips, budget int
}

// trip goes through a loop once.
func (u *unroller) trip(l *loop) {
	for _, s := range l.parts {
		if u.budget--; u.budget < 0 {
			return
		}
		if s.loop == l {
			u.execute(s)
		} else {
			u.repeat(s.loop)
		}
	}
}

// repeat goes through a loop as often as the bound allows, and once more if the
// test that ends it may come before the trip. A path that comes back even then is beyond the bound.
func (u *unroller) repeat(l *loop) {
	isWaiting := func(s *step) bool { return u.waiting[s].when != nil }
	passes := u.trips + 1
	if l.testsLast() {
		passes = u.trips
	}
	var last state
	for range passes {
		if !slices.ContainsFunc(l.steps, isWaiting) {
			return
		}
		last = u.waiting[l.header()]
		last.values = slices.Clone(last.values)
		u.trip(l)
	}
	if !isWaiting(l.header()) {
		return
	}
	again := instant{u.run, l.header(), u.waiting[l.header()]}
	delete(u.waiting, l.header())
	if last.when != nil { // a trip that changes nothing is repeated for ever
		stuck := last.when
		for _, v := range l.header().live {
			stuck = u.And(stuck, u.Equal(last.values[v], again.values[v]))
		}
		again.stop(stuck, ordinary, "never ends")
	}
	again.stop(u.True, beyondBound, "running")
}

// testsLast reports whether each way out of a loop is at the end of a trip, and the header the one way in.
func (l *loop) testsLast() bool {
	outside := func(s *step) bool { return !l.contains(s) }
	return !slices.ContainsFunc(l.steps, func(s *step) bool {
		leavesEarly := slices.ContainsFunc(s.next, outside) && !slices.Contains(s.next, l.header())
		return leavesEarly || s != l.header() && slices.ContainsFunc(s.previous, outside)
	})
}
