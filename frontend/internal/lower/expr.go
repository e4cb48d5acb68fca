package lower

// Operands are evaluated from left to right. A variable may stand as an operand
// until its operation runs, because no call can change it meanwhile: a call
// reaches only globals and arrays, and those are loaded at once.

import (
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

// assign gives the last step of an expression its target.
func (l *lowerer) assign(v tree.VarID, in ir.Instr) {
	// An instruction that can fail keeps the position that its error will name.
	if in.Op.Computes() && !in.Op.IsDivision() {
		in.Pos = l.pos
	}
	if l.file.Decls[v].Global {
		value := l.temporary(in)
		l.emit(ir.Instr{Op: ir.StoreGlobal, Ref: int32(l.homes[v].global), A: value, Pos: l.pos})
		return
	}
	in.Dst = l.homes[v].variable
	l.emit(in)
}

// operand evaluates an expression into a constant, a variable or a fresh temporary.
func (l *lowerer) operand(id tree.ExprID) ir.Operand {
	// Most operands are these two, which need no instruction to be made.
	n := &l.file.Exprs[id]
	if n.Kind == tree.Number {
		return l.body.Const(l.file.Value(n))
	}
	if n.Kind == tree.Variable && !l.file.Decls[n.Arg].Global {
		return l.homes[n.Arg].variable.Operand()
	}
	return l.temporary(l.operation(id))
}

// temporary emits an instruction with a new target, unless it only copies.
func (l *lowerer) temporary(in ir.Instr) ir.Operand {
	if in.Op == ir.Copy {
		return in.A
	}
	in.Dst = l.body.NewTemp()
	l.emit(in)
	return in.Dst.Operand()
}

// operation emits all of an expression but its last step, which it returns
// without a target. So x := a + b needs no temporary.
func (l *lowerer) operation(id tree.ExprID) ir.Instr {
	n := &l.file.Exprs[id]
	in := ir.Instr{Op: n.Op, Pos: n.Pos}
	switch n.Kind {
	case tree.Number, tree.Truth:
		in.Op, in.A = ir.Copy, l.body.Const(l.file.Value(n))
	case tree.Variable:
		in.Op, in.A = ir.Copy, l.homes[n.Arg].variable.Operand()
		if l.file.Decls[n.Arg].Global {
			in.Op, in.A, in.Ref = ir.LoadGlobal, ir.NoOperand, int32(l.homes[n.Arg].global)
		}
	case tree.Negate:
		in.A = l.operand(id - 1)
	case tree.Arithmetic:
		in.A = l.leftOperand(n.Left())
		in.B = l.operand(id - 1)
	case tree.Comparison:
		in.A = l.operand(n.Left())
		in.B = l.operand(id - 1)
	case tree.Not:
		in.Op, in.A, in.B = ir.Eq, l.operand(id-1), ir.Zero
	case tree.And, tree.Or:
		in.Op, in.A = ir.Copy, l.truthByBranches(id)
	case tree.Element:
		in.Op, in.A, in.Ref = ir.Load, l.operand(id-1), int32(l.array(n.Var()))
	case tree.Length:
		in.Op, in.Ref = ir.Length, int32(l.array(n.Var()))
	case tree.Input:
		in.Op = ir.Read
	case tree.Apply:
		in = l.call(id)
	case tree.Conditional:
		in.Op, in.A = ir.Copy, l.conditionalValue(id)
	case tree.BuiltIn:
		operands := l.file.Operands(id)
		in.A = l.operand(operands[0])
		if len(operands) > 1 {
			in.B = l.operand(operands[1])
		}
	case tree.Any:
		in = l.anyValue(id)
	case tree.Undefined, tree.Real: // a fragment never runs
		in.Op, in.A = ir.Copy, ir.Zero
	case tree.NewArray, tree.ArrayLiteral:
		panic("frontend: an array stands where a value should")
	}
	return in
}

// leftOperand is operand for the left side of arithmetic. It goes down that side
// in a loop, since a + b + c + … may be of any length.
func (l *lowerer) leftOperand(id tree.ExprID) ir.Operand {
	exprs, base := l.file.Exprs, len(l.chain)
	for ; exprs[id].Kind == tree.Arithmetic; id = exprs[id].Left() {
		l.chain = append(l.chain, id)
	}
	left := l.operand(id)
	for len(l.chain) > base {
		id = l.popChain()
		right := l.operand(id - 1)
		left = l.temporary(ir.Instr{Op: exprs[id].Op, A: left, B: right, Pos: exprs[id].Pos})
	}
	return left
}

func (l *lowerer) popChain() tree.ExprID {
	top := l.chain[len(l.chain)-1]
	l.chain = l.chain[:len(l.chain)-1]
	return top
}

// truthByBranches gives a short-circuit test a value, 1 or 0.
func (l *lowerer) truthByBranches(id tree.ExprID) ir.Operand {
	holds, fails := l.test(id)
	result, pos := l.body.NewTemp(), l.file.Exprs[id].Pos
	l.waiting = holds
	l.emit(ir.Instr{Op: ir.Copy, Dst: result, A: ir.One, Pos: pos})
	done := l.leave()
	l.waiting = fails
	l.emit(ir.Instr{Op: ir.Copy, Dst: result, A: ir.Zero, Pos: pos})
	l.join(done)
	return result.Operand()
}

// conditionalValue lowers b ? x : y as an if whose branches assign one temporary.
func (l *lowerer) conditionalValue(id tree.ExprID) ir.Operand {
	operands, pos := l.file.Operands(id), l.file.Exprs[id].Pos
	holds, fails := l.test(operands[0])
	result := l.body.NewTemp()
	l.waiting = holds
	l.emit(ir.Instr{Op: ir.Copy, Dst: result, A: l.operand(operands[1]), Pos: pos})
	done := l.leave()
	l.waiting = fails
	l.emit(ir.Instr{Op: ir.Copy, Dst: result, A: l.operand(operands[2]), Pos: pos})
	l.join(done)
	return result.Operand()
}

// anyValue is operation for a value that the input chooses. One outside its
// range fails as an assumption does.
func (l *lowerer) anyValue(id tree.ExprID) ir.Instr {
	bounds, pos := l.file.Operands(id), l.file.Exprs[id].Pos
	switch {
	case l.file.TypeOf(id) == tree.TruthType:
		return ir.Instr{Op: ir.ReadTruth, Flags: ir.OrNumber, Pos: pos}
	case len(bounds) == 0:
		return ir.Instr{Op: ir.Read, Pos: pos}
	}
	low, high := l.operand(bounds[0]), l.operand(bounds[1])
	value := l.temporary(ir.Instr{Op: ir.Read, Pos: pos})
	notBelow, below := l.branch(ir.Instr{Op: ir.Ge, A: value, B: low, Pos: pos})
	l.waiting = notBelow
	inside, above := l.branch(ir.Instr{Op: ir.Le, A: value, B: high, Pos: pos})
	l.waiting = l.merge(below, above)
	l.close(ir.Instr{Op: ir.Fail, Ref: int32(ir.FailedAssumption), Pos: pos})
	l.waiting = inside
	return ir.Instr{Op: ir.Copy, A: value, Pos: pos}
}

// test evaluates a truth value by branching, and returns the two ways out.
func (l *lowerer) test(id tree.ExprID) (holds, fails edges) {
	n := &l.file.Exprs[id]
	// Any other truth value is computed, and then compared with 0.
	//exhaustive:ignore
	switch n.Kind {
	case tree.Comparison:
		return l.branch(l.operation(id))
	case tree.Not:
		fails, holds = l.test(id - 1)
		return holds, fails
	case tree.And, tree.Or:
		return l.shortCircuit(id)
	default:
		return l.branch(ir.Instr{Op: ir.Ne, A: l.operand(id), B: ir.Zero, Pos: n.Pos})
	}
}

// shortCircuit is test for a chain of and and or, without recursion down its left
// side. The right side of and is reached where the left holds, and that of or
// where it fails; on the other edges the answer is already decided.
func (l *lowerer) shortCircuit(id tree.ExprID) (holds, fails edges) {
	exprs, base := l.file.Exprs, len(l.chain)
	for ; exprs[id].Kind == tree.And || exprs[id].Kind == tree.Or; id = exprs[id].Left() {
		l.chain = append(l.chain, id)
	}
	holds, fails = l.test(id)
	for len(l.chain) > base {
		id = l.popChain()
		var decidedTrue, decidedFalse edges
		if exprs[id].Kind == tree.And {
			l.waiting, decidedFalse = holds, fails
		} else {
			l.waiting, decidedTrue = fails, holds
		}
		holds, fails = l.test(id - 1)
		holds, fails = l.merge(decidedTrue, holds), l.merge(decidedFalse, fails)
	}
	return holds, fails
}
