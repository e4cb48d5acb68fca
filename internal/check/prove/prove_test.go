package prove_test

import (
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/internal/check/observe"
	"whilec/internal/check/prove"
	"whilec/internal/check/trial"
	"whilec/internal/compiler"
	"whilec/internal/testkit/proving"
	"whilec/ir"
)

func load(t *testing.T, text string) *ir.Program {
	t.Helper()
	source := compiler.Source{Name: "p.while", Text: []byte(text)}
	if strings.HasPrefix(text, "wir ") {
		source.Name = "p.wir"
	}
	loaded, _, err := compiler.Load(t.Context(), source, compiler.LoadOptions{})
	require.NoError(t, err)
	return loaded.Program
}

// loosely asks as equiv does.
func loosely(p *proving.Prover, before, after *ir.Program) prove.Question {
	q := p.Question(before, after)
	q.Strict, q.TrustBefore, q.Preconditions = false, false, true
	q.Confirm = func(t trial.Trial, endless bool) bool {
		a, b := p.Run(t, before), p.Run(t, after)
		if a.Ending == observe.Stopped && b.Ending == observe.Stopped {
			b.Err = a.Err
		}
		difference := observe.Compare(a, b)
		return difference != observe.None && difference < observe.Error || endless && a.Cut() != b.Cut()
	}
	return q
}

func TestPairs(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/pairs.txtar")
	require.NoError(t, err)
	for _, solver := range []string{"z3", "cvc5"} {
		t.Run(solver, func(t *testing.T) {
			p := proving.New(t, solver)
			for _, file := range archive.Files {
				first, second, _ := strings.Cut(string(file.Data), "=>\n")
				before, after := load(t, first), load(t, second)
				want, _, _ := strings.Cut(file.Name, ":")
				want, strict := strings.CutPrefix(want, "strictly ")
				q := loosely(p, before, after)
				if strict {
					q = p.Question(before, after)
				}
				result := p.Compare(t.Context(), q)
				assert.Equal(t, want, string(result.Proof), "%s: %s", file.Name, result.Detail)
			}
		})
	}
}

func TestAProofShowsItsInvariants(t *testing.T) {
	p := proving.New(t, "z3")
	before := load(t, "i := 0; while i < n do (print k * k + i * 8; i := i + 1)")
	after := load(t, "i := 0; j := k * k; while i < n do (print j; i := i + 1; j := j + 8)")
	result := p.Compare(t.Context(), loosely(p, before, after))
	require.Len(t, result.Invariants, 1)
	assert.Subset(t, result.Invariants[0].Holds, []string{"i = i'", "n = n'", "k * k + 8 * i = j'"})
}

func TestNamesThatDoNotVaryKeepTheirValues(t *testing.T) {
	p := proving.New(t, "z3")
	q := loosely(p, load(t, "print x + a[1]"), load(t, "print 12"))
	q.Given.Settings = []trial.Setting{{Name: "x", Numbers: []int64{5}}, {Name: "a", Kind: trial.Array, Numbers: []int64{0, 7}}}
	assert.Equal(t, prove.Refuted, p.Compare(t.Context(), q).Proof)
	q.Varies = func(trial.Setting) bool { return false }
	assert.Equal(t, prove.Proved, p.Compare(t.Context(), q).Proof)
}

func TestADifferenceThatNoRunShowsIsUnknown(t *testing.T) {
	p := proving.New(t, "z3")
	result := p.Compare(t.Context(), loosely(p, load(t, "print 1"), load(t, `print "1"`)))
	assert.Equal(t, prove.Unknown, result.Proof)
	assert.Contains(t, result.Detail, "a run does not show")
}

func TestWithNoTimeNothingIsProved(t *testing.T) {
	p := proving.New(t, "z3")
	p.Timeout = time.Nanosecond
	result := p.Compare(t.Context(), loosely(p, load(t, "print x % 4 = 0"), load(t, "print x % 2 = 0 and x / 2 % 2 = 0")))
	assert.Equal(t, prove.Unknown, result.Proof)
	assert.Contains(t, result.Detail, "--prove-timeout")
}
