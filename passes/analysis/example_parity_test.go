package analysis_test

import (
	"fmt"

	"whilec/frontend"
	"whilec/ir"
	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

// parity is the flat lattice of 0 (even) and 1 (odd). Wrapping keeps the last bit, so it is sound.
type parity struct{ dataflow.Flat[int64] }

type bit = dataflow.FlatValue[int64]

func (p parity) Abstract(number int64) bit { return p.Of(number & 1) }

func (p parity) Apply(op ir.Op, a, b, _ bit) bit {
	x, knownX := a.Value()
	y, knownY := b.Value()
	switch {
	case op == ir.Mul && (a == p.Of(0) || b == p.Of(0)):
		return p.Of(0)
	case knownX && knownY && (op == ir.Add || op == ir.Sub || op == ir.Mul || op == ir.Neg):
		result, _ := ir.Eval(op, x, y, 0)
		return p.Abstract(result)
	}
	return p.Top()
}

// A new analysis of values needs only a Domain: here, whether a number is even or odd.
func Example_parity() {
	file, _ := frontend.Parse("odd.while", []byte("x := 1; y := 2 * n; while x < y do x := x + y"), frontend.Options{})
	program := analysis.FromSource(file)
	values := analysis.NewValues(program, parity{})
	end := values.AtEnd(values.Solve())
	words := map[bit]string{parity{}.Of(0): "even", parity{}.Of(1): "odd", parity{}.Top(): "either"}
	for v, variable := range program.Variables {
		fmt.Println(variable.Name, "is", words[end.Value(v)])
	}
	// Output:
	// n is either
	// x is odd
	// y is even
}
