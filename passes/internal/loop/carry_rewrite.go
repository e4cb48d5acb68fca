package loop

import (
	"slices"

	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// carryPlan is what carry will do to the loop made of the blocks from header up to end.
type carryPlan struct {
	loop        facts.LoopID
	header, end ir.BlockID
	// peels says that some saving depends on the trip before. Then entry is a new
	// block that all the ways into the loop pass.
	peels bool
	entry ir.BlockID

	elements []element
	accesses []elementAccess
	// savings lists the accesses that can go, or lose their check, after the first trip.
	savings []tripPoint
	// held is the elements that a variable stands for. Those that are carried start
	// each trip with the value of their source; those that are sunk are stored at the exits.
	held, carried, sunk elementSet
	source              [maxElements]int
	holders             [maxElements]ir.Var
}

type elementAccess struct {
	tripPoint
	element int
}

func (p *carryPlan) apply(u *edit.Unit, exits *edit.ExitCode) {
	for e := range p.elements {
		if p.carried.has(e) {
			p.held |= 1 << p.source[e]
		}
	}
	for e := range p.elements {
		if p.held.has(e) {
			p.holders[e] = u.NewTemp()
		}
	}
	if p.peels {
		p.peel(u)
	}
	var stores []ir.Instr
	sinking := p.sunk
	for _, access := range p.accesses {
		in := &u.Blocks[access.block].Instrs[access.index]
		if sinking.has(access.element) && in.Op == ir.Store {
			stores = append(stores, p.finalStore(u, access.element, in.Pos)...)
			sinking &^= 1 << access.element
		}
		p.rewrite(u, access)
	}
	p.handOver(u, p.end-1)
	if len(stores) > 0 {
		exits.Add(p.loop, stores)
	}
}

// peel puts a copy of the loop's blocks before it, to run the first trip and fill the holders.
func (p *carryPlan) peel(u *edit.Unit) {
	first := u.CloneBlocks(p.header, p.end)
	copied := func(b ir.BlockID) ir.BlockID { return first + b - p.header }
	latch := copied(p.end - 1)
	u.Redirect(latch, first, p.header)
	u.Jump(p.entry, first)
	u.Did(u.Blocks[latch].End.Pos, edit.Because("copied the loop's first trip: it fetches the elements that later trips can keep"))
	for _, access := range p.accesses {
		p.hold(u, copied(access.block), access)
	}
	p.handOver(u, latch)
}

// hold makes an access leave its element in the holder, if that has one. The block b
// is the access's own, or the copy of it.
func (p *carryPlan) hold(u *edit.Unit, b ir.BlockID, access elementAccess) {
	holder := p.holders[access.element]
	if holder != ir.NoVar {
		u.SaveIn(b, int(access.index), holder)
	}
}

// rewrite changes an access for the trips after the first.
func (p *carryPlan) rewrite(u *edit.Unit, access elementAccess) {
	in := &u.Blocks[access.block].Instrs[access.index]
	holder := p.holders[access.element]
	switch {
	case !slices.Contains(p.savings, access.tripPoint):
		p.hold(u, access.block, access)
	case in.Op == ir.Load:
		useVariable(u, in, holder, edit.Because("this trip or the last has loaded or stored that element"))
	case p.sunk.has(access.element):
		useVariable(u, in, holder, edit.Because("nothing else in the loop can touch that element"))
	default:
		unchecked := *in
		unchecked.Flags |= ir.InBounds
		u.Rewrite(in, unchecked, edit.Because("this trip or the last has checked that index"))
		p.hold(u, access.block, access)
	}
}

// handOver ends a trip by giving each carried element the value of its source. The
// copies are meant to happen at once, so all are read before any is written.
func (p *carryPlan) handOver(u *edit.Unit, latch ir.BlockID) {
	block := &u.Blocks[latch]
	var reads, writes []ir.Instr
	for e := range p.elements {
		if p.carried.has(e) && p.source[e] != e {
			waiting := u.NewTemp()
			reads = append(reads, edit.Assign(waiting, edit.CopyOf(p.holders[p.source[e]].Operand()), block.End.Pos))
			writes = append(writes, edit.Assign(p.holders[e], edit.CopyOf(waiting.Operand()), block.End.Pos))
		}
	}
	for _, in := range append(reads, writes...) {
		u.Insert(latch, len(block.Instrs), in)
		u.Did(in.Pos, func() string { return "added " + u.Text(&in) + ": it hands an element on to the next trip" })
	}
}

// finalStore returns the code that stores a sunk element. The first trip has checked its index.
func (p *carryPlan) finalStore(u *edit.Unit, e int, pos ir.Pos) []ir.Instr {
	code := edit.Builder{Unit: u, Pos: pos}
	index := evaluate(&code, p.elements[e].index)
	store := ir.Instr{Op: ir.Store, Flags: ir.InBounds, A: index, B: p.holders[e].Operand(), Ref: int32(p.elements[e].array), Pos: pos}
	u.Did(pos, func() string { return "added " + u.Text(&store) + " after the loop: its stores there are left out" })
	return append(code.Code, store)
}
