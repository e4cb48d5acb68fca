package relation

import (
	"slices"
	"strconv"
	"strings"

	"whilec/internal/facts"
	"whilec/internal/interval"
)

const (
	// maxDegree is enough for an index into three dimensions.
	maxDegree = 3
	maxTerms  = 10
)

// Polynomial is a sum of terms and a constant, in mathematical integers: nothing
// in it wraps. Its atoms are Values, each standing for the number that it holds.
//
// One that outgrows the limits, or whose coefficients outgrow 64 bits, becomes
// invalid. So does all that is made from it, and nothing is proved of it.
type Polynomial struct {
	// Terms are in descending order of their atoms, so the latest atom comes first.
	Terms    []Term
	Constant int64
	invalid  bool
}

// Term is a coefficient, which is not 0, times a product of atoms.
type Term struct {
	Coefficient int64
	product     product
}

// product holds atoms in descending order, and then facts.Unknown.
type product [maxDegree]facts.Value

var invalid = Polynomial{invalid: true}

func constant(c int64) Polynomial { return Polynomial{Constant: c} }

func atom(v facts.Value) Polynomial { return Polynomial{Terms: []Term{{1, product{v}}}} }

// Atoms returns the factors of a term.
func (t *Term) Atoms() []facts.Value {
	degree := 0
	for degree < maxDegree && t.product[degree] != facts.Unknown {
		degree++
	}
	return t.product[:degree]
}

func (t *Term) isLinear() bool { return t.product[1] == facts.Unknown }

func (p Polynomial) isConstant() bool { return !p.invalid && len(p.Terms) == 0 }

// latest returns the atom that is defined last, or facts.Unknown if there is none.
func (p Polynomial) latest() facts.Value {
	if len(p.Terms) == 0 {
		return facts.Unknown
	}
	return p.Terms[0].product[0]
}

// loneAtom reports whether p is one atom plus a constant.
func (p Polynomial) loneAtom() (v facts.Value, ok bool) {
	return p.latest(), len(p.Terms) == 1 && p.Terms[0].isLinear() && p.Terms[0].Coefficient == 1
}

// atoms lists the atoms of p, each once.
func (p Polynomial) atoms() (all []facts.Value) {
	for i := range p.Terms {
		for _, v := range p.Terms[i].Atoms() {
			if !slices.Contains(all, v) {
				all = append(all, v)
			}
		}
	}
	return all
}

// sameTerms reports whether p and q differ at most in their constants.
func (p Polynomial) sameTerms(q Polynomial) bool {
	return !p.invalid && !q.invalid && slices.Equal(p.Terms, q.Terms)
}

func (p Polynomial) equals(q Polynomial) bool { return p.Constant == q.Constant && p.sameTerms(q) }

// Text writes a polynomial out, with the given names for its atoms.
func (p Polynomial) Text(name func(facts.Value) string) string {
	var parts []string
	for _, term := range p.Terms {
		var factors []string
		if term.Coefficient != 1 {
			factors = append(factors, strconv.FormatInt(term.Coefficient, 10))
		}
		for _, v := range term.Atoms() {
			factors = append(factors, name(v))
		}
		parts = append(parts, strings.Join(factors, " * "))
	}
	if p.Constant != 0 || len(parts) == 0 {
		parts = append(parts, strconv.FormatInt(p.Constant, 10))
	}
	return strings.ReplaceAll(strings.Join(parts, " + "), "+ -", "- ")
}

// Shifted returns p + c.
func (p Polynomial) Shifted(c int64) Polynomial {
	sum, exact := interval.Sum(p.Constant, c)
	if !exact {
		return invalid
	}
	p.Constant = sum
	return p
}

// Minus returns p - q.
func (p Polynomial) Minus(q Polynomial) Polynomial { return p.plus(-1, q) }

// Scaled returns k * p.
func (p Polynomial) Scaled(k int64) Polynomial { return constant(0).plus(k, p) }

// plus returns p + k * q.
func (p Polynomial) plus(k int64, q Polynomial) Polynomial {
	return p.plusTimes(Term{Coefficient: k}, q)
}

// times returns p * q.
func (p Polynomial) times(q Polynomial) Polynomial {
	if p.invalid {
		return invalid
	}
	result := q.Scaled(p.Constant)
	for _, term := range p.Terms {
		result = result.plusTimes(term, q)
	}
	return result
}

// plusTimes returns p + factor * q. The factor may have no atoms.
func (p Polynomial) plusTimes(factor Term, q Polynomial) Polynomial {
	if p.invalid || q.invalid {
		return invalid
	}
	p.Terms = append(make([]Term, 0, len(p.Terms)+len(q.Terms)+1), p.Terms...)
	for _, term := range q.Terms {
		p.addProduct(factor, term)
	}
	p.addProduct(factor, Term{Coefficient: q.Constant})
	if p.invalid || len(p.Terms) > maxTerms {
		return invalid
	}
	return p
}

// addProduct adds a * b in place.
func (p *Polynomial) addProduct(a, b Term) {
	coefficient, exact := interval.Product(a.Coefficient, b.Coefficient)
	if exact && coefficient == 0 {
		return
	}
	atoms, fits := a.product.times(b.product)
	if !exact || !fits {
		p.invalid = true
		return
	}
	p.addTerm(Term{coefficient, atoms})
}

// addTerm adds a term in place.
func (p *Polynomial) addTerm(term Term) {
	if term.product == (product{}) {
		*p = p.Shifted(term.Coefficient)
		return
	}
	place := 0
	for place < len(p.Terms) && slices.Compare(p.Terms[place].product[:], term.product[:]) > 0 {
		place++
	}
	if place == len(p.Terms) || p.Terms[place].product != term.product {
		p.Terms = slices.Insert(p.Terms, place, term)
		return
	}
	sum, exact := interval.Sum(p.Terms[place].Coefficient, term.Coefficient)
	p.invalid = p.invalid || !exact
	p.Terms[place].Coefficient = sum
	if sum == 0 {
		p.Terms = slices.Delete(p.Terms, place, place+1)
	}
}

// times multiplies two products, if the result has at most maxDegree atoms.
func (a product) times(b product) (result product, fits bool) {
	if a == (product{}) {
		return b, true
	}
	var both [2 * maxDegree]facts.Value
	copy(both[:], a[:])
	copy(both[maxDegree:], b[:])
	slices.Sort(both[:])
	slices.Reverse(both[:])
	return product(both[:maxDegree]), both[maxDegree] == facts.Unknown
}

// cofactor returns c, where p is c * v plus terms that do not have v.
func (p Polynomial) cofactor(v facts.Value) Polynomial {
	c := Polynomial{invalid: p.invalid}
	for _, term := range p.Terms {
		place := slices.Index(term.product[:], v)
		if place >= 0 {
			copy(term.product[place:], term.product[place+1:])
			term.product[maxDegree-1] = facts.Unknown
			c.addTerm(term)
		}
	}
	return c
}

// substitute replaces every atom at once by what image gives for it.
func (p Polynomial) substitute(image func(facts.Value) Polynomial) Polynomial {
	result := Polynomial{Constant: p.Constant, invalid: p.invalid}
	for _, term := range p.Terms {
		atoms := term.Atoms()
		replaced := image(atoms[0])
		for _, v := range atoms[1:] {
			replaced = replaced.times(image(v))
		}
		result = result.plus(term.Coefficient, replaced)
	}
	return result
}

// tightened says the same as p ≥ 0 in the least numbers: 2x - 1 ≥ 0 is x - 1 ≥ 0,
// as x is an integer.
func (p Polynomial) tightened() Polynomial {
	divisor := int64(0)
	for _, term := range p.Terms {
		divisor = gcd(divisor, term.Coefficient)
	}
	if divisor <= 1 {
		return p
	}
	p.Terms = slices.Clone(p.Terms)
	for i := range p.Terms {
		p.Terms[i].Coefficient /= divisor
	}
	inexact := p.Constant%divisor < 0
	p.Constant /= divisor
	if inexact {
		p.Constant-- // round down, not toward 0
	}
	return p
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}
