package worksheet_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/frontend"
	"whilec/internal/facts"
	"whilec/internal/facts/budget"
	"whilec/internal/teach/worksheet"
	"whilec/internal/testkit/generate"
	"whilec/internal/testkit/must"
	"whilec/ir"
	"whilec/passes/analysis"
)

// The tests of this file hold the tables to what the optimiser works out for the same thing.

// eachBody gives programs whose blocks are all reached, and the graph of each. The
// operands of a + b and b + a stand in one order, since the textbook tells them apart.
func eachBody(t *testing.T, check func(p *ir.Program, g *facts.Graph)) {
	t.Helper()
	if testing.Short() {
		t.Skip("it takes seconds")
	}
	for seed := range uint64(40) {
		programs := []*ir.Program{frontend.Lower(must.Parse(t, generate.Program(seed)))}
		for _, text := range []string{generate.Graph(seed), generate.Tangle(seed)} {
			p := must.IR(t, text)
			programs = append(programs, p)
		}
		for _, p := range programs {
			g := facts.NewGraph(p)
			g.Arrange(p)
			for b := range p.Blocks {
				for i := range p.Blocks[b].Instrs {
					if in := &p.Blocks[b].Instrs[i]; in.Op.Commutes() && in.A > in.B {
						in.A, in.B = in.B, in.A
					}
				}
			}
			check(p, g)
		}
	}
}

func sheetOf(t *testing.T, p *ir.Program, options worksheet.Options) *worksheet.Sheet {
	t.Helper()
	s, err := worksheet.Solve(worksheet.FromIR(p), options)
	require.NoError(t, err)
	return s
}

func blockIDs(rows []int) (blocks []ir.BlockID) {
	for _, row := range rows {
		blocks = append(blocks, ir.BlockID(row))
	}
	return blocks
}

func TestDominatorsAndLoopsAreTheOptimisers(t *testing.T) {
	headers := 0
	eachBody(t, func(p *ir.Program, g *facts.Graph) {
		tree := sheetOf(t, p, worksheet.Options{Analysis: "frontiers", BasicBlocks: true})
		loops := sheetOf(t, p, worksheet.Options{Analysis: "loops", BasicBlocks: true})
		for _, b := range g.Order[1:] {
			require.Equal(t, []int{int(g.Idom(b))}, rowsIn(t, tree, "idom", int(b)), p)
			var body []ir.BlockID
			if g.IsHeader(b) {
				body = g.BlocksOf(g.LoopOf(b))
				headers++
			}
			require.ElementsMatch(t, body, blockIDs(rowsIn(t, loops, "loop", int(b))), p)
		}
	})
	assert.Greater(t, headers, 50)
}

// The optimiser has more φs than pruned form, for what it learns from tests, but never fewer.
func TestTheOptimiserHasEveryPrunedPhi(t *testing.T) {
	compared := 0
	eachBody(t, func(p *ir.Program, g *facts.Graph) {
		s := sheetOf(t, p, worksheet.Options{Analysis: "ssa", BasicBlocks: true, Phis: worksheet.Pruned})
		values := facts.NewValues(p, g, facts.NewSummaries(p).In(p), budget.Standard())
		for _, b := range g.Order {
			var variables []string
			for v, end := values.Phis(b); v < end; v++ {
				reading, _, _ := values.Reading(v)
				variables = append(variables, p.OperandText(reading.A))
			}
			for _, ours := range phisAt(t, s, s.Rows[b].First) {
				require.Contains(t, variables, ours.Variable, "%s\n%s", p.Blocks[b].Name(), p)
				compared++
			}
		}
	})
	assert.Greater(t, compared, 100)
}

func computations(t *testing.T, p *ir.Program, g *facts.Graph) *facts.Computations {
	t.Helper()
	regions, table := facts.Regions(p, g, budget.Standard().RegionSize), facts.NewComputations(p, nil, facts.Operations)
	require.Len(t, regions, 1)
	table.Scan(&regions[0])
	return table
}

func TestWhatTheOptimiserFindsInABlockIsRedundant(t *testing.T) {
	compared := 0
	eachBody(t, func(p *ir.Program, g *facts.Graph) {
		s, table := sheetOf(t, p, worksheet.Options{Analysis: "values"}), computations(t, p, g)
		for _, b := range g.Order {
			first, _ := s.Span(b)
			for i, site := range table.Sites(b) {
				if site.LocallyAvailable {
					require.True(t, columnOf(t, s, "redundant").Cell(first+analysis.Node(i)).Has("yes"), "%s\n%s", s.Text(first+analysis.Node(i)), p)
					compared++
				}
			}
		}
	})
	assert.Greater(t, compared, 10)
}

// The optimiser works on edges and in two passes fewer, and must delete the same computations.
func TestMotionReusesWhatTheOptimiserDeletes(t *testing.T) {
	deleted := 0
	eachBody(t, func(p *ir.Program, g *facts.Graph) {
		table := computations(t, p, g)
		if len(table.Facts) == 0 {
			return
		}
		s, plan := sheetOf(t, p, worksheet.Options{Analysis: "motion"}), table.PlanMotion()
		for _, b := range g.Order {
			first, _ := s.Span(b)
			for i, site := range table.Sites(b) {
				in, fact := &p.Blocks[b].Instrs[i], table.Fact(site.Expr)
				if !site.UpwardExposed || fact == facts.NoFact || table.IsPinned(fact) || in.Op.IsComparison() {
					continue
				}
				reused := !columnOf(t, s, "latest").Cell(first + analysis.Node(i)).Has(p.ExprText(in))
				require.Equal(t, plan.Deletes(b, site), reused, "%s in %s\n%s", p.InstrText(in), p.Blocks[b].Name(), p)
				if reused {
					deleted++
				}
			}
		}
	})
	assert.Greater(t, deleted, 20)
}
