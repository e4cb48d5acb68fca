package facts

import (
	"iter"
	"math/bits"
	"slices"

	"whilec/internal/facts/budget"
	"whilec/ir"
)

// Locations is a set of places in memory, as one body sees them. A place is a
// global, the length of an array, or all the elements of an array.
type Locations uint64

// Elsewhere is the one location that stands for all memory without one of its
// own: what only the callees name, and what the budget leaves out.
const Elsewhere Locations = 1

// All yields the number of each location in the set, which is less than Memory.Len.
func (l Locations) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := uint64(l); rest != 0; rest &= rest - 1 {
			if !yield(bits.TrailingZeros64(rest)) {
				return
			}
		}
	}
}

// Memory says which locations each instruction of a body may read and write. With
// it the analyses treat a location as one more variable: a load is an expression
// that mentions it, and a store assigns it.
//
// An instruction reads the locations of the name that it uses, and writes those
// of every name that may be the same array. So two instructions may touch the
// same word only if the writes of one meet the reads or writes of the other.
type Memory struct {
	body    *ir.Program
	aliases *Aliases

	count, limit int // of locations, Elsewhere included
	globals      []globalLocation
	arrays       []arrayLocations // by ArrayID
	located      []ir.ArrayID     // the arrays that have locations of their own
	leftOut      bool
}

type globalLocation struct {
	id       ir.GlobalID
	location Locations
}

// arrayLocations is zero for an array that no instruction of the body names.
type arrayLocations struct {
	elements, length Locations
	// The same, of all the arrays that this one may be.
	anyElements, anyLength Locations
}

// NewMemory gives locations to what a body names, first to what its loops name.
// It returns nil if the body neither touches memory nor calls.
func NewMemory(body *ir.Program, g *Graph, aliases *Aliases, limits budget.Limits) *Memory {
	root := body.Root()
	if len(body.Arrays)+len(root.Globals)+len(root.Procedures) == 0 {
		return nil
	}
	m := &Memory{body: body, aliases: aliases, count: 1, limit: limits.Locations, arrays: make([]arrayLocations, len(body.Arrays))}
	used := false
	for _, inLoop := range [...]bool{true, false} {
		for _, b := range g.Order {
			if inLoop == (g.LoopOf(b) != NoLoop) {
				used = m.locate(body.Blocks[b].Instrs) || used
			}
		}
	}
	if !used {
		return nil
	}
	for id := range m.arrays {
		if m.arrays[id].elements != 0 {
			m.findAliases(ir.ArrayID(id))
		}
	}
	return m
}

// locate gives locations to what some code names, and reports whether it touches memory.
func (m *Memory) locate(instrs []ir.Instr) (used bool) {
	for i := range instrs {
		in := &instrs[i]
		if !in.Op.ReadsMemory() && !in.Op.WritesMemory() {
			continue
		}
		used = true
		if in.Op.NamesArray() {
			m.locateArray(in.Array())
		}
		if in.Op == ir.CopyArray {
			m.locateArray(in.Original())
		}
		if in.Op == ir.LoadGlobal || in.Op == ir.StoreGlobal {
			m.locateGlobal(in.Global())
		}
	}
	return used
}

func (m *Memory) locateGlobal(id ir.GlobalID) {
	switch {
	case m.Global(id) != Elsewhere:
	case m.count < m.limit:
		m.globals = append(m.globals, globalLocation{id, m.newLocation()})
	default:
		m.leftOut = true
	}
}

func (m *Memory) locateArray(id ir.ArrayID) {
	array := &m.arrays[id]
	switch {
	case array.elements != 0:
	case m.count+1 < m.limit:
		array.elements = m.newLocation()
		array.length = m.newLocation()
		m.located = append(m.located, id)
	default:
		array.elements, array.length = Elsewhere, Elsewhere
		m.leftOut = true
	}
}

func (m *Memory) newLocation() Locations {
	m.count++
	return 1 << (m.count - 1)
}

// findAliases fills in what a write to an array may change under other names.
func (m *Memory) findAliases(id ir.ArrayID) {
	array := &m.arrays[id]
	array.anyElements |= array.elements
	array.anyLength |= array.length
	for _, otherID := range m.located {
		if m.aliases.MayAlias(id, otherID) {
			other := &m.arrays[otherID]
			array.anyElements |= other.elements
			array.anyLength |= other.length
			// The other way round too, as id may not be among the located.
			other.anyElements |= array.elements
			other.anyLength |= array.length
		}
	}
}

// Len returns the number of locations.
func (m *Memory) Len() int { return m.count }

// LeftOut reports whether the body names more than the budget has locations for.
func (m *Memory) LeftOut() bool { return m.leftOut }

// Global returns the location of a global.
func (m *Memory) Global(id ir.GlobalID) Locations {
	i := slices.IndexFunc(m.globals, func(g globalLocation) bool { return g.id == id })
	if i < 0 {
		return Elsewhere
	}
	return m.globals[i].location
}

// Elements returns the location of the elements of an array that the body names.
func (m *Memory) Elements(id ir.ArrayID) Locations { return m.arrays[id].elements }

// Source returns the location that a LoadGlobal, a Length or a Load takes its value
// from. Whatever changes an array's length changes its elements too.
func (m *Memory) Source(load *ir.Instr) Locations {
	if load.Op == ir.LoadGlobal {
		return m.Global(load.Global())
	}
	if load.Op == ir.Length {
		return m.arrays[load.Array()].length
	}
	return m.Elements(load.Array())
}

// UnderAnyName adds to a set the elements of every array that may be one of those in it.
func (m *Memory) UnderAnyName(set Locations) Locations {
	if set == 0 {
		return 0
	}
	widened := set
	for _, id := range m.located {
		if array := &m.arrays[id]; array.anyElements&set != 0 {
			widened |= array.elements
		}
		if array := &m.arrays[id]; array.elements&set != 0 {
			widened |= array.anyElements
		}
	}
	return widened
}

// Footprint is what an instruction may do to memory.
type Footprint struct {
	Reads, Writes Locations
	// Overwrites is the part of Writes in which nothing of the old contents is left.
	Overwrites Locations
}

// At returns the footprint of Instrs[index] in block b. An access to an element
// reads the length too: it is checked against it, or was proved to be within it.
func (m *Memory) At(b ir.BlockID, index int) Footprint {
	in := &m.body.Blocks[b].Instrs[index]
	if !in.Op.ReadsMemory() && !in.Op.WritesMemory() {
		return Footprint{}
	}
	var array arrayLocations
	if in.Op.NamesArray() {
		array = m.arrays[in.Array()]
	}
	// The default refuses any other operation on memory.
	//exhaustive:ignore
	switch in.Op {
	case ir.LoadGlobal:
		return Footprint{Reads: m.Global(in.Global())}
	case ir.StoreGlobal:
		global := m.Global(in.Global())
		return Footprint{Writes: global, Overwrites: global &^ Elsewhere}
	case ir.Length:
		return Footprint{Reads: array.length}
	case ir.Load, ir.PrintArray, ir.FinalArray:
		return Footprint{Reads: array.elements | array.length}
	case ir.Store:
		return Footprint{Reads: array.length, Writes: array.anyElements}
	case ir.NewArray:
		return array.replaced(0)
	case ir.CopyArray:
		original := m.arrays[in.Original()]
		return array.replaced(original.elements | original.length)
	case ir.Call:
		return m.ofCall(m.aliases.Call(b, index))
	default:
		panic("facts: no footprint for " + in.Op.String())
	}
}

func (a arrayLocations) replaced(reads Locations) Footprint {
	return Footprint{Reads: reads, Writes: a.anyElements | a.anyLength, Overwrites: (a.elements | a.length) &^ Elsewhere}
}

func (m *Memory) ofCall(call Call) (f Footprint) {
	note := func(access Access, contents, length Locations) {
		if access&Reads != 0 {
			f.Reads |= contents
		}
		if access&Writes != 0 {
			f.Writes |= contents
		}
		if access&Measures != 0 {
			f.Reads |= length
		}
		if access&Replaces != 0 {
			f.Writes |= length
		}
	}
	anywhere := call.Memory()
	if anywhere == 0 {
		return f
	}
	note(anywhere, Elsewhere, Elsewhere)
	for _, global := range m.globals {
		note(call.Global(global.id), global.location, 0)
	}
	for _, id := range m.located {
		note(call.Array(id), m.arrays[id].elements, m.arrays[id].length)
	}
	return f
}

// Callee returns the summary of the procedure that a Call runs.
func (m *Memory) Callee(call *ir.Instr) *Summary { return m.aliases.Summaries().Of(call.Callee()) }

// LoopWrites returns, by LoopID, what each loop may write, its inner loops included.
func (m *Memory) LoopWrites(g *Graph) []Locations {
	return g.SumOverLoops(func(b ir.BlockID) (written Locations) {
		for i := range m.body.Blocks[b].Instrs {
			written |= m.At(b, i).Writes
		}
		return written
	})
}

// SumOverLoops returns, by LoopID, the union of a set over the blocks of each loop.
func (g *Graph) SumOverLoops(of func(ir.BlockID) Locations) []Locations {
	sums := make([]Locations, len(g.Loops))
	for _, b := range g.Order {
		if loop := g.LoopOf(b); loop != NoLoop {
			sums[loop] |= of(b)
		}
	}
	for id, loop := range slices.Backward(g.Loops) { // inner loops first
		sums[loop.Parent] |= sums[id]
	}
	return sums
}
