package frontend

import (
	"strconv"

	"whilec/ir"
)

// sequence writes statements; comments from limit on are outside them.
func (w *formatter) sequence(s Sequence, limit ir.Pos) {
	for !s.Empty() {
		pos := w.startOf(s)
		w.commentsBefore(pos)
		w.startLine(pos)
		s.Start = w.statement(s, limit)
		if !s.Empty() {
			w.write(";")
		}
		w.endLine(w.nextStart(s.Start, limit))
	}
}

// statement writes the first statement of a sequence, and returns where the next starts.
func (w *formatter) statement(s Sequence, limit ir.Pos) (next StmtID) {
	id := w.file.first(s)
	n, stmt := w.file.node(id), w.file.Stmt(id)
	if id == s.Start {
		w.lineLabels(id)
	}
	switch {
	case n.has(startsFor) && (!n.has(opensScope) || StmtID(n.aux) == w.file.stmts[id+1].end):
		return w.forLoop(id, id+1, limit)
	case n.has(opensScope):
		w.enclose("let "+w.name(stmt.Var)+" := ", stmt.Expr, " in")
		w.indented(bodyID{stmt: id}, Sequence{id + 1, StmtID(n.aux)}, limit)
		w.write("end")
		return StmtID(n.aux)
	}
	switch n.kind {
	case Skip, Assign, AssignArray, Store, Read, Print, PrintText, Assert, Assume,
		Goto, CondGoto, Break, Continue, Throw, Return, Call:
		return w.simple(id, w.block)
	case If:
		w.conditional(id, limit)
	case While:
		w.head("while ", id, " do ")
		w.body(bodyID{stmt: id}, stmt.Body, limit)
	case For:
		w.forLoop(NoStmt, id, limit)
	case DoWhile, RepeatUntil:
		w.write(choose(n.kind == DoWhile, "do ", "repeat "))
		w.body(bodyID{stmt: id}, stmt.Body, limit)
		w.head(choose(n.kind == DoWhile, " while ", " until "), id, "")
	case GuardedIf, GuardedDo:
		w.guards(id, limit)
	case Try:
		w.write("try")
		w.indented(bodyID{stmt: id}, stmt.Body, limit)
		w.write("catch")
		w.indented(bodyID{stmt: id, isElse: true}, stmt.Else, limit)
		w.write("end")
	case Entry:
		w.procedure(stmt.Proc)
	case Guard, Exit, AfterCall:
		panic(notInSequence(n.kind))
	}
	return n.end
}

// lineLabels writes the labels that stand before a statement.
func (w *formatter) lineLabels(id StmtID) {
	if w.file.stmts[id].has(numberedLine) {
		w.write(strconv.Itoa(w.file.Label(id)), ": ")
	}
	if name, isNamed := w.file.labelNames[id]; isNamed {
		w.write(name, ": ")
	}
}

func (w *formatter) hasLineLabel(id StmtID) bool {
	_, isNamed := w.file.labelNames[id]
	return isNamed || w.file.stmts[id].has(numberedLine)
}

// hasRaisedLabel reports whether a block is to be written as [S]^1.
func (w *formatter) hasRaisedLabel(id StmtID) bool {
	n := &w.file.stmts[id]
	return n.has(labelled) && !n.has(numberedLine)
}

func (w *formatter) raisedLabel(mark string, id StmtID) {
	if w.hasRaisedLabel(id) {
		w.write(mark, strconv.Itoa(w.file.Label(id)))
	}
}

// simple writes a statement that has no body, with its label, and returns where
// the next starts. A call and a print of several values have several blocks.
func (w *formatter) simple(id StmtID, writeBlock func(StmtID)) (next StmtID) {
	f := w.file
	isCall := f.stmts[id].kind == Call
	bracketed := w.hasRaisedLabel(id) || isCall && w.hasRaisedLabel(id+1)
	w.write(choose(bracketed, "[", ""))
	if w.callsMain && f.stmts[id].has(initialises) && f.ProcedureOf(id) == NoProc {
		w.write("var ")
		writeBlock = w.assignment
	}
	writeBlock(id)
	for next = id + 1; f.stmts[next-1].has(spaced); next++ {
		w.write(" ")
		w.value(f.Stmt(next))
		w.write(choose(f.stmts[next].has(spaced), ",", ""))
	}
	w.write(choose(bracketed, "]", ""))
	w.raisedLabel("^", id)
	if isCall {
		w.write(choose(w.hasRaisedLabel(id+1) && !w.hasRaisedLabel(id), "^{l}", ""))
		w.raisedLabel("_", id+1)
		next++
	}
	return next
}

// assignment is block, except that it writes read x as x := input().
func (w *formatter) assignment(id StmtID) {
	s := w.file.Stmt(id)
	switch {
	case s.Kind == Read:
		w.write(w.name(s.Var), " := ", w.builtIn("input", "read", "INPUT"), "()")
	case s.Kind == Store && s.Op == ir.Invalid:
		w.enclose(w.name(s.Var)+"[", s.Index, "] := ")
		w.expr(s.Expr, bindsNothing)
	default:
		w.block(id)
	}
}

func (w *formatter) head(keyword string, id StmtID, word string) {
	w.write(keyword)
	w.simple(id, w.block)
	w.write(word)
}

func (w *formatter) conditional(id StmtID, limit ir.Pos) {
	for {
		s := w.file.Stmt(id)
		w.head("if ", id, " then ")
		w.body(bodyID{stmt: id}, s.Body, limit)
		if s.Else.Empty() {
			return
		}
		w.write(" else ")
		next := w.file.elseIf(s)
		if next == NoStmt || w.hasLineLabel(next) {
			w.body(bodyID{stmt: id, isElse: true}, s.Else, limit)
			return
		}
		id = next
	}
}

func (w *formatter) guards(first StmtID, limit ir.Pos) {
	isLoop := w.file.stmts[first].kind == GuardedDo
	keyword := choose(isLoop, "do ", "if ")
	for id := range w.file.Guards(first) {
		w.head(keyword, id, " ->")
		w.indented(bodyID{stmt: id}, w.file.Stmt(id).Body, limit)
		keyword = "[] "
	}
	w.write(choose(isLoop, "od", "fi"))
}

// forLoop writes a For, with its start unless that is NoStmt.
func (w *formatter) forLoop(start, id StmtID, limit ir.Pos) (next StmtID) {
	s := w.file.Stmt(id)
	w.write("for ")
	if w.counts(start, id) {
		w.countingHead(start, s)
	} else {
		w.headOfC(start, id)
	}
	w.write(" do ")
	w.body(bodyID{stmt: id}, s.Body, limit)
	return s.Step.End
}

// counts reports whether a loop can be written as for i := a to b step k.
func (w *formatter) counts(start, id StmtID) bool {
	f := w.file
	s := f.Stmt(id)
	if start == NoStmt || s.Step.End != s.Step.Start+1 || f.stmts[start].has(opensScope) {
		return false
	}
	first, step := f.Stmt(start), f.Stmt(s.Step.Start)
	if first.Kind != Assign || step.Kind != Assign || step.Var != first.Var {
		return false
	}
	test, sum := f.Expr(s.Expr), f.Expr(step.Expr)
	isCounter := func(id ExprID) bool { return f.exprs[id].kind == Variable && f.Expr(id).Var == first.Var }
	agree := test.Op == ir.Le && sum.Op == ir.Add || test.Op == ir.Ge && sum.Op == ir.Sub
	isLabelled := w.hasRaisedLabel(start) || w.hasRaisedLabel(id) || w.hasRaisedLabel(s.Step.Start)
	return agree && !isLabelled && isCounter(test.Left) && isCounter(sum.Left) && f.Expr(sum.Right).Value >= 0
}

func (w *formatter) countingHead(start StmtID, loop Stmt) {
	f := w.file
	test := f.Expr(loop.Expr)
	w.block(start)
	w.enclose(choose(test.Op == ir.Le, " to ", " downto "), test.Right, "")
	size := f.Expr(f.stmts[loop.Step.Start].expr).Right
	if f.exprs[size].kind != Number || f.Expr(size).Value != 1 {
		w.enclose(" step ", size, "")
	}
}

func (w *formatter) headOfC(start, id StmtID) {
	w.write("(")
	if start != NoStmt {
		w.write(choose(w.file.stmts[start].has(opensScope), "let ", ""))
		w.simple(start, w.assignment)
	}
	w.head("; ", id, ";")
	step := w.file.Stmt(id).Step
	for next := step.Start; next < step.End; {
		w.write(choose(next > step.Start, ", ", " "))
		next = w.simple(next, w.assignment)
	}
	w.write(")")
}
