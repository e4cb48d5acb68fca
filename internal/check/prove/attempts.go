package prove

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"whilec/internal/check/prove/term"
)

var (
	errOutOfStep   = errors.New("the programs do not keep in step")
	errNoInvariant = errors.New("no invariant was found")
)

// byInduction proves the main programs alike, and each procedure that has a summary.
func (c *comparison) byInduction(ctx context.Context) ([]Invariant, error) {
	main, summaries, err := c.flattenAll()
	if err != nil {
		return nil, err
	}
	states := [2]state{c.mainState(before, main[before]), c.mainState(after, main[after])}
	invariants, err := c.proveGraphs(ctx, main, states, c.start.premises)
	if err != nil {
		return nil, err
	}
	// Running a body may find a call that a finished proof does not cover.
	for {
		i := slices.IndexFunc(summaries, func(sum *summary) bool { return sum.unproved })
		if i < 0 {
			break
		}
		sum := summaries[i]
		sum.unproved = false
		s := &start{Table: c.Table, values: maps.Clone(sum.constants)}
		states := [2]state{s.anyState(sum.graphs[before]), s.anyState(sum.graphs[after])}
		if sum.invariants, err = c.proveGraphs(ctx, sum.graphs, states, s.premises); err != nil {
			return nil, fmt.Errorf("in %s, %w", sum.procedure, err)
		}
	}
	for _, sum := range summaries {
		invariants = append(invariants, sum.invariants...)
	}
	return invariants, nil
}

// proveGraphs tries each pairing with ever more guesses.
func (c *comparison) proveGraphs(ctx context.Context, graphs [2]*graph, states [2]state, premises []*term.Term) ([]Invariant, error) {
	hopeful := pairings(graphs)
	for level := range levels {
		for i := 0; i < len(hopeful); i++ {
			p := &induction{comparison: c, graphs: graphs, cuts: hopeful[i], level: level}
			p.begin(states, premises)
			switch err := p.settle(ctx); {
			case err == nil:
				return p.invariants(), nil
			case errors.Is(err, errOutOfStep):
				hopeful = slices.Delete(hopeful, i, i+1)
				i--
			case !errors.Is(err, errNoInvariant):
				return nil, err
			}
		}
	}
	if len(hopeful) == 0 {
		return nil, errOutOfStep
	}
	return nil, errNoInvariant
}
