package llvm

import (
	"slices"

	"whilec/internal/facts"
	"whilec/ir"
)

// load reads a field of an array variable. One is defined wherever the field may
// have changed, but it is written only if its value is used, and as late as it can be.
type load struct {
	value value
	// before is the index of the instruction that it goes before.
	before int32
	// needed is the nearest block that dominates all the uses.
	needed ir.BlockID
}

func (n *numbering) defineInitialArrays() {
	if len(n.Arrays) == 0 {
		return
	}
	n.initialArrays = make([]arrayUse, len(n.Arrays))
	for array := range ir.ArrayID(len(n.Arrays)) {
		if n.hasHome(array) {
			elements := n.define(definition{holder: inElements, index: int32(array)})
			n.initialArrays[array] = arrayUse{array, elements, value(n.fixed[array].length)}
		}
	}
	for _, array := range n.arrays.tracked {
		if !n.arrays.byValue(array) {
			n.forget(array, 0)
			continue
		}
		elements := n.define(definition{holder: inElements, index: int32(array)})
		length := n.define(definition{holder: inLength, index: int32(array)})
		n.initialArrays[array] = arrayUse{array, elements, length}
		n.row[n.cellOf(inElements, array)] = elements
		n.row[n.cellOf(inLength, array)] = length
	}
}

// numberArrays finds the fields that an instruction reads, and those that it changes.
func (n *numbering) numberArrays(index int, s *step) {
	in := n.Blocks[n.block].At(index)
	// The default refuses any other operation on an array.
	//exhaustive:ignore
	switch in.Op {
	case ir.Load, ir.Store:
		use := arrayUse{array: in.Array(), elements: n.field(inElements, in.Array(), index)}
		if checksIndex(in) {
			use.length = n.field(inLength, in.Array(), index)
		}
		n.arrayUses = append(n.arrayUses, use)
	case ir.Length:
		s.args[0] = n.field(inLength, in.Array(), index)
	case ir.PrintArray, ir.FinalArray:
		n.arrayUses = append(n.arrayUses, n.fields(in.Array(), index))
	case ir.NewArray:
		s.result = n.replace(index, s.args[0])
	case ir.CopyArray:
		original := n.fields(in.Original(), index)
		n.arrayUses = append(n.arrayUses, original)
		s.result = n.replace(index, original.length)
	case ir.Call:
		n.passArrays(index)
		n.forgetReplaced(index)
	case ir.ArgArray: // the Call looks back at it
	default:
		if in.Op.NamesArray() {
			panic("llvm: no values for " + in.Op.String())
		}
	}
}

// field returns what a field of an array holds, for the instruction at index to use.
func (n *numbering) field(field holder, array ir.ArrayID, index int) value {
	var v value
	switch {
	case field == inLength && n.fixed[array].length.IsConst():
		v = value(n.fixed[array].length)
	case n.hasHome(array):
		v = n.initialArrays[array].elements
	case n.arrays.rank[array] == untracked:
		v = n.defineLoad(field, array, index)
	default:
		v = n.row[n.cellOf(field, array)]
	}
	n.use(v, n.block)
	return v
}

func (n *numbering) fields(array ir.ArrayID, index int) arrayUse {
	return arrayUse{array, n.field(inElements, array, index), n.field(inLength, array, index)}
}

// replace gives the array of a NewArray or CopyArray its new fields, and returns the elements.
func (n *numbering) replace(index int, length value) value {
	array := n.Blocks[n.block].Instrs[index].Array()
	elements := n.define(definition{holder: inElements, index: int32(array)})
	n.forgetReplaced(index)
	if n.arrays.rank[array] != untracked {
		n.row[n.cellOf(inElements, array)] = elements
		if length != inMemory {
			n.row[n.cellOf(inLength, array)] = length
		}
	}
	return elements
}

// passArrays adds a use for each array that a call passes, in order.
func (n *numbering) passArrays(index int) {
	callee := n.module.body(n.Blocks[n.block].Instrs[index].Callee())
	first := len(n.arrayUses)
	for place, argument := range facts.Arguments(n.Program, n.block, index) {
		if argument.Op != ir.ArgArray {
			continue
		}
		use := arrayUse{array: argument.Array()}
		if callee.arrays.byValue(callee.parameters[place].Array) {
			use = n.fields(use.array, index)
		}
		n.arrayUses = append(n.arrayUses, use)
	}
	slices.Reverse(n.arrayUses[first:])
}

func (n *numbering) forgetReplaced(index int) {
	for array := range n.arrays.members(n.arrays.replacedBy(n.block, index)) {
		n.forget(array, index+1)
	}
}

// forget makes a tracked array's fields come from memory, from an index of the current block on.
func (n *numbering) forget(array ir.ArrayID, index int) {
	n.row[n.cellOf(inElements, array)] = n.defineLoad(inElements, array, index)
	n.row[n.cellOf(inLength, array)] = n.defineLoad(inLength, array, index)
}

func (n *numbering) defineLoad(field holder, array ir.ArrayID, before int) value {
	v := n.define(definition{holder: field, index: int32(array), origin: byLoad, detail: int32(len(n.loads)), block: n.block})
	n.loads = append(n.loads, load{value: v, before: int32(before)})
	return v
}

// needLoad notes that a load's value is used in block b.
func (n *numbering) needLoad(d *definition, b ir.BlockID) {
	l := &n.loads[d.detail]
	if !d.used {
		l.needed = b
	}
	for !n.graph.Dominates(l.needed, b) {
		l.needed = n.graph.Idom(l.needed)
	}
}

// placeLoads lists, by block and in order, the loads that are used. Each moves
// down to the start of the block that needs it, so that a path with no use does
// not pay for it, but never into a loop. Nothing on the way can have replaced the
// array, or the use would have seen a later value.
func (e *emitter) placeLoads() facts.Lists[load] {
	var placed []load
	for _, l := range e.loads {
		d := &e.definitions[l.value]
		if !d.used {
			continue
		}
		l.needed = e.cheapestBlock(d.block, l.needed)
		if l.needed != d.block {
			l.before = 0
		}
		placed = append(placed, l)
	}
	return facts.Group(len(e.Blocks), func(lists *facts.Lists[load]) {
		for _, l := range placed {
			lists.Add(int(l.needed), l)
		}
	})
}

// cheapestBlock climbs the dominator tree from latest toward earliest, until it is
// in a block that is written, and in no loop that earliest is outside.
func (e *emitter) cheapestBlock(earliest, latest ir.BlockID) ir.BlockID {
	g, b := e.graph, latest
	for {
		loop := g.LoopOf(b)
		switch {
		case !g.Contains(loop, earliest):
			b = g.Idom(g.Loops[loop].Header)
		case e.exits[b].absorbed:
			b = g.Idom(b)
		default:
			return b
		}
	}
}
