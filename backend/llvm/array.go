package llvm

import (
	"whilec/internal/facts"
	"whilec/ir"
)

// arrayVariable writes a pointer to the variable of an array, with its type. The
// main program's are globals. A procedure has its own in its frame, and so is a stand-in.
func (e *emitter) arrayVariable(id ir.ArrayID) *writer {
	e.str("%while.array* ")
	isMains := e.id == facts.Main || e.Arrays[id].Kind == ir.GlobalArray
	if isMains && !e.hasHome(id) {
		return e.symbol("array.", e.mainName(id))
	}
	return e.str("%array").int(int64(id))
}

// mainName returns the name that the main program has for one of its arrays.
func (e *emitter) mainName(id ir.ArrayID) string {
	if e.id == facts.Main {
		return e.Arrays[id].Name
	}
	return e.Root().Arrays[e.Arrays[id].Global].Name
}

// arrayOperands writes the two fields of an array as arguments.
func (e *emitter) arrayOperands(use arrayUse) *writer {
	e.str("i64* ")
	e.value(use.elements).str(", i64 ")
	return e.value(use.length)
}

// ownHeapArrays lists the arrays that a procedure must release when it returns.
func (b *body) ownHeapArrays() (arrays []ir.ArrayID) {
	for id := range ir.ArrayID(len(b.Arrays)) {
		if b.Arrays[id].Kind == ir.OwnArray && !b.hasHome(id) {
			arrays = append(arrays, id)
		}
	}
	return arrays
}

// makeArrayVariables starts a procedure's own arrays, empty. They lie side by side, so
// that one call releases them all.
func (e *emitter) makeArrayVariables() {
	if len(e.ownArrays) > 0 {
		e.str("  %own = alloca %while.array, i32 ").int(int64(len(e.ownArrays))).str("\n")
	}
	for place, id := range e.ownArrays {
		e.str("  %array").int(int64(id)).str(" = getelementptr %while.array, %while.array* %own, i32 ").int(int64(place))
		e.str(" ; ").str(e.Arrays[id].Name).str("\n  store %while.array zeroinitializer, ")
		e.arrayVariable(id).str("\n")
	}
}

// makeStandIns gives a variable to each array that arrives by value or has a home, and is
// passed on by reference, which a callee may ask for the sake of its other callers.
// Nothing replaces such an array, so a copy of the variable is as good as a real one.
func (e *emitter) makeStandIns() {
	made := map[ir.ArrayID]bool{}
	for _, use := range e.arrayUses {
		byReference, lacksVariable := use.elements == 0, e.arrays.byValue(use.array) || e.hasHome(use.array)
		if !byReference || !lacksVariable || made[use.array] {
			continue
		}
		made[use.array] = true
		e.str("  %array").int(int64(use.array)).str(" = alloca %while.array\n")
		e.storeField(use.array, inElements, e.initialArrays[use.array].elements)
		e.storeField(use.array, inLength, e.initialArrays[use.array].length)
	}
}

func (e *emitter) storeField(array ir.ArrayID, field holder, v value) {
	address := e.fieldAddress(array, field)
	e.str("  store ").str(field.valueType()).str(" ")
	e.value(v).str(", ").str(field.valueType()).str("* %p").int(address).str("\n")
}

func (e *emitter) releaseOwnArrays() {
	if len(e.ownArrays) > 0 {
		e.str("  call void @while.array.release(%while.array* %own, i32 ").int(int64(len(e.ownArrays))).str(")\n")
	}
}

// fieldAddress defines %p<number> as the address of a field of an array variable.
func (e *emitter) fieldAddress(array ir.ArrayID, field holder) (number int64) {
	number = int64(e.fresh())
	e.str("  %p").int(number).str(" = getelementptr %while.array, ")
	e.arrayVariable(array)
	if field == inElements {
		e.str(", i32 0, i32 0\n")
	} else {
		e.str(", i32 0, i32 1\n")
	}
	return number
}

func (e *emitter) loadField(v value) {
	d := &e.definitions[v]
	address, valueType := e.fieldAddress(ir.ArrayID(d.index), d.holder), d.holder.valueType()
	e.assigning(v).str("load ").str(valueType).str(", ").str(valueType).str("* %p").int(address).str("\n")
}

func checksIndex(in *ir.Instr) bool {
	return (in.Op == ir.Load || in.Op == ir.Store) && in.Flags&ir.InBounds == 0
}

// elementAddress checks the index of a Load or Store, and defines %p<number> as the address of the element.
func (e *emitter) elementAddress(in *ir.Instr, array arrayUse, index operand) (number int64) {
	if checksIndex(in) {
		// Read as unsigned, a negative index is beyond every length.
		outside, length := condition{number: e.fresh()}, operand{value: array.length}
		e.str("  ")
		e.condition(outside).str(" = icmp uge i64 ")
		e.pair(index, length).str("\n")
		e.stopIf(outside, ".outside", "@while.out.of.range")
		e.str("i64 ")
		e.operand(index).str(", i64 ")
		e.operand(length).str(", ")
		e.stopped(in.Pos)
	}
	number = int64(e.fresh())
	e.str("  %p").int(number).str(" = getelementptr inbounds i64, i64* ")
	e.value(array.elements).str(", i64 ")
	e.operand(index).str(" ; ").str(e.Arrays[in.Array()].Name).str("\n")
	return number
}

// replaceArray writes a NewArray of some length, or a CopyArray.
func (e *emitter) replaceArray(b ir.BlockID, in *ir.Instr, s *step, length operand) {
	if e.hasHome(in.Array()) {
		e.clearHome(in)
		return
	}
	e.assigning(s.result)
	if in.Op == ir.NewArray {
		e.str("call i64* @while.array.new(")
		e.arrayVariable(in.Array()).str(", i64 ")
		isLasting := e.id == facts.Main && e.graph.Depth(b) == 0
		e.operand(length).str(", i1 ").str(truthText(isLasting))
	} else {
		e.str("call i64* @while.array.copy(")
		e.arrayVariable(in.Array()).str(", ")
		e.arrayOperands(e.arrayUses[s.firstArray])
	}
	e.str(", ")
	e.position(in.Pos).str(")\n")
}
