package regalloc

import (
	"cmp"
	"fmt"
	"slices"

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

// Inspect finds the live ranges and the interference graph. It fails exactly
// for the programs that Allocate gives to LinearScan, and names the limits.
func Inspect(p *ir.Program) (*Inspection, error) {
	s := newSubject(p)
	g, fits := s.interference()
	if !fits {
		return nil, fmt.Errorf("the interference graph is too large: the limits are %d instructions and %d pairs of live variables",
			maxInstructions, maxPairs)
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

func (s *subject) liveRanges() [][]Range {
	first := make([]int, len(s.Blocks)+1) // the number of each block's first instruction
	for b := range s.Blocks {
		first[b+1] = first[b] + len(s.Blocks[b].Instrs) + 1
	}
	ranges := make([][]Range, s.VarLimit())
	cover := func(v ir.Var, point int) { // points come in falling order within a block
		if n := len(ranges[v]) - 1; n >= 0 && ranges[v][n].First-1 <= point && point <= ranges[v][n].Last {
			ranges[v][n].First = min(ranges[v][n].First, point)
		} else {
			ranges[v] = append(ranges[v], Range{point, point})
		}
	}
	for step := range s.stepsBackward() {
		before := 2 * (first[step.block] + step.index)
		for _, v := range step.liveAfter {
			if cover(v, before+1); v != step.instr.Dst {
				cover(v, before)
			}
		}
		if step.instr.Dst != ir.NoVar {
			cover(step.instr.Dst, before+1)
		}
		for _, o := range step.instr.Operands() {
			if o.IsVar() {
				cover(o.Var(), before)
			}
		}
	}
	for v := range ranges {
		ranges[v] = joinAdjacent(ranges[v])
	}
	return ranges
}

func joinAdjacent(ranges []Range) (joined []Range) {
	slices.SortFunc(ranges, func(a, b Range) int { return cmp.Compare(a.First, b.First) })
	for _, r := range ranges {
		if n := len(joined) - 1; n >= 0 && joined[n].Last+1 == r.First {
			joined[n].Last = r.Last
		} else {
			joined = append(joined, r)
		}
	}
	return joined
}
