// Package resolve turns the parser's draft into a finished File. It is a step of
// its own because a call may come before its procedure, a goto before its label,
// and the use that shows a variable's type after all the others.
package resolve

import (
	"slices"

	"whilec/frontend/internal/report"
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

type resolver struct {
	*tree.Draft
	*report.Log
	// standsFor gives, for each mention, the mention that owns its variable:
	// itself, or the top level's of that name. It is NoMention for a bare input.
	standsFor []tree.MentionID
	topLevel  map[string]tree.MentionID // nil in a file without procedures
	hides     map[tree.MentionID]tree.MentionID
	global    map[tree.MentionID]bool // the top level's mentions that a procedure shares
	types     typeClasses
	edited    bool // some expression is marked to be dropped or wrapped
}

// File completes the draft's file, or reports why it cannot.
func File(d *tree.Draft, log *report.Log) {
	r := resolver{Draft: d, Log: log, hides: map[tree.MentionID]tree.MentionID{}, global: map[tree.MentionID]bool{}}
	r.bindBuiltIns()
	r.callMain()
	r.bindJumps()
	r.bindCalls()
	r.bindVariables()
	r.inferTypes()
	if r.Errors == 0 {
		r.checkReferences()
		r.doubtSharing()
	}
	if r.Errors > 0 {
		return
	}
	r.separateResults()
	r.simplifyInput()
	r.numberVariables()
	if r.edited {
		applyEdits(d.File)
	}
	r.numberBlocks()
	d.File.Headers = d.Headers
}

// fragment reports what keeps a program from running, but not from being analysed
// as the given thing.
func (r *resolver) fragment(code string, pos ir.Pos, problem, takenAs string) *report.Message {
	if !r.MayBeFragment {
		return r.Refuse(code, pos, "%s", problem)
	}
	r.File.IsFragment = true
	return r.Warn(report.Fragment, pos, "%s; %s", problem, takenAs)
}

// edit marks an expression for applyEdits.
func (r *resolver) edit(id tree.ExprID, change tree.ExprFlags) {
	r.File.Exprs[id].Flags |= change
	r.edited = true
}

// simplifyInput makes x := input() the statement read x, however it was written.
func (r *resolver) simplifyInput() {
	if !r.ReadsInput {
		return
	}
	for i := range r.File.Stmts {
		n := &r.File.Stmts[i]
		if n.Kind == tree.Assign && !n.Has(tree.OpensScope) && r.File.Exprs[n.Expr].Kind == tree.Input && r.Mentions[n.Arg].Origin != tree.Passed {
			r.edit(n.Expr, tree.Dropped)
			n.Kind, n.Expr = tree.Read, tree.NoExpr
		}
	}
}

// applyEdits rebuilds the expressions without those that are dropped, and with
// n != 0 or [n] in place of each n that is so marked.
func applyEdits(f *tree.File) {
	old := f.Exprs
	f.Exprs = make([]tree.Expr, 0, len(old))
	moved := make([]tree.ExprID, len(old))
	for id, n := range old {
		if n.Has(tree.Dropped) {
			continue
		}
		if n.Kind == tree.Not && old[id-1].Has(tree.ComparedWithZero) { // not n is n = 0
			moved[id] = moved[id-1]
			f.Exprs[moved[id]].Op = ir.Eq
			continue
		}
		switch n.Kind.Shape() {
		case tree.Leaf, tree.Unary:
		case tree.Binary:
			n.Arg = int32(moved[n.Arg])
		case tree.Listed:
			operands := f.Lists[n.Arg].Operands
			for i, operand := range operands {
				operands[i] = moved[operand]
			}
		}
		moved[id] = addEdited(f, n)
	}
	for i := range f.Stmts {
		n := &f.Stmts[i]
		if n.Expr != tree.NoExpr {
			n.Expr = moved[n.Expr]
		}
		if n.Kind == tree.Store {
			n.Aux = int32(moved[n.Aux])
		}
	}
}

func addEdited(f *tree.File, n tree.Expr) tree.ExprID {
	id := f.AddExpr(n)
	switch {
	case n.Has(tree.ComparedWithZero):
		f.AddExpr(tree.Expr{Kind: tree.Number, Pos: n.Pos})
		return f.AddExpr(tree.Expr{Kind: tree.Comparison, Op: ir.Ne, Arg: int32(id), Pos: n.Pos})
	case n.Has(tree.MadeAnArray):
		return f.AddList(tree.ArrayLiteral, []tree.ExprID{id}, n.Pos)
	}
	return id
}

// numberBlocks labels the blocks that have no label in a source where others
// do: one more than the block before if that is free, else than the greatest.
func (r *resolver) numberBlocks() {
	f := r.File
	if f.Labels == nil {
		return
	}
	f.GrowLabels()
	previous, greatest := int32(0), slices.Max(f.Labels)
	for id := range f.Labels {
		if !f.Stmts[id].Has(tree.Labelled) {
			label := previous + 1
			if _, taken := r.Numbers[label]; taken {
				label = greatest + 1
			}
			f.Labels[id], r.Numbers[label] = label, ir.Pos{}
			greatest = max(greatest, label)
		}
		previous = f.Labels[id]
	}
}
