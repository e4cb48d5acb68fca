package frontend

// The resolver turns the parser's draft into a finished File. It is a step of
// its own because a call may come before its procedure, a goto before its label,
// and the use that shows a variable's type after all the others.

import (
	"slices"

	"whilec/ir"
)

type resolver struct {
	*draft
	*reporter
	// standsFor gives, for each mention, the mention that owns its variable:
	// itself, or the top level's of that name. It is noMention for a bare input.
	standsFor []mentionID
	topLevel  map[string]mentionID // nil in a file without procedures
	hides     map[mentionID]mentionID
	global    map[mentionID]bool // the top level's mentions that a procedure shares
	types     typeClasses
	edited    bool // some expression is marked to be dropped or wrapped
}

// resolve completes the draft's file, or reports why it cannot.
func resolve(d *draft, report *reporter) {
	r := resolver{draft: d, reporter: report, hides: map[mentionID]mentionID{}, global: map[mentionID]bool{}}
	r.callMain()
	r.bindJumps()
	r.bindCalls()
	r.bindVariables()
	r.inferTypes()
	if r.errors == 0 {
		r.checkReferences()
	}
	if r.errors > 0 {
		return
	}
	r.separateResults()
	r.simplifyInput()
	r.numberVariables()
	if r.edited {
		d.file.applyEdits()
	}
	r.numberBlocks()
	d.file.headers = d.headers
}

// edit marks an expression for applyEdits.
func (r *resolver) edit(id ExprID, change exprFlags) {
	r.file.exprs[id].flags |= change
	r.edited = true
}

// simplifyInput makes x := input() the statement read x, however it was written.
func (r *resolver) simplifyInput() {
	if !r.readsInput {
		return
	}
	for i := range r.file.stmts {
		n := &r.file.stmts[i]
		if n.kind == Assign && !n.has(opensScope) && r.file.exprs[n.expr].kind == Input {
			r.edit(n.expr, dropped)
			n.kind, n.expr = Read, NoExpr
		}
	}
}

// applyEdits rebuilds the expressions without those that are dropped, and with
// n != 0 or [n] in place of each n that is so marked.
func (f *File) applyEdits() {
	old := f.exprs
	f.exprs = make([]exprNode, 0, len(old))
	moved := make([]ExprID, len(old))
	for id, n := range old {
		if n.has(dropped) {
			continue
		}
		if n.kind == Not && old[id-1].has(comparedWithZero) { // not n is n = 0
			moved[id] = moved[id-1]
			f.exprs[moved[id]].op = ir.Eq
			continue
		}
		switch traitsOfExpr[n.kind].shape {
		case leaf, unary:
		case binary:
			n.arg = int32(moved[n.arg])
		case listed:
			operands := f.lists[n.arg].operands
			for i, operand := range operands {
				operands[i] = moved[operand]
			}
		}
		moved[id] = f.addEdited(n)
	}
	for i := range f.stmts {
		n := &f.stmts[i]
		if n.expr != NoExpr {
			n.expr = moved[n.expr]
		}
		if n.kind == Store {
			n.aux = int32(moved[n.aux])
		}
	}
}

func (f *File) addEdited(n exprNode) ExprID {
	id := f.addExpr(n)
	switch {
	case n.has(comparedWithZero):
		f.addExpr(exprNode{kind: Number, pos: n.pos})
		return f.addExpr(exprNode{kind: Comparison, op: ir.Ne, arg: int32(id), pos: n.pos})
	case n.has(madeAnArray):
		return f.addList(ArrayLiteral, []ExprID{id}, n.pos)
	}
	return id
}

// numberBlocks labels the blocks that have no label in a source where others
// do: one more than the block before if that is free, else than the greatest.
func (r *resolver) numberBlocks() {
	f := r.file
	if f.labels == nil {
		return
	}
	f.growLabels()
	previous, greatest := int32(0), slices.Max(f.labels)
	for id := range f.labels {
		if !f.stmts[id].has(labelled) {
			label := previous + 1
			if _, taken := r.numbers[label]; taken {
				label = greatest + 1
			}
			f.labels[id], r.numbers[label] = label, ir.Pos{}
			greatest = max(greatest, label)
		}
		previous = f.labels[id]
	}
}
