package facts_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/internal/facts"
	"whilec/internal/facts/budget"
	"whilec/internal/testkit/generate"
	"whilec/internal/testkit/must"
	"whilec/internal/testkit/reference"
	"whilec/ir"
)

// calledFrom marks the procedures that one or more calls lead to from a body.
func calledFrom(p *ir.Program, id ir.ProcID, seen []bool) []bool {
	for _, block := range facts.BodyOf(p, id).Blocks {
		for _, in := range block.Instrs {
			if in.Op == ir.Call && !seen[in.Callee()] {
				seen[in.Callee()] = true
				calledFrom(p, in.Callee(), seen)
			}
		}
	}
	return seen
}

func TestComponentsAreThoseOfTheDefinition(t *testing.T) {
	for seed := range uint64(300) {
		p := must.IR(t, generate.WholeGraph(seed))
		g := facts.NewCallGraph(p)
		from := func(id ir.ProcID) []bool { return calledFrom(p, id, make([]bool, len(p.Procedures))) }
		order := slices.Collect(g.BottomUp())
		require.Equal(t, facts.Main, order[len(order)-1])
		for id, reachable := range from(facts.Main) {
			require.Equal(t, reachable, g.Reachable(ir.ProcID(id)))
		}
		procedures := order[:len(order)-1]
		for i, a := range procedures {
			require.Equal(t, from(a)[a], g.Recursive(a), seed)
			for j, b := range procedures {
				require.Equal(t, a == b || from(a)[b] && from(b)[a], g.SameComponent(a, b), seed)
				require.False(t, from(a)[b] && j > i && !g.SameComponent(a, b), seed)
			}
		}
	}
}

// accessOf is what an instruction that ran did to the memory that its Ref names.
var accessOf = map[ir.Op]facts.Access{
	ir.LoadGlobal: facts.Reads, ir.StoreGlobal: facts.Writes,
	ir.Load: facts.Reads | facts.Measures, ir.Store: facts.Writes | facts.Measures,
	ir.Length: facts.Measures, ir.PrintArray: facts.Reads | facts.Measures,
	ir.NewArray: facts.Writes | facts.Replaces, ir.CopyArray: facts.Writes | facts.Replaces,
}

func ranInstr(e reference.Event) *ir.Instr { return e.Body.Blocks[e.Block].At(e.Index) }

// checkRun holds the summaries and aliases against the events of one run.
func checkRun(s *facts.Summaries, events []reference.Event) error {
	names := map[int]map[ir.ArrayID]*reference.Array{} // by activation
	for _, e := range events {
		if e.Array == nil {
			continue
		}
		if names[e.Activation] == nil {
			names[e.Activation] = map[ir.ArrayID]*reference.Array{}
		}
		names[e.Activation][ranInstr(e).Array()] = e.Array
		for name, array := range names[e.Activation] {
			if array == e.Array && !s.In(e.Body).MayAlias(name, ranInstr(e).Array()) {
				return fmt.Errorf("%s: %s is the same array", e.Body.InstrText(ranInstr(e)), e.Body.Arrays[name].Name)
			}
		}
	}
	for i, e := range events {
		if ranInstr(e).Op != ir.Call {
			continue
		}
		call := s.In(e.Body).Call(e.Block, e.Index)
		for j := i - 1; j >= 0 && events[j].Activation > e.Activation; j-- {
			if !foresees(call, events[j], names[e.Activation]) {
				return fmt.Errorf("%s ran %s", e.Body.InstrText(ranInstr(e)), events[j].Body.InstrText(ranInstr(events[j])))
			}
		}
	}
	return nil
}

func foresees(call facts.Call, e reference.Event, callersArrays map[ir.ArrayID]*reference.Array) bool {
	in := ranInstr(e)
	for name, array := range callersArrays {
		if array == e.Array && accessOf[in.Op]&^call.Array(name) != 0 {
			return false
		}
	}
	if in.Op == ir.LoadGlobal || in.Op == ir.StoreGlobal {
		return accessOf[in.Op]&^call.Global(in.Global()) == 0
	}
	return (!in.Op.IsOutput() || call.Effects&facts.Prints != 0) && (!in.Op.IsRead() || call.Effects&facts.ConsumesInput != 0)
}

func TestSummariesAndAliasesCoverEveryRun(t *testing.T) {
	for _, limits := range []budget.Limits{budget.Standard(), budget.Tiny()} {
		t.Cleanup(budget.Set(limits))
		for seed := range uint64(400) {
			p := must.IR(t, generate.WholeGraph(seed))
			s := facts.NewSummaries(p)
			for _, input := range generate.InputsFor(seed, p, 3) {
				var events []reference.Event
				reference.Run(p, input, 1000, func(e reference.Event) { events = append(events, e) })
				require.NoError(t, checkRun(s, events), p)
			}
		}
	}
}

func TestWhatACallMayBeUsedFor(t *testing.T) {
	for code, want := range map[string]string{
		"n := n * n":                     "readonly pure removable speculatable",
		"own := array(3)\nn := len(own)": "readonly pure removable speculatable",
		"n := 1 / n [nonzero]":           "readonly pure removable",
		"n := a[n] [in-bounds]":          "readonly removable",
		"n := 1 / n":                     "readonly pure",
		"if n = 0 goto b2 else b3\nb2:\nfail assert\nb3:": "readonly pure",
		"goto b2\nb2:\nif n = 0 goto b2 else b3\nb3:":     "readonly pure",
		"arg n\narg.array a\ncall f":                      "readonly pure",
		"n := global g":                                   "readonly removable speculatable",
		"n := len(b)":                                     "readonly removable speculatable",
		"own := copy(a)":                                  "readonly removable speculatable",
		"n := a[n]":                                       "readonly",
		"global g := n":                                   "",
		"a[0] := n [in-bounds]":                           "",
		"b := array(0)":                                   "",
		"print n":                                         "",
		"read n":                                          "",
	} {
		p := must.IR(t, "wir 2\nvars\narrays b\nglobals g\nb1:\ncall outer\nhalt\n"+
			"proc f(n, a[])\nvars n\narrays a, own, b: global\nb1:\n"+code+"\nreturn n\n"+
			"proc outer()\nvars\narrays b: global\nb1:\narg 1\narg.array b\ncall f\nreturn 0\n")
		summaries := facts.NewSummaries(p)
		for _, s := range []*facts.Summary{summaries.Of(0), summaries.Of(1)} {
			var got []string
			for i, holds := range []bool{s.ReadOnly(), s.Pure(), s.Removable(), s.Speculatable()} {
				if holds {
					got = append(got, []string{"readonly", "pure", "removable", "speculatable"}[i])
				}
			}
			assert.Equal(t, want, strings.Join(got, " "), code)
		}
	}
}

func TestAliasesComeFromSingleCalls(t *testing.T) {
	const a, b, c = 0, 1, 2
	aliasesAfter := func(calls, body string) *facts.Aliases {
		p := must.IR(t, "wir 2\nvars\narrays x, y, c\nb1:\n"+calls+"halt\n"+
			"proc f(a[], b[])\nvars\narrays a, b, c: global\nb1:\n"+body+"return 0\n")
		return facts.NewSummaries(p).In(p.Procedures[0].Body)
	}
	call := func(first, second string) string {
		return "arg.array " + first + "\narg.array " + second + "\ncall f\n"
	}

	swapped := aliasesAfter(call("x", "y")+call("y", "x"), "")
	assert.False(t, swapped.MayAlias(a, b) || swapped.MayAlias(a, c) || swapped.MayAlias(c, b))
	assert.True(t, aliasesAfter(call("x", "x"), "").MayAlias(a, b))

	// The global gets to b on the second level of recursion, and meets itself on the third.
	rotating := aliasesAfter(call("x", "y"), call("c", "a"))
	assert.True(t, rotating.MayAlias(b, c))
	assert.True(t, rotating.MayAlias(a, b))
}

func TestACallOfVeryManyArraysMakesAliases(t *testing.T) {
	var names []string
	for i := range 70 {
		names = append(names, fmt.Sprint("p", i))
	}
	p := must.IR(t, "wir 2\nvars\narrays x\nb1:\n"+strings.Repeat("arg.array x\n", len(names))+"call f\nhalt\n"+
		"proc f("+strings.Join(names, "[], ")+"[])\nvars\narrays "+strings.Join(names, ", ")+"\nb1:\nreturn 0\n")
	aliases := facts.NewSummaries(p).In(p.Procedures[0].Body)
	assert.True(t, aliases.MayAlias(0, 64) && aliases.MayAlias(69, 1))
}

func TestACallWritesEachAliasOfWhatItIsPassed(t *testing.T) {
	p := must.IR(t, "wir 2\nvars\narrays x\nb1:\narg.array x\narg.array x\ncall f\nhalt\n"+
		"proc f(a[], b[])\nvars\narrays a, b, own\nb1:\narg.array a\ncall clear\nreturn 0\n"+
		"proc clear(c[])\nvars\narrays c\nb1:\nc := array(0)\nreturn 0\n")
	call := facts.NewSummaries(p).In(p.Procedures[0].Body).Call(0, 1)
	assert.Equal(t, facts.Writes|facts.Replaces, call.Array(1))
	assert.Zero(t, call.Array(2))
}

func TestTheUseOfAnArrayIncludesWhatItIsPassedTo(t *testing.T) {
	p := must.IR(t, "wir 2\nvars\narrays x, y\nb1:\narg.array x\ncall f\nhalt\n"+
		"proc f(a[])\nvars\narrays a, y: global\nb1:\n$1 := len(a)\ny[0] := $1\nreturn 0\n")
	s := facts.NewSummaries(p)
	assert.Equal(t, facts.Use{ByMain: facts.Measures}, s.ArrayUse(0))
	assert.Equal(t, facts.Use{ByProcedures: facts.Writes | facts.Measures}, s.ArrayUse(1))
	assert.Equal(t, facts.Use{ByMain: facts.Reads | facts.Writes | facts.Measures | facts.Replaces}, s.ArrayUse(p.NewArray("later")))
}
