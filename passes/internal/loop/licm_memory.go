package loop

import (
	"slices"
	"sort"

	"whilec/internal/facts"
	"whilec/internal/facts/relation"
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
		loop = h.inBoundsBefore(&moved, value, candidates)
	}
	if loop == facts.NoLoop && h.trip.mayRunFirst(in) {
		loop = nest[len(nest)-1]
	}
	if loop == facts.NoLoop {
		h.kept(in, edit.Because("it is not safe everywhere, and not sure to run first"))
		return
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

// inBoundsBefore returns the outermost of the loops before which a load is proved to be
// in range, or NoLoop. It tries only a load that has lost its check where it stands.
func (h *hoister) inBoundsBefore(load *ir.Instr, value facts.Value, nest []facts.LoopID) facts.LoopID {
	if load.Op != ir.Load || load.MayStop() {
		return facts.NoLoop
	}
	if h.prover == nil {
		h.prover = relation.NewProver(h.Graph, h.values, h.intervals(), h.Limits.ProofAllowance/64)
	}
	for _, loop := range nest[max(0, len(nest)-edit.LookBack):] {
		if h.prover.InBoundsBefore(value, loop) {
			return loop
		}
	}
	return facts.NoLoop
}
