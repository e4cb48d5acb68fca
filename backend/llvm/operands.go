package llvm

import (
	"whilec/backend/regalloc"
	"whilec/ir"
)

// operand is a value, or for inMemory the slot and the number of its load.
type operand struct {
	value value
	slot  regalloc.Location
	load  int32
}

// name writes the name of a definition, such as %r2.17.
func (e *emitter) name(h holder, index, number int32) *writer {
	return e.str(holderPrefixes[h]).int(int64(index)).str(".").int(int64(number))
}

var holderPrefixes = [...]string{
	inRegister: "%r", inSlot: "%s", inElements: "%elements", inLength: "%length", nowhere: "%unused",
}

func (e *emitter) value(v value) *writer {
	if v < 0 {
		return e.int(e.Value(ir.Operand(v)))
	}
	d := &e.definitions[v]
	return e.name(d.holder, d.index, int32(v))
}

func (e *emitter) operand(o operand) *writer {
	if o.value == inMemory {
		return e.name(inSlot, int32(o.slot.Index()), o.load)
	}
	return e.value(o.value)
}

// pair writes two operands and a comma.
func (e *emitter) pair(a, b operand) *writer {
	e.operand(a).str(", ")
	return e.operand(b)
}

// assigning starts the line that defines v.
func (e *emitter) assigning(v value) *writer {
	e.str("  ")
	return e.value(v).str(" = ")
}

// fresh returns a number that no definition has.
func (e *emitter) fresh() int32 {
	e.lastNumber += e.numberStep
	return e.lastNumber
}

// fetch loads the spilled operands of an instruction, and returns all three.
func (e *emitter) fetch(in *ir.Instr, s *step) (args [3]operand) {
	for i, o := range in.Operands() {
		args[i].value = s.args[i]
		if o.IsVar() && s.args[i] == inMemory {
			args[i] = e.fetchSlot(e.locations[o])
		}
	}
	return args
}

func (e *emitter) fetchSlot(slot regalloc.Location) operand {
	loaded := operand{value: inMemory, slot: slot, load: e.fresh()}
	e.str("  ")
	e.operand(loaded)
	e.load(slot)
	e.str("\n")
	return loaded
}

func (e *emitter) load(slot regalloc.Location) {
	e.str(" = load i64, i64* %s").int(int64(slot.Index()))
}

// assigned ends the line that defines the new value of v, and stores it if v is spilled.
func (e *emitter) assigned(v ir.Var, result value) {
	e.endLine(v)
	if e.locations[v].IsSlot() {
		e.store(operand{value: result}, e.locations[v]).str("\n")
	}
}

func (e *emitter) store(o operand, slot regalloc.Location) *writer {
	e.str("  store i64 ")
	return e.operand(o).str(", i64* %s").int(int64(slot.Index()))
}

// endLine adds the source's name for v as a comment. A name has no line breaks.
func (e *emitter) endLine(v ir.Var) {
	if !e.IsTemp(v) || e.TempName(v) != "" {
		e.str(" ; ").str(e.VarName(v))
	}
	e.str("\n")
}

// condition is an i1: that of a definition by comparison, or else %c<number>.
type condition struct {
	tested value
	number int32
}

func (e *emitter) condition(c condition) *writer {
	if c.tested != 0 {
		return e.value(c.tested).str(".c")
	}
	return e.str("%c").int(int64(c.number))
}

var predicates = [...]string{ir.Eq: "eq", ir.Ne: "ne", ir.Lt: "slt", ir.Le: "sle", ir.Gt: "sgt", ir.Ge: "sge"}

func (e *emitter) compare(c condition, op ir.Op, a, b operand) condition {
	e.str("  ")
	e.condition(c).str(" = icmp ").str(predicates[op]).str(" i64 ")
	e.pair(a, b).str("\n")
	return c
}

// test returns an i1 for a comparison, and whether it says the opposite. The
// result of an earlier comparison is not compared with 0 again.
func (e *emitter) test(op ir.Op, a, b operand) (c condition, opposite bool) {
	withZero := (op == ir.Ne || op == ir.Eq) && b.value == value(ir.Zero)
	if withZero && a.value > 0 && e.definitions[a.value].origin == byComparison {
		return condition{tested: a.value}, op == ir.Eq
	}
	return e.compare(condition{number: e.fresh()}, op, a, b), false
}

func constant(o ir.Operand) operand { return operand{value: value(o)} }
