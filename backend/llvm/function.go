package llvm

import (
	"whilec/internal/facts"
	"whilec/ir"
)

// emitter writes one function, or a run of its blocks.
type emitter struct {
	*ssa
	*writer
	module *module

	exits       []exit       // by block
	stackChecks []int32      // by block: 1 plus the index of the call that checks the stack, or 0
	ownArrays   []ir.ArrayID // those on the heap

	current   label
	sweep     *sweep    // that the current block is, if any
	arguments []operand // the numbers that wait for the next call
	// The runs of one function count in steps of their number, each from its own start, so they never meet.
	lastNumber, numberStep int32
}

// label names an LLVM block. Guards cut a block into pieces: b3, b3.1, b3.2, …
type label struct {
	block int32
	piece int32
}

func (e *emitter) label(l label) *writer {
	e.str("b").int(int64(l.block))
	if l.piece > 0 {
		e.str(".").int(int64(l.piece))
	}
	return e.writer
}

func (e *emitter) target(b ir.BlockID) *writer {
	return e.str("label %b").int(int64(e.Blocks[b].Label))
}

// branchTo names the current piece, or with a suffix one of the blocks that lead up to it.
func (e *emitter) branchTo(suffix string) *writer {
	e.str("label %")
	return e.label(e.current).str(suffix)
}

// stopIf starts a new piece of the block, for when c is false. For when it is
// true, it begins a call of the runtime, which stopped ends. LLVM moves a block
// that ends in unreachable out of the way.
func (e *emitter) stopIf(c condition, suffix, function string) {
	e.current.piece++
	e.str("  br i1 ")
	e.condition(c).str(", ")
	e.branchTo(suffix).str(", ")
	e.branchTo("").str("\n")
	e.label(e.current).str(suffix).str(":\n  call void ").str(function).str("(")
}

func (e *emitter) stopped(pos ir.Pos) {
	e.position(pos).str(")\n  unreachable\n")
	e.label(e.current).str(":\n")
}

func (m *module) function(b *body, w *writer) {
	e := &emitter{ssa: newSSA(m, b), writer: w, module: m, ownArrays: b.ownHeapArrays()}
	e.findStackChecks()
	e.findExits()
	loads := e.placeLoads()
	e.signature()
	runs := split(e.graph.Order, func(id ir.BlockID) int { return len(e.Blocks[id].Instrs) + 1 })
	w.inParallel(len(runs), func(run int, w *writer) {
		part := *e
		part.writer = w
		part.lastNumber, part.numberStep = int32(len(e.definitions)+run), int32(len(runs))
		for _, id := range runs[run] {
			if !e.exits[id].absorbed {
				part.block(id, loads.Of(int(id)))
			}
		}
	})
	e.str("}\n")
}

// block writes a block, with the loads of array variables that were placed in it.
func (e *emitter) block(b ir.BlockID, loads []load) {
	block, steps := &e.Blocks[b], e.stepsOf(b)
	e.current = label{block: block.Label}
	e.label(e.current).str(":\n")
	if b == 0 {
		e.prologue()
	}
	if b == 0 && e.module.showsVariables() {
		e.makeShadows()
	}
	e.sweep = e.findSweep(b)
	e.phis(b)
	if e.sweep != nil {
		e.skipTrips(b)
	}
	e.cameFrom(ir.Pos{})
	for i := range steps {
		for len(loads) > 0 && int(loads[0].before) == i {
			e.loadField(loads[0].value)
			loads = loads[1:]
		}
		in := block.At(i)
		if i < len(block.Instrs) {
			e.instruction(b, i, &steps[i])
		} else {
			e.end(b, e.fetch(in, &steps[i]))
		}
		if e.hasShadow(in.Dst) {
			e.updateShadow(in.Dst, &steps[i])
		}
		e.finish(in)
	}
}

// finish attributes the latest lines to an instruction. LLVM wants a position on
// every call of a procedure, even if it is line 0.
func (e *emitter) finish(in *ir.Instr) {
	if e.module.options.Debug && (in.Pos != ir.Pos{} || in.Op == ir.Call) {
		e.locate(in.Pos)
	}
	e.cameFrom(in.Pos)
}

// prologue makes the frame, and gives the variables that are live at the entry their values.
func (e *emitter) prologue() {
	for slot := range e.allocation.Slots {
		e.str("  %s").int(int64(slot)).str(" = alloca i64\n")
	}
	e.findHomes()
	e.makeStandIns()
	if e.id != facts.Main {
		e.enterProcedure()
		return
	}
	e.str("  call void @while.arguments(i32 %argc, i8** %argv)\n")
	for _, v := range e.allocation.Initial {
		e.assigning(e.initial[v]).str("call i64 @while.initial(i64 ").int(e.module.names.indexOf(v)).str(")")
		e.assigned(v, e.initial[v])
		e.cameFrom(ir.Pos{})
	}
}

func (e *emitter) phis(b ir.BlockID) {
	preds := e.graph.Preds(b)
	for phi := e.blocks[b].firstPhi; phi < e.blocks[b].endPhi; phi++ {
		if !e.definitions[phi].used {
			continue
		}
		e.str("  ")
		e.value(phi)
		if e.isSweepCounter(b, phi) {
			e.str(".first")
		}
		e.str(" = phi ").str(e.definitions[phi].holder.valueType())
		separator := " [ "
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
	block := &e.Blocks[b]
	switch op := block.End.Op; {
	case op == ir.Jump:
		e.str("  br ")
		e.target(block.Succ[0]).str("\n")
	case op == ir.Halt:
		e.str("  call void @while.flush()\n  ret i32 0\n")
	case op == ir.Return:
		e.leaveProcedure(args[0])
	case op == ir.Fail:
		e.str("  call void @while.stop(i8** @while.").str(failureSymbols[ir.Failure(block.End.Ref)]).str(", i64 0, i64 0, ")
		e.position(block.End.Pos).str(")\n  unreachable\n")
	case e.exits[b].switches:
		e.switchOn(b, args[0])
	case op.IsComparison():
		e.branch(b, args[0], args[1])
	default:
		panic("llvm: a block cannot end in " + op.String())
	}
}

func (e *emitter) branch(from ir.BlockID, a, b operand) {
	block := &e.Blocks[from]
	holds, fails := block.Succ[0], block.Succ[1]
	c, opposite := e.test(block.End.Op, a, b)
	if opposite {
		holds, fails = fails, holds
	}
	e.str("  br i1 ")
	e.condition(c).str(", ")
	e.target(holds).str(", ")
	e.target(fails).str(e.weights(block, holds, fails))
	e.alignLoop(from)
	e.str("\n")
}
