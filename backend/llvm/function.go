package llvm

import "whilec/ir"

// label names an LLVM block. The guards of a division cut a block into pieces:
// b3, b3.1, b3.2, …
type label struct {
	block int32
	piece int32
}

func (e *emitter) label(l label) *writer {
	if e.str("b").int(int64(l.block)); l.piece > 0 {
		e.str(".").int(int64(l.piece))
	}
	return e.writer
}

func (e *emitter) target(b ir.BlockID) *writer {
	return e.str("label %b").int(int64(e.Blocks[b].Label))
}

func (e *emitter) function() {
	// Left alone, llc tunes for the oldest processor of a family, and for one
	// thing no longer tries a quicker 32-bit division first.
	e.str(`define i32 @main(i32 %argc, i8** %argv) "tune-cpu"="generic" {`).str("\n")
	for _, b := range e.graph.Order {
		if e.exits[b].absorbed {
			continue
		}
		block, steps := &e.Blocks[b], e.stepsOf(b)
		e.current = label{block: block.Label}
		e.label(e.current).str(":\n")
		if b == 0 {
			e.prologue()
		}
		e.phis(b)
		e.cameFrom(ir.Pos{})
		for i := range block.Instrs {
			e.instruction(&block.Instrs[i], &steps[i])
			e.cameFrom(block.Instrs[i].Pos)
		}
		e.end(b, e.fetch(&block.End, &steps[len(block.Instrs)]))
		e.cameFrom(block.End.Pos)
	}
	e.str("}\n")
}

// prologue makes the slots, reads the arguments, and loads the initial values that matter.
func (e *emitter) prologue() {
	for slot := range min(e.allocation.Slots, maxStackSlots) {
		e.str("  ")
		e.address(slot).str(" = alloca i64\n")
	}
	e.str("  call void @while.arguments(i32 %argc, i8** %argv)\n")
	for i, v := range e.allocation.Initial {
		index := int64(v) - 1
		if e.IsTemp(v) {
			index = int64(len(e.Variables)) // a spare element, which stays 0
		}
		e.assigning(e.initial[i]).str("call i64 @while.initial(i64 ").int(index).str(")")
		e.assigned(v, e.initial[i])
		e.cameFrom(ir.Pos{})
	}
}

func (e *emitter) phis(b ir.BlockID) {
	preds := e.graph.Preds(b)
	for phi := e.blocks[b].firstPhi; phi < e.blocks[b].endPhi; phi++ {
		if !e.definitions[phi].used {
			continue
		}
		e.assigning(phi)
		separator := "phi i64 [ "
		for i, operand := range e.operandsOf(phi) {
			e.str(separator)
			e.value(operand).str(", %")
			e.label(e.exits[preds[i]].from)
			separator = " ], [ "
		}
		e.str(" ]\n")
	}
}

func (e *emitter) end(b ir.BlockID, args [3]operand) {
	switch block := &e.Blocks[b]; {
	case block.End.Op == ir.Halt:
		e.str("  call void @while.flush()\n  ret i32 0\n")
	case block.End.Op == ir.Jump:
		e.str("  br ")
		e.target(block.Succ[0]).str("\n")
	case e.exits[b].switches:
		e.switchOn(b, args[0])
	default:
		holds, fails := block.Succ[0], block.Succ[1]
		c, opposite := e.test(block.End.Op, args[0], args[1])
		if opposite {
			holds, fails = fails, holds
		}
		e.str("  br i1 ")
		e.condition(c).str(", ")
		e.target(holds).str(", ")
		e.target(fails).str("\n")
	}
}
