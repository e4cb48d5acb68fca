package regalloc

import (
	"cmp"
	"fmt"
	"slices"

	"whilec/internal/facts/budget"
	"whilec/ir"
)

// Inspection is what the allocator sees of a program, laid out for a reader.
type Inspection struct {
	// Ranges gives, by Var, the points at which it is live or has just been
	// assigned, in order. Number the instructions from 0 as the IR text lists
	// them, block ends included: point 2i is before instruction i, and 2i+1 after.
	Ranges [][]Range
	// Edges are the pairs that interfere, the smaller Var first, in order.
	Edges [][2]ir.Var
	// Copies are the pairs that a copy connects, likewise.
	Copies [][2]ir.Var
	// Costs is Spill.Cost for every Var: 0 if no reachable instruction mentions it.
	Costs []float64
}

// Range is the points from First to Last, both included.
type Range struct{ First, Last int }

// Inspect finds the live ranges and the interference graph of one body: the main
// program, or that of a procedure. It fails if the body alone is too large to
// colour, and names the limits.
func Inspect(p *ir.Program) (*Inspection, error) {
	s := newBody(p)
	g, err := s.wholeGraph()
	if err != nil {
		return nil, err
	}
	result := &Inspection{Ranges: s.liveRanges(), Costs: s.costs}
	for v, neighbours := range g.neighbours {
		for _, other := range neighbours {
			if ir.Var(v) < other {
				result.Edges = append(result.Edges, [2]ir.Var{ir.Var(v), other})
			}
		}
	}
	for _, m := range g.moves {
		if m.to != m.from {
			result.Copies = append(result.Copies, [2]ir.Var{min(m.to, m.from), max(m.to, m.from)})
		}
	}
	slices.SortFunc(result.Copies, func(a, b [2]ir.Var) int { return slices.Compare(a[:], b[:]) })
	result.Copies = slices.Compact(result.Copies)
	return result, nil
}

// wholeGraph builds the interference graph with the budget of a whole program.
func (s *body) wholeGraph() (*interference, error) {
	limits := budget.Current()
	g, fits := s.interference(limits)
	if !fits {
		return nil, fmt.Errorf("the interference graph is too large: the limits are %d instructions and %d pairs of live variables",
			limits.ColourInstructions, limits.ColourPairs)
	}
	return g, nil
}

func (s *body) liveRanges() [][]Range {
	first := make([]int, len(s.Blocks)+1) // the number of each block's first instruction
	for b := range s.Blocks {
		first[b+1] = first[b] + len(s.Blocks[b].Instrs) + 1
	}
	ranges := make([][]Range, s.VarLimit())
	for site := range s.sitesBackward() {
		before := 2 * (first[site.block] + site.index)
		after := before + 1
		target := site.instr.Dst
		for _, v := range site.liveAfter {
			ranges[v] = cover(ranges[v], after)
			if v != target {
				ranges[v] = cover(ranges[v], before)
			}
		}
		if target != ir.NoVar {
			ranges[target] = cover(ranges[target], after)
		}
		for _, o := range site.instr.Operands() {
			if o.IsVar() {
				ranges[o] = cover(ranges[o], before)
			}
		}
	}
	for v := range ranges {
		ranges[v] = joinAdjacent(ranges[v])
	}
	return ranges
}

// cover adds a point. Within a block the points come in falling order, so most
// of them only extend the last range.
func cover(ranges []Range, point int) []Range {
	if len(ranges) > 0 {
		last := &ranges[len(ranges)-1]
		if last.First-1 <= point && point <= last.Last {
			last.First = min(last.First, point)
			return ranges
		}
	}
	return append(ranges, Range{point, point})
}

func joinAdjacent(ranges []Range) (joined []Range) {
	slices.SortFunc(ranges, func(a, b Range) int { return cmp.Compare(a.First, b.First) })
	for _, r := range ranges {
		last := len(joined) - 1
		if last >= 0 && joined[last].Last+1 == r.First {
			joined[last].Last = r.Last
		} else {
			joined = append(joined, r)
		}
	}
	return joined
}
