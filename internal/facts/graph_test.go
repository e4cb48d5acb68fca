package facts_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"whilec/frontend"
	"whilec/internal/facts"
	"whilec/internal/testkit/generate"
	"whilec/internal/testkit/must"
	"whilec/ir"
)

// eachProgram tests structured programs and arbitrary graphs, with their blocks as written.
func eachProgram(t *testing.T, count uint64, test func(t *testing.T, p *ir.Program, seed uint64)) {
	t.Parallel()
	for seed := range count {
		file := must.Parse(t, generate.Program(seed))
		programs := []*ir.Program{frontend.Lower(file)}
		for _, text := range []string{generate.Graph(seed), generate.Tangle(seed)} {
			p := must.IR(t, text)
			programs = append(programs, p)
		}
		for i, p := range programs {
			passed := t.Run(fmt.Sprintf("%d.%d", seed, i), func(t *testing.T) { test(t, p, seed) })
			require.True(t, passed, p)
		}
	}
}

// arranged returns the graph of p, whose blocks it puts in order.
func arranged(p *ir.Program) *facts.Graph {
	g := facts.NewGraph(p)
	g.Arrange(p)
	return g
}

const nowhere ir.BlockID = -1

// reach marks the blocks that a path from start gets to without touching avoided.
func reach(p *ir.Program, start, avoided ir.BlockID) []bool {
	seen := make([]bool, len(p.Blocks))
	var visit func(ir.BlockID)
	visit = func(b ir.BlockID) {
		if b != avoided && !seen[b] {
			seen[b] = true
			for _, to := range p.Blocks[b].Successors() {
				visit(to)
			}
		}
	}
	visit(start)
	return seen
}

// eachGraph tests the graph of each program, and then what Arrange makes of it.
func eachGraph(t *testing.T, test func(*testing.T, *ir.Program, *facts.Graph)) {
	eachProgram(t, 100, func(t *testing.T, p *ir.Program, _ uint64) {
		g := facts.NewGraph(p)
		test(t, p, g)
		g.Arrange(p)
		require.Len(t, g.Order, len(p.Blocks))
		require.True(t, slices.IsSorted(g.Order))
		test(t, p, g)
	})
}

func TestOrder(t *testing.T) {
	eachGraph(t, func(t *testing.T, p *ir.Program, g *facts.Graph) {
		preds := make([][]ir.BlockID, len(p.Blocks))
		for i, reachable := range reach(p, 0, nowhere) {
			b := ir.BlockID(i)
			if require.Equal(t, reachable, g.Reachable(b)); !reachable {
				continue
			}
			require.Equal(t, b, g.Order[g.Rank(b)])
			for _, to := range p.Blocks[b].Successors() {
				preds[to] = append(preds[to], b)
				require.True(t, g.Rank(to) > g.Rank(b) || reach(p, to, nowhere)[b], "%d to %d leads back but closes no cycle", b, to)
			}
		}
		for _, b := range g.Order[1:] {
			require.Equal(t, preds[b], g.Preds(b))
			require.True(t, slices.ContainsFunc(preds[b], func(pred ir.BlockID) bool { return g.Rank(pred) < g.Rank(b) }))
			require.Equal(t, slices.ContainsFunc(preds[b], func(pred ir.BlockID) bool { return g.Rank(pred) >= g.Rank(b) }), g.ClosesCycle(b))
		}
	})
}

// A block dominates those that cannot be reached without it.
func TestDominators(t *testing.T) {
	eachGraph(t, func(t *testing.T, p *ir.Program, g *facts.Graph) {
		for _, a := range g.Order {
			without := reach(p, 0, a)
			for _, b := range g.Order {
				// The immediate dominator has just the other strict dominators of b above it.
				if g.Dominates(a, b) == without[b] || b != 0 && g.Dominates(a, g.Idom(b)) != (a != b && !without[b]) {
					t.Fatalf("wrong about %d and %d", a, b)
				}
			}
		}
	})
}

// naturalLoop lists the blocks that reach a back edge to header without passing it.
func naturalLoop(p *ir.Program, g *facts.Graph, header ir.BlockID) (body []ir.BlockID) {
	outside := reach(p, 0, header)
	latches := slices.DeleteFunc(slices.Clone(g.Preds(header)), func(pred ir.BlockID) bool { return outside[pred] })
	if len(latches) == 0 {
		return nil
	}
	for _, b := range g.Order {
		reached := reach(p, b, header)
		if b == header || slices.ContainsFunc(latches, func(latch ir.BlockID) bool { return reached[latch] }) {
			body = append(body, b)
		}
	}
	return body
}

func TestLoops(t *testing.T) {
	eachGraph(t, func(t *testing.T, p *ir.Program, g *facts.Graph) {
		depths, count := make([]int, len(p.Blocks)), 0
		for _, header := range g.Order {
			body := naturalLoop(p, g, header)
			if require.Equal(t, body != nil, g.IsHeader(header)); body == nil {
				continue
			}
			count++
			id := g.LoopOf(header)
			require.Equal(t, body, g.BlocksOf(id))
			require.Equal(t, !slices.ContainsFunc(body[1:], g.IsHeader), g.Loops[id].Innermost)
			parent := g.Loops[id].Parent
			require.True(t, parent < id && g.Contains(parent, header) && int(g.Loops[parent].Depth) == depths[header])
			for _, b := range body {
				depths[b]++
			}
		}
		require.Len(t, g.Loops, 1+count)
		for _, b := range g.Order {
			require.Equal(t, depths[b], g.Depth(b))
			require.True(t, g.Contains(g.LoopOf(b), b))
		}
	})
}
