package frontend

import "whilec/ir"

// enter starts the code of a block of the flow graph.
func (l *lowerer) enter(id StmtID) {
	n := &l.file.stmts[id]
	if n.has(jumpedTo) {
		l.arrive(destination{id, startOf})
		l.landed[id] = l.label()
	}
	l.pos = n.pos
	l.trace(id)
}

func (l *lowerer) trace(id StmtID) {
	if l.traced {
		l.emit(ir.Instr{Op: ir.Copy, Dst: l.mark, A: l.body.Const(int64(id)), Pos: l.file.stmts[id].pos})
	}
}

func (l *lowerer) sequence(s Sequence) {
	for id := range l.file.Statements(s) {
		l.statement(id)
	}
}

func (l *lowerer) statement(id StmtID) {
	n := l.file.node(id)
	if traitsOfStmt[n.kind].simple {
		l.enter(id)
	}
	switch n.kind {
	case Skip:
	case Assign:
		l.assign(VarID(n.arg), l.operation(n.expr))
	case AssignArray:
		l.fillArray(l.array(VarID(n.arg)), n.expr)
	case Store:
		l.store(l.file.Stmt(id))
	case Read:
		op := choose(l.file.Variables[n.arg].Truth, ir.ReadTruth, ir.Read)
		l.assign(VarID(n.arg), ir.Instr{Op: op, Pos: n.pos})
	case Print, PrintText:
		l.output(n)
	case Assert:
		l.claim(n.expr, ir.FailedAssertion)
	case Assume:
		l.claim(n.expr, ir.FailedAssumption)

	case If:
		l.conditional(id)
	case While, For:
		l.loop(id)
	case DoWhile, RepeatUntil:
		l.loopWithTestLast(id)
	case GuardedIf:
		l.guardedIf(id)
	case GuardedDo:
		l.guardedDo(id)
	case Try:
		l.try(id)

	case Goto:
		l.jump(l.leave(), destination{StmtID(n.arg), startOf})
	case CondGoto:
		l.conditionalJump(l.file.Stmt(id))
	case Break:
		l.jump(l.leave(), destination{StmtID(n.arg), afterLoop})
	case Continue:
		l.jump(l.leave(), destination{StmtID(n.arg), nextRound})
	case Throw:
		l.throw(StmtID(n.arg))
	case Return:
		l.returnStatement(n)
	case Call:
		l.callStatement(id)
	case AfterCall: // lowered with its Call
	case Guard, Entry, Exit:
		panic(notInSequence(n.kind))
	}
}

func (l *lowerer) output(n *stmtNode) {
	var in ir.Instr
	if n.kind == PrintText {
		in = l.printText(l.file.texts[n.arg])
	} else {
		in = l.print(n.expr)
	}
	if n.has(sameLine | spaced) {
		in.Flags = ir.SameLine
	}
	l.emit(in)
	if n.has(spaced) {
		space := l.printText(" ")
		space.Flags = ir.SameLine
		l.emit(space)
	}
}

// printText returns the instruction that prints a string.
func (l *lowerer) printText(text string) ir.Instr {
	l.body.Texts = append(l.body.Texts, text)
	return ir.Instr{Op: ir.PrintText, Ref: int32(len(l.body.Texts) - 1), Pos: l.pos}
}

// print evaluates an expression, and returns the instruction that prints it.
func (l *lowerer) print(id ExprID) ir.Instr {
	in := ir.Instr{Pos: l.pos}
	switch l.file.TypeOf(id) {
	case NumberType, unknownType:
		in.Op, in.A = ir.Print, l.operand(id)
	case TruthType:
		in.Op, in.A = ir.PrintTruth, l.operand(id)
	case ArrayType:
		in.Op, in.Ref = ir.PrintArray, int32(l.arrayOperand(id))
	}
	return in
}

func (l *lowerer) fail(failure ir.Failure) {
	l.close(ir.Instr{Op: ir.Fail, Ref: int32(failure), Pos: l.pos})
}

func (l *lowerer) claim(test ExprID, failure ir.Failure) {
	holds, fails := l.test(test)
	l.waiting = fails
	l.fail(failure)
	l.waiting = holds
}
