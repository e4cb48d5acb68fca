package ir_test

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/ir"
)

func parse(t *testing.T, text string) *ir.Program {
	t.Helper()
	p, err := ir.Parse("t.wir", []byte(text))
	require.NoError(t, err)
	require.NoError(t, p.Verify())
	return p
}

// Each file holds every construct that its version added, and must open in every release.
func TestEachVersionRoundTrips(t *testing.T) {
	for _, name := range []string{"version1.wir", "version2.wir", "version3.wir"} {
		text := stored(t, name)
		assert.Equal(t, text, parse(t, text).String())
		assert.Equal(t, text, parse(t, text).Clone().String())
		assert.Equal(t, text, parse(t, "\ufeff"+strings.ReplaceAll(text, "\n", "\r\n")).String())
		assert.Equal(t, text, parse(t, strings.ReplaceAll(text, "  ", "\u00a0\u202f")).String())
	}
}

func stored(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile("testdata/" + name)
	require.NoError(t, err)
	return string(data)
}

func TestHandwrittenText(t *testing.T) {
	p := parse(t, "wir 1 # comment\nvars x\nb0:\n  $99999999:=x-1\n  if $99999999<3 goto b0 else b2\n\nb2:\n halt")
	assert.Equal(t, "b1:\n  goto b0\nb0:\n  $1 := x - 1\n  if $1 < 3 goto b0 else b2\nb2:\n  halt\n", p.Listing())
	assert.Equal(t, "t.wir", p.Source)
	assert.Equal(t, ir.Pos{Line: 4, Column: 3}, p.Blocks[1].Instrs[0].Pos)
}

func TestSyntaxErrors(t *testing.T) {
	const start = "wir 1\nvars x\nb1:\n"
	for text, want := range map[string]string{
		"":                                      `1:1: IR text starts with the line "wir 1"`,
		"wir 4":                                 "1:5: this is IR version 4",
		"wir 2\nb1:\nread.truth $1 [or-number]": `3:16: or-number needs the first line "wir 3"`,
		"wir 1":                                 "the program has no blocks",
		"wir 1\nvars x, x":                      `2:9: "x" is listed twice`,
		"wir 1\nvars 1x":                        "2:6: got \"1x\", want a variable's name",
		"wir 1\nloop:":                          "2:1: got \"loop:\", want a block's name",
		start + "y := 1":                        `4:1: "y" is not in the vars line`,
		start + "x := 1":                        "3:1: block b1 does not end in goto, if or halt",
		start + "b2:\nhalt":                     "3:1: block b1 does not end",
		start + "goto b2":                       "4:6: there is no block b2",
		start + "halt\nb1:\nhalt":               "5:1: there is already a block b1",
		start + "x := 1 + 2 + 3":                `4:12: got "+", want the end of the line`,
		start + "x := 9223372036854775808":      "4:6: the number must lie between",
		start + "x := x >> 64":                  "4:1: a shift needs a constant from 0 to 63",
		start + "x := x + 1 [nonzero]":          "4:1: add cannot be marked [nonzero]",
		start + "x := x / 0 [nonzero]":          "4:1: the divisor 0 is marked nonzero",
		start + "final $1 = 2":                  "4:1: final must name a source variable",
		start + "print \"open":                  "4:7: got \"\\\"open\", want a string",
		start + "if x + 1 goto b1 else b1\n  ":  "4:6: a test needs one of",
	} {
		_, err := ir.Parse("t.wir", []byte(text))
		var syntax *ir.SyntaxError
		require.ErrorAs(t, err, &syntax, text)
		assert.ErrorContains(t, err, want)
	}
}

func TestNewBlocksReadBackAfterTheGreatestLabel(t *testing.T) {
	p := parse(t, "wir 1\nb7:\ngoto b536870912\nb536870912:\nhalt")
	p.NewBlock()
	assert.Equal(t, "b1:\n  goto b2\nb2:\n  halt\nb3:\n  halt\n", parse(t, p.String()).Listing())
}

func TestVerifyRejects(t *testing.T) {
	for want, damage := range map[string]func(*ir.Program){
		"no blocks":              func(p *ir.Program) { p.Blocks = nil },
		"variable name":          func(p *ir.Program) { p.Variables[0].Name = "a b" },
		"block name":             func(p *ir.Program) { p.Blocks[1].Label = 1 },
		"leads to the entry":     func(p *ir.Program) { p.Blocks[0].Succ[0] = 0 },
		"to no block":            func(p *ir.Program) { p.Blocks[0].Succ[0] = 2 },
		"cannot end a block":     func(p *ir.Program) { p.Blocks[0].End.Op = ir.Add },
		"cannot stand inside":    func(p *ir.Program) { p.Blocks[0].Instrs[0].Op = ir.Jump },
		"unknown target":         func(p *ir.Program) { p.Blocks[0].Instrs[0].Dst = 2 },
		"takes 2 operands":       func(p *ir.Program) { p.Blocks[0].Instrs[0].B = ir.NoOperand },
		"unknown operand":        func(p *ir.Program) { p.Blocks[0].Instrs[0].B = 2 },
		"has an unknown operand": func(p *ir.Program) { p.Blocks[0].Instrs[0].B = new(ir.Program).Const(1 << 40) },
		"surplus reference":      func(p *ir.Program) { p.Blocks[0].Instrs[0].Ref = 1 },
	} {
		p := parse(t, "wir 1\nvars x\nb1:\nx := x + 1\ngoto b2\nb2:\nhalt")
		damage(p)
		assert.ErrorContains(t, p.Verify(), want)
	}
}

func TestSetLiveOut(t *testing.T) {
	p := parse(t, "wir 1\nvars y, x, z\nb1:\nfinal z = z\nhalt")
	require.NoError(t, p.SetLiveOut([]string{"y", "x", "y"}))
	assert.Equal(t, "b1:\n  final x = x\n  final y = y\n  halt\n", p.Listing())
	require.EqualError(t, p.SetLiveOut([]string{"w"}), `the program has no variable "w"; it has x, y, z`)

	p.Optimised = true
	require.ErrorContains(t, p.SetLiveOut([]string{"z"}), `without keeping the final value of "z"`)
	require.NoError(t, p.SetLiveOut([]string{"y"}))
	assert.Equal(t, "b1:\n  final y = y\n  halt\n", p.Listing())
}
