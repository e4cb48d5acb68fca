package passes

import (
	"slices"

	"whilec/internal/facts"
	"whilec/ir"
)

// maxFollowed is the most elements that dse follows through a block at one time.
const maxFollowed = 8

// eliminateDeadStores is dce for memory. It removes a store whose location is not
// live afterwards: on every path it is overwritten, or the run or the procedure that
// owns it ends, before anything may read it. A store that may stop the program stays.
//
//	global g := 1
//	a[i] := 2 [in-bounds]    =>
//	global g := x                  global g := x
//	a[i] := y [in-bounds]          a[i] := y [in-bounds]
//
// To liveness all the elements of an array are one location, so single elements are
// followed only within a block. There a store also goes if it puts back what was
// just loaded, as in x := a[i]; a[i] := x.
//
// See Appel, "Modern Compiler Implementation", sections 17.3 and 17.5.
func eliminateDeadStores(u *unit) {
	memory := u.memory()
	if memory == nil {
		return
	}
	liveOut := memory.LiveOut(u.graph)
	for b := range ir.BlockID(len(u.Blocks)) {
		removeIdleStores(u, memory, b)
		removeDeadStores(u, memory, b, liveOut[b])
	}
}

// cell is one word of memory, named by the load that fetches it.
type cell struct {
	load     ir.Instr
	location facts.Locations
	value    ir.Operand // what it is known to hold
}

// cellOf returns the word that an instruction loads or stores, if it is just one.
func cellOf(memory *facts.Memory, in *ir.Instr) (c cell, ok bool) {
	load, value := loadAfter(in)
	if value == ir.NoOperand {
		value = in.Dst.Operand()
	}
	c = cell{load: ir.Instr{Op: load.Op, A: load.A, Ref: load.Ref}, value: value}
	if load.Op == ir.Load {
		c.location = memory.Elements(load.Array())
	}
	if load.Op == ir.LoadGlobal {
		c.location = memory.Global(load.Global())
	}
	return c, c.location != 0
}

// cells is a short list that forgets its oldest entry when it is full.
type cells []cell

func (list cells) with(c cell) cells {
	if len(list) == maxFollowed {
		list = slices.Delete(list, 0, 1)
	}
	return append(list, c)
}

// without drops the cells that lie in some locations, or that a variable is part of.
func (list cells) without(locations facts.Locations, assigned ir.Var) cells {
	return slices.DeleteFunc(list, func(c cell) bool {
		mentions := assigned != ir.NoVar && (c.load.A == assigned.Operand() || c.value == assigned.Operand())
		return mentions || c.location&locations != 0
	})
}

// removeIdleStores walks forward, and removes the stores of what a cell already holds.
// Such a store cannot stop the program: the access that filled the list did not.
func removeIdleStores(u *unit, memory *facts.Memory, b ir.BlockID) {
	var space [maxFollowed]cell
	known := cells(space[:0])
	for i := range u.Blocks[b].Instrs {
		in := &u.Blocks[b].Instrs[i]
		if len(known) == 0 && !in.Op.ReadsMemory() && !in.Op.WritesMemory() {
			continue
		}
		c, isCell := cellOf(memory, in)
		if isCell && in.Op.WritesMemory() && slices.Contains(known, c) {
			u.did(in.Pos, func() string { return "removed " + u.text(in) + ": that value is there already" })
			u.remove(in)
			continue
		}
		known = known.without(memory.At(b, i).Writes, in.Dst)
		changesItsIndex := in.Dst != ir.NoVar && in.A == in.Dst.Operand()
		if isCell && !changesItsIndex {
			known = known.with(c)
		}
	}
}

// removeDeadStores walks back from the end of a block, where live is what may yet be read.
func removeDeadStores(u *unit, memory *facts.Memory, b ir.BlockID, live facts.Locations) {
	var space [maxFollowed]cell
	overwritten := cells(space[:0]) // before anything reads them
	for i := len(u.Blocks[b].Instrs) - 1; i >= 0; i-- {
		in := &u.Blocks[b].Instrs[i]
		footprint := memory.At(b, i)
		releases := in.Op == ir.NewArray && in.A == ir.Zero // its purpose is to free the old elements
		if in.Op.WritesMemory() && in.Op != ir.Call && !releases {
			c, isCell := cellOf(memory, in)
			c.value = ir.NoOperand
			why := ""
			if footprint.Writes&live == 0 {
				why = "nothing reads it afterwards"
			} else if isCell && slices.Contains(overwritten, c) {
				why = "it is overwritten before anything reads it"
			}
			if why != "" && !in.MayStop() {
				u.did(in.Pos, func() string { return "removed " + u.text(in) + ": " + why })
				u.remove(in)
				continue
			}
			if why != "" {
				u.missed(in.Pos, func() string { return "kept the dead " + u.text(in) + ": it may stop the program" })
			}
			if isCell {
				overwritten = overwritten.with(c)
			}
		}
		live = footprint.LiveBefore(live)
		overwritten = overwritten.without(memory.UnderAnyName(footprint.Reads), in.Dst)
	}
}
