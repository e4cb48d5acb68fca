package analysis

import "whilec/passes/dataflow"

// Busy finds the very busy expressions: those that every path goes on to compute
// before it assigns one of their variables. The only error is ErrTooLarge.
func Busy(p *Program) (*GenKill, error) { return Conventions{}.Busy(p) }

// Busy is the function of that name, under these conventions.
func (c Conventions) Busy(p *Program) (*GenKill, error) {
	a, index, err := c.overExpressions(p, dataflow.Backward)
	if err != nil {
		return nil, err
	}
	// bump() + g * 2 computes g * 2, but not of the g that the block started with.
	for n, late := range a.factsAbout(index, p.usedAfterCalls) {
		a.Gen[n] = a.Gen[n].Minus(late)
	}
	return a, nil
}
