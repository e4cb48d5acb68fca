package llvm

import (
	"slices"

	"whilec/internal/facts"
	"whilec/ir"
)

// numbering builds SSA form in one walk over the blocks in order. It carries a
// row of cells: one for each register, and then two for each tracked array. As
// the row is short, every join can simply compare the rows of its predecessors.
type numbering struct {
	*ssa
	module    *module
	registers int        // the number of cells that are registers
	block     ir.BlockID // the one being walked
	row       []value    // what each cell holds now
	atEnd     [][]value  // by block, until its last successor has been entered
	spare     [][]value  // rows to use again
	// backEdges lists, for each block, where its edges stand among the Preds of earlier blocks.
	backEdges facts.Lists[edge]
	// writes lists the ranks of the blocks that assign each cell.
	writes   facts.Lists[int32]
	usedPhis []value // those whose operands are not yet marked as used
}

type edge struct {
	to    ir.BlockID
	index int32
}

func newSSA(m *module, b *body) *ssa {
	size := b.Size()
	s := &ssa{
		body:        b,
		graph:       facts.NewGraph(b.Program),
		locations:   b.allocation.Locations,
		definitions: make([]definition, 1, 1+2*size),
		steps:       make([]step, 0, size),
		blocks:      make([]blockValues, len(b.Blocks)),
	}
	n := numbering{ssa: s, module: m, registers: registersUsed(b), atEnd: make([][]value, len(b.Blocks))}
	n.row = slices.Repeat([]value{undefined}, n.registers+2*len(b.arrays.tracked))
	n.findBackEdges()
	n.findWrites()
	n.defineInitialValues()
	n.defineInitialArrays()
	for _, id := range s.graph.Order {
		n.enter(id)
		for i := range len(b.Blocks[id].Instrs) + 1 {
			n.number(i)
		}
		n.leave(id)
	}
	n.markUsedPhis()
	return s
}

func registersUsed(b *body) int { return int(max(0, slices.Max(b.allocation.Locations))) }

func (n *numbering) findBackEdges() {
	g := n.graph
	n.backEdges = facts.Group(g.Len(), func(lists *facts.Lists[edge]) {
		for _, b := range g.Order {
			if !g.ClosesCycle(b) {
				continue
			}
			for i, pred := range g.Preds(b) {
				if g.Rank(pred) >= g.Rank(b) {
					lists.Add(int(pred), edge{b, int32(i)})
				}
			}
		}
	})
}

func (n *numbering) findWrites() {
	n.writes = facts.Group(len(n.row), func(lists *facts.Lists[int32]) {
		for rank, b := range n.graph.Order {
			instrs := n.Blocks[b].Instrs
			for i := range instrs {
				place := n.locations[instrs[i].Dst]
				if place.IsRegister() {
					lists.Add(place.Index(), int32(rank))
				}
			}
		}
		if n.arrays.replaced == 0 {
			return
		}
		for rank, b := range n.graph.Order {
			for array := range n.arrays.members(n.arrays.replacedIn(b)) {
				lists.Add(n.cellOf(inElements, array), int32(rank))
				lists.Add(n.cellOf(inLength, array), int32(rank))
			}
		}
	})
}

// defineInitialValues gives a value to what is live at the entry. In the main program
// that comes from the run. In a procedure it is an argument, or else 0.
func (n *numbering) defineInitialValues() {
	n.initial = make([]value, n.VarLimit())
	isParameter := make([]bool, n.VarLimit())
	for _, parameter := range n.parameters {
		isParameter[parameter.Var] = true
	}
	for _, v := range n.allocation.Initial {
		n.initial[v] = value(ir.Zero) // which is what the row starts with
		if n.id == facts.Main || isParameter[v] {
			n.initial[v] = n.assign(v, byInstruction)
		}
	}
	for i, parameter := range n.parameters {
		if !parameter.IsArray() && n.initial[parameter.Var] == 0 {
			n.initial[parameter.Var] = n.define(definition{holder: nowhere, index: int32(i)})
		}
	}
}

// enter gives b a phi for each cell that its predecessors may disagree on.
func (n *numbering) enter(b ir.BlockID) {
	n.block = b
	preds := n.graph.Preds(b)
	n.blocks[b] = blockValues{firstPhi: value(len(n.definitions)), firstStep: int32(len(n.steps))}
	if len(preds) == 1 {
		copy(n.row, n.atEnd[preds[0]])
	} else if len(preds) > 1 {
		cycle := n.cycleLength(b)
		for cell := range n.row {
			changesInCycle := cycle > 0 && n.writtenWithin(cell, n.graph.Rank(b), cycle)
			n.row[cell] = n.join(b, cell, changesInCycle)
		}
	}
	n.blocks[b].endPhi = value(len(n.definitions))
	isLater := func(to ir.BlockID) bool { return n.graph.Rank(to) > n.graph.Rank(b) }
	for _, pred := range preds {
		if n.atEnd[pred] != nil && !slices.ContainsFunc(n.graph.Succs(pred), isLater) {
			n.spare = append(n.spare, n.atEnd[pred])
			n.atEnd[pred] = nil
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

func (n *numbering) writtenWithin(cell, rank, length int) bool {
	ranks := n.writes.Of(cell)
	next, _ := slices.BinarySearch(ranks, int32(rank))
	return length == manyEntries || next < len(ranks) && int(ranks[next]) < rank+length
}

// join returns what a cell holds on entry to b. A phi's operands for the edges
// that lead back are filled in when their blocks are left.
func (n *numbering) join(b ir.BlockID, cell int, needsPhi bool) value {
	const notYetKnown value = 0
	first, common := len(n.incoming), notYetKnown
	for _, pred := range n.graph.Preds(b) {
		operand := notYetKnown
		if n.atEnd[pred] != nil {
			operand = n.atEnd[pred][cell]
			needsPhi = needsPhi || common != notYetKnown && common != operand
			common = operand
		}
		n.incoming = append(n.incoming, operand)
	}
	if !needsPhi {
		n.incoming = n.incoming[:first]
		return common
	}
	holder, index := n.holderOf(cell)
	return n.define(definition{holder: holder, index: index, origin: byPhi, detail: int32(first), block: b})
}

// holderOf returns the place that a cell stands for.
func (n *numbering) holderOf(cell int) (h holder, index int32) {
	if cell < n.registers {
		return inRegister, int32(cell)
	}
	field := cell - n.registers
	return [...]holder{inElements, inLength}[field%2], int32(n.arrays.tracked[field/2])
}

// cellOf returns the cell for a field of a tracked array.
func (n *numbering) cellOf(field holder, array ir.ArrayID) int {
	cell := n.registers + 2*n.arrays.rank[array]
	if field == inLength {
		cell++
	}
	return cell
}

func (n *numbering) leave(b ir.BlockID) {
	for _, back := range n.backEdges.Of(int(b)) {
		for phi := n.blocks[back.to].firstPhi; phi < n.blocks[back.to].endPhi; phi++ {
			d := &n.definitions[phi]
			cell := int(d.index)
			if d.holder != inRegister {
				cell = n.cellOf(d.holder, ir.ArrayID(d.index))
			}
			n.operandsOf(phi)[back.index] = n.row[cell]
		}
	}
	leadsForward := len(n.graph.Succs(b)) > len(n.backEdges.Of(int(b)))
	if !leadsForward {
		return
	}
	var kept []value
	if len(n.spare) > 0 {
		kept = n.spare[len(n.spare)-1]
		n.spare = n.spare[:len(n.spare)-1]
	}
	n.atEnd[b] = append(kept[:0], n.row...)
}

// number adds the step for an instruction of the current block.
func (n *numbering) number(index int) {
	in := n.Blocks[n.block].At(index)
	n.operations |= 1 << in.Op
	s := step{firstArray: int32(len(n.arrayUses))}
	for i, o := range in.Operands() {
		if !o.IsVar() {
			s.args[i] = value(o)
		} else if n.locations[o].IsRegister() {
			s.args[i] = n.row[n.locations[o].Index()]
			n.use(s.args[i], n.block)
		}
	}
	if len(n.Arrays) > 0 {
		n.numberArrays(index, &s)
	}
	place := n.locations[in.Dst]
	isMove := in.Op == ir.Copy || in.Op == ir.Length
	switch {
	case in.Dst == ir.NoVar:
	case isMove && s.args[0] != inMemory && place.IsRegister():
		n.row[place.Index()] = s.args[0]
	case in.Op.IsComparison():
		s.result = n.assign(in.Dst, byComparison)
	default:
		s.result = n.assign(in.Dst, byInstruction)
	}
	n.steps = append(n.steps, s)
}

func (n *numbering) assign(v ir.Var, o origin) value {
	place := n.locations[v]
	if place.IsSlot() {
		return n.define(definition{holder: inSlot, index: int32(place.Index()), origin: o})
	}
	result := n.define(definition{holder: inRegister, index: int32(place.Index()), origin: o})
	n.row[place.Index()] = result
	return result
}

// use notes that a value is needed in block b.
func (n *numbering) use(v value, b ir.BlockID) {
	if v <= 0 {
		return
	}
	d := &n.definitions[v]
	switch d.origin {
	case byInstruction, byComparison:
		return
	case byPhi:
		if !d.used {
			n.usedPhis = append(n.usedPhis, v)
		}
	case byLoad:
		n.needLoad(d, b)
	}
	d.used = true
}

// markUsedPhis follows the phis that instructions read back through other phis.
func (n *numbering) markUsedPhis() {
	for len(n.usedPhis) > 0 {
		phi := n.usedPhis[len(n.usedPhis)-1]
		n.usedPhis = n.usedPhis[:len(n.usedPhis)-1]
		preds := n.graph.Preds(n.definitions[phi].block)
		for i, operand := range n.operandsOf(phi) {
			n.use(operand, preds[i])
		}
	}
}
