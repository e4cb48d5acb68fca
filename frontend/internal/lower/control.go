package lower

import (
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

// destination is a place that jumps can wait for.
type destination struct {
	stmt tree.StmtID
	part part
}

type part uint8

const (
	startOf   part = iota // a block, for goto
	afterLoop             // for break
	nextRound             // of a loop, for continue
	handlerOf             // a Try, for throw
)

// endOfBody is where the top level's return goes, and the goto exit of a fragment.
func (l *lowerer) endOfBody() destination { return destination{l.file.Body().End, startOf} }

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
func (l *lowerer) guarded(id tree.StmtID) (done edges) {
	l.enter(id)
	holds, fails := l.test(l.file.Stmts[id].Expr)
	l.waiting = holds
	l.sequence(l.file.BodyOf(id))
	done = l.leave()
	l.waiting = fails
	return done
}

// conditional lowers an if, and in the same loop the chain of else if after it.
func (l *lowerer) conditional(id tree.StmtID) {
	var done edges
	for id != tree.NoStmt {
		s := l.file.Node(id)
		done = l.merge(done, l.guarded(id))
		id = l.file.ElseIf(id)
		if id == tree.NoStmt {
			l.sequence(s.Else())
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
func (l *lowerer) loop(id tree.StmtID) {
	s := l.file.Node(id)
	l.pos = s.Pos
	head := l.label()
	l.invariants(id)
	l.enter(id)
	holds, fails := l.test(s.Expr)
	l.waiting = holds
	l.sequence(l.file.BodyOf(id))
	l.arrive(destination{id, nextRound})
	l.sequence(s.Step())
	l.pos = s.Pos
	l.patch(l.leave(), head)
	l.waiting = fails
	l.arrive(destination{id, afterLoop})
}

func (l *lowerer) invariants(loop tree.StmtID) {
	for id := l.file.Head(loop); id < loop; id++ {
		l.statement(id)
	}
}

func (l *lowerer) loopWithTestLast(id tree.StmtID) {
	s := l.file.Node(id)
	l.pos = l.file.Openers[id]
	head := l.label()
	l.sequence(l.file.BodyOf(id))
	l.arrive(destination{id, nextRound})
	l.invariants(id)
	l.enter(id)
	again, done := l.test(s.Expr)
	if s.Kind == tree.RepeatUntil {
		again, done = done, again
	}
	l.patch(again, head)
	l.waiting = done
	l.arrive(destination{id, afterLoop})
}

// guards tries each guard in turn. It leaves control where none holds, and returns
// the edges out of the bodies.
func (l *lowerer) guards(first tree.StmtID) (done edges) {
	for id := range l.file.Guards(first) {
		done = l.merge(done, l.guarded(id))
	}
	return done
}

func (l *lowerer) guardedIf(id tree.StmtID) {
	done := l.guards(id)
	l.pos = l.file.Stmts[id].Pos
	l.fail(ir.NoTrueGuard)
	l.waiting = done
}

func (l *lowerer) guardedDo(id tree.StmtID) {
	l.pos = l.file.Stmts[id].Pos
	head := l.label()
	l.invariants(id)
	l.patch(l.guards(id), head)
	continues := destination{id, nextRound}
	l.patch(l.jumps[continues], head)
	delete(l.jumps, continues)
	l.arrive(destination{id, afterLoop})
}

func (l *lowerer) try(id tree.StmtID) {
	s := l.file.Node(id)
	l.sequence(l.file.BodyOf(id))
	done := l.leave()
	l.arrive(destination{id, handlerOf})
	l.sequence(s.Else())
	l.join(done)
}

func (l *lowerer) throw(try tree.StmtID) {
	if try == tree.NoStmt {
		l.fail(ir.UncaughtThrow)
		return
	}
	l.jump(l.leave(), destination{try, handlerOf})
}

func (l *lowerer) conditionalJump(s *tree.Stmt) {
	holds, fails := l.test(s.Expr)
	l.jump(holds, destination{s.Target(), startOf})
	l.waiting = fails
	if s.ElseTarget() != tree.NoStmt {
		l.jump(l.leave(), destination{s.ElseTarget(), startOf})
	}
}

func (l *lowerer) returnStatement(n *tree.Stmt) {
	switch {
	case l.procedure == tree.NoProc:
		if n.Expr != tree.NoExpr {
			l.emit(l.print(n.Expr))
		}
		l.jump(l.leave(), l.endOfBody())
	case n.Expr == tree.NoExpr:
		l.returnFromProcedure(ir.Zero)
	default:
		l.returnFromProcedure(l.operand(n.Expr))
	}
}
