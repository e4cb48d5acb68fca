package relation

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"whilec/internal/facts"
	"whilec/internal/interval"
)

const (
	// maxDegree is enough for an index into three dimensions.
	maxDegree = 3
	maxTerms  = 6
)

// Polynomial is a sum of terms and a constant, in mathematical integers: nothing
// in it wraps. Its atoms are Values, each standing for the number that it holds.
// It is a plain value, which == compares, as a proof makes thousands.
//
// One that outgrows the limits, or whose coefficients outgrow 64 bits, becomes
// invalid. So does all that is made from it, and nothing is proved of it.
type Polynomial struct {
	Constant int64
	count    int32
	invalid  bool
	// terms are in descending order of their atoms, so the latest atom comes first.
	terms [maxTerms]Term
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

func atom(v facts.Value) Polynomial {
	return Polynomial{count: 1, terms: [maxTerms]Term{{1, product{v}}}}
}

// Terms returns all but the constant.
func (p *Polynomial) Terms() []Term { return p.terms[:p.count] }

// Atoms returns the factors of a term.
func (t *Term) Atoms() []facts.Value {
	degree := 0
	for degree < maxDegree && t.product[degree] != facts.Unknown {
		degree++
	}
	return t.product[:degree]
}

func (t *Term) isLinear() bool { return t.product[1] == facts.Unknown }

func (p *Polynomial) isConstant() bool { return !p.invalid && p.count == 0 }

// latest returns the atom that is defined last, or facts.Unknown if there is none.
func (p *Polynomial) latest() facts.Value { return p.terms[0].product[0] }

// loneAtom reports whether p is one atom plus a constant.
func (p *Polynomial) loneAtom() (v facts.Value, ok bool) {
	return p.latest(), p.count == 1 && p.terms[0].isLinear() && p.terms[0].Coefficient == 1
}

// atoms lists the atoms of p, each once.
func (p *Polynomial) atoms() (all []facts.Value) {
	for i := range p.Terms() {
		for _, v := range p.terms[i].Atoms() {
			if !slices.Contains(all, v) {
				all = append(all, v)
			}
		}
	}
	return all
}

// sameTerms reports whether p and q differ at most in their constants.
func (p *Polynomial) sameTerms(q *Polynomial) bool { return slices.Equal(p.Terms(), q.Terms()) }

// Text writes a polynomial out, with the given names for its atoms. What is subtracted comes last.
func (p Polynomial) Text(name func(facts.Value) string) string {
	var added, subtracted []string
	for _, term := range append(p.Terms(), Term{Coefficient: p.Constant}) {
		size, negative := strings.CutPrefix(strconv.FormatInt(term.Coefficient, 10), "-")
		factors := []string{size}
		for _, v := range term.Atoms() {
			factors = append(factors, name(v))
		}
		switch text := strings.TrimPrefix(strings.Join(factors, " * "), "1 * "); {
		case negative:
			subtracted = append(subtracted, " - "+text)
		case term.Coefficient != 0:
			added = append(added, text)
		}
	}
	text := strings.Join(added, " + ") + strings.Join(subtracted, "")
	if rest, startsNegative := strings.CutPrefix(text, " - "); startsNegative {
		return "-" + rest
	}
	return cmp.Or(text, "0")
}

// Shifted returns p + c.
func (p Polynomial) Shifted(c int64) Polynomial {
	p.addTerm(Term{Coefficient: c})
	return p.checked()
}

// Minus returns p - q.
func (p Polynomial) Minus(q Polynomial) Polynomial { return p.plus(-1, q) }

// Scaled returns k * p.
func (p Polynomial) Scaled(k int64) Polynomial { return constant(0).plus(k, p) }

// plus returns p + k * q.
func (p Polynomial) plus(k int64, q Polynomial) Polynomial {
	p.addMultiple(Term{Coefficient: k}, &q)
	return p.checked()
}

// times returns p * q.
func (p Polynomial) times(q Polynomial) Polynomial {
	result := Polynomial{invalid: p.invalid}
	result.addMultiple(Term{Coefficient: p.Constant}, &q)
	for _, term := range p.Terms() {
		result.addMultiple(term, &q)
	}
	return result.checked()
}

// checked returns p, with no terms left in it if it is invalid.
func (p *Polynomial) checked() Polynomial {
	if p.invalid {
		return invalid
	}
	return *p
}

// addMultiple adds factor * q in place. The factor may have no atoms.
func (p *Polynomial) addMultiple(factor Term, q *Polynomial) {
	p.invalid = p.invalid || q.invalid
	for _, term := range q.Terms() {
		p.addProduct(factor, term)
	}
	p.addProduct(factor, Term{Coefficient: q.Constant})
}

func (p *Polynomial) addProduct(a, b Term) {
	if a.Coefficient == 0 || b.Coefficient == 0 {
		return
	}
	coefficient, exact := interval.Product(a.Coefficient, b.Coefficient)
	atoms, fits := a.product.times(b.product)
	if !exact || !fits {
		p.invalid = true
		return
	}
	p.addTerm(Term{coefficient, atoms})
}

func (p *Polynomial) addTerm(term Term) {
	place, exact := 0, true
	for place < int(p.count) && p.terms[place].product.isAbove(term.product) {
		place++
	}
	switch {
	case term.product[0] == facts.Unknown:
		p.Constant, exact = interval.Sum(p.Constant, term.Coefficient)
	case place < int(p.count) && p.terms[place].product == term.product:
		like := &p.terms[place]
		like.Coefficient, exact = interval.Sum(like.Coefficient, term.Coefficient)
		if like.Coefficient == 0 {
			p.count = int32(len(slices.Delete(p.Terms(), place, place+1)))
		}
	case p.count == maxTerms:
		exact = false
	default:
		copy(p.terms[place+1:], p.terms[place:p.count])
		p.terms[place] = term
		p.count++
	}
	p.invalid = p.invalid || !exact
}

func (a product) isAbove(b product) bool {
	for i := range a {
		if a[i] != b[i] {
			return a[i] > b[i]
		}
	}
	return false
}

// times multiplies two products, if the result has at most maxDegree atoms.
func (a product) times(b product) (result product, fits bool) {
	for _, v := range a {
		if v == facts.Unknown {
			break
		}
		// Let v sink to its place in b. What falls off the end must be no atom.
		for i := range b {
			b[i], v = max(b[i], v), min(b[i], v)
		}
		if v != facts.Unknown {
			return b, false
		}
	}
	return b, true
}

// cofactor returns c, where p is c * v plus terms that do not have v.
func (p *Polynomial) cofactor(v facts.Value) Polynomial {
	c := Polynomial{invalid: p.invalid}
	for _, term := range p.Terms() {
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
	for i := range p.Terms() {
		atoms := p.terms[i].Atoms()
		replaced := image(atoms[0])
		for _, v := range atoms[1:] {
			replaced = replaced.times(image(v))
		}
		result.addMultiple(Term{Coefficient: p.terms[i].Coefficient}, &replaced)
	}
	return result.checked()
}

// tighten words p ≥ 0 in the least numbers: 2x - 1 ≥ 0 is x - 1 ≥ 0, as x is an integer.
func (p *Polynomial) tighten() {
	divisor := int64(0)
	for _, term := range p.Terms() {
		divisor = gcd(divisor, term.Coefficient)
	}
	if divisor <= 1 {
		return
	}
	for i := range p.Terms() {
		p.terms[i].Coefficient /= divisor
	}
	roundsUp := p.Constant%divisor < 0
	p.Constant /= divisor
	if roundsUp {
		p.Constant--
	}
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}
