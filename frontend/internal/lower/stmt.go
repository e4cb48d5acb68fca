package lower

import (
	"whilec/frontend/internal/pick"
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

// enter starts the code of a block of the flow graph.
func (l *lowerer) enter(id tree.StmtID) {
	n := &l.file.Stmts[id]
	if n.Has(tree.JumpedTo) {
		l.arrive(destination{id, startOf})
		l.landed[id] = l.label()
	}
	l.pos = n.Pos
	l.trace(id)
}

func (l *lowerer) trace(id tree.StmtID) {
	if l.traceMark != "" {
		l.emit(ir.Instr{Op: ir.Copy, Dst: l.mark, A: l.body.Const(int64(id)), Pos: l.file.Stmts[id].Pos})
	}
}

func (l *lowerer) sequence(s tree.Sequence) {
	for id := range l.file.Statements(s) {
		if !l.file.Node(id).Has(tree.Invariant) { // its loop lowers it
			l.statement(id)
		}
	}
}

func (l *lowerer) statement(id tree.StmtID) {
	n := l.file.Node(id)
	if n.Kind.IsSimple() {
		l.enter(id)
	}
	switch n.Kind {
	case tree.Skip:
	case tree.Assign:
		l.assign(n.Var(), l.operation(n.Expr))
	case tree.AssignArray:
		l.fillArray(l.array(n.Var()), n.Expr)
	case tree.Store:
		l.store(n)
	case tree.Read:
		op := pick.If(l.file.Variables[n.Arg].Truth, ir.ReadTruth, ir.Read)
		l.assign(n.Var(), ir.Instr{Op: op, Pos: n.Pos})
	case tree.Print, tree.PrintText:
		l.output(n)
	case tree.Assert:
		l.claim(n.Expr, ir.FailedAssertion)
	case tree.Assume:
		l.claim(n.Expr, ir.FailedAssumption)

	case tree.If:
		l.conditional(id)
	case tree.While, tree.For:
		l.loop(id)
	case tree.DoWhile, tree.RepeatUntil:
		l.loopWithTestLast(id)
	case tree.GuardedIf:
		l.guardedIf(id)
	case tree.GuardedDo:
		l.guardedDo(id)
	case tree.Try:
		l.try(id)

	case tree.Goto:
		l.jump(l.leave(), destination{n.Target(), startOf})
	case tree.CondGoto:
		l.conditionalJump(n)
	case tree.Break:
		l.jump(l.leave(), destination{n.Target(), afterLoop})
	case tree.Continue:
		l.jump(l.leave(), destination{n.Target(), nextRound})
	case tree.Throw:
		l.throw(n.Target())
	case tree.Return:
		l.returnStatement(n)
	case tree.Call:
		l.callStatement(id)
	case tree.AfterCall: // lowered with its Call
	case tree.Guard, tree.Entry, tree.Exit:
		panic(tree.NotInSequence(n.Kind))
	}
}

func (l *lowerer) output(n *tree.Stmt) {
	var in ir.Instr
	if n.Kind == tree.PrintText {
		in = l.printText(l.file.Texts[n.Arg])
	} else {
		in = l.print(n.Expr)
	}
	if n.Has(tree.SameLine | tree.Spaced) {
		in.Flags = ir.SameLine
	}
	l.emit(in)
	if n.Has(tree.Spaced) {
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
func (l *lowerer) print(id tree.ExprID) ir.Instr {
	in := ir.Instr{Pos: l.pos}
	switch l.file.TypeOf(id) {
	case tree.NumberType, tree.UnknownType:
		in.Op, in.A = ir.Print, l.operand(id)
	case tree.TruthType:
		in.Op, in.A = ir.PrintTruth, l.operand(id)
	case tree.ArrayType:
		in.Op, in.Ref = ir.PrintArray, int32(l.arrayOperand(id))
	}
	return in
}

func (l *lowerer) fail(failure ir.Failure) {
	l.close(ir.Instr{Op: ir.Fail, Ref: int32(failure), Pos: l.pos})
}

func (l *lowerer) claim(test tree.ExprID, failure ir.Failure) {
	holds, fails := l.test(test)
	l.waiting = fails
	l.fail(failure)
	l.waiting = holds
}
