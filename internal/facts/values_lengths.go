package facts

import (
	"slices"

	"whilec/ir"
)

// maxFollowedArrays is the most arrays whose lengths are followed in a body where
// one instruction may replace many, as each then needs a Value there.
const maxFollowedArrays = 64

// lengths lets Values follow the length of each array as one more variable. An
// access reads that variable, and whatever may replace the array assigns it.
type lengths struct {
	program *ir.Program
	aliases *Aliases
	first   ir.Var // stands for array 0, and comes after the program's own
	count   int    // the arrays from this id on are not followed
}

func newLengths(p *ir.Program, aliases *Aliases) lengths {
	l := lengths{program: p, aliases: aliases, first: ir.Var(p.VarLimit()), count: len(p.Arrays)}
	if l.count > maxFollowedArrays && l.anyReplacesOthers() {
		l.count = maxFollowedArrays
	}
	return l
}

// variableLimit is VarLimit with the lengths counted in.
func (l *lengths) variableLimit() int { return int(l.first) + l.count }

// variable returns what stands for an array's length, or NoVar if it is not followed.
func (l *lengths) variable(array ir.ArrayID) ir.Var {
	if int(array) >= l.count {
		return ir.NoVar
	}
	return l.first + ir.Var(array)
}

// readBy returns the length on which an instruction's outcome depends, or NoOperand.
func (l *lengths) readBy(in *ir.Instr) ir.Operand {
	// Nothing is concluded from the others.
	//exhaustive:ignore
	switch in.Op {
	case ir.Load, ir.Store, ir.Length:
		return l.variable(in.Array()).Operand()
	case ir.CopyArray:
		return l.variable(in.Original()).Operand()
	}
	return ir.NoOperand
}

// setBy returns the length that an instruction is sure to set, or NoVar.
func (l *lengths) setBy(in *ir.Instr) ir.Var {
	if !replacesArray(in.Op) {
		return ir.NoVar
	}
	return l.variable(in.Array())
}

func replacesArray(op ir.Op) bool { return op == ir.NewArray || op == ir.CopyArray }

// replacesOthers reports whether an instruction may replace an array that it does not name.
func (l *lengths) replacesOthers(in *ir.Instr) bool {
	if in.Op == ir.Call {
		return l.aliases.program.Of(in.Callee()).Memory()&Replaces != 0
	}
	return replacesArray(in.Op) && l.program.Arrays[in.Array()].Kind != ir.OwnArray
}

func (l *lengths) anyReplacesOthers() bool {
	return slices.ContainsFunc(l.program.Blocks, func(block ir.Block) bool {
		return slices.ContainsFunc(block.Instrs, func(in ir.Instr) bool { return l.replacesOthers(&in) })
	})
}

// clobbered lists the arrays that an instruction may or may not replace: in a
// callee, or under another name.
func (l *lengths) clobbered(b ir.BlockID, index int) (arrays []ir.ArrayID) {
	in := &l.program.Blocks[b].Instrs[index]
	if l.count == 0 || !l.replacesOthers(in) {
		return nil
	}
	mayReplace := func(array ir.ArrayID) bool { return array != in.Array() && l.aliases.MayAlias(array, in.Array()) }
	if in.Op == ir.Call {
		call := l.aliases.Call(b, index)
		mayReplace = func(array ir.ArrayID) bool { return call.Array(array)&Replaces != 0 }
	}
	for array := range ir.ArrayID(l.count) {
		if mayReplace(array) {
			arrays = append(arrays, array)
		}
	}
	return arrays
}

// startsEmpty reports whether an array has no elements at the body's entry.
func (l *lengths) startsEmpty(id ir.ArrayID) bool {
	array := l.program.Arrays[id]
	runMayFill := l.program.Root() == l.program && array.InSource()
	return array.Kind == ir.OwnArray && !runMayFill
}
