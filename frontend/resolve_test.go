package frontend_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"whilec/frontend"
)

func describeVariables(f *frontend.File) (lines []string) {
	for v := range frontend.VarID(len(f.Variables)) {
		d := f.Decl(v)
		line := fmt.Sprintf("%s is %s", f.QualifiedName(v), d.Type)
		if d.Global {
			line += ", global"
		}
		if d.Final {
			line += ", final"
		}
		if d.Hides != frontend.NoVar {
			line += fmt.Sprintf(", hides %s at %s", f.QualifiedName(d.Hides), d.Pos)
		}
		lines = append(lines, line)
	}
	return lines
}

func TestVariablesAreBoundAndOrdered(t *testing.T) {
	f := parse(t, `fun f(p) { var y; print x; x := g; y := p[0]; return x > 0 }
a := [1, 2]; x := 1; y := 2; let x := f(a) in x_2 := 0 end`)
	assert.Equal(t, []string{
		"x is a number, final", "y is a number, final", "x_2 is a number, final", "g is a number, global, final",
		"f.p is an array", "f.y is a number", "f.x is a number, hides x at 1:28", "a is an array, final", "x_3 is a truth value",
	}, describeVariables(f))
}

func TestOnlyTheResultsOfMainAreFinal(t *testing.T) {
	f := parse(t, "fun g() { n := 1 } proc twice(val n, res r) is r := 2 * n end")
	assert.Equal(t, []string{
		"n is a number", "r is a number, final", "g.n is a number", "twice.n is a number", "twice.r is a number",
	}, describeVariables(f))
	assert.Equal(t, "call twice(n, r)", f.BlockText(f.Body().End-2))
}
