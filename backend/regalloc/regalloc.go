package regalloc

import (
	"fmt"
	"math"
	"slices"

	"whilec/internal/facts"
	"whilec/internal/facts/budget"
	"whilec/internal/sys/parallel"
	"whilec/ir"
)

// Allocate places the variables of a well-formed program and of its procedures.
// It colours the interference graph where that is small enough, and otherwise
// scans live intervals. The only error is too few registers.
func Allocate(p *ir.Program, registers int) (*Allocation, error) {
	return allocateBodies(p, registers, (*body).colourOrScan)
}

// AllocateQuickly is for code in which a copy between registers costs nothing, as in
// LLVM IR. It scans first, and tries colouring only for a body that the scan would spill.
func AllocateQuickly(p *ir.Program, registers int) (*Allocation, error) {
	return allocateBodies(p, registers, (*body).scanOrColour)
}

func allocateBodies(p *ir.Program, registers int, method func(*body, int, budget.Limits) *Allocation) (*Allocation, error) {
	if err := checkRegisters(registers); err != nil {
		return nil, err
	}
	bodies := slices.Collect(p.Bodies())
	limits, total := budget.Current(), p.TotalSize()
	allocations := make([]*Allocation, len(bodies))
	parallel.Each(len(bodies), func(i int) {
		share := limits.Share(bodies[i].Size(), total)
		allocations[i] = method(newBody(bodies[i]), registers, share)
	})
	main := allocations[0]
	main.Procedures = append(main.Procedures, allocations[1:]...)
	return main, nil
}

func checkRegisters(registers int) error {
	if registers < MinRegisters {
		return fmt.Errorf("the allocator needs at least %d registers, not %d", MinRegisters, registers)
	}
	return nil
}

// body is the main program or a procedure, with the facts that both methods start from.
type body struct {
	*ir.Program
	graph *facts.Graph
	live  *facts.Liveness
	// costs is the spill cost of each Var: the loads and stores that a slot would
	// need, weighted by how often they run. It is 0 if nothing mentions the Var.
	costs []float64
}

func newBody(p *ir.Program) *body {
	s := &body{Program: p, graph: facts.NewGraph(p), costs: make([]float64, p.VarLimit())}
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

func (s *body) colourOrScan(registers int, limits budget.Limits) *Allocation {
	g, fits := s.interference(limits)
	if !fits {
		return s.scan(registers)
	}
	return newColourer(s, g, registers).colour()
}

func (s *body) scanOrColour(registers int, limits budget.Limits) *Allocation {
	scanned := s.scan(registers)
	if len(scanned.Spills) == 0 {
		return scanned
	}
	g, fits := s.interference(limits)
	if !fits {
		return scanned
	}
	return newColourer(s, g, registers).colour()
}

// weight guesses how often a block runs: ten times for each loop around it.
func (s *body) weight(b ir.BlockID) float64 {
	const deepest = 12
	return math.Pow10(min(s.graph.Depth(b), deepest))
}

// liveAtEntry lists the variables whose first values may be read.
func (s *body) liveAtEntry() []ir.Var { return slices.Collect(s.live.Sets.All(s.live.In(0))) }

// newAllocation returns one in which every variable is still Nowhere.
func (s *body) newAllocation(registers int, method Method) *Allocation {
	return &Allocation{
		Registers: registers,
		Method:    method,
		Locations: make([]Location, s.VarLimit()),
		Initial:   s.liveAtEntry(),
	}
}

// mentions returns what an instruction reads, and then what it writes.
func mentions(in *ir.Instr) [4]ir.Operand {
	return [4]ir.Operand{in.A, in.B, in.C, in.Dst.Operand()}
}
