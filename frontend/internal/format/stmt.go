package format

import (
	"strconv"

	"whilec/frontend/internal/pick"
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

// sequence writes statements; comments from limit on are outside them.
func (w *formatter) sequence(s tree.Sequence, limit ir.Pos) {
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
func (w *formatter) statement(s tree.Sequence, limit ir.Pos) (next tree.StmtID) {
	id := w.file.First(s)
	n := w.file.Node(id)
	if id == s.Start {
		w.lineLabels(id)
	}
	switch {
	case n.Has(tree.StartsFor) && (!n.Has(tree.OpensScope) || tree.StmtID(n.Aux) == w.file.Stmts[w.loopAfter(id)].End):
		return w.forLoop(id, w.loopAfter(id), limit)
	case n.Has(tree.OpensScope):
		w.enclose("let "+w.name(n.Var())+" := ", n.Expr, " in")
		w.indented(tree.BodyID{Stmt: id}, tree.Sequence{Start: id + 1, End: tree.StmtID(n.Aux)}, limit)
		w.write("end")
		return tree.StmtID(n.Aux)
	}
	switch n.Kind {
	case tree.Skip, tree.Assign, tree.AssignArray, tree.Store, tree.Read, tree.Print, tree.PrintText, tree.Assert, tree.Assume,
		tree.Goto, tree.CondGoto, tree.Break, tree.Continue, tree.Throw, tree.Return, tree.Call:
		return w.simple(id, w.block)
	case tree.If:
		w.conditional(id, limit)
	case tree.While:
		w.head("while ", id, " do ")
		w.body(tree.BodyID{Stmt: id}, w.file.BodyOf(id), limit)
	case tree.For:
		w.forLoop(tree.NoStmt, id, limit)
	case tree.DoWhile, tree.RepeatUntil:
		w.write(pick.If(n.Kind == tree.DoWhile, "do ", "repeat "))
		w.body(tree.BodyID{Stmt: id}, w.file.BodyOf(id), limit)
		w.head(pick.If(n.Kind == tree.DoWhile, " while ", " until "), id, "")
	case tree.GuardedIf, tree.GuardedDo:
		w.guards(id, limit)
	case tree.Try:
		w.write("try")
		w.indented(tree.BodyID{Stmt: id}, w.file.BodyOf(id), limit)
		w.write("catch")
		w.indented(tree.BodyID{Stmt: id, IsElse: true}, n.Else(), limit)
		w.write("end")
	case tree.Entry:
		w.procedure(n.Proc())
	case tree.Guard, tree.Exit, tree.AfterCall:
		panic(tree.NotInSequence(n.Kind))
	}
	return n.End
}

// lineLabels writes the labels that stand before a statement.
func (w *formatter) lineLabels(id tree.StmtID) {
	if w.file.Stmts[id].Has(tree.NumberedLine) {
		w.write(strconv.Itoa(w.file.Label(id)), ": ")
	}
	for _, name := range w.file.Names[id] {
		w.write(name, ": ")
	}
}

func (w *formatter) hasLineLabel(id tree.StmtID) bool {
	return w.file.Names[id] != nil || w.file.Stmts[id].Has(tree.NumberedLine)
}

// hasRaisedLabel reports whether a block is to be written as [S]^1.
func (w *formatter) hasRaisedLabel(id tree.StmtID) bool {
	n := &w.file.Stmts[id]
	return n.Has(tree.Labelled) && !n.Has(tree.NumberedLine)
}

func (w *formatter) raisedLabel(mark string, id tree.StmtID) {
	if w.hasRaisedLabel(id) {
		w.write(mark, strconv.Itoa(w.file.Label(id)))
	}
}

// simple writes a statement that has no body, with its label, and returns where
// the next starts. A call and a print of several values have several blocks.
func (w *formatter) simple(id tree.StmtID, writeBlock func(tree.StmtID)) (next tree.StmtID) {
	f := w.file
	isCall := f.Stmts[id].Kind == tree.Call
	bracketed := w.hasRaisedLabel(id) || isCall && w.hasRaisedLabel(id+1)
	w.write(pick.If(bracketed, "[", ""))
	if w.callsMain && f.Stmts[id].Has(tree.Initialises) && f.ProcedureOf(id) == tree.NoProc {
		w.write("var ")
		writeBlock = w.assignment
	}
	writeBlock(id)
	for next = id + 1; f.Stmts[next-1].Has(tree.Spaced); next++ {
		w.write(" ")
		w.value(f.Node(next))
		w.write(pick.If(f.Stmts[next].Has(tree.Spaced), ",", ""))
	}
	w.write(pick.If(bracketed, "]", ""))
	w.raisedLabel("^", id)
	if isCall {
		w.write(pick.If(w.hasRaisedLabel(id+1) && !w.hasRaisedLabel(id), "^{l}", ""))
		w.raisedLabel("_", id+1)
		next++
	}
	return next
}

// assignment is block, except that it writes read x as x := input().
func (w *formatter) assignment(id tree.StmtID) {
	s := w.file.Node(id)
	switch {
	case s.Kind == tree.Read:
		w.write(w.name(s.Var()), " := ", w.builtIn("input", "read", "INPUT"), "()")
	case s.Kind == tree.Store && s.Op == ir.Invalid:
		w.enclose(w.name(s.Var())+"[", s.Index(), "] := ")
		w.expr(s.Expr, tree.BindsNothing)
	default:
		w.block(id)
	}
}

func (w *formatter) head(keyword string, id tree.StmtID, word string) {
	w.write(keyword)
	w.simple(id, w.block)
	w.write(word)
}

func (w *formatter) conditional(id tree.StmtID, limit ir.Pos) {
	for {
		s := w.file.Node(id)
		w.head("if ", id, " then ")
		w.body(tree.BodyID{Stmt: id}, w.file.BodyOf(id), limit)
		if s.Else().Empty() {
			return
		}
		w.write(" else ")
		next := w.file.ElseIf(id)
		if next == tree.NoStmt || w.hasLineLabel(next) {
			w.body(tree.BodyID{Stmt: id, IsElse: true}, s.Else(), limit)
			return
		}
		id = next
	}
}

func (w *formatter) guards(first tree.StmtID, limit ir.Pos) {
	isLoop := w.file.Stmts[first].Kind == tree.GuardedDo
	keyword := pick.If(isLoop, "do ", "if ")
	for id := range w.file.Guards(first) {
		w.head(keyword, id, " ->")
		w.indented(tree.BodyID{Stmt: id}, w.file.BodyOf(id), limit)
		keyword = "[] "
	}
	w.write(pick.If(isLoop, "od", "fi"))
}

// loopAfter returns the For that a statement starts.
func (w *formatter) loopAfter(start tree.StmtID) tree.StmtID {
	id := start + 1
	for w.file.Stmts[id].Has(tree.Invariant) {
		id++
	}
	return id
}

// forLoop writes a For, with its start unless that is NoStmt.
func (w *formatter) forLoop(start, id tree.StmtID, limit ir.Pos) (next tree.StmtID) {
	s := w.file.Node(id)
	w.write("for ")
	if w.counts(start, id) {
		w.countingHead(start, s)
	} else {
		w.headOfC(start, id)
	}
	if start != tree.NoStmt { // or else they have been written before the loop
		for invariant := start + 1; invariant < id; invariant++ {
			w.head(" ", invariant, "")
		}
	}
	w.write(" do ")
	w.body(tree.BodyID{Stmt: id}, w.file.BodyOf(id), limit)
	return s.Step().End
}

// counts reports whether a loop can be written as for i := a to b step k.
func (w *formatter) counts(start, id tree.StmtID) bool {
	f := w.file
	s := f.Node(id)
	if start == tree.NoStmt || s.Step().End != s.Step().Start+1 || f.Stmts[start].Has(tree.OpensScope) {
		return false
	}
	first, step := f.Node(start), f.Node(s.Step().Start)
	if first.Kind != tree.Assign || step.Kind != tree.Assign || step.Var() != first.Var() {
		return false
	}
	test, sum := &f.Exprs[s.Expr], &f.Exprs[step.Expr]
	isCounter := func(id tree.ExprID) bool {
		return f.Exprs[id].Kind == tree.Variable && f.Exprs[id].Var() == first.Var()
	}
	agree := test.Op == ir.Le && sum.Op == ir.Add || test.Op == ir.Ge && sum.Op == ir.Sub
	isLabelled := w.hasRaisedLabel(start) || w.hasRaisedLabel(id) || w.hasRaisedLabel(s.Step().Start)
	if !agree || isLabelled || !isCounter(test.Left()) || !isCounter(sum.Left()) {
		return false
	}
	size := &f.Exprs[step.Expr-1]
	return size.Kind != tree.Number || f.Value(size) >= 0
}

func (w *formatter) countingHead(start tree.StmtID, loop *tree.Stmt) {
	f := w.file
	test := &f.Exprs[loop.Expr]
	w.block(start)
	w.enclose(pick.If(test.Op == ir.Le, " to ", " downto "), loop.Expr-1, "")
	size := f.Stmts[loop.Step().Start].Expr - 1
	if f.Exprs[size].Kind != tree.Number || f.Value(&f.Exprs[size]) != 1 {
		w.enclose(" step ", size, "")
	}
}

func (w *formatter) headOfC(start, id tree.StmtID) {
	w.write("(")
	if start != tree.NoStmt {
		w.write(pick.If(w.file.Stmts[start].Has(tree.OpensScope), "let ", ""))
		w.simple(start, w.assignment)
	}
	w.head("; ", id, ";")
	step := w.file.Node(id).Step()
	for next := step.Start; next < step.End; {
		w.write(pick.If(next > step.Start, ", ", " "))
		next = w.simple(next, w.assignment)
	}
	w.write(")")
}
