package loop

import (
	"math"
	"sort"
	"strconv"

	"whilec/internal/facts"
	"whilec/internal/facts/relation"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// maxHoisted is the most values that move out of one loop. Each is live all
// through it, and beyond this they would only be spilled.
const maxHoisted = 64

// HoistInvariants moves a computation out of every loop in which none of its
// operands changes. It runs before the loop into a new temporary, which its
// readers then use. A copy stays in its place if other blocks read the old target.
//
//	b1: goto b2                           b1: $2 := a * b
//	                                          goto b2
//	b2: $1 := a * b                 =>
//	    x := x + $1                       b2: x := x + $2
//	    if x < n goto b2 else b3              if x < n goto b2 else b3
//
// A division that may stop the program moves only if its divisor is not 0 before
// the loop, or if it is sure to run before the loop has any other effect. A load, or
// a call that changes nothing, moves out of the loops that write nothing it reads;
// unless it is known to be harmless there, then likewise only when it is sure to run first.
//
// See Muchnick, "Advanced Compiler Design and Implementation", section 13.2. Here
// each operand has one reaching definition, in facts.Values, and the blocks are
// in order. So a value is invariant in a loop exactly when it is defined in a
// block before the header, and one sweep does a whole nest.
func HoistInvariants(u *edit.Unit) {
	if len(u.Graph.Loops) == 1 {
		return
	}
	values := u.Values()
	h := hoister{
		Unit:      u,
		values:    values,
		moved:     make([]heldValue, len(values.Defs)),
		code:      make([][]ir.Instr, len(u.Graph.Loops)),
		firstTemp: ir.Var(u.VarLimit()),
		trip:      firstTrip{Unit: u},
		memory:    u.Memory(),
	}
	if h.memory != nil {
		h.written = h.memory.LoopWrites(u.Graph)
	}
	for b, nest := range u.LoopNests() {
		h.hoistFrom(b, nest)
	}
	for loop, code := range h.code {
		if len(code) > 0 {
			u.BeforeLoop(facts.LoopID(loop), code)
		}
	}
}

type hoister struct {
	*edit.Unit
	values    *facts.Values
	ranges    *facts.Ranges    // worked out when first needed
	prover    *relation.Prover // likewise
	moved     []heldValue      // by Value: where it is to be had, if sooner than at its definition
	code      [][]ir.Instr     // by loop: what is to run before it
	firstTemp ir.Var           // the first of the new temporaries
	trip      firstTrip

	memory  *facts.Memory     // nil in a body without any
	written []facts.Locations // by loop
}

// heldValue says that holder has a value in every loop whose header comes after ready.
type heldValue struct {
	holder ir.Operand
	ready  ir.BlockID
}

// never is the ready block of a value that is invariant in no loop.
const never ir.BlockID = math.MaxInt32

func (h *hoister) intervals() *facts.Ranges {
	if h.ranges == nil {
		h.ranges = facts.NewRanges(h.values)
	}
	return h.ranges
}

// earliest returns the soonest that the value of an operand is to be had.
func (h *hoister) earliest(o ir.Operand, value facts.Value) heldValue {
	value = h.values.Origin(value)
	switch {
	case !o.IsVar():
		return heldValue{o, 0}
	case value.IsConst():
		return heldValue{ir.Operand(value), 0}
	case value == facts.Unknown:
		return heldValue{o, never}
	case h.moved[value].holder != ir.NoOperand:
		return h.moved[value]
	}
	return heldValue{o, h.values.Defs[value].Block}
}

// hoistFrom moves what it can out of a block. The loops around it are nest, outermost first.
func (h *hoister) hoistFrom(b ir.BlockID, nest []facts.LoopID) {
	h.trip.enter(b)
	block := &h.Blocks[b]
	for i := range block.Instrs {
		in, value := &block.Instrs[i], h.values.At(b, i)
		h.readMoved(in, value)
		switch {
		case len(nest) == 0:
			continue
		case in.Op.Computes():
			h.hoistComputation(in, value, nest)
		case in.Op.ReadsMemory() && in.Dst != ir.NoVar:
			h.hoistAccess(b, i, nest)
		}
		h.trip.pass(in)
	}
	h.readMoved(&block.End, h.values.At(b, len(block.Instrs)))
}

// readMoved makes an instruction read moved values from their new temporaries.
func (h *hoister) readMoved(in *ir.Instr, value facts.Value) {
	for i, arg := range h.values.Reads(value) {
		origin := h.values.Origin(arg)
		if origin.IsConst() || !h.moved[origin].holder.IsVar() {
			continue
		}
		old, changed := in.Operands()[i], *in
		*edit.OperandsOf(&changed)[i] = h.moved[origin].holder
		h.Rewrite(in, changed, func() string { return "the value of " + h.OperandText(old) + " is worked out before the loop" })
	}
}

// hoistComputation moves arithmetic as far out as it may go, which may be nowhere.
func (h *hoister) hoistComputation(in *ir.Instr, value facts.Value, nest []facts.LoopID) {
	moved, ready := h.withEarliestOperands(in, value)
	innermost := nest[len(nest)-1]
	if ready >= h.Graph.Loops[innermost].Header {
		return
	}
	if in.Op == ir.Copy {
		// Only a constant or one of the new temporaries is sure to keep its value.
		if moved.A.IsConst() || moved.A.Var() >= h.firstTemp {
			h.moved[value] = heldValue{moved.A, ready}
		}
		return
	}
	candidates := h.withRoom(in, h.startingAfter(ready, nest))
	if len(candidates) == 0 {
		return
	}
	if moved.B.IsConst() {
		moved.Flags = 0 // a constant divisor speaks for itself
	}
	loop := candidates[0]
	if !moved.Movable() {
		loop = h.safeLoop(&moved, h.values.Defs[value].Args[1], candidates)
	}
	if loop == facts.NoLoop && h.trip.mayRunFirst(&moved) {
		loop = innermost
	}
	if loop == facts.NoLoop {
		h.kept(in, func() string { return h.OperandText(in.B) + " may be 0" })
		return
	}
	if h.isFull(loop) {
		h.keptForRoom(in)
		return
	}
	h.move(in, value, moved, loop)
}

// withEarliestOperands returns in as it would read before a loop, and the block
// after which all of its operands are ready.
func (h *hoister) withEarliestOperands(in *ir.Instr, value facts.Value) (moved ir.Instr, ready ir.BlockID) {
	moved = *in
	args := h.values.Defs[value].Args
	for i, o := range edit.OperandsOf(&moved) {
		source := h.earliest(h.throughCopy(*o, args[i], h.values.Defs[value].Block))
		*o = source.holder
		ready = max(ready, source.ready)
	}
	return moved, ready
}

// throughCopy returns the original of an operand that is read in block b, if it is a copy
// that b's loop makes. Where the original is invariant, it has that value before the loop too.
func (h *hoister) throughCopy(o ir.Operand, value facts.Value, b ir.BlockID) (ir.Operand, facts.Value) {
	copied := h.values.Origin(value)
	if !h.values.Is(copied, facts.Result) || h.moved[copied].holder != ir.NoOperand {
		return o, value
	}
	def := &h.values.Defs[copied]
	if def.Op != ir.Copy || !h.Graph.Contains(h.Graph.LoopOf(b), def.Block) {
		return o, value
	}
	return h.Blocks[def.Block].Instrs[h.values.Index(copied)].A, def.Args[0]
}

// startingAfter returns the loops of a nest whose headers come after a block.
func (h *hoister) startingAfter(b ir.BlockID, nest []facts.LoopID) []facts.LoopID {
	first := sort.Search(len(nest), func(i int) bool { return h.Graph.Loops[nest[i]].Header > b })
	return nest[first:]
}

// withRoom drops the outer loops that have had their share of values, and says
// so if that leaves none for in to move out of.
func (h *hoister) withRoom(in *ir.Instr, nest []facts.LoopID) []facts.LoopID {
	for len(nest) > 0 && h.isFull(nest[0]) {
		nest = nest[1:]
	}
	if len(nest) == 0 {
		h.keptForRoom(in)
	}
	return nest
}

func (h *hoister) isFull(loop facts.LoopID) bool { return len(h.code[loop]) >= maxHoisted }

func (h *hoister) keptForRoom(in *ir.Instr) {
	h.kept(in, func() string { return strconv.Itoa(maxHoisted) + " values have already moved out" })
}

// move runs moved before the loop, and leaves a copy of its result in place of in.
func (h *hoister) move(in *ir.Instr, value facts.Value, moved ir.Instr, loop facts.LoopID) {
	moved.Dst = h.resultBefore(loop, moved)
	h.moved[value] = heldValue{moved.Dst.Operand(), h.Graph.Loops[loop].Header - 1}
	why := "its operands do not change there"
	if in.Op.ReadsMemory() {
		why = "nothing that it reads changes there"
	}
	h.Did(in.Pos, func() string { return "moved " + h.ExprText(in) + " out of the loop: " + why })
	if h.values.Local(in.Dst) {
		h.Remove(in) // readMoved will reach every reader
	} else {
		*in = edit.Assign(in.Dst, edit.CopyOf(moved.Dst.Operand()), in.Pos)
	}
}

// resultBefore adds an instruction to those before a loop, unless its like is
// among them, and returns the temporary that has the result.
func (h *hoister) resultBefore(loop facts.LoopID, in ir.Instr) ir.Var {
	for _, earlier := range h.code[loop] {
		alike := earlier.Op == in.Op && earlier.Ref == in.Ref && earlier.Operands() == in.Operands()
		if alike && in.Op != ir.Call { // whose arguments are not among its operands
			return earlier.Dst
		}
	}
	in.Dst = h.NewTemp()
	h.code[loop] = append(h.code[loop], in)
	return in.Dst
}

func (h *hoister) kept(in *ir.Instr, why edit.Phrase) {
	h.Missed(in.Pos, func() string { return "kept " + h.ExprText(in) + " in the loop: " + why() })
}
