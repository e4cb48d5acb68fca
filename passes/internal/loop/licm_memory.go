package loop

import (
	"slices"
	"sort"

	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// hoistAccess is licm for a load, a length or a call. Besides its operands, the
// memory that it reads must not change in the loop.
func (h *hoister) hoistAccess(b ir.BlockID, index int, nest []facts.LoopID) {
	in, value := &h.Blocks[b].Instrs[index], h.values.At(b, index)
	if in.Op == ir.Call && !h.memory.Callee(in).ReadOnly() {
		return
	}
	moved, ready := h.withEarliestOperands(in, value)
	arguments, argumentsReady := h.earliestArguments(b, index)
	candidates := h.startingAfter(max(ready, argumentsReady), nest)
	if len(candidates) == 0 {
		return
	}
	candidates = h.notWriting(h.memory.At(b, index).Reads, candidates)
	if len(candidates) == 0 {
		h.kept(in, edit.Because("what it reads may be written there"))
		return
	}
	candidates = h.withRoom(in, candidates)
	if len(candidates) == 0 {
		return
	}
	loop := candidates[0]
	if !h.isHarmless(in) {
		if !h.trip.mayRunFirst(in) {
			h.kept(in, edit.Because("it is not safe everywhere, and not sure to run first"))
			return
		}
		loop = nest[len(nest)-1]
	}
	if h.isFull(loop) {
		h.keptForRoom(in)
		return
	}
	h.code[loop] = append(h.code[loop], arguments...)
	if in.Op == ir.Call {
		for _, argument := range facts.Arguments(h.Program, b, index) {
			h.Did(argument.Pos, func() string { return "moved " + h.Text(argument) + " out of the loop: it goes with its call" })
			h.Remove(argument)
		}
	}
	h.move(in, value, moved, loop)
}

// earliestArguments is withEarliestOperands for the arguments of a call, if the
// instruction at index is one.
func (h *hoister) earliestArguments(b ir.BlockID, index int) (arguments []ir.Instr, ready ir.BlockID) {
	instrs := h.Blocks[b].Instrs
	if instrs[index].Op != ir.Call {
		return nil, 0
	}
	count := len(h.Root().Procedures[instrs[index].Callee()].Parameters)
	for i := index - 1; len(arguments) < count; i-- {
		if facts.IsArgument(instrs[i].Op) {
			argument, argumentReady := h.withEarliestOperands(&instrs[i], h.values.At(b, i))
			arguments = append(arguments, argument)
			ready = max(ready, argumentReady)
		}
	}
	slices.Reverse(arguments)
	return arguments, ready
}

// notWriting returns the loops of a nest that write none of the locations.
func (h *hoister) notWriting(locations facts.Locations, nest []facts.LoopID) []facts.LoopID {
	first := sort.Search(len(nest), func(i int) bool { return h.written[nest[i]]&locations == 0 })
	return nest[first:]
}

// isHarmless reports whether an access may run where it would not have.
func (h *hoister) isHarmless(in *ir.Instr) bool {
	if in.Op == ir.Call {
		return h.memory.Callee(in).Speculatable()
	}
	return in.Op == ir.LoadGlobal || in.Op == ir.Length
}
