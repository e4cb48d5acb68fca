package llvm_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/backend/llvm"
	"whilec/backend/regalloc"
	"whilec/internal/testkit/must"
	"whilec/passes"
)

// functions compiles While with some passes or none, and returns the program's own part of the module.
func functions(t *testing.T, source string, pipeline ...passes.Pass) string {
	t.Helper()
	p := must.Lower(t, source)
	require.NoError(t, passes.Run(p, pipeline, passes.Options{}))
	allocation, err := regalloc.Allocate(p, regalloc.DefaultRegisters)
	require.NoError(t, err)
	var module strings.Builder
	require.NoError(t, llvm.Emit(&module, p, allocation, llvm.Options{}))
	own, _, _ := strings.Cut(module.String(), "; The program's data.")
	return own
}

const elementsLoad = "= load i64*, "

func TestAnArrayIsLoadedOnlyWhereItMayHaveChanged(t *testing.T) {
	for source, loads := range map[string]int{
		"a := array(n); while i < len(a) do (a[i] := a[0]; i := i + 1); print a":     0,
		"fun f(p) { p[0] := p[1] }; a := array(n); f(a); print a[0]":                 0,
		"fun f(p) { p := array(2) }; a := array(n); f(a); print a[0] + a[1]":         1,
		"fun f(p) { p := array(2) }; a := array(n); b := array(n); f(b); print a[0]": 0,
		"fun f(p) { p := array(2) }; f(a); f(a); f(a); print a[0]":                   1,
		"fun f(p) { p := array(2) }; a := array(n); f(a); print len(a)":              0,
		"fun f() { return a[0] + a[1] }; a := array(n); print f()":                   1,
	} {
		assert.Equal(t, loads, strings.Count(functions(t, source), elementsLoad), source)
	}
}

func TestALoadMovesPastAnEarlyReturnButNotIntoALoop(t *testing.T) {
	code := functions(t, "fun f(n) { if n = 0 then return 7; print n; while n > 0 do n := n - a[n] }; a := array(k); print f(2)")
	_, f, _ := strings.Cut(code, "@proc.f(i64 %")
	load := strings.Index(f, elementsLoad)
	assert.Less(t, strings.Index(f, "br i1"), load)
	assert.Less(t, load, strings.Index(f, "= phi "))
}

func TestCallsThatReplaceEveryArrayKeepTheModuleSmall(t *testing.T) {
	const arrays, calls = 64, 500
	var declarations, replacements, uses strings.Builder
	for i := range arrays {
		fmt.Fprintf(&declarations, "var a%d; ", i)
		fmt.Fprintf(&replacements, "a%d := array(2); ", i)
	}
	for i := range calls {
		fmt.Fprintf(&uses, "if x > 0 then f(); print a%d[0]; ", i%arrays)
	}
	code := functions(t, declarations.String()+"fun f() { "+replacements.String()+"skip }; "+uses.String()+"skip")
	assert.Equal(t, calls, strings.Count(code, elementsLoad))
}

func TestOnlyCallsThatCloseACycleCheckTheStack(t *testing.T) {
	for source, checks := range map[string]int{
		"fun g(n) { return n }; fun f(n) { return g(n) }; print f(1)":                        0,
		"fun f(n) { if n < 2 then return n; return f(n - 1) + f(n - 2) }; print f(5)":        1,
		"fun f(n) { if n < 2 then return f(n + 5); return f(n - 1) }; print f(5)":            2,
		"fun f(n) { return g(n) }; fun g(n) { return h(n) }; fun h(n) { return f(n) }; f(1)": 1,
	} {
		assert.Equal(t, checks, strings.Count(functions(t, source), "@while.overflowed("), source)
	}
}
