package passes

import (
	"strconv"
	"strings"

	"whilec/internal/facts"
	"whilec/internal/interval"
	"whilec/ir"
)

// propagateConstants replaces what is the same number on every run by that
// number, and removes the tests that this decides. A division that may stop
// the program stays, even when its result is known.
//
//	x := 2                          x := 2
//	y := x * 3                  →   y := 6
//	if y > 1 goto b2 else b3        goto b2
//
// The method is sparse conditional constant propagation, from Wegman and Zadeck,
// "Constant Propagation with Conditional Branches" (1991).
func propagateConstants(u *unit) {
	values := u.values()
	f := folder{u, values, facts.NewConstants(values)}
	for b := range ir.BlockID(len(u.Blocks)) {
		if f.ranges.Reached(b) {
			f.foldBlock(b)
		}
	}
}

// values ties each operand to its definition.
func (u *unit) values() *facts.Values {
	values := facts.NewValues(u.Program, u.graph, u.aliases, u.limits)
	if values.Untracked > 0 {
		u.missed(ir.Pos{}, func() string {
			return "followed " + strconv.Itoa(values.Untracked) +
				" variables within blocks only: their definitions meet more often than the work budget allows"
		})
	}
	return values
}

// folder rewrites what an analysis of values has narrowed down to one number.
type folder struct {
	*unit
	values *facts.Values
	ranges *facts.Ranges
}

func (f *folder) foldBlock(b ir.BlockID) {
	block := &f.Blocks[b]
	for i := range block.Instrs {
		f.foldInstr(&block.Instrs[i], f.values.At(b, i))
	}
	end := f.values.End(b)
	outcome := f.ranges.Of(end)
	if block.Branches() && outcome.IsPoint() {
		f.decide(b, outcome.Lo == 1, func() string { return f.describeOperands(&block.End, end) })
	} else {
		f.foldInstr(&block.End, end)
	}
}

// foldInstr puts in the operands that are constants, or the result if that is one.
func (f *folder) foldInstr(in *ir.Instr, value facts.Value) {
	folded, args := *in, &f.values.Defs[value].Args
	folded.A = f.constantFor(in.A, args[0])
	folded.B = f.constantFor(in.B, args[1])
	folded.C = f.constantFor(in.C, args[2])
	result := f.ranges.Of(value)
	if result.IsPoint() && !folded.HasEffect() {
		folded = assign(in.Dst, copyOf(f.Const(result.Lo)), in.Pos)
	}
	if folded != *in {
		f.rewrite(in, folded, func() string { return f.describeOperands(in, value) })
	}
}

// constantFor returns the number that o holds if there is just one, and otherwise o.
func (f *folder) constantFor(o ir.Operand, value facts.Value) ir.Operand {
	if o.IsVar() && f.ranges.Of(value).IsPoint() {
		return f.Const(f.ranges.Of(value).Lo)
	}
	return o
}

// describeOperands says, for a remark, what is known of the variables that in reads.
func (f *folder) describeOperands(in *ir.Instr, value facts.Value) string {
	var known []string
	for i, o := range in.Operands() {
		bounds := f.ranges.Of(f.values.Defs[value].Args[i])
		repeated := i > 0 && o == in.A
		switch {
		case !o.IsVar() || repeated || bounds == interval.Full:
		case bounds.IsPoint():
			known = append(known, f.OperandText(o)+" is "+strconv.FormatInt(bounds.Lo, 10))
		default:
			known = append(known, f.OperandText(o)+" is in "+bounds.String())
		}
	}
	switch {
	case len(known) > 0:
		return strings.Join(known, " and ")
	case in.Op == ir.Length:
		return "the array was made with that length"
	case readsOnlyConstants(in):
		return "its operands are constants"
	}
	return "its value is always the same"
}

func readsOnlyConstants(in *ir.Instr) bool { return !in.A.IsVar() && !in.B.IsVar() && !in.C.IsVar() }
