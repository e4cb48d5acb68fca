package facts_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"whilec/internal/facts"
	"whilec/internal/facts/budget"
	"whilec/internal/facts/liveset"
	"whilec/ir"
	"whilec/passes/analysis"
)

// textbook is an analysis from passes/analysis, read at the edges of basic blocks.
type textbook func(b ir.BlockID) (in, out []string)

func solve(flow *analysis.Program, a *analysis.GenKill) textbook {
	solution := a.Solve()
	return func(b ir.BlockID) (in, out []string) {
		first, last := flow.Span(b)
		return a.Names(solution.Entry[first]), a.Names(solution.Exit[last])
	}
}

func TestLivenessIsTheTextbooks(t *testing.T) {
	eachProgram(t, 150, func(t *testing.T, p *ir.Program, _ uint64) {
		g, flow := facts.NewGraph(p), analysis.FromIR(p)
		for liveness, want := range map[*facts.Liveness]textbook{
			facts.NewLiveness(p, g):                               solve(flow, analysis.Live(flow)),
			facts.NewStrongLiveness(p, g, nil, budget.Standard()): solve(flow, analysis.StronglyLive(flow)),
		} {
			names := func(set liveset.Set) (names []string) {
				for v := range liveness.Sets.All(set) {
					names = append(names, p.VarName(v))
				}
				return names
			}
			for _, b := range g.Order {
				in, out := want(b)
				require.Equal(t, sorted(in), sorted(names(liveness.In(b))), "into %d, strong %t", b, liveness.Strong)
				require.Equal(t, sorted(out), sorted(names(liveness.Out(b))), "out of %d, strong %t", b, liveness.Strong)
			}
		}
	})
}

func sorted(names []string) []string { return slices.Sorted(slices.Values(names)) }

// orderOperands writes a + b and b + a the same way, since the textbook tells them apart.
func orderOperands(p *ir.Program) {
	for b := range p.Blocks {
		for i := range p.Blocks[b].Instrs {
			if in := &p.Blocks[b].Instrs[i]; in.Op.Commutes() && in.A > in.B {
				in.A, in.B = in.B, in.A
			}
		}
	}
}

// The table leaves out of its universe what cannot matter, and the textbook
// leaves out comparisons. On the rest they must be equal.
func TestAvailableAndBusyAreTheTextbooks(t *testing.T) {
	compared := 0
	t.Cleanup(func() { require.Greater(t, compared, 1000) })
	eachProgram(t, 150, func(t *testing.T, p *ir.Program, _ uint64) {
		orderOperands(p)
		regions, table := facts.Regions(p, arranged(p), budget.Standard().RegionSize), facts.NewComputations(p, nil, facts.Operations)
		require.Len(t, regions, 1)
		table.Scan(&regions[0])
		flow := analysis.FromIR(p)
		available, err := analysis.Available(flow)
		require.NoError(t, err)
		busy, err := analysis.Busy(flow)
		require.NoError(t, err)
		universe := factsByText(p, table)
		compared += len(universe)
		check := func(got facts.Solution, want textbook) {
			for b := range ir.BlockID(len(p.Blocks)) {
				in, out := want(b)
				for text, fact := range universe {
					if got.In(b).Has(fact) != slices.Contains(in, text) || got.Out(b).Has(fact) != slices.Contains(out, text) {
						t.Fatalf("they differ on %s at %s", text, p.Blocks[b].Name())
					}
				}
			}
		}
		check(table.Available().Solution, solve(flow, available))
		check(table.Busy(), solve(flow, busy))
	})
}

func factsByText(p *ir.Program, table *facts.Computations) map[string]int32 {
	universe := map[string]int32{}
	for b := range ir.BlockID(len(p.Blocks)) {
		for i, site := range table.Sites(b) {
			if in, fact := &p.Blocks[b].Instrs[i], table.Fact(site.Expr); fact != facts.NoFact && !in.Op.IsComparison() {
				universe[p.ExprText(in)] = fact
			}
		}
	}
	return universe
}

// Whatever the textbook finds available where it is computed again, the table must find too.
func TestNoRedundancyIsLeftOutOfTheUniverse(t *testing.T) {
	eachProgram(t, 150, func(t *testing.T, p *ir.Program, _ uint64) {
		orderOperands(p)
		regions, table := facts.Regions(p, arranged(p), budget.Standard().RegionSize), facts.NewComputations(p, nil, facts.Operations)
		table.Scan(&regions[0])
		flow := analysis.FromIR(p)
		available, err := analysis.Available(flow)
		require.NoError(t, err)
		want, got := available.Solve(), table.Available()
		for b := range ir.BlockID(len(p.Blocks)) {
			first, _ := flow.Span(b)
			for i, site := range table.Sites(b) {
				if in := &p.Blocks[b].Instrs[i]; site.Expr != facts.NoExpr && !in.Op.IsComparison() {
					require.Equal(t, slices.Contains(available.Names(want.Entry[int(first)+i]), p.ExprText(in)), got.At(b, site), p.InstrText(in))
				}
			}
		}
	})
}
