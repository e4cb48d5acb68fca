package analysis

import (
	"whilec/frontend"
	"whilec/ir"
)

// FromSource returns the labelled flow graph of a program. A statement's Node
// has the number of its [frontend.StmtID].
func FromSource(f *frontend.File) *Program {
	graph := frontend.NewGraph(f)
	p := &Program{
		Blocks:     make([]Block, len(graph.Blocks)),
		Procedures: make([]Procedure, 1+len(f.Procedures)),
		terms:      make([]term, 0, f.ExprLimit()),
		results:    map[Node][]int{},
	}
	p.Procedures[Main].Entry = Node(graph.Initial)
	t := sourceTranslator{Program: p, file: f, index: make([]int, len(f.Variables)), reals: map[string]int64{}}
	t.declareAll()
	p.numberPlaces()
	for id, edges := range graph.Blocks {
		p.Blocks[id] = t.block(frontend.StmtID(id), edges)
	}
	for _, id := range graph.Aborts {
		p.Blocks[id].Aborts = true
	}
	p.blockText = func(n Node) string { return f.BlockText(frontend.StmtID(n)) }
	p.expression = func(n Node, t int32) string {
		// A block has a term for each of its expression nodes, in the same order.
		last := f.Stmt(frontend.StmtID(n)).Expr
		return f.ExprText(last - frontend.ExprID(p.Blocks[n].end-1-t))
	}
	p.finish()
	return p
}

type sourceTranslator struct {
	*Program
	file  *frontend.File
	index []int            // where each frontend.VarID went
	reals map[string]int64 // the value of the realTerm for each literal
}

// procedureIndex turns frontend.NoProc into Main, and numbers the procedures after it.
func procedureIndex(id frontend.ProcID) int { return int(id) + 1 }

func (t *sourceTranslator) declareAll() {
	var topLevel []frontend.VarID
	for v := range frontend.VarID(len(t.file.Variables)) {
		if t.file.Decl(v).Owner == frontend.NoProc {
			topLevel = append(topLevel, v)
		}
	}
	t.declareIn(Main, topLevel)
	t.named = len(topLevel)
	for id, source := range t.file.Procedures {
		i := procedureIndex(frontend.ProcID(id))
		t.Procedures[i] = Procedure{
			Name: source.Name, Entry: Node(source.Entry),
			returnsValue: source.ReturnsValue, returnsTruth: source.Type == frontend.TruthType,
		}
		t.declareIn(i, source.Locals)
		for _, v := range source.Params {
			t.addParameter(i, t.index[v])
		}
		t.Procedures[i].Results = t.indices(source.Results)
	}
}

func (t *sourceTranslator) declareIn(procedure int, ids []frontend.VarID) {
	variables := make([]Variable, len(ids))
	for i, id := range ids {
		decl := t.file.Decl(id)
		variables[i] = Variable{
			Variable: t.file.Variables[id],
			Array:    decl.Type == frontend.ArrayType, Shared: decl.Global, given: !decl.Local,
		}
	}
	for i, index := range t.declare(procedure, variables) {
		t.index[ids[i]] = index
	}
}

func (t *sourceTranslator) indices(ids []frontend.VarID) []int {
	indices := make([]int, len(ids))
	for i, id := range ids {
		indices[i] = t.index[id]
	}
	return indices
}

func (t *sourceTranslator) block(id frontend.StmtID, edges frontend.Block) Block {
	s := t.file.Stmt(id)
	b := Block{
		Label: t.file.Label(id), Pos: s.Pos, Assigns: NoVariable,
		Next: Node(edges.Next), Else: Node(edges.Else), Test: s.Kind.IsTest(),
		Procedure: procedureIndex(t.file.ProcedureOf(id)),
		start:     int32(len(t.terms)),
	}
	t.addExpressions(id)
	b.end = int32(len(t.terms))

	switch s.Kind {
	case frontend.Skip, frontend.Print, frontend.PrintText,
		frontend.If, frontend.While, frontend.For, frontend.DoWhile, frontend.RepeatUntil,
		frontend.GuardedIf, frontend.GuardedDo, frontend.Guard,
		frontend.Goto, frontend.CondGoto, frontend.Break, frontend.Continue, frontend.Throw:
		b.action = evaluates
	case frontend.Assign, frontend.AssignArray:
		b.action, b.Assigns = assigns, t.index[s.Var]
	case frontend.Read:
		b.action, b.Assigns = reads, t.index[s.Var]
	case frontend.Store:
		b.action, b.target, b.update = stores, t.index[s.Var], s.Op
	case frontend.Assert, frontend.Assume:
		b.action = asserts
	case frontend.Return: // at the top level it only prints
		if s.Expr != frontend.NoExpr && b.Procedure != Main {
			b.action, b.target = passes, t.places.returned
		}
	case frontend.Entry:
		b.action = enters
	case frontend.Exit:
		b.action = leaves
	case frontend.Call:
		b.action = calls
	case frontend.AfterCall:
		b.action = resumes
		t.results[Node(id)] = t.indices(t.file.Results(id))
	case frontend.Try:
		panic("analysis: a try is no block")
	}
	return b
}

func (t *sourceTranslator) addExpressions(block frontend.StmtID) {
	lastStop := int32(-1) // the latest term that may stop the program
	for id := range t.file.Expressions(block) {
		here := int32(len(t.terms))
		next, operands := t.term(id)
		switch {
		case next.kind == arithmeticTerm && next.op.IsDivision():
			divisor := t.terms[here-1]
			next.mayStop = divisor.kind != constantTerm || divisor.value == 0
		case next.isAndOr():
			next.mayStop = lastStop >= t.terms[here-1].first
		case next.kind == conditionalTerm:
			next.mayStop = lastStop >= t.markSides(here)
		}
		if next.mayStop {
			lastStop = here
		}
		t.push(next, operands)
	}
}

// markSides marks the x and y of b ? x : y, which is about to be pushed, and returns where they start.
func (t *sourceTranslator) markSides(conditional int32) (start int32) {
	ifTrue, _ := t.sides(conditional)
	start = t.terms[ifTrue].first
	for at := conditional - 1; at >= start; at-- {
		t.terms[at].optional = true
		if t.terms[at].kind == conditionalTerm { // whose own sides are marked
			inner, _ := t.sides(at)
			at = t.terms[inner].first
		}
	}
	return start
}

// term translates one node of an expression, and says how many operands it has.
func (t *sourceTranslator) term(id frontend.ExprID) (_ term, operands int) {
	e := t.file.Expr(id)
	switch e.Kind {
	case frontend.Number, frontend.Truth:
		return term{kind: constantTerm, value: e.Value}, 0
	case frontend.Variable:
		return term{kind: variableTerm, value: int64(t.index[e.Var])}, 0
	case frontend.Negate:
		return term{kind: arithmeticTerm, op: ir.Neg}, 1
	case frontend.Arithmetic:
		return term{kind: arithmeticTerm, op: e.Op}, 2
	case frontend.Comparison:
		return term{kind: comparisonTerm, op: e.Op}, 2
	case frontend.Not:
		return term{kind: notTerm}, 1
	case frontend.And:
		return term{kind: andTerm}, 2
	case frontend.Or:
		return term{kind: orTerm}, 2
	case frontend.Element:
		return term{kind: elementTerm, value: int64(t.index[e.Var]), mayStop: true}, 1
	case frontend.Length:
		return term{kind: lengthTerm, value: int64(t.index[e.Var])}, 0
	case frontend.Input:
		return term{kind: inputTerm}, 0
	case frontend.Apply:
		return term{kind: callTerm, value: int64(procedureIndex(e.Proc)), mayStop: true}, len(t.file.Operands(id))
	case frontend.NewArray:
		return term{kind: newArrayTerm, mayStop: true}, 1
	case frontend.ArrayLiteral:
		return term{kind: literalTerm}, len(t.file.Operands(id))
	case frontend.Conditional:
		return term{kind: conditionalTerm}, 3
	case frontend.BuiltIn:
		return term{kind: arithmeticTerm, op: e.Op}, e.Op.Arity()
	case frontend.Any, frontend.Undefined:
		return t.unknown(id, e.Kind)
	case frontend.Real:
		text := t.file.ExprText(id)
		if t.reals[text] == 0 {
			t.reals[text] = int64(len(t.reals)) + 1
		}
		return term{kind: realTerm, value: t.reals[text]}, 0
	}
	panic("analysis: unknown kind of expression")
}

// unknown is term for any value, and for the call of an undefined function.
func (t *sourceTranslator) unknown(id frontend.ExprID, kind frontend.ExprKind) (_ term, operands int) {
	operands = len(t.file.Operands(id))
	made := term{kind: anyTerm, mayStop: operands > 0}
	if kind == frontend.Undefined {
		made.kind = unknownTerm
	}
	if t.file.IsTruth(id) {
		made.value = 1
	}
	return made, operands
}
