package frontend

// Operands are evaluated from left to right. A variable may stand as an operand
// until its operation runs, because no call can change it meanwhile: a call
// reaches only globals and arrays, and those are loaded at once.

import "whilec/ir"

// assign gives the last step of an expression its target.
func (l *lowerer) assign(v VarID, in ir.Instr) {
	// An instruction that can fail keeps the position that its error will name.
	if in.Op.Computes() && !in.Op.IsDivision() {
		in.Pos = l.pos
	}
	if l.file.decls[v].Global {
		value := l.temporary(in)
		l.emit(ir.Instr{Op: ir.StoreGlobal, Ref: int32(l.homes[v].global), A: value, Pos: l.pos})
		return
	}
	in.Dst = l.homes[v].variable
	l.emit(in)
}

// operand evaluates an expression into a constant, a variable or a fresh temporary.
func (l *lowerer) operand(id ExprID) ir.Operand {
	// Most operands are these two, which need no instruction to be made.
	n := &l.file.exprs[id]
	if n.kind == Number {
		return l.body.Const(l.file.value(n))
	}
	if n.kind == Variable && !l.file.decls[n.arg].Global {
		return l.homes[n.arg].variable.Operand()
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
func (l *lowerer) operation(id ExprID) ir.Instr {
	n := &l.file.exprs[id]
	in := ir.Instr{Op: n.op, Pos: n.pos}
	switch n.kind {
	case Number, Truth:
		in.Op, in.A = ir.Copy, l.body.Const(l.file.value(n))
	case Variable:
		in.Op, in.A = ir.Copy, l.homes[n.arg].variable.Operand()
		if l.file.decls[n.arg].Global {
			in.Op, in.A, in.Ref = ir.LoadGlobal, ir.NoOperand, int32(l.homes[n.arg].global)
		}
	case Negate:
		in.A = l.operand(id - 1)
	case Arithmetic:
		in.A = l.leftOperand(ExprID(n.arg))
		in.B = l.operand(id - 1)
	case Comparison:
		in.A = l.operand(ExprID(n.arg))
		in.B = l.operand(id - 1)
	case Not:
		in.Op, in.A, in.B = ir.Eq, l.operand(id-1), ir.Zero
	case And, Or:
		in.Op, in.A = ir.Copy, l.truthByBranches(id)
	case Element:
		in.Op, in.A, in.Ref = ir.Load, l.operand(id-1), int32(l.array(VarID(n.arg)))
	case Length:
		in.Op, in.Ref = ir.Length, int32(l.array(VarID(n.arg)))
	case Input:
		in.Op = ir.Read
	case Apply:
		in = l.call(id)
	case NewArray, ArrayLiteral:
		panic("frontend: an array stands where a value should")
	}
	return in
}

// leftOperand is operand for the left side of arithmetic. It goes down that side
// in a loop, since a + b + c + … may be of any length.
func (l *lowerer) leftOperand(id ExprID) ir.Operand {
	exprs, base := l.file.exprs, len(l.chain)
	for ; exprs[id].kind == Arithmetic; id = ExprID(exprs[id].arg) {
		l.chain = append(l.chain, id)
	}
	left := l.operand(id)
	for len(l.chain) > base {
		id = l.popChain()
		right := l.operand(id - 1)
		left = l.temporary(ir.Instr{Op: exprs[id].op, A: left, B: right, Pos: exprs[id].pos})
	}
	return left
}

func (l *lowerer) popChain() ExprID {
	top := l.chain[len(l.chain)-1]
	l.chain = l.chain[:len(l.chain)-1]
	return top
}

// truthByBranches gives a short-circuit test a value, 1 or 0.
func (l *lowerer) truthByBranches(id ExprID) ir.Operand {
	holds, fails := l.test(id)
	result, pos := l.body.NewTemp(), l.file.exprs[id].pos
	l.waiting = holds
	l.emit(ir.Instr{Op: ir.Copy, Dst: result, A: ir.One, Pos: pos})
	done := l.leave()
	l.waiting = fails
	l.emit(ir.Instr{Op: ir.Copy, Dst: result, A: ir.Zero, Pos: pos})
	l.join(done)
	return result.Operand()
}

// test evaluates a truth value by branching, and returns the two ways out.
func (l *lowerer) test(id ExprID) (holds, fails edges) {
	n := &l.file.exprs[id]
	// Any other truth value is computed, and then compared with 0.
	//exhaustive:ignore
	switch n.kind {
	case Comparison:
		return l.branch(l.operation(id))
	case Not:
		fails, holds = l.test(id - 1)
		return holds, fails
	case And, Or:
		return l.shortCircuit(id)
	default:
		return l.branch(ir.Instr{Op: ir.Ne, A: l.operand(id), B: ir.Zero, Pos: n.pos})
	}
}

// shortCircuit is test for a chain of and and or, without recursion down its left
// side. The right side of and is reached where the left holds, and that of or
// where it fails; on the other edges the answer is already decided.
func (l *lowerer) shortCircuit(id ExprID) (holds, fails edges) {
	exprs, base := l.file.exprs, len(l.chain)
	for ; exprs[id].kind == And || exprs[id].kind == Or; id = ExprID(exprs[id].arg) {
		l.chain = append(l.chain, id)
	}
	holds, fails = l.test(id)
	for len(l.chain) > base {
		id = l.popChain()
		var decidedTrue, decidedFalse edges
		if exprs[id].kind == And {
			l.waiting, decidedFalse = holds, fails
		} else {
			l.waiting, decidedTrue = fails, holds
		}
		holds, fails = l.test(id - 1)
		holds, fails = l.merge(decidedTrue, holds), l.merge(decidedFalse, fails)
	}
	return holds, fails
}
