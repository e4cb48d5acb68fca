package passes

import (
	"strconv"

	"whilec/internal/facts"
	"whilec/internal/facts/interval"
	"whilec/ir"
)

// propagateConstants replaces what is the same number on every run by that
// number, and removes the tests that this decides. A division that may stop
// the program stays, even when its result is known.
func propagateConstants(u *unit) {
	values := u.values()
	constants := facts.NewConstants(values)
	for b := range ir.BlockID(len(u.Blocks)) {
		if constants.Reached(b) {
			foldBlock(u, b, values, constants)
		}
	}
}

// values ties each operand to its definition.
func (u *unit) values() *facts.Values {
	values := facts.NewValues(u.Program, u.graph)
	if values.Untracked > 0 {
		u.missed(ir.Pos{}, func() string {
			return "followed " + strconv.Itoa(values.Untracked) + " variables within blocks only: their definitions meet more often than the work budget allows"
		})
	}
	return values
}

// foldBlock puts in the numbers, and takes out the test, that ranges settle.
func foldBlock(u *unit, b ir.BlockID, values *facts.Values, ranges *facts.Ranges) {
	block := &u.Blocks[b]
	for i := range block.Instrs {
		in, value := &block.Instrs[i], values.At(b, i)
		folded := withConstants(u, *in, values.Defs[value].Args, ranges)
		if result := ranges.Of(value); result.IsPoint() && !folded.HasEffect() {
			folded = copyOf(u.Const(result.Lo))
			folded.Dst, folded.Pos = in.Dst, in.Pos
		}
		if folded != *in {
			u.rewrite(in, folded, func() string { return operandRanges(u, in, values.Defs[value].Args, ranges) })
		}
	}
	if !block.Branches() {
		return
	}
	test := values.At(b, len(block.Instrs))
	why := func() string { return operandRanges(u, &block.End, values.Defs[test].Args, ranges) }
	if outcome := ranges.Of(test); outcome.IsPoint() {
		u.decide(b, outcome.Lo == 1, why)
	} else if folded := withConstants(u, block.End, values.Defs[test].Args, ranges); folded != block.End {
		u.rewrite(&block.End, folded, why)
	}
}

func withConstants(u *unit, in ir.Instr, args [3]facts.Value, ranges *facts.Ranges) ir.Instr {
	for i, o := range operandsOf(&in) {
		if o.IsVar() {
			if known := ranges.Of(args[i]); known.IsPoint() {
				*o = u.Const(known.Lo)
			}
		}
	}
	return in
}

// operandRanges says what is known of the variables that in reads.
func operandRanges(u *unit, in *ir.Instr, args [3]facts.Value, ranges *facts.Ranges) string {
	text := ""
	for i, o := range in.Operands() {
		known := ranges.Of(args[i])
		if !o.IsVar() || known == interval.Full || i > 0 && o == in.A {
			continue
		}
		if text != "" {
			text += " and "
		}
		if known.IsPoint() {
			text += u.OperandText(o) + " is " + strconv.FormatInt(known.Lo, 10)
		} else {
			text += u.OperandText(o) + " is in " + known.String()
		}
	}
	if text == "" && !in.A.IsVar() && !in.B.IsVar() && !in.C.IsVar() {
		return "its operands are constants"
	}
	if text == "" {
		return "its value is always the same"
	}
	return text
}
