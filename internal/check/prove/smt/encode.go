package smt

import (
	"fmt"
	"math/bits"
	"strings"

	"whilec/internal/check/prove/term"
	"whilec/ir"
)

// encoder writes a formula in SMT-LIB 2. Each subterm is written once, and named
// by a let: z3 4.8 takes quadratic time to read the same as definitions.
type encoder struct {
	declarations, lets, assertions strings.Builder
	// width is the number of bits in a Number.
	width int
	// exact is Query.Exact.
	exact     bool
	defined   map[*term.Term]bool
	functions map[string]string // from a name and its sorts to the name in SMT-LIB
}

func newEncoder(width int, exact bool) *encoder {
	e := &encoder{width: width, exact: exact, defined: map[*term.Term]bool{}, functions: map[string]string{}}
	fmt.Fprintf(&e.declarations, "(declare-sort Stream 0)\n(define-sort Number () (_ BitVec %d))\n", width)
	return e
}

// String returns the commands that assert the formula.
func (e *encoder) String() string {
	formula := e.lets.String() + "(and true true" + e.assertions.String() + ")" + strings.Repeat(")", len(e.defined))
	return e.declarations.String() + "(assert\n" + formula + ")\n"
}

var sorts = [...]string{term.Bool: "Bool", term.Number: "Number", term.Array: "(Array Number Number)", term.Stream: "Stream"}

// define returns the name of a term, after defining it if need be.
func (e *encoder) define(x *term.Term) string {
	name := fmt.Sprintf("t%d", x.ID)
	if e.defined[x] {
		return name
	}
	e.defined[x] = true
	args := make([]string, len(x.Args))
	for i, arg := range x.Args {
		args[i] = e.define(arg)
	}
	fmt.Fprintf(&e.lets, "(let ((%s %s))\n", name, e.expression(x, args))
	return name
}

func (e *encoder) assert(formula string) { e.assertions.WriteString("\n" + formula) }

// expose returns a name for a term that is known outside the formula.
func (e *encoder) expose(x *term.Term) string {
	name := e.function(fmt.Sprint("value of ", x.ID), x.Sort, nil)
	e.assert(call("=", name, e.define(x)))
	return name
}

var operators = map[term.Op]string{
	term.Ite: "ite", term.Not: "not", term.And: "and", term.Equal: "=", term.Less: "bvslt", term.Select: "select", term.Store: "store",
}

func (e *encoder) expression(x *term.Term, args []string) string {
	switch x.Op {
	case term.Const:
		return e.constant(x)
	case term.Symbol:
		return e.function(fmt.Sprint("the ", x.Name, " ", x.ID), x.Sort, nil)
	case term.Apply:
		return call(e.function("of "+x.Name, x.Sort, x.Args), args...)
	case term.Sum:
		return e.sum(x, args)
	case term.Product:
		return e.product(x, args)
	case term.Machine:
		return e.machine(x, args[0], args[1])
	case term.Ite, term.Not, term.And, term.Equal, term.Less, term.Select, term.Store:
	}
	return call(operators[x.Op], args...)
}

func call(function string, args ...string) string {
	if len(args) == 0 {
		return function
	}
	return "(" + function + " " + strings.Join(args, " ") + ")"
}

func (e *encoder) constant(x *term.Term) string {
	if x.Sort == term.Bool {
		return fmt.Sprint(x.Value != 0)
	}
	if x.Sort == term.Array {
		return call("(as const "+sorts[term.Array]+")", e.number(0))
	}
	return e.number(x.Value)
}

func (e *encoder) number(value int64) string {
	return fmt.Sprintf("(_ bv%d %d)", uint64(value)&(1<<e.width-1), e.width)
}

// function declares an uninterpreted function, once. The name may be any text
// from the source, so only its letters and digits go into SMT-LIB, after a
// number that tells it from all others.
func (e *encoder) function(name string, result term.Sort, args []*term.Term) string {
	parameters := make([]string, len(args))
	for i, arg := range args {
		parameters[i] = sorts[arg.Sort]
	}
	signature := "(" + strings.Join(parameters, " ") + ") " + sorts[result]
	if declared, found := e.functions[signature+" "+name]; found {
		return declared
	}
	declared := fmt.Sprintf("f%d_%.40s", len(e.functions), strings.Map(plain, name))
	e.functions[signature+" "+name] = declared
	fmt.Fprintf(&e.declarations, "(declare-fun %s %s)\n", declared, signature)
	return declared
}

func plain(r rune) rune {
	if 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' {
		return r
	}
	return '_'
}

func (e *encoder) sum(x *term.Term, args []string) string {
	sum := e.number(x.Value)
	for i, arg := range args {
		operator, factor := "bvadd", x.Factors[i]
		if factor < 0 { // a small factor makes a small circuit
			operator, factor = "bvsub", -factor
		}
		if factor != 1 {
			arg = call("bvmul", e.number(factor), arg)
		}
		sum = call(operator, sum, arg)
	}
	return sum
}

func (e *encoder) product(x *term.Term, args []string) string {
	product := args[0]
	for _, arg := range args[1:] {
		if e.exact {
			product = call("bvmul", product, arg)
			continue
		}
		times := e.function("times", term.Number, x.Args[:2])
		e.assert(call("=", call(times, product, arg), call(times, arg, product)))
		product = call(times, product, arg)
	}
	return product
}

var machineOperators = map[ir.Op]string{
	ir.Div: "bvsdiv", ir.Rem: "bvsrem", ir.UDiv: "bvudiv", ir.URem: "bvurem", ir.And: "bvand", ir.Shr: "bvashr",
}

func (e *encoder) machine(x *term.Term, a, b string) string {
	operator, zero := machineOperators[x.Operation], e.number(0)
	switch {
	case !x.Operation.IsDivision():
		return call(operator, a, b)
	case isPowerOfTwo(x.Args[1]):
		return e.divideByShifting(x.Operation, a, x.Args[1].Value)
	case e.exact:
		return call("ite", call("=", b, zero), zero, call(operator, a, b))
	}
	return call(e.function(operator, term.Number, x.Args), a, b)
}

func isPowerOfTwo(x *term.Term) bool {
	return x.Op == term.Const && x.Value > 0 && x.Value&(x.Value-1) == 0
}

// divideByShifting divides by a power of two. A shift rounds down, so it needs a
// correction for a negative number that leaves a remainder.
func (e *encoder) divideByShifting(op ir.Op, a string, divisor int64) string {
	shift, low, zero := e.number(int64(bits.TrailingZeros64(uint64(divisor)))), e.number(divisor-1), e.number(0)
	roundsDown := call("and", call("bvslt", a, zero), call("distinct", call("bvand", a, low), zero))
	return map[ir.Op]string{
		ir.Div:  call("bvadd", call("bvashr", a, shift), call("ite", roundsDown, e.number(1), zero)),
		ir.Rem:  call("ite", roundsDown, call("bvor", a, call("bvnot", low)), call("bvand", a, low)),
		ir.UDiv: call("bvlshr", a, shift),
		ir.URem: call("bvand", a, low),
	}[op]
}

// isHard reports whether only an exact query gives x its meaning.
func isHard(x *term.Term) bool {
	return x.Op == term.Product || x.Op == term.Machine && x.Operation.IsDivision() && !isPowerOfTwo(x.Args[1])
}
