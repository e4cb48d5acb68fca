package analysis

import (
	"whilec/ir"
	"whilec/passes/dataflow"
)

// Constant is one number, or ⊤ if there may be several.
type Constant = dataflow.FlatValue[int64]

// Constants finds the variables that hold the same number in every run. As in
// the textbooks, it takes both ways out of every test.
func Constants(p *Program) *Values[Constant] { return NewValues(p, constantDomain{}) }

type constantDomain struct{ dataflow.Flat[int64] }

func (d constantDomain) Abstract(number int64) Constant { return d.Of(number) }

func (d constantDomain) Apply(op ir.Op, a, b, c Constant) Constant {
	x, knownX := a.Value()
	y, knownY := b.Value()
	z, knownZ := c.Value()
	result, finishes := ir.Eval(op, x, y, z)
	switch {
	case knownY && !finishes:
		return d.Bottom()
	case knownX && knownY && knownZ:
		return d.Of(result)
	}
	return d.Top()
}
