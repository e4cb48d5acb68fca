package analysis

import "whilec/passes/dataflow"

// Available finds the expressions that every path has computed, with no
// assignment to one of their variables since. The only error is ErrTooLarge.
func Available(p *Program) (*GenKill, error) { return Conventions{}.Available(p) }

// Available is the function of that name, under these conventions.
func (c Conventions) Available(p *Program) (*GenKill, error) {
	a, _, err := c.overExpressions(p, dataflow.Forward)
	if err != nil {
		return nil, err
	}
	for n := range a.Gen {
		// x := x + 1 computes x + 1, and at once makes it stale.
		a.Gen[n] = a.Gen[n].Minus(a.Kill[n])
	}
	return a, nil
}
