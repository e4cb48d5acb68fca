package loop

import (
	"slices"

	"whilec/ir"
	"whilec/passes/internal/edit"
)

const (
	// maxMonomials and maxFactors bound the polynomials that are followed.
	maxMonomials = 10
	maxFactors   = 4
)

// polynomial is a sum of products of variables. Its monomials are sorted by their
// factors and none is 0, so two polynomials that are written alike are equal. Wrapping
// arithmetic is a ring, which makes all of this exact. Values are never changed in place.
type polynomial []monomial

type monomial struct {
	coefficient int64
	factors     [maxFactors]ir.Var // greatest first, and then NoVar
}

func constantPolynomial(value int64) polynomial {
	if value == 0 {
		return nil
	}
	return polynomial{{coefficient: value}}
}

// polynomialOf returns a constant or a variable as a polynomial.
func polynomialOf(u *edit.Unit, o ir.Operand) polynomial {
	if o.IsConst() {
		return constantPolynomial(u.Value(o))
	}
	return polynomial{{1, [maxFactors]ir.Var{o.Var()}}}
}

// constant returns the value of p, if it has no variable.
func (p polynomial) constant() (value int64, ok bool) {
	if len(p) == 0 {
		return 0, true
	}
	return p[0].coefficient, len(p) == 1 && p[0].factors[0] == ir.NoVar
}

// isUnit reports whether p is 1 or -1.
func (p polynomial) isUnit() bool {
	value, isConstant := p.constant()
	return isConstant && (value == 1 || value == -1)
}

func (p polynomial) mentions(v ir.Var) bool {
	return v != ir.NoVar && slices.ContainsFunc(p, func(m monomial) bool { return slices.Contains(m.factors[:], v) })
}

// plus returns p + scale * q.
func (p polynomial) plus(scale int64, q polynomial) polynomial {
	sum := append(make(polynomial, 0, len(p)+len(q)), p...)
	for _, m := range q {
		sum = sum.add(monomial{scale * m.coefficient, m.factors})
	}
	return sum
}

func (p polynomial) minus(q polynomial) polynomial { return p.plus(-1, q) }

// add changes p, which must be one that is still being built.
func (p polynomial) add(m monomial) polynomial {
	byFactors := func(x, y monomial) int { return slices.Compare(y.factors[:], x.factors[:]) }
	i, found := slices.BinarySearchFunc(p, m, byFactors)
	if found {
		p[i].coefficient += m.coefficient
	} else {
		p = slices.Insert(p, i, m)
	}
	if p[i].coefficient == 0 {
		p = slices.Delete(p, i, i+1)
	}
	return p
}

// times returns p * q, unless a monomial would have too many factors.
func (p polynomial) times(q polynomial) (product polynomial, ok bool) {
	for _, x := range p {
		for _, y := range q {
			var factors [2 * maxFactors]ir.Var
			copy(factors[:], x.factors[:])
			copy(factors[maxFactors:], y.factors[:])
			slices.Sort(factors[:])
			slices.Reverse(factors[:])
			if factors[maxFactors] != ir.NoVar {
				return nil, false
			}
			product = product.add(monomial{x.coefficient * y.coefficient, [maxFactors]ir.Var(factors[:maxFactors])})
		}
	}
	return product, true
}

// substitute replaces every variable at once by its image. It fails if an image is
// not known, or if the result has too many factors or monomials.
func (p polynomial) substitute(image func(ir.Var) (polynomial, bool)) (result polynomial, ok bool) {
	for _, m := range p {
		product := constantPolynomial(m.coefficient)
		for _, v := range m.factors {
			if v == ir.NoVar {
				break
			}
			factor, known := image(v)
			if product, ok = product.times(factor); !ok || !known || len(product) > maxMonomials {
				return nil, false
			}
		}
		result = result.plus(1, product)
	}
	return result, true
}

// evaluate emits the value of p.
func evaluate(b *edit.Builder, p polynomial) ir.Operand {
	// The constants are summed apart, and the subtractions put last, which saves operations.
	var constant int64
	var added, subtracted []ir.Operand
	for _, m := range p {
		product := ir.One
		for _, v := range m.factors {
			if v == ir.NoVar {
				break
			}
			product = b.Emit(edit.Binary(ir.Mul, product, v.Operand()))
		}
		switch {
		case product == ir.One:
			constant += m.coefficient
		case m.coefficient == -1:
			subtracted = append(subtracted, product)
		default:
			added = append(added, b.Emit(edit.Binary(ir.Mul, product, b.Const(m.coefficient))))
		}
	}
	sum := b.Const(constant)
	for _, term := range added {
		sum = b.Emit(edit.Binary(ir.Add, term, sum))
	}
	for _, term := range subtracted {
		sum = b.Emit(edit.Binary(ir.Sub, sum, term))
	}
	return sum
}
