package relation

import (
	"slices"

	"whilec/internal/facts"
	"whilec/ir"
)

// wrapMargin is the size below which a result is proved to lie, to show that it
// has not wrapped. It leaves room to calculate with the bound itself.
const wrapMargin = 1 << 62

// byDefinition tries the bounds that follow from the way v is made.
func (e *elimination) byDefinition() bool {
	def := &e.values.Defs[e.v]
	if def.Kind == facts.Phi {
		return e.byInduction()
	}
	if def.Kind != facts.Result {
		return false
	}
	// byArithmetic knows nothing of what is no polynomial.
	//exhaustive:ignore
	switch def.Op {
	case ir.Div, ir.UDiv:
		return e.byQuotient(e.Form(def.Args[0]), e.Form(def.Args[1]))
	case ir.Rem, ir.URem:
		return e.byRemainder(def.Op, e.Form(def.Args[0]), e.Form(def.Args[1]))
	case ir.Shr:
		return e.byShift(e.Form(def.Args[0]), e.ranges.Of(def.Args[1]).Lo)
	case ir.Min:
		return e.byExtreme(1, e.Form(def.Args[0]), e.Form(def.Args[1]))
	case ir.Max:
		return e.byExtreme(-1, e.Form(def.Args[0]), e.Form(def.Args[1]))
	case ir.Select:
		return e.bySelection(def)
	}
	return e.byArithmetic()
}

// atLeast is the fact v ≥ bound.
func (e *elimination) atLeast(bound Polynomial) fact { return fact{Polynomial: atom(e.v).Minus(bound)} }

// atMost is the fact v ≤ bound.
func (e *elimination) atMost(bound Polynomial) fact { return fact{Polynomial: bound.Minus(atom(e.v))} }

func loosely(f fact) fact {
	f.loose = true
	return f
}

// byArithmetic is for a sum or product that may wrap. Wrapping past MAX makes a
// result smaller, and wrapping past MIN larger, so each bound has one way to fail.
func (e *elimination) byArithmetic() bool {
	result := e.unwrapped(e.v, e.Form)
	belowMax, aboveMin := constant(0), constant(0)
	if e.mayWrapUp(e.v) {
		belowMax = constant(wrapMargin).Minus(result)
	}
	if e.mayWrapDown(e.v) {
		aboveMin = result.Shifted(wrapMargin)
	}
	return e.using(e.atLeast(result), belowMax) || e.using(e.atMost(result), aboveMin)
}

// byQuotient is for x / d, where x ≥ 0 and d ≥ 0. The division has run, so d is not 0.
func (e *elimination) byQuotient(x, d Polynomial) bool {
	if d.isConstant() && d.Constant > 0 {
		return e.byRoundingDown(x, d.Constant, x)
	}
	return e.using(e.atLeast(constant(0)), x, d) || e.using(loosely(e.atMost(x)), x, d)
}

func (e *elimination) byShift(x Polynomial, bits int64) bool {
	return bits < 32 && e.byRoundingDown(x, 1<<bits)
}

// byRoundingDown uses d*v ≤ x < d*v + d.
func (e *elimination) byRoundingDown(x Polynomial, d int64, premises ...Polynomial) bool {
	rest := x.plus(-d, atom(e.v))
	return e.using(fact{Polynomial: rest}, premises...) || e.using(fact{Polynomial: constant(d - 1).Minus(rest)}, premises...)
}

// byRemainder is for x % d. The division has run, so d ≥ 0 means d > 0.
func (e *elimination) byRemainder(op ir.Op, x, d Polynomial) bool {
	signGiver := x
	if op == ir.URem {
		signGiver = d
	}
	return e.using(e.atMost(d.Shifted(-1)), d) ||
		e.using(loosely(e.atMost(x)), x) ||
		e.using(loosely(e.atLeast(constant(1).Minus(d))), d) ||
		e.using(e.atLeast(constant(0)), signGiver)
}

// byExtreme is for min(a, b) if direction is 1, and for max(a, b) if it is -1.
func (e *elimination) byExtreme(direction int64, a, b Polynomial) bool {
	if a.latest() > b.latest() {
		a, b = b, a // the older is likelier to be a limit
	}
	within := func(bound Polynomial) fact { return fact{Polynomial: e.atMost(bound).Scaled(direction)} }
	if e.sign == -direction {
		return e.using(within(a)) || e.using(within(b))
	}
	return e.inCase(a, nil) && e.inCase(b, nil)
}

// bySelection is for c ? a : b. If c is a comparison, each case knows its outcome.
func (e *elimination) bySelection(def *facts.Def) bool {
	var ifTrue, ifFalse []fact
	if choice := e.uncopied(def.Args[0]); e.values.Is(choice, facts.Result) {
		test := &e.values.Defs[choice]
		if test.Op.IsComparison() {
			x, y := e.Form(test.Args[0]), e.Form(test.Args[1])
			ifTrue, ifFalse = factsOf(test.Op, x, y), factsOf(test.Op.Negated(), x, y)
		}
	}
	return e.inCase(e.Form(def.Args[1]), ifTrue) && e.inCase(e.Form(def.Args[2]), ifFalse)
}

// inCase proves the goal for one of the things that v may be, and what is known then.
func (e *elimination) inCase(choice Polynomial, known []fact) bool {
	at := e.at
	at.inCase = slices.Concat(known, at.inCase)
	return e.prove(e.goal.substitute(func(v facts.Value) Polynomial {
		if v == e.v {
			return choice
		}
		return atom(v)
	}), at)
}
