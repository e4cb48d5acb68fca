package analysis

import "whilec/frontend"

// FromSource returns the labelled flow graph of a program. A statement's Node
// has the number of its [frontend.StmtID].
func FromSource(f *frontend.File) *Program {
	graph := frontend.NewGraph(f)
	p := &Program{Blocks: make([]Block, len(graph.Blocks)), terms: make([]term, 0, f.ExprLimit())}
	index := p.declare(f.Variables)
	for n, edges := range graph.Blocks {
		id := frontend.StmtID(n)
		s := f.Stmt(id)
		b := Block{
			Label: f.Label(id), Pos: s.Pos, Assigns: NoVariable,
			Next: Node(edges.Next), Else: Node(edges.Else), Test: s.Kind == frontend.If || s.Kind == frontend.While,
			start: int32(len(p.terms)),
		}
		if s.Var != frontend.NoVar {
			b.Assigns = index[s.Var]
		}
		p.addExpression(f, s.Expr, index)
		b.end = int32(len(p.terms))
		p.Blocks[n] = b
	}
	p.blockText = func(n Node) string { return f.BlockText(frontend.StmtID(n)) }
	p.expression = func(n Node, t int32) string {
		root := f.Stmt(frontend.StmtID(n)).Expr
		return f.ExprText(root - frontend.ExprID(p.Blocks[n].end-1-t))
	}
	p.connect()
	return p
}

var termKinds = [...]termKind{
	frontend.Number: constantTerm, frontend.Truth: constantTerm, frontend.Variable: variableTerm,
	frontend.Negate: arithmeticTerm, frontend.Arithmetic: arithmeticTerm, frontend.Comparison: comparisonTerm,
	frontend.Not: notTerm, frontend.And: andTerm, frontend.Or: orTerm,
}

func (p *Program) addExpression(f *frontend.File, root frontend.ExprID, index []int) {
	lastStop := int32(-1)
	for id := range f.Subexpressions(root) {
		e, here := f.Expr(id), int32(len(p.terms))
		t := term{kind: termKinds[e.Kind], op: e.Op, first: here, value: e.Value}
		if e.Left != frontend.NoExpr {
			t.first = p.terms[here-int32(id-e.Left)].first
		}
		switch {
		case t.kind == variableTerm:
			t.value = int64(index[e.Var])
		case t.kind == arithmeticTerm && t.op.IsDivision():
			t.mayStop = p.terms[here-1].kind != constantTerm || p.terms[here-1].value == 0
		case t.kind == andTerm || t.kind == orTerm:
			t.mayStop = lastStop >= p.terms[here-1].first
		}
		if t.mayStop {
			lastStop = here
		}
		p.terms = append(p.terms, t)
	}
}
