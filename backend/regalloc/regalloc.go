package regalloc

import (
	"fmt"
	"math"

	"whilec/internal/facts"
	"whilec/ir"
)

// Allocate places the variables of a well-formed program. It colours the
// interference graph where that is small enough, and otherwise scans live
// intervals. The only error is too few registers.
func Allocate(p *ir.Program, registers int) (*Allocation, error) {
	if registers < MinRegisters {
		return nil, fmt.Errorf("the allocator needs at least %d registers, not %d", MinRegisters, registers)
	}
	s := newSubject(p)
	if graph, fits := s.interference(); fits {
		return s.colour(graph, registers), nil
	}
	return s.scan(registers), nil
}

// subject is a program with the facts that both methods start from.
type subject struct {
	*ir.Program
	graph *facts.Graph
	live  *facts.Liveness
	// costs is the price of spilling each Var; 0 if nothing mentions it.
	costs []float64
}

func newSubject(p *ir.Program) *subject {
	s := &subject{Program: p, graph: facts.NewGraph(p), costs: make([]float64, p.VarLimit())}
	s.live = facts.NewLiveness(p, s.graph)
	for _, b := range s.graph.Order {
		block, weight := &p.Blocks[b], s.weight(b)
		for i := range len(block.Instrs) + 1 {
			for _, o := range mentions(block.At(i)) {
				if o.IsVar() {
					s.costs[o] += weight
				}
			}
		}
	}
	return s
}

// weight guesses how often a block runs: ten times for each loop around it.
func (s *subject) weight(b ir.BlockID) float64 {
	const deepest = 12
	return math.Pow10(min(s.graph.Depth(b), deepest))
}

func (s *subject) newAllocation(registers int, method Method) *Allocation {
	a := &Allocation{Registers: registers, Method: method, Locations: make([]Location, s.VarLimit())}
	for v := range s.live.Sets.All(s.live.In(0)) {
		a.Initial = append(a.Initial, v)
	}
	return a
}

// mentions returns what an instruction reads, and then what it writes.
func mentions(in *ir.Instr) [4]ir.Operand {
	return [4]ir.Operand{in.A, in.B, in.C, in.Dst.Operand()}
}
