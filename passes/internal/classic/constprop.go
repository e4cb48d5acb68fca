package classic

import (
	"strconv"
	"strings"

	"whilec/internal/facts"
	"whilec/internal/interval"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// PropagateConstants replaces what is the same number on every run by that
// number, and removes the tests that this decides. A division that may stop
// the program stays, even when its result is known.
//
//	x := 2                          x := 2
//	y := x * 3                  →   y := 6
//	if y > 1 goto b2 else b3        goto b2
//
// The method is sparse conditional constant propagation, from Wegman and Zadeck,
// "Constant Propagation with Conditional Branches" (1991).
func PropagateConstants(u *edit.Unit) {
	values := u.Values()
	f := Folder{u, values, facts.NewConstants(values)}
	for b := range ir.BlockID(len(u.Blocks)) {
		if f.Ranges.Reached(b) {
			f.FoldBlock(b)
		}
	}
}

// Folder rewrites what an analysis of values has narrowed down to one number.
type Folder struct {
	*edit.Unit
	Values *facts.Values
	Ranges *facts.Ranges
}

// FoldBlock folds the instructions of a block, and its test.
func (f *Folder) FoldBlock(b ir.BlockID) {
	block := &f.Blocks[b]
	for i := range block.Instrs {
		f.foldInstr(&block.Instrs[i], f.Values.At(b, i))
	}
	end := f.Values.End(b)
	outcome := f.Ranges.Of(end)
	if block.Branches() && outcome.IsPoint() {
		f.Decide(b, outcome.Lo == 1, func() string { return f.DescribeOperands(&block.End, end) })
	} else {
		f.foldInstr(&block.End, end)
	}
}

// foldInstr puts in the operands that are constants, or the result if that is one.
func (f *Folder) foldInstr(in *ir.Instr, value facts.Value) {
	folded, args := *in, &f.Values.Defs[value].Args
	folded.A = f.constantFor(in.A, args[0])
	folded.B = f.constantFor(in.B, args[1])
	folded.C = f.constantFor(in.C, args[2])
	result := f.Ranges.Of(value)
	if result.IsPoint() && !folded.HasEffect() {
		folded = edit.Assign(in.Dst, edit.CopyOf(f.Const(result.Lo)), in.Pos)
	}
	if folded != *in {
		f.Rewrite(in, folded, func() string { return f.DescribeOperands(in, value) })
	}
}

// constantFor returns the number that o holds if there is just one, and otherwise o.
func (f *Folder) constantFor(o ir.Operand, value facts.Value) ir.Operand {
	if o.IsVar() && f.Ranges.Of(value).IsPoint() {
		return f.Const(f.Ranges.Of(value).Lo)
	}
	return o
}

// DescribeOperands says, for a remark, what is known of the variables that in reads.
func (f *Folder) DescribeOperands(in *ir.Instr, value facts.Value) string {
	var known []string
	for i, o := range in.Operands() {
		bounds := f.Ranges.Of(f.Values.Defs[value].Args[i])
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
	case edit.ReadsOnlyConstants(in):
		return "its operands are constants"
	}
	return "its value is always the same"
}
