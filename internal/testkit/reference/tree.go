package reference

import (
	"cmp"
	"slices"

	"whilec/frontend"
	"whilec/ir"
)

// Evaluate runs a syntax tree for at most the given number of statements. It
// shares nothing with the lowering or with ir.Eval.
func Evaluate(file *frontend.File, initial map[ir.Var]int64, words []string, steps int64) Outcome {
	e := evaluator{file, newMachine(file.Name, initial, words, steps)}
	e.sequence(file.Body())
	if !file.HasOutput() {
		e.printFinalState()
	}
	return e.finish()
}

type evaluator struct {
	tree *frontend.File
	*machine
}

func (e evaluator) printFinalState() {
	ids := make([]int, len(e.tree.Variables))
	for id := range ids {
		ids[id] = id
	}
	slices.SortFunc(ids, func(a, b int) int { return cmp.Compare(e.tree.Variables[a].Name, e.tree.Variables[b].Name) })
	for _, id := range ids {
		e.printFinal(e.tree.Variables[id], e.values[ir.Var(id+1)])
	}
}

func (e evaluator) sequence(body frontend.Sequence) {
	for id := range e.tree.Statements(body) {
		if !e.step() {
			return
		}
		e.statement(e.tree.Stmt(id))
	}
}

func (e evaluator) statement(s frontend.Stmt) {
	switch s.Kind {
	case frontend.Assign:
		e.values[ir.Var(s.Var+1)] = e.value(s.Expr)
	case frontend.Read:
		e.values[ir.Var(s.Var+1)] = e.read(s.Pos, e.tree.Variables[s.Var].Truth)
	case frontend.Print:
		e.print(Spell(e.value(s.Expr), e.tree.IsTruth(s.Expr)), s.SameLine)
	case frontend.PrintText:
		e.print(s.Text, s.SameLine)
	case frontend.If:
		if e.holds(s.Expr) {
			e.sequence(s.Body)
		} else {
			e.sequence(s.Else)
		}
	case frontend.While:
		for e.holds(s.Expr) && e.step() {
			e.sequence(s.Body)
		}
	}
}

func (e evaluator) holds(id frontend.ExprID) bool { return e.value(id) != 0 }

func (e evaluator) value(id frontend.ExprID) int64 {
	switch x := e.tree.Expr(id); x.Kind {
	case frontend.Number, frontend.Truth:
		return x.Value
	case frontend.Variable:
		return e.values[ir.Var(x.Var+1)]
	case frontend.Negate:
		return -e.value(x.Left)
	case frontend.Not:
		return number(!e.holds(x.Left))
	case frontend.And:
		return number(e.holds(x.Left) && e.holds(x.Right))
	case frontend.Or:
		return number(e.holds(x.Left) || e.holds(x.Right))
	case frontend.Comparison:
		return number(compare(x.Op, e.value(x.Left), e.value(x.Right)))
	default:
		return e.arithmetic(x, e.value(x.Left), e.value(x.Right))
	}
}

func compare(op ir.Op, a, b int64) bool {
	switch {
	case a < b:
		return op == ir.Lt || op == ir.Le || op == ir.Ne
	case a > b:
		return op == ir.Gt || op == ir.Ge || op == ir.Ne
	}
	return op == ir.Eq || op == ir.Le || op == ir.Ge
}

func (e evaluator) arithmetic(x frontend.Expr, a, b int64) int64 {
	switch {
	case x.Op == ir.Add:
		return a + b
	case x.Op == ir.Sub:
		return a - b
	case x.Op == ir.Mul:
		return a * b
	case b == 0:
		e.stop(x.Pos, "division by zero")
		return 0
	case x.Op == ir.Div:
		return quotient(a, b)
	}
	return a - quotient(a, b)*b
}

// quotient divides the magnitudes, so that it truncates toward zero and MIN / -1 wraps.
func quotient(a, b int64) int64 {
	magnitude := func(n int64) uint64 { return uint64(max(n, -n)) }
	q := int64(magnitude(a) / magnitude(b))
	if (a < 0) != (b < 0) {
		return -q
	}
	return q
}
