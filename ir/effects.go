package ir

// MayStop reports whether the instruction can end the program with a run-time
// error where it stands. Running out of memory or stack does not count: passes
// need not preserve it.
func (in *Instr) MayStop() bool {
	switch in.Op {
	case Div, Rem, UDiv, URem:
		return in.Flags&NonZero == 0 && (in.B.IsVar() || in.B == Zero)
	case Load, Store:
		return in.Flags&InBounds == 0
	case NewArray:
		return !in.A.isLength()
	case Read, ReadTruth, Call, Fail:
		return true
	case Invalid, Copy, Neg, Abs, Add, Sub, Mul, And, Shr, Min, Max, Eq, Ne, Lt, Le, Gt, Ge, Select,
		Print, PrintTruth, PrintText, PrintArray, Final, FinalArray,
		LoadGlobal, StoreGlobal, Length, CopyArray, Arg, ArgArray, Jump, Halt, Return:
	}
	return false
}

// HasEffect reports whether the instruction must run even if nothing uses its
// result. One that has no effect may still read memory: see Op.ReadsMemory.
func (in *Instr) HasEffect() bool { return !in.Op.has(assigns) || in.MayStop() }

// Movable reports whether the instruction reads no memory and is harmless
// whatever its operands hold, so that it may run where it would not have. A
// promise in Flags is tied to its place and does not count.
func (in *Instr) Movable() bool {
	if !in.Op.IsDivision() {
		return in.Op.Computes()
	}
	const minusOne = Zero - 1
	mayBeZero := in.B.IsVar() || in.B == Zero
	mayBreakPromise := in.B == minusOne && in.Flags&NoOverflow != 0
	return !mayBeZero && !mayBreakPromise
}
