package llvm

import (
	"whilec/internal/facts"
	"whilec/ir"
)

// A procedure is an internal function with LLVM's fast calling convention. It
// takes, in order: for a number, an i64; for an array, what arrayPlan says; and
// last, if it can recurse, the limit of the stack.

// attributes asks for what clang does. Left alone, llc tunes for the oldest
// processor of a family, and for one thing no longer tries a quicker 32-bit division first.
const attributes = `"tune-cpu"="generic"`

func (e *emitter) signature() {
	switch {
	case e.id != facts.Main:
		e.str("\ndefine internal fastcc i64 ").symbol("proc.", e.Root().Procedures[e.id].Name).str("(")
		e.parameterList()
		e.str(") nounwind ")
	case e.module.stack.isOwn():
		e.str("\ndefine internal i32 @program(i32 %argc, i8** %argv) ")
	default:
		e.str("\ndefine i32 @main(i32 %argc, i8** %argv) ")
	}
	e.str(attributes)
	if e.module.showsVariables() {
		e.str(" noinline optnone") // keeps the instructions in the order of the source
	}
	if e.module.options.Debug {
		e.str(` uwtable "frame-pointer"="all" !dbg !`).int(functionNode(e.id)) // for backtraces
	}
	e.str(" {\n")
}

func (e *emitter) parameterList() {
	separator := ""
	for _, parameter := range e.parameters {
		e.str(separator)
		separator = ", "
		switch {
		case !parameter.IsArray():
			e.str("i64 ")
			e.value(e.initial[parameter.Var])
		case e.arrays.byValue(parameter.Array):
			e.arrayOperands(e.initialArrays[parameter.Array])
		default:
			e.arrayVariable(parameter.Array)
		}
	}
	if e.module.isRecursive(e.id) {
		e.str(separator).str("i8* %limit")
	}
}

// enterProcedure finishes the prologue of a procedure.
func (e *emitter) enterProcedure() {
	if e.module.isRecursive(e.id) {
		e.str("  %frame = alloca i8\n")
	}
	e.makeArrayVariables()
	for _, v := range e.allocation.Initial {
		if e.locations[v].IsSlot() {
			e.store(operand{value: e.initial[v]}, e.locations[v])
			e.endLine(v)
		}
	}
}

func (e *emitter) leaveProcedure(result operand) {
	e.releaseOwnArrays()
	e.str("  ret i64 ")
	e.operand(result).str("\n")
}

// call writes the Call at an index of block b. Its numbers wait in e.arguments.
func (e *emitter) call(b ir.BlockID, index int, s *step) {
	in := &e.Blocks[b].Instrs[index]
	callee := e.module.body(in.Callee())
	if e.checksStack(b, index) {
		e.checkStack(in.Pos)
	}
	// A procedure that can recurse has the limit at hand. Any other body loads it.
	loadedLimit := int32(0)
	if e.module.isRecursive(callee.id) && !e.module.isRecursive(e.id) {
		loadedLimit = e.fresh()
		e.str("  %limit.").int(int64(loadedLimit)).str(" = load i8*, i8** @while.stack.limit\n")
	}
	if in.Dst == ir.NoVar {
		e.str("  ")
	} else {
		e.assigning(s.result)
	}
	e.str("call fastcc i64 ").symbol("proc.", e.Root().Procedures[callee.id].Name).str("(")
	e.argumentList(callee, e.arrayUses[s.firstArray:])
	if e.module.isRecursive(callee.id) {
		if len(callee.parameters) > 0 {
			e.str(", ")
		}
		e.str("i8* %limit")
	}
	if loadedLimit != 0 {
		e.str(".").int(int64(loadedLimit))
	}
	e.str(")")
	if in.Dst == ir.NoVar {
		e.str("\n")
	} else {
		e.assigned(in.Dst, s.result)
	}
}

func (e *emitter) argumentList(callee *body, arrays []arrayUse) {
	numbers := e.arguments
	separator := ""
	for _, parameter := range callee.parameters {
		e.str(separator)
		separator = ", "
		if !parameter.IsArray() {
			e.str("i64 ")
			e.operand(numbers[0])
			numbers = numbers[1:]
			continue
		}
		if callee.arrays.byValue(parameter.Array) {
			e.arrayOperands(arrays[0])
		} else {
			e.arrayVariable(arrays[0].array)
		}
		arrays = arrays[1:]
	}
	e.arguments = e.arguments[:0]
}
