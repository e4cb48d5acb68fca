package reference

import (
	"whilec/frontend"
	"whilec/ir"
)

func (e *evaluator) holds(id frontend.ExprID) bool { return e.value(id) != 0 }

// value evaluates a number or a truth value. Go evaluates the calls in an
// expression from left to right, as While does its operands.
func (e *evaluator) value(id frontend.ExprID) int64 {
	x := e.tree.Expr(id)
	switch x.Kind {
	case frontend.Number, frontend.Truth:
		return x.Value
	case frontend.Variable:
		return e.cell(x.Var).value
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
	case frontend.Arithmetic:
		return e.arithmetic(x.Pos, x.Op, e.value(x.Left), e.value(x.Right))
	case frontend.Element:
		return e.load(x.Pos, e.cell(x.Var).array, e.value(x.Left))
	case frontend.Length:
		return int64(len(e.cell(x.Var).array.Elements))
	case frontend.Input:
		return e.read(x.Pos, false)
	case frontend.Apply:
		return e.call(id, nil)
	case frontend.Conditional:
		operands := e.tree.Operands(id)
		if e.holds(operands[0]) {
			return e.value(operands[1])
		}
		return e.value(operands[2])
	case frontend.BuiltIn:
		return e.builtIn(x.Op, e.tree.Operands(id))
	case frontend.Any:
		return e.anyValue(id)
	case frontend.NewArray, frontend.ArrayLiteral, frontend.Undefined, frontend.Real:
	}
	panic("reference: the expression has no number for a value")
}

func (e *evaluator) builtIn(op ir.Op, operands []frontend.ExprID) int64 {
	first := e.value(operands[0])
	if op == ir.Abs {
		return max(first, -first)
	}
	if op == ir.Min {
		return min(first, e.value(operands[1]))
	}
	return max(first, e.value(operands[1]))
}

func (e *evaluator) anyValue(id frontend.ExprID) int64 {
	pos, bounds := e.tree.Expr(id).Pos, e.tree.Operands(id)
	if e.tree.IsTruth(id) {
		return e.readTest(pos)
	}
	if len(bounds) == 0 {
		return e.read(pos, false)
	}
	low, high := e.value(bounds[0]), e.value(bounds[1])
	value := e.read(pos, false)
	if value < low || value > high {
		e.fail(pos, ir.FailedAssumption)
	}
	return value
}

// array evaluates an array. A name gives the variable itself, and not a copy.
func (e *evaluator) array(id frontend.ExprID) *Array {
	x, made := e.tree.Expr(id), &Array{}
	switch x.Kind {
	case frontend.Variable:
		return e.cell(x.Var).array
	case frontend.NewArray:
		e.renew(x.Pos, made, e.value(x.Left))
		return made
	case frontend.ArrayLiteral:
		for _, element := range e.tree.Operands(id) {
			made.Elements = append(made.Elements, e.value(element))
		}
		return made
	case frontend.Number, frontend.Truth, frontend.Negate, frontend.Arithmetic, frontend.Comparison, frontend.Not,
		frontend.And, frontend.Or, frontend.Element, frontend.Length, frontend.Input, frontend.Apply,
		frontend.Conditional, frontend.BuiltIn, frontend.Any, frontend.Undefined, frontend.Real:
	}
	panic("reference: the expression has no array for a value")
}

// argument evaluates an expression of any type, as a variable for a callee.
func (e *evaluator) argument(id frontend.ExprID) *cell {
	if e.tree.TypeOf(id) == frontend.ArrayType {
		return &cell{array: e.array(id)}
	}
	return &cell{value: e.value(id), array: &Array{}}
}

var comparisons = map[ir.Op]func(a, b int64) bool{
	ir.Eq: func(a, b int64) bool { return a == b },
	ir.Ne: func(a, b int64) bool { return a != b },
	ir.Lt: func(a, b int64) bool { return a < b },
	ir.Le: func(a, b int64) bool { return a <= b },
	ir.Gt: func(a, b int64) bool { return a > b },
	ir.Ge: func(a, b int64) bool { return a >= b },
}

// compare panics, as arithmetic does, on an operation that While does not have.
func compare(op ir.Op, a, b int64) bool { return comparisons[op](a, b) }

var operations = map[ir.Op]func(a, b int64) int64{
	ir.Add: func(a, b int64) int64 { return a + b },
	ir.Sub: func(a, b int64) int64 { return a - b },
	ir.Mul: func(a, b int64) int64 { return a * b },
	ir.Div: quotient,
	ir.Rem: func(a, b int64) int64 { return a - quotient(a, b)*b },
}

func (e *evaluator) arithmetic(pos ir.Pos, op ir.Op, a, b int64) int64 {
	if b == 0 && (op == ir.Div || op == ir.Rem) {
		e.stop(pos, divisionByZero)
		return 0
	}
	return operations[op](a, b)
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
