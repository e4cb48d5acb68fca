package relation

import (
	"math"

	"whilec/internal/facts"
	"whilec/internal/interval"
	"whilec/ir"
)

// maxExpansion is how many instructions deep a value is written out at one go.
const maxExpansion = 12

// Form returns a polynomial that is exactly the number that v holds. It looks
// through copies, and through the arithmetic that intervals show not to wrap. Any
// other value is an atom. An array's length is the size that it was made with.
func (p *Prover) Form(v facts.Value) Polynomial { return p.form(v, maxExpansion) }

func (p *Prover) form(v facts.Value, depth int) Polynomial {
	v = p.values.Origin(v)
	switch {
	case v == facts.Unknown:
		return invalid
	case p.ranges.Of(v).IsPoint():
		return constant(p.ranges.Of(v).Lo)
	}
	form, known := p.forms[v]
	if known {
		return form
	}
	form = invalid
	if depth > 0 {
		form = p.lookThrough(v, func(operand facts.Value) Polynomial { return p.form(operand, depth-1) })
	}
	if form.invalid {
		form = atom(v)
	}
	p.forms[v] = form
	return form
}

// lookThrough returns v in terms of earlier values, or else invalid.
func (p *Prover) lookThrough(v facts.Value, formOf func(facts.Value) Polynomial) Polynomial {
	if p.values.Is(v, facts.Phi) {
		return p.commonIncoming(v, formOf)
	}
	result := p.unwrapped(v, formOf)
	if result.invalid || !p.mayWrapUp(v) && !p.mayWrapDown(v) {
		return result
	}
	// Two instructions with one polynomial wrap alike. Rotating a loop makes such pairs.
	key := wrappedKey{result.latest(), result.Constant, result.count}
	twin, known := p.wrapped[key]
	available := known && twin < v && p.graph.Dominates(p.values.Defs[twin].Block, p.values.Defs[v].Block)
	if available && p.unwrapped(twin, formOf) == result {
		return atom(twin)
	}
	p.wrapped[key] = v
	return invalid
}

// wrappedKey is enough of a polynomial to find a likely twin.
type wrappedKey struct {
	latest   facts.Value
	constant int64
	terms    int32
}

// commonIncoming returns the form that a φ gets over every edge, if it is always the same.
func (p *Prover) commonIncoming(phi facts.Value, formOf func(facts.Value) Polynomial) Polynomial {
	common, incoming := invalid, p.values.Incoming(phi)
	first, _ := p.values.Phis(p.values.Defs[phi].Block)
	if len(incoming) > maxEdges {
		return invalid
	}
	for _, v := range incoming {
		v = p.uncopied(v)
		if v == phi {
			continue // the trip has left it as it was
		}
		if v >= first {
			return invalid // it comes round a cycle
		}
		form := formOf(v)
		differs := !common.invalid && form != common
		if form.invalid || differs {
			return invalid
		}
		common = form
	}
	return common
}

// uncopied looks through πs and copies to the value that v was first.
func (p *Prover) uncopied(v facts.Value) facts.Value {
	v = p.values.Origin(v)
	for range maxExpansion {
		if !p.values.Is(v, facts.Result) || p.values.Defs[v].Op != ir.Copy {
			break
		}
		v = p.values.Origin(p.values.Defs[v].Args[0])
	}
	return v
}

// unwrapped returns what the instruction behind v would give if nothing wrapped,
// which is v modulo 2⁶⁴. It is invalid unless the instruction copies, adds or multiplies.
func (p *Prover) unwrapped(v facts.Value, operand func(facts.Value) Polynomial) Polynomial {
	def := &p.values.Defs[v]
	if def.Kind != facts.Result {
		return invalid
	}
	// The rest are no polynomials.
	//exhaustive:ignore
	switch def.Op {
	case ir.Copy, ir.NewArray:
		return operand(def.Args[0])
	case ir.Length, ir.CopyArray:
		return operand(def.Args[2])
	case ir.Neg:
		return operand(def.Args[0]).Scaled(-1)
	case ir.Add:
		return operand(def.Args[0]).plus(1, operand(def.Args[1]))
	case ir.Sub:
		return operand(def.Args[0]).Minus(operand(def.Args[1]))
	case ir.Mul:
		return operand(def.Args[0]).times(operand(def.Args[1]))
	}
	return invalid
}

// mayWrapUp reports whether intervals let the unwrapped result of v exceed MAX.
func (p *Prover) mayWrapUp(v facts.Value) bool {
	_, up := p.overflows(v)
	return up
}

// mayWrapDown reports whether they let it fall below MIN.
func (p *Prover) mayWrapDown(v facts.Value) bool {
	down, _ := p.overflows(v)
	return down
}

func (p *Prover) overflows(v facts.Value) (down, up bool) {
	def := &p.values.Defs[v]
	if def.Kind != facts.Result {
		return false, false
	}
	a, b := p.ranges.Of(def.Args[0]), p.ranges.Of(def.Args[1])
	// unwrapped has no other operation that wraps.
	//exhaustive:ignore
	switch def.Op {
	case ir.Neg:
		return false, a.Contains(math.MinInt64)
	case ir.Add:
		_, lowFits := interval.Sum(a.Lo, b.Lo)
		_, highFits := interval.Sum(a.Hi, b.Hi)
		return !lowFits, !highFits
	case ir.Sub:
		_, lowFits := interval.Difference(a.Lo, b.Hi)
		_, highFits := interval.Difference(a.Hi, b.Lo)
		return !lowFits, !highFits
	case ir.Mul:
		product := multiplyBounds(saturated(a), saturated(b))
		return product.Lo == -infinity, product.Hi == infinity
	}
	return false, false
}

// congruent returns a polynomial that equals v modulo 2⁶⁴. It writes out all the
// arithmetic from the value first on, whether that may wrap or not.
func (p *Prover) congruent(v, first facts.Value, depth int) Polynomial {
	return p.Form(v).substitute(func(v facts.Value) Polynomial {
		if depth == 0 || v < first {
			return atom(v)
		}
		written := p.unwrapped(v, func(operand facts.Value) Polynomial { return p.congruent(operand, first, depth-1) })
		if written.invalid {
			return atom(v)
		}
		return written
	})
}
