package llvm

import (
	"slices"

	"whilec/backend/regalloc"
	"whilec/internal/facts"
	"whilec/ir"
)

// value is what an operand is in the module: an ir.Operand that is a constant,
// the number of a definition, or inMemory.
type value int32

const (
	// inMemory is a spilled operand, which is loaded where it is used.
	inMemory value = 0
	// undefined is what a register holds before anything is put in it. Code
	// never reads it, so any constant will do.
	undefined = value(ir.Zero)
)

// definition is one SSA value, named after the place that it is put in.
type definition struct {
	place regalloc.Location
	// tested marks the result of a comparison, which also exists as an i1.
	tested bool
	// used is only kept up for phis: no other is written out.
	used bool
	// phi is 1 plus the index in ssa.incoming of a phi's first operand, or 0.
	phi   int32
	block ir.BlockID
}

// step is the values of one instruction, or of the end of a block. A copy
// between registers has no result: it only gives a value another place.
type step struct {
	args   [3]value
	result value
}

// ssa turns each register into a chain of values, joined by phis.
type ssa struct {
	*ir.Program
	graph     *facts.Graph
	locations []regalloc.Location

	definitions []definition
	incoming    []value // for each phi, a value for each of graph.Preds
	steps       []step
	blocks      []blockValues
	initial     []value // for each of Allocation.Initial
}

// blockValues finds a block's phis among the definitions, and its steps.
type blockValues struct {
	firstPhi, endPhi value
	firstStep        int32
}

func (s *ssa) stepsOf(b ir.BlockID) []step {
	return s.steps[s.blocks[b].firstStep:][:len(s.Blocks[b].Instrs)+1]
}

func (s *ssa) operandsOf(phi value) []value {
	d := &s.definitions[phi]
	return s.incoming[d.phi-1:][:len(s.graph.Preds(d.block))]
}

func (s *ssa) define(d definition) value {
	s.definitions = append(s.definitions, d)
	return value(len(s.definitions) - 1)
}

// numbering is one walk over the blocks in order, with a row of K values.
type numbering struct {
	*ssa
	registers []value   // what each holds now
	atEnd     [][]value // by block, until its last successor has been entered
	spare     [][]value
	// backEdges lists, for each block, where its edges stand among the Preds of earlier blocks.
	backEdges facts.Lists[edge]
	// writes lists the ranks of the blocks that assign each register.
	writes facts.Lists[int32]
	reads  []value // the phis that instructions read
}

type edge struct {
	to    ir.BlockID
	index int32
}

func newSSA(p *ir.Program, a *regalloc.Allocation) *ssa {
	size := p.Size()
	s := &ssa{
		Program: p, graph: facts.NewGraph(p), locations: a.Locations,
		definitions: make([]definition, 1, 1+2*size), steps: make([]step, 0, size), blocks: make([]blockValues, len(p.Blocks)),
	}
	n := numbering{ssa: s, atEnd: make([][]value, len(p.Blocks))}
	n.registers = slices.Repeat([]value{undefined}, int(max(0, slices.Max(a.Locations))))
	n.index()
	for _, v := range a.Initial {
		s.initial = append(s.initial, n.assign(v, false))
	}
	for _, b := range s.graph.Order {
		n.enter(b)
		block := &p.Blocks[b]
		for i := range block.Instrs {
			n.number(&block.Instrs[i])
		}
		n.number(&block.End)
		n.leave(b)
	}
	n.markUsedPhis()
	return s
}

func (n *numbering) index() {
	g := n.graph
	n.backEdges = facts.Group(g.Len(), func(lists *facts.Lists[edge]) {
		for _, b := range g.Order {
			for i, pred := range g.Preds(b) {
				if g.Rank(pred) >= g.Rank(b) {
					lists.Add(int(pred), edge{b, int32(i)})
				}
			}
		}
	})
	n.writes = facts.Group(len(n.registers), func(lists *facts.Lists[int32]) {
		for rank, b := range g.Order {
			for i := range n.Blocks[b].Instrs {
				if place := n.locations[n.Blocks[b].Instrs[i].Dst]; place.IsRegister() {
					lists.Add(place.Index(), int32(rank))
				}
			}
		}
	})
}

// enter gives b a phi for each register that its predecessors may disagree on.
func (n *numbering) enter(b ir.BlockID) {
	preds := n.graph.Preds(b)
	n.blocks[b] = blockValues{firstPhi: value(len(n.definitions)), firstStep: int32(len(n.steps))}
	if len(preds) == 1 {
		copy(n.registers, n.atEnd[preds[0]])
	} else if len(preds) > 1 {
		cycle := n.cycleLength(b)
		for r := range n.registers {
			n.registers[r] = n.merge(b, r, cycle > 0 && n.writtenWithin(r, n.graph.Rank(b), cycle))
		}
	}
	n.blocks[b].endPhi = value(len(n.definitions))
	for _, pred := range preds {
		later := func(to ir.BlockID) bool { return n.graph.Rank(to) > n.graph.Rank(b) }
		if n.atEnd[pred] != nil && !slices.ContainsFunc(n.graph.Succs(pred), later) {
			n.spare, n.atEnd[pred] = append(n.spare, n.atEnd[pred]), nil
		}
	}
}

// manyEntries is the length of a cycle that is no natural loop: anything may happen in it.
const manyEntries = 1 << 30

// cycleLength returns how many blocks, from b on, may run before an edge leads back to b.
func (n *numbering) cycleLength(b ir.BlockID) (length int) {
	for _, pred := range n.graph.Preds(b) {
		if n.graph.Rank(pred) >= n.graph.Rank(b) {
			if !n.graph.Dominates(b, pred) {
				return manyEntries
			}
			length = int(n.graph.Loops[n.graph.LoopOf(b)].Size)
		}
	}
	return length
}

func (n *numbering) writtenWithin(register, rank, length int) bool {
	ranks := n.writes.Of(register)
	next, _ := slices.BinarySearch(ranks, int32(rank))
	return length == manyEntries || next < len(ranks) && int(ranks[next]) < rank+length
}

// merge returns what a register holds on entry to b. The operands for edges
// that lead back are filled in when their blocks are left.
func (n *numbering) merge(b ir.BlockID, register int, needsPhi bool) value {
	first, common := len(n.incoming), inMemory
	for _, pred := range n.graph.Preds(b) {
		operand := inMemory
		if row := n.atEnd[pred]; row != nil {
			operand = row[register]
			needsPhi, common = needsPhi || common != inMemory && common != operand, operand
		}
		n.incoming = append(n.incoming, operand)
	}
	if !needsPhi {
		n.incoming = n.incoming[:first]
		return common
	}
	return n.define(definition{place: regalloc.Location(register + 1), phi: int32(first + 1), block: b})
}

func (n *numbering) leave(b ir.BlockID) {
	for _, back := range n.backEdges.Of(int(b)) {
		for phi := n.blocks[back.to].firstPhi; phi < n.blocks[back.to].endPhi; phi++ {
			n.operandsOf(phi)[back.index] = n.registers[n.definitions[phi].place.Index()]
		}
	}
	if len(n.graph.Succs(b)) > len(n.backEdges.Of(int(b))) {
		var row []value
		if last := len(n.spare) - 1; last >= 0 {
			row, n.spare = n.spare[last], n.spare[:last]
		}
		n.atEnd[b] = append(row[:0], n.registers...)
	}
}

func (n *numbering) number(in *ir.Instr) {
	var s step
	for i, o := range in.Operands() {
		if !o.IsVar() {
			s.args[i] = value(o)
		} else if place := n.locations[o]; place.IsRegister() {
			s.args[i] = n.registers[place.Index()]
			n.use(s.args[i])
		}
	}
	switch place := n.locations[in.Dst]; {
	case in.Op == ir.Copy && s.args[0] != inMemory && place.IsRegister():
		n.registers[place.Index()] = s.args[0]
	case in.Dst != ir.NoVar:
		s.result = n.assign(in.Dst, in.Op.IsComparison())
	}
	n.steps = append(n.steps, s)
}

func (n *numbering) assign(v ir.Var, tested bool) value {
	place := n.locations[v]
	result := n.define(definition{place: place, tested: tested})
	if place.IsRegister() {
		n.registers[place.Index()] = result
	}
	return result
}

func (n *numbering) use(v value) {
	if v > 0 && n.definitions[v].phi != 0 && !n.definitions[v].used {
		n.definitions[v].used, n.reads = true, append(n.reads, v)
	}
}

// markUsedPhis follows the phis that instructions read back through other phis.
func (n *numbering) markUsedPhis() {
	for len(n.reads) > 0 {
		phi := n.reads[len(n.reads)-1]
		n.reads = n.reads[:len(n.reads)-1]
		for _, operand := range n.operandsOf(phi) {
			n.use(operand)
		}
	}
}
