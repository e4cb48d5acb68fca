package ir_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/ir"
)

func TestVersion2SyntaxErrors(t *testing.T) {
	const start = "wir 2\nvars x\narrays a\nglobals g\nb1:\n"
	const f = "\nhalt\nproc f(n, b[])\nb1:\nreturn n"
	const header = start + "halt\nproc "
	for text, want := range map[string]string{
		start + "c[0] := 1":                           `6:1: "c" is not in the arrays line`,
		start + "x := global h":                       `6:13: "h" is not in the globals line`,
		start + "x := len(a) [in-bounds]":             "6:1: len cannot be marked [in-bounds]",
		start + "return 0":                            "6:1: the main program ends with halt",
		start + "fail twice":                          "6:6: got \"twice\", want one of assert",
		start + "call g" + f:                          `6:1: there is no procedure "g"`,
		start + "arg 1\ncall f" + f:                   "7:1: the number of arguments is 1, and f takes 2",
		start + "arg 1\narg 2\ncall f" + f:            "7:1: of argument 2 of f and its parameter",
		start + "arg 1" + f:                           "6:1: no call follows this argument",
		start + "arg 1 [nonzero]" + f:                 "6:1: arg cannot be marked",
		start + "p$1 := 1\nq$1 := 1":                  "7:1: this temporary is already called p$1",
		header + "f()\nb1:\nhalt":                     "9:1: a procedure ends with return",
		header + "f(n)\nb1:\nfinal n = n":             "9:1: only the main program has a final state",
		header + "f(n, n)\nb1:\nreturn 0":             "7:1: parameter 2 is unknown or listed twice",
		header + "f(a[])\narrays a: global":           "7:1: parameter 1 is unknown or listed twice",
		header + "f()\narrays c: global":              `8:11: the main program has no array "c"`,
		header + "f()\narrays a: global, b: global a": `8:22: the global array "a" is listed twice`,
		header + "f()\nb1:\nreturn 0\nproc f()":       `10:6: "f" is listed twice`,
		header + "f()\nb1:\nreturn x":                 `9:8: "x" is not in the vars line`,
		"wir 2\nvars a\narrays a\nb1:\nhalt":          `3:8: "a" is listed twice`,
	} {
		_, err := ir.Parse("t.wir", []byte(text))
		assert.ErrorContains(t, err, want, text)
	}
}

func TestVerifyRejectsDamagedProcedures(t *testing.T) {
	fill := func(p *ir.Program) *ir.Program { return p.Procedures[0].Body }
	for want, damage := range map[string]func(*ir.Program){
		"was not made for this program": func(p *ir.Program) { p.Procedures[0].Body = fill(p.Clone()) },
		"procedure name":                func(p *ir.Program) { p.Procedures[1].Name = "fill" },
		"global name":                   func(p *ir.Program) { p.Globals[0].Name = "a b" },
		"is not among the parameters":   func(p *ir.Program) { fill(p).Arrays[0].Kind = ir.ParameterArray },
		"must be its own":               func(p *ir.Program) { p.Arrays[0].Kind = ir.GlobalArray },
		"global array b is unknown":     func(p *ir.Program) { fill(p).Arrays[2].Global = 3 },
		"the global is unknown":         func(p *ir.Program) { p.Blocks[0].Instrs[0].Ref = 3 },
		"the array is unknown":          func(p *ir.Program) { p.Blocks[0].Instrs[1].Ref = 3 },
		"to be copied is unknown":       func(p *ir.Program) { p.Blocks[0].Instrs[2].A = ir.ArrayID(3).Operand() },
		"the procedure is unknown":      func(p *ir.Program) { p.Procedures = p.Procedures[:1] },
		"the failure is unknown":        func(p *ir.Program) { p.Blocks[2].End.Ref = 4 },
		"temporary's name":              func(p *ir.Program) { p.NewNamedTemp("a b") },
		"procedure fill: b1":            func(p *ir.Program) { fill(p).Blocks[0].Instrs[0].A = ir.NoOperand },
	} {
		p := parse(t, stored(t, "version2.wir"))
		damage(p)
		assert.ErrorContains(t, p.Verify(), want)
	}
}

func TestTextIsVersion1UnlessItNeedsMore(t *testing.T) {
	for code, version := range map[string]string{"$1 := 1\nhalt": "wir 1", "f.x$1 := 1\nhalt": "wir 2", "fail guard": "wir 2"} {
		written, _, _ := strings.Cut(parse(t, "wir 2\nb1:\n"+code).String(), "\n")
		assert.Equal(t, version, written, code)
	}
}

func TestReplaceAdoptsTheProcedures(t *testing.T) {
	p := parse(t, "wir 1\nb1:\nhalt")
	p.Replace(parse(t, stored(t, "version2.wir")))
	require.NoError(t, p.Verify())
	assert.Same(t, p, p.Procedures[0].Body.Root())
}

func TestArraysGetDistinctNames(t *testing.T) {
	p := parse(t, stored(t, "version2.wir"))
	tick := p.Procedures[1].Body
	own, imported := tick.NewArray("a"), tick.ImportArray(0)
	assert.NotEqual(t, own, imported)
	assert.Equal(t, imported, tick.ImportArray(0))
	assert.Contains(t, parse(t, p.String()).String(), "arrays a, a.1: global a\n")
}

func TestLiveOutFindsGlobalsAndArrays(t *testing.T) {
	p := parse(t, "wir 2\nvars x, g\narrays a, f.r\nglobals g\nb1:\nhalt")
	require.NoError(t, p.SetLiveOut([]string{"x", "g", "a"}))
	assert.Equal(t, "b1:\n  g := global g\n  final.array a\n  final g = g\n  final x = x\n  halt\n", p.Listing())
	require.EqualError(t, p.SetLiveOut([]string{"f.r"}), `the program has no variable "f.r"; it has a, g, x`)
}

func TestEffects(t *testing.T) {
	type effects struct{ mayStop, hasEffect, movable bool }
	for code, want := range map[string]effects{
		"x := a[x]":             {mayStop: true, hasEffect: true},
		"x := a[x] [in-bounds]": {},
		"x := len(a)":           {},
		"x := global g":         {},
		"a[0] := 1 [in-bounds]": {hasEffect: true},
		"a := array(0)":         {hasEffect: true},
		"a := array(-1)":        {mayStop: true, hasEffect: true},
		"a := array(268435457)": {mayStop: true, hasEffect: true},
		"a := array(x)":         {mayStop: true, hasEffect: true},
		"x := call f":           {mayStop: true, hasEffect: true},
		"x := x + 1":            {movable: true},
	} {
		p := parse(t, "wir 2\nvars x\narrays a\nglobals g\nb1:\n"+code+"\nhalt\nproc f()\nb1:\nreturn 0")
		in := &p.Blocks[0].Instrs[0]
		assert.Equal(t, want, effects{in.MayStop(), in.HasEffect(), in.Movable()}, code)
	}
}
