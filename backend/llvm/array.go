package llvm

import (
	"whilec/internal/facts"
	"whilec/ir"
)

// arrayVariable writes a pointer to the variable of an array, with its type. The
// main program's are globals. A procedure has its own in its frame.
func (e *emitter) arrayVariable(id ir.ArrayID) *writer {
	e.str("%while.array* ")
	array := e.Arrays[id]
	switch {
	case e.id == facts.Main:
		return e.symbol("array.", array.Name)
	case array.Kind == ir.GlobalArray:
		return e.symbol("array.", e.Root().Arrays[array.Global].Name)
	default:
		return e.str("%array").int(int64(id))
	}
}

// arrayOperands writes the two fields of an array as arguments.
func (e *emitter) arrayOperands(use arrayUse) *writer {
	e.str("i64* ")
	e.value(use.elements).str(", i64 ")
	return e.value(use.length)
}

func countOwnArrays(p *ir.Program) (count int64) {
	for _, array := range p.Arrays {
		if array.Kind == ir.OwnArray {
			count++
		}
	}
	return count
}

// makeArrayVariables starts a procedure's own arrays, empty. They lie side by side, so
// that one call releases them all.
func (e *emitter) makeArrayVariables() {
	if e.ownArrays > 0 {
		e.str("  %own = alloca %while.array, i32 ").int(e.ownArrays).str("\n")
	}
	place := int64(0)
	for id, array := range e.Arrays {
		if array.Kind == ir.OwnArray {
			e.str("  %array").int(int64(id)).str(" = getelementptr %while.array, %while.array* %own, i32 ").int(place)
			e.str(" ; ").str(array.Name).str("\n  store %while.array zeroinitializer, ")
			e.arrayVariable(ir.ArrayID(id)).str("\n")
			place++
		}
	}
	e.makeStandIns()
}

// makeStandIns gives a variable to each array that arrives by value and is passed on
// by reference, which a callee may ask for the sake of its other callers. Nothing
// replaces such an array, so a copy of the variable is as good as the real one.
func (e *emitter) makeStandIns() {
	made := map[ir.ArrayID]bool{}
	for _, use := range e.arrayUses {
		byReference := use.elements == 0
		if !byReference || !e.arrays.byValue(use.array) || made[use.array] {
			continue
		}
		made[use.array] = true
		e.str("  %array").int(int64(use.array)).str(" = alloca %while.array\n")
		for _, field := range [...]value{e.initialArrays[use.array].elements, e.initialArrays[use.array].length} {
			address, valueType := e.fieldAddress(field), e.definitions[field].holder.valueType()
			e.str("  store ").str(valueType).str(" ")
			e.value(field).str(", ").str(valueType).str("* %p").int(address).str("\n")
		}
	}
}

func (e *emitter) releaseOwnArrays() {
	if e.ownArrays > 0 {
		e.str("  call void @while.array.release(%while.array* %own, i32 ").int(e.ownArrays).str(")\n")
	}
}

// fieldAddress defines %p<number> as the address of the field that a value is named after.
func (e *emitter) fieldAddress(v value) (number int64) {
	d := &e.definitions[v]
	number = int64(e.fresh())
	e.str("  %p").int(number).str(" = getelementptr %while.array, ")
	e.arrayVariable(ir.ArrayID(d.index))
	if d.holder == inElements {
		e.str(", i32 0, i32 0\n")
	} else {
		e.str(", i32 0, i32 1\n")
	}
	return number
}

func (e *emitter) loadField(v value) {
	address, valueType := e.fieldAddress(v), e.definitions[v].holder.valueType()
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
func (e *emitter) replaceArray(in *ir.Instr, s *step, length operand) {
	e.assigning(s.result)
	if in.Op == ir.NewArray {
		e.str("call i64* @while.array.new(")
		e.arrayVariable(in.Array()).str(", i64 ")
		e.operand(length)
	} else {
		e.str("call i64* @while.array.copy(")
		e.arrayVariable(in.Array()).str(", ")
		e.arrayOperands(e.arrayUses[s.firstArray])
	}
	e.str(", ")
	e.position(in.Pos).str(")\n")
}
