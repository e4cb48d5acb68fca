package passes

import (
	"math"
	"sort"
	"strconv"

	"whilec/internal/facts"
	"whilec/ir"
)

// maxHoisted is the most values that move out of one loop. Each is live all
// through it, and beyond this they would only be spilled.
const maxHoisted = 64

// hoistInvariants moves a computation out of every loop in which none of its
// operands changes. It runs before the loop into a new temporary, which its
// readers then use. A copy stays in its place if other blocks read the old target.
//
// A division that may stop the program moves only if its divisor is not 0 before
// the loop, or if it is the first thing with an effect that the loop does.
func hoistInvariants(u *unit) {
	if len(u.graph.Loops) == 1 {
		return
	}
	values := u.values()
	h := hoister{
		unit: u, values: values, moved: make([]movedValue, len(values.Defs)),
		code: make([][]ir.Instr, len(u.graph.Loops)), firstTemp: ir.Operand(u.VarLimit()),
	}
	for b := range ir.BlockID(len(u.Blocks)) {
		if u.graph.IsHeader(b) {
			h.nest = append(h.nest[:u.graph.Depth(b)-1], u.graph.LoopOf(b))
		}
		h.hoistFrom(b, h.nest[:u.graph.Depth(b)])
	}
	for loop, code := range h.code {
		if len(code) > 0 {
			u.beforeLoop(facts.LoopID(loop), code)
		}
	}
}

type hoister struct {
	*unit
	values *facts.Values
	ranges *facts.Ranges  // worked out when a division first needs them
	nest   []facts.LoopID // the loops around the current block, outermost first
	moved  []movedValue   // by Value
	code   [][]ir.Instr   // to run before each loop

	firstTemp ir.Operand // the first of the new temporaries
}

// movedValue says where a value is to be had, if sooner than at its definition.
type movedValue struct {
	holder ir.Operand
	ready  ir.BlockID
}

// source returns an operand that holds the value of o in every loop whose header comes after ready.
func (h *hoister) source(o ir.Operand, value facts.Value) movedValue {
	value = h.values.Origin(value)
	switch {
	case !o.IsVar():
		return movedValue{o, 0}
	case value.IsConst():
		return movedValue{ir.Operand(value), 0}
	case value == facts.Unknown:
		return movedValue{o, math.MaxInt32}
	case h.moved[value].holder != ir.NoOperand:
		return h.moved[value]
	}
	return movedValue{o, h.values.Defs[value].Block}
}

func (h *hoister) hoistFrom(b ir.BlockID, nest []facts.LoopID) {
	first := h.graph.IsHeader(b) // nothing with an effect has run in the loop yet
	block := &h.Blocks[b]
	for i := range block.Instrs {
		in, value := &block.Instrs[i], h.values.At(b, i)
		h.readMoved(in, value)
		if moved := len(nest) > 0 && in.Op.Computes() && h.hoist(in, value, nest, first); !moved {
			first = first && !in.HasEffect()
		}
	}
	h.readMoved(&block.End, h.values.At(b, len(block.Instrs)))
}

// readMoved makes an instruction read moved values from their new temporaries.
func (h *hoister) readMoved(in *ir.Instr, value facts.Value) {
	for i, arg := range h.values.Reads(value) {
		if origin := h.values.Origin(arg); origin > 0 && h.moved[origin].holder.IsVar() {
			*operandsOf(in)[i] = h.moved[origin].holder
		}
	}
}

// hoist reports whether it moved the instruction.
func (h *hoister) hoist(in *ir.Instr, value facts.Value, nest []facts.LoopID, first bool) bool {
	moved, args, ready := *in, h.values.Defs[value].Args, ir.BlockID(0)
	for i, o := range operandsOf(&moved) {
		source := h.source(*o, args[i])
		*o, ready = source.holder, max(ready, source.ready)
	}
	innermost := nest[len(nest)-1]
	if ready >= h.graph.Loops[innermost].Header {
		return false
	}
	if in.Op == ir.Copy {
		// Only a constant or one of the new temporaries is sure to keep its value.
		if moved.A.IsConst() || moved.A >= h.firstTemp {
			h.moved[value] = movedValue{moved.A, ready}
		}
		return false
	}
	if nest = h.withRoom(nest[sort.Search(len(nest), func(i int) bool { return h.graph.Loops[nest[i]].Header > ready }):]); len(nest) == 0 {
		h.missed(in.Pos, func() string {
			return "kept " + h.ExprText(in) + " in the loop: " + strconv.Itoa(maxHoisted) + " values have already moved out"
		})
		return false
	}
	if moved.B.IsConst() {
		moved.Flags = 0
	}
	loop := nest[0]
	if !moved.Movable() {
		if loop = h.safeLoop(&moved, args[1], nest); loop == facts.NoLoop && first {
			loop = innermost
		}
	}
	if loop == facts.NoLoop {
		h.missed(in.Pos, func() string { return "kept " + h.ExprText(in) + " in the loop: " + h.OperandText(in.B) + " may be 0" })
		return false
	}
	moved.Dst = h.NewTemp()
	h.code[loop] = append(h.code[loop], moved)
	h.moved[value] = movedValue{moved.Dst.Operand(), h.graph.Loops[loop].Header - 1}
	h.did(in.Pos, func() string { return "moved " + h.ExprText(in) + " out of the loop: its operands do not change there" })
	if *in = assign(in.Dst, copyOf(moved.Dst.Operand()), in.Pos); h.values.Local(in.Dst) {
		h.remove(in)
	}
	return true
}

// withRoom drops the outer loops that have had their share of values.
func (h *hoister) withRoom(nest []facts.LoopID) []facts.LoopID {
	for len(nest) > 0 && len(h.code[nest[0]]) >= maxHoisted {
		nest = nest[1:]
	}
	return nest
}

// safeLoop returns the outermost of the loops before which the divisor is known
// not to be 0, and gives the division the promises that hold there.
func (h *hoister) safeLoop(division *ir.Instr, divisor facts.Value, nest []facts.LoopID) facts.LoopID {
	if h.ranges == nil {
		h.ranges = facts.NewRanges(h.values)
	}
	for _, loop := range nest[max(0, len(nest)-lookBack):] {
		known := h.ranges.Of(h.beforeTests(divisor, loop))
		if known.IsEmpty() || known.Contains(0) {
			continue
		}
		division.Flags = ir.NonZero
		if !known.Contains(-1) && (division.Op == ir.Div || division.Op == ir.Rem) {
			division.Flags |= ir.NoOverflow
		}
		return loop
	}
	return facts.NoLoop
}

// beforeTests returns v as it is known on entry to the loop, or Unknown if it is not yet defined there.
func (h *hoister) beforeTests(v facts.Value, loop facts.LoopID) facts.Value {
	for range lookBack {
		if v.IsConst() || h.values.Defs[v].Block < h.graph.Loops[loop].Header {
			return v
		}
		if h.values.Defs[v].Kind != facts.Pi {
			break
		}
		v = h.values.Defs[v].Args[0]
	}
	return facts.Unknown
}
