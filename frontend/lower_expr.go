package frontend

import "whilec/ir"

// assign evaluates an expression into a variable, which it writes last.
func (l *lowerer) assign(target ir.Var, id ExprID) {
	in := l.operation(id)
	in.Dst = target
	if !in.Op.IsDivision() {
		in.Pos = l.pos
	}
	l.emit(in)
}

// operand evaluates an expression into a constant, a variable or a fresh temporary.
func (l *lowerer) operand(id ExprID) ir.Operand {
	if n := &l.file.exprs[id]; n.kind <= Variable {
		return l.atom(n)
	}
	return l.temporary(l.operation(id))
}

func (l *lowerer) atom(n *exprNode) ir.Operand {
	if n.kind == Variable {
		return ir.Var(n.arg + 1).Operand()
	}
	return l.program.Const(l.file.value(n))
}

func (l *lowerer) temporary(in ir.Instr) ir.Operand {
	if in.Op == ir.Copy {
		return in.A
	}
	in.Dst = l.program.NewTemp()
	l.emit(in)
	return in.Dst.Operand()
}

// operation emits all of an expression but its last step, which it returns
// without a target.
func (l *lowerer) operation(id ExprID) ir.Instr {
	switch n := &l.file.exprs[id]; n.kind {
	case Negate, Arithmetic:
		return l.number(id)
	case Comparison:
		return ir.Instr{Op: n.op, A: l.operand(ExprID(n.arg)), B: l.operand(id - 1), Pos: n.pos}
	case Not:
		return ir.Instr{Op: ir.Eq, A: l.operand(id - 1), B: ir.Zero, Pos: n.pos}
	case And, Or:
		return ir.Instr{Op: ir.Copy, A: l.truthByBranches(id), Pos: n.pos}
	default:
		return ir.Instr{Op: ir.Copy, A: l.atom(n), Pos: n.pos}
	}
}

// number is operation for arithmetic, whose nodes it runs like a stack machine.
func (l *lowerer) number(root ExprID) ir.Instr {
	stack := l.operands[:0]
	for id := l.file.firstLeaf(root); ; id++ {
		n := &l.file.exprs[id]
		if n.kind <= Variable {
			stack = append(stack, l.atom(n))
			continue
		}
		top := len(stack) - 1
		in := ir.Instr{Op: n.op, A: stack[top], Pos: n.pos}
		if n.kind == Arithmetic {
			top--
			in.A, in.B = stack[top], in.A
		}
		if id == root {
			l.operands = stack
			return in
		}
		stack = append(stack[:top], l.temporary(in))
	}
}

// truthByBranches gives a short-circuit test a value, 1 or 0.
func (l *lowerer) truthByBranches(id ExprID) ir.Operand {
	holds, fails := l.test(id)
	set := ir.Instr{Op: ir.Copy, Dst: l.program.NewTemp(), A: ir.One, Pos: l.file.exprs[id].pos}
	l.waiting = holds
	l.emit(set)
	done := l.leave()
	l.waiting, set.A = fails, ir.Zero
	l.emit(set)
	l.waiting = l.merge(done, l.leave())
	return set.Dst.Operand()
}

// test evaluates a truth value by branching, and returns the two ways out.
func (l *lowerer) test(id ExprID) (holds, fails edges) {
	switch n := &l.file.exprs[id]; n.kind {
	case Comparison:
		return l.branch(l.operation(id))
	case Not:
		fails, holds = l.test(id - 1)
		return holds, fails
	case And, Or:
		return l.shortCircuit(id)
	default:
		return l.branch(ir.Instr{Op: ir.Ne, A: l.atom(n), B: ir.Zero, Pos: n.pos})
	}
}

// shortCircuit is test for a chain of and and or, without recursion down its left side.
func (l *lowerer) shortCircuit(id ExprID) (holds, fails edges) {
	exprs, base := l.file.exprs, len(l.chain)
	for ; exprs[id].kind >= And; id = ExprID(exprs[id].arg) {
		l.chain = append(l.chain, id)
	}
	holds, fails = l.test(id)
	for len(l.chain) > base {
		id, l.chain = l.chain[len(l.chain)-1], l.chain[:len(l.chain)-1]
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
