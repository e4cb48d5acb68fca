package frontend

import "whilec/ir"

// destination is a place that jumps can wait for.
type destination struct {
	stmt StmtID
	part part
}

type part uint8

const (
	startOf   part = iota // a block, for goto
	afterLoop             // for break
	nextRound             // of a loop, for continue
	handlerOf             // a Try, for throw
)

// endOfRun is where the top level's return goes.
var endOfRun = destination{stmt: NoStmt}

// jump sends edges to a destination.
func (l *lowerer) jump(from edges, to destination) {
	block, isBehind := l.landed[to.stmt]
	if to.part == startOf && isBehind {
		l.patch(from, block)
		return
	}
	l.jumps[to] = l.merge(l.jumps[to], from)
}

// arrive says that the code which comes next is a destination.
func (l *lowerer) arrive(at destination) {
	if from, awaited := l.jumps[at]; awaited {
		delete(l.jumps, at)
		l.join(from)
	}
}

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

// guarded lowers a test and the body that it guards. It leaves control where the
// test fails, and returns the edges out of the body.
func (l *lowerer) guarded(id StmtID, s Stmt) (done edges) {
	l.enter(id)
	holds, fails := l.test(s.Expr)
	l.waiting = holds
	l.sequence(s.Body)
	done = l.leave()
	l.waiting = fails
	return done
}

// conditional lowers an if, and in the same loop the chain of else if after it.
func (l *lowerer) conditional(id StmtID) {
	var done edges
	for id != NoStmt {
		s := l.file.Stmt(id)
		done = l.merge(done, l.guarded(id, s))
		id = l.file.elseIf(s)
		if id == NoStmt {
			l.sequence(s.Else)
		}
	}
	l.join(done)
}

// loop lowers a while, or a for:
//
//	head: if not test goto after
//	      body
//	      step
//	      goto head
//	after:
func (l *lowerer) loop(id StmtID) {
	s := l.file.Stmt(id)
	l.pos = s.Pos
	head := l.label()
	l.enter(id)
	holds, fails := l.test(s.Expr)
	l.waiting = holds
	l.sequence(s.Body)
	l.arrive(destination{id, nextRound})
	l.sequence(s.Step)
	l.pos = s.Pos
	l.patch(l.leave(), head)
	l.waiting = fails
	l.arrive(destination{id, afterLoop})
}

func (l *lowerer) loopWithTestLast(id StmtID) {
	s := l.file.Stmt(id)
	l.pos = l.file.openers[id]
	head := l.label()
	l.sequence(s.Body)
	l.arrive(destination{id, nextRound})
	l.enter(id)
	again, done := l.test(s.Expr)
	if s.Kind == RepeatUntil {
		again, done = done, again
	}
	l.patch(again, head)
	l.waiting = done
	l.arrive(destination{id, afterLoop})
}

// guards tries each guard in turn. It leaves control where none holds, and returns
// the edges out of the bodies.
func (l *lowerer) guards(first StmtID) (done edges) {
	for id := range l.file.Guards(first) {
		done = l.merge(done, l.guarded(id, l.file.Stmt(id)))
	}
	return done
}

func (l *lowerer) guardedIf(id StmtID) {
	done := l.guards(id)
	l.pos = l.file.stmts[id].pos
	l.fail(ir.NoTrueGuard)
	l.waiting = done
}

func (l *lowerer) guardedDo(id StmtID) {
	l.pos = l.file.stmts[id].pos
	head := l.label()
	l.patch(l.guards(id), head)
	continues := destination{id, nextRound}
	l.patch(l.jumps[continues], head)
	delete(l.jumps, continues)
	l.arrive(destination{id, afterLoop})
}

func (l *lowerer) try(id StmtID) {
	s := l.file.Stmt(id)
	l.sequence(s.Body)
	done := l.leave()
	l.arrive(destination{id, handlerOf})
	l.sequence(s.Else)
	l.join(done)
}

func (l *lowerer) throw(try StmtID) {
	if try == NoStmt {
		l.fail(ir.UncaughtThrow)
		return
	}
	l.jump(l.leave(), destination{try, handlerOf})
}

func (l *lowerer) conditionalJump(s Stmt) {
	holds, fails := l.test(s.Expr)
	l.jump(holds, destination{s.Target, startOf})
	l.waiting = fails
	if s.ElseTarget != NoStmt {
		l.jump(l.leave(), destination{s.ElseTarget, startOf})
	}
}

func (l *lowerer) returnStatement(n *stmtNode) {
	switch {
	case l.procedure == NoProc:
		if n.expr != NoExpr {
			l.emit(l.print(n.expr))
		}
		l.jump(l.leave(), endOfRun)
	case n.expr == NoExpr:
		l.returnFromProcedure(ir.Zero)
	default:
		l.returnFromProcedure(l.operand(n.expr))
	}
}
