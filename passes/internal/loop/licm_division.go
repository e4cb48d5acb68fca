package loop

import (
	"slices"

	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// safeLoop returns the outermost of the loops before which the divisor is known
// not to be 0, and gives the division the promises that hold there.
func (h *hoister) safeLoop(division *ir.Instr, divisor facts.Value, nest []facts.LoopID) facts.LoopID {
	for _, loop := range nest[max(0, len(nest)-edit.LookBack):] {
		known := h.intervals().Of(h.onEntry(divisor, loop))
		if known.IsEmpty() || known.Contains(0) && !h.dividesBefore(loop, division.B) {
			continue
		}
		division.Flags = ir.NonZero
		if edit.IsSignedDivision(division.Op) && !known.Contains(-1) {
			division.Flags |= ir.NoOverflow
		}
		return loop
	}
	return facts.NoLoop
}

// dividesBefore reports whether a division by the divisor has already moved out of
// the loop. The constant 0 never counts, as it may not be marked nonzero even there.
func (h *hoister) dividesBefore(loop facts.LoopID, divisor ir.Operand) bool {
	dividesByIt := func(in ir.Instr) bool { return in.Op.IsDivision() && in.B == divisor }
	return divisor != ir.Zero && slices.ContainsFunc(h.code[loop], dividesByIt)
}

// onEntry returns v as it is known on entry to the loop, without what the tests
// inside have found. That is Unknown if v is not yet defined there.
func (h *hoister) onEntry(v facts.Value, loop facts.LoopID) facts.Value {
	for range edit.LookBack {
		if v.IsConst() || h.values.Defs[v].Block < h.Graph.Loops[loop].Header {
			return v
		}
		if h.values.Defs[v].Kind != facts.Pi {
			break
		}
		v = h.values.Defs[v].Args[0]
	}
	return facts.Unknown
}
