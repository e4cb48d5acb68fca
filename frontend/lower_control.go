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
