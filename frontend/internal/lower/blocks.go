package lower

import (
	"slices"

	"whilec/ir"
)

const noBlock ir.BlockID = -1

// builder writes the blocks of one body after another. A block is only made when
// there is something to put in it; until then the edges that want to reach it wait.
type builder struct {
	body       *ir.Program
	instrs     []ir.Instr // the instructions of all its blocks
	blockStart int        // where the current block begins in instrs
	// Control is in the current block or, if that is noBlock, on the waiting edges.
	current ir.BlockID
	waiting edges
	pos     ir.Pos // of the statement being lowered
}

// edges is a list of edges with no target yet. It takes no memory of its own: the
// Succ entry that each edge will fill holds the next edge. The zero value is empty.
type edges struct{ first, last edge }

// edge is 1 + 2*block + the index into its Succ, so that 0 ends a list.
type edge int32

func oneEdge(b ir.BlockID, index int) edges {
	e := edge(1 + 2*int(b) + index)
	return edges{e, e}
}

// slot returns the Succ entry of an edge.
func (b *builder) slot(e edge) *ir.BlockID {
	block, index := (e-1)/2, (e-1)%2
	return &b.body.Blocks[block].Succ[index]
}

func (b *builder) merge(first, second edges) edges {
	switch {
	case first.first == 0:
		return second
	case second.first == 0:
		return first
	}
	*b.slot(first.last) = ir.BlockID(second.first)
	return edges{first.first, second.last}
}

// patch gives every edge of a list its target.
func (b *builder) patch(list edges, target ir.BlockID) {
	for e := list.first; e != 0; {
		slot := b.slot(e)
		e = edge(*slot)
		*slot = target
	}
}

// start begins a body with its entry block.
func (b *builder) start(body *ir.Program, blocks int) {
	body.Blocks = make([]ir.Block, 0, blocks)
	b.body, b.instrs = body, b.instrs[:0]
	b.current, b.waiting, b.pos = noBlock, edges{}, ir.Pos{}
	b.open()
}

// open makes sure that there is a current block.
func (b *builder) open() {
	if b.current == noBlock {
		b.current, b.blockStart = b.body.NewBlock(), len(b.instrs)
		b.patch(b.waiting, b.current)
		b.waiting = edges{}
	}
}

// reachable reports whether control is anywhere, as it is not after a jump.
func (b *builder) reachable() bool { return b.current != noBlock || b.waiting.first != 0 }

func (b *builder) emit(in ir.Instr) {
	b.open()
	b.instrs = append(b.instrs, in)
}

// close ends the current block.
func (b *builder) close(end ir.Instr) ir.BlockID {
	b.open()
	id := b.current
	block := &b.body.Blocks[id]
	block.Instrs, block.End = slices.Clip(b.instrs[b.blockStart:]), end
	b.current = noBlock
	return id
}

// leave takes control away from where it is, as edges for the caller to place.
func (b *builder) leave() edges {
	if b.current != noBlock {
		return oneEdge(b.close(ir.Instr{Op: ir.Jump, Pos: b.pos}), 0)
	}
	list := b.waiting
	b.waiting = edges{}
	return list
}

// join lets further edges reach the code that comes next.
func (b *builder) join(others edges) { b.waiting = b.merge(others, b.leave()) }

// label starts a new block, to which later code can jump back.
func (b *builder) label() ir.BlockID {
	b.join(edges{})
	b.open()
	return b.current
}

// branch ends the current block with a test.
func (b *builder) branch(test ir.Instr) (holds, fails edges) {
	id := b.close(test)
	return oneEdge(id, 0), oneEdge(id, 1)
}

// finish ends a body, and makes its blocks refer to their parts of rest: b.instrs,
// which may have moved as it grew, or a copy of it.
func (b *builder) finish(rest []ir.Instr) {
	for id := range b.body.Blocks {
		block := &b.body.Blocks[id]
		size := len(block.Instrs)
		block.Instrs, rest = rest[:size:size], rest[size:]
	}
}
