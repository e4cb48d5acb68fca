package llvm

import (
	"cmp"
	"slices"

	"whilec/internal/facts"
	"whilec/ir"
)

// storage is where the elements of an array are. A small fixed array has a home,
// and so a constant address and no variable. Making it only clears the home.
type storage uint8

const (
	onHeap  storage = iota
	inFrame         // for a procedure's own array
	static          // for one of the main program
)

// The elements that may have a home, in all. Large arrays stay on the heap, as a
// program that lacks the memory for its static data ends without a word.
const (
	mostInFrame = 256
	mostStatic  = 128 << 10
)

// chooseStorage gives homes to the fixed arrays that a body owns, the smallest first.
func (b *body) chooseStorage() {
	home, room := inFrame, int64(mostInFrame)
	if b.id == facts.Main {
		home, room = static, mostStatic
	}
	var arrays []ir.ArrayID
	for id, array := range b.fixed {
		if array.length.IsConst() {
			arrays = append(arrays, ir.ArrayID(id))
		}
	}
	slices.SortStableFunc(arrays, func(x, y ir.ArrayID) int { return cmp.Compare(b.fixedLength(x), b.fixedLength(y)) })
	for _, id := range arrays {
		room -= b.fixedLength(id)
		if room >= 0 {
			b.fixed[id].storage = home
		}
	}
}

func (b *body) fixedLength(id ir.ArrayID) int64 { return b.Value(b.fixed[id].length) }

func (b *body) hasHome(id ir.ArrayID) bool { return b.fixed[id].storage != onHeap }

// elementsInFrame counts the elements that each activation has in its frame.
func (b *body) elementsInFrame() (count int64) {
	for id, array := range b.fixed {
		if array.storage == inFrame {
			count += b.fixedLength(ir.ArrayID(id))
		}
	}
	return count
}

// defineStaticArrays writes the homes of the main program's arrays.
func (m *module) defineStaticArrays(w *writer) {
	main := m.body(facts.Main)
	for id, array := range main.Arrays {
		if main.hasHome(ir.ArrayID(id)) {
			w.symbol("static.", array.Name).str(" = internal global [").int(main.fixedLength(ir.ArrayID(id)))
			w.str(" x i64] zeroinitializer, align 16\n")
		}
	}
}

// findHomes defines, in a prologue, the elements of each array that has a home. The freeze
// does nothing but hide that an address is a global's. Seeing one, llc would give a loop a
// pointer to step for each array, where one index serves them all.
func (e *emitter) findHomes() {
	for i, array := range e.fixed {
		id := ir.ArrayID(i)
		switch array.storage {
		case onHeap:
			continue
		case inFrame:
			e.assigning(e.initialArrays[id].elements).str("alloca i64, i32 ").int(e.fixedLength(id)).str(", align 16")
		case static:
			e.assigning(e.initialArrays[id].elements).str("freeze i64* bitcast ([").int(e.fixedLength(id)).str(" x i64]* ")
			e.symbol("static.", e.mainName(id)).str(" to i64*)")
		}
		e.str(" ; ").str(e.Arrays[id].Name).str("\n")
	}
}

// clearHome writes a NewArray of an array that has a home. Static memory starts as
// zeros, and the pages of it that the program never touches cost nothing.
func (e *emitter) clearHome(in *ir.Instr) {
	array := e.fixed[in.Array()]
	isRelease, isFresh := in.A == ir.Zero, array.storage == static && !array.remade
	if isRelease || isFresh {
		return
	}
	e.str("  call void @llvm.memset.p0i64.i64(i64* align 16 ")
	e.value(e.initialArrays[in.Array()].elements).str(", i8 0, i64 ").int(wordBytes * e.Value(in.A)).str(", i1 false)")
	e.str(" ; ").str(e.Arrays[in.Array()].Name).str("\n")
}
