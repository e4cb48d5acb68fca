package term

import (
	"slices"

	"whilec/ir"
)

// Numbers that wrap form a commutative ring, so sums and products are kept as
// polynomials: a Sum of Products, each sorted. Past these sizes a product is not
// multiplied out, which loses the normal form but nothing else.
const (
	mostMonomials = 48
	highestDegree = 8
)

// Compute is ir.Eval on terms, except that a division by 0 gives 0. Operands
// beyond the operation's arity may be nil.
func (t *Table) Compute(op ir.Op, a, b, c *Term) *Term {
	zero := t.Number(0)
	// Compare takes the rest, and panics unless they compare.
	//exhaustive:ignore
	switch op {
	case ir.Copy:
		return a
	case ir.Neg:
		return t.Sub(zero, a)
	case ir.Abs:
		return t.Ite(t.Less(a, zero), t.Sub(zero, a), a)
	case ir.Add:
		return t.Add(a, b)
	case ir.Sub:
		return t.Sub(a, b)
	case ir.Mul:
		return t.Mul(a, b)
	case ir.Div, ir.Rem, ir.UDiv, ir.URem, ir.And, ir.Shr:
		return t.Machine(op, a, b)
	case ir.Min:
		return t.Ite(t.Less(a, b), a, b)
	case ir.Max:
		return t.Ite(t.Less(a, b), b, a)
	case ir.Select:
		return t.Ite(t.Equal(a, zero), c, b)
	}
	return t.Bit(t.Compare(op, a, b))
}

// Bit returns 1 if a condition holds, and otherwise 0.
func (t *Table) Bit(condition *Term) *Term { return t.Ite(condition, t.Number(1), t.Number(0)) }

// Machine applies a division, And or Shr: the operations that no polynomial expresses.
func (t *Table) Machine(op ir.Op, a, b *Term) *Term {
	if op == ir.And && (a.Op == Const || b.Op != Const && a.ID > b.ID) {
		a, b = b, a
	}
	quotient, remainder := op == ir.Div || op == ir.UDiv, op == ir.Rem || op == ir.URem
	switch {
	case a.Op == Const && b.Op == Const:
		value, _ := ir.Eval(op, a.Value, b.Value, 0)
		return t.Number(value)
	case op == ir.Shr && b.is(0), op == ir.And && (a == b || b.is(-1)), quotient && b.is(1):
		return a
	case a.is(0), b.is(0), remainder && b.is(1), op == ir.Rem && b.is(-1):
		return t.Number(0)
	case op == ir.Div && b.is(-1):
		return t.Mul(a, b)
	}
	return t.intern(Term{Op: Machine, Sort: Number, Operation: op, Args: []*Term{a, b}})
}

// Remainders writes each a % b among some terms as a - a / b * b, if a / b is among them too.
func (t *Table) Remainders(terms []*Term) Substitution {
	expanded, zero := Substitution{}, t.Number(0)
	for _, quotient := range terms {
		if quotient.Operation != ir.Div {
			continue
		}
		a, b := quotient.Args[0], quotient.Args[1]
		if remainder := t.Machine(ir.Rem, a, b); slices.Contains(terms, remainder) {
			expanded[remainder] = t.Ite(t.Equal(b, zero), zero, t.Sub(a, t.Mul(quotient, b)))
		}
	}
	return expanded
}

func (x *Term) is(value int64) bool { return x.Op == Const && x.Value == value }

// polynomial is a constant plus multiples of terms, in any order and with repeats.
type polynomial struct {
	constant  int64
	monomials []monomial
}

type monomial struct {
	factor int64
	term   *Term
}

// add adds factor * x.
func (p *polynomial) add(factor int64, x *Term) {
	// Any other term is a monomial by itself.
	//exhaustive:ignore
	switch x.Op {
	case Const:
		p.constant += factor * x.Value
	case Sum:
		p.constant += factor * x.Value
		for i, arg := range x.Args {
			p.monomials = append(p.monomials, monomial{factor * x.Factors[i], arg})
		}
	default:
		p.monomials = append(p.monomials, monomial{factor, x})
	}
}

func polynomialOf(x *Term) (p polynomial) {
	p.add(1, x)
	return p
}

// collect sorts a polynomial, adds up its like terms, and makes a term of it.
func (t *Table) collect(p polynomial) *Term {
	slices.SortFunc(p.monomials, func(a, b monomial) int { return byID(a.term, b.term) })
	sum := Term{Op: Sum, Sort: Number, Value: p.constant}
	for i, m := range p.monomials {
		if i+1 < len(p.monomials) && p.monomials[i+1].term == m.term {
			p.monomials[i+1].factor += m.factor
		} else if m.factor != 0 {
			sum.Args, sum.Factors = append(sum.Args, m.term), append(sum.Factors, m.factor)
		}
	}
	switch {
	case len(sum.Args) == 0:
		return t.Number(sum.Value)
	case len(sum.Args) == 1 && sum.Factors[0] == 1 && sum.Value == 0:
		return sum.Args[0]
	}
	return t.intern(sum)
}

// Add returns a + b.
func (t *Table) Add(a, b *Term) *Term {
	p := polynomialOf(a)
	p.add(1, b)
	return t.collect(p)
}

// Sub returns a - b.
func (t *Table) Sub(a, b *Term) *Term {
	p := polynomialOf(a)
	p.add(-1, b)
	return t.collect(p)
}

// Mul returns a * b.
func (t *Table) Mul(a, b *Term) *Term {
	p, q := polynomialOf(a), polynomialOf(b)
	if a.Op != Const && b.Op != Const && len(p.monomials)*len(q.monomials) > mostMonomials {
		return t.product([]*Term{a, b})
	}
	var result polynomial
	result.add(p.constant, b)
	for _, m := range p.monomials {
		result.add(m.factor*q.constant, m.term)
		for _, n := range q.monomials {
			factors := slices.Concat(m.term.multiplicands(), n.term.multiplicands())
			if len(factors) > highestDegree {
				factors = []*Term{m.term, n.term}
			}
			result.add(m.factor*n.factor, t.product(factors))
		}
	}
	return t.collect(result)
}

func (x *Term) multiplicands() []*Term {
	if x.Op == Product {
		return x.Args
	}
	return []*Term{x}
}

func (t *Table) product(factors []*Term) *Term {
	slices.SortFunc(factors, byID)
	return t.intern(Term{Op: Product, Sort: Number, Args: factors})
}
