package smt

import (
	"context"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/internal/check/prove/term"
	"whilec/ir"
)

func eachSolver(t *testing.T, test func(*testing.T, *Solver)) {
	t.Helper()
	for _, d := range dialects {
		t.Run(d.name, func(t *testing.T) {
			if _, err := exec.LookPath(d.name); testing.Short() || err != nil && os.Getenv("CI") == "" {
				t.Skip("needs the solver, and no -short")
			}
			s, err := Start(t.Context(), []string{d.name}, time.Minute)
			require.NoError(t, err)
			defer s.Close()
			test(t, s)
		})
	}
}

var edges = []int64{0, 1, -1, 2, -7, 8, 63, 1 << 62, math.MaxInt64, math.MinInt64, math.MinInt64 + 1}

// The operands are unknowns that equations fix, so that it is the solver that computes.
func TestEachOperationIsEvalAtTheEdges(t *testing.T) {
	eachSolver(t, func(t *testing.T, s *Solver) {
		terms := term.NewTable()
		query, unknowns := Query{Exact: true}, map[int64]*term.Term{}
		for _, value := range edges {
			unknowns[value] = terms.NewSymbol("x", term.Number)
			query.Conditions = append(query.Conditions, terms.Equal(unknowns[value], terms.Number(value)))
		}
		want, shown := Model{}, map[*term.Term]string{}
		for op := ir.Copy; op <= ir.Select; op++ {
			for _, a := range edges {
				for _, b := range edges {
					for _, second := range []*term.Term{unknowns[b], terms.Number(b)} {
						if op == ir.Shr && (second.Op != term.Const || uint64(b) > 63) {
							continue
						}
						x := terms.Compute(op, unknowns[a], second, unknowns[-7])
						want[x], _ = ir.Eval(op, a, b, -7)
						query.Wanted, shown[x] = append(query.Wanted, x), fmt.Sprint(op, " ", a, " ", b)
					}
				}
			}
		}
		status, model, err := s.Check(t.Context(), terms, query)
		require.NoError(t, err)
		require.Equal(t, Sat, status)
		for x, value := range want {
			require.Equal(t, value, model[x], shown[x])
		}
	})
}

func TestTheLemmasOnDivisionHold(t *testing.T) {
	terms := term.NewTable()
	a, b := terms.NewSymbol("a", term.Number), terms.NewSymbol("b", term.Number)
	all := divisionLemmas(terms, a, b, map[ir.Op]bool{ir.Div: true, ir.Rem: true, ir.UDiv: true, ir.URem: true})
	t.Run("at the edges", func(t *testing.T) {
		for _, x := range edges {
			for _, y := range edges {
				values := term.Substitution{a: terms.Number(x), b: terms.Number(y)}
				assert.Same(t, terms.True, terms.Substitute(terms.And(all...), values), "%d and %d", x, y)
			}
		}
	})
	eachSolver(t, func(t *testing.T, s *Solver) {
		s.width = 5
		for _, lemma := range all {
			status, _, err := s.Check(t.Context(), terms, Query{Conditions: []*term.Term{terms.Not(lemma)}, Exact: true})
			require.NoError(t, err)
			assert.Equal(t, Unsat, status, term.Format(lemma, nil))
		}
	})
}

func TestNamesStayNames(t *testing.T) {
	eachSolver(t, func(t *testing.T, s *Solver) {
		terms := term.NewTable()
		var query Query
		for i, name := range []string{"x", "x", "true", "bvadd", "t5", "é", "è", "a|b\\", ") (assert false) (", "\n;\""} {
			symbol, function := terms.NewSymbol(name, term.Number), terms.Apply(name+strings.Repeat("'", i%2), term.Number, terms.Number(0))
			query.Conditions = append(query.Conditions, terms.Equal(symbol, terms.Number(int64(i))), terms.Equal(function, terms.Number(int64(-i))))
		}
		status, _, err := s.Check(t.Context(), terms, query)
		require.NoError(t, err)
		assert.Equal(t, Sat, status)
	})
}

func TestASolverIsReplacedAfterItsTimeRunsOut(t *testing.T) {
	eachSolver(t, func(t *testing.T, s *Solver) {
		terms := term.NewTable()
		a, b := terms.NewSymbol("a", term.Number), terms.NewSymbol("b", term.Number)
		remainder := terms.Sub(a, terms.Mul(terms.Machine(ir.Div, a, b), b))
		hard := Query{Exact: true, Conditions: []*term.Term{terms.Less(terms.Number(0), b), terms.Not(terms.Equal(remainder, terms.Machine(ir.Rem, a, b)))}}
		ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
		defer cancel()
		_, _, err := s.Check(ctx, terms, hard)
		require.ErrorIs(t, err, context.DeadlineExceeded)

		hard.Exact = false
		status, _, err := s.Check(t.Context(), terms, hard)
		require.NoError(t, err)
		assert.Equal(t, Unsat, status)
	})
}

func TestABrokenSolverIsNamedAndEnded(t *testing.T) {
	if runtime.GOOS != "linux" || testing.Short() {
		t.Skip("needs a shell and /proc")
	}
	const answering = "while read line; do case $line in *check-sat*|*get-value*) echo '%s';; esac; done"
	for script, want := range map[string]string{
		"echo no licence >&2; exit 3":            `it ended without an answer (exit status 3, after "no licence")`,
		"kill -SEGV $$":                          "it ended without an answer (signal: segmentation fault",
		"wait":                                   "it gave no answer within 3s",
		"yes '('":                                `it gave the answer "( ( (`,
		fmt.Sprintf(answering, "perhaps"):        `it gave the answer "perhaps"`,
		fmt.Sprintf(answering, `(error "what")`): `it gave the answer "(error`,
		fmt.Sprintf(answering, "unsat"):          "it answered an easy question wrongly",
		fmt.Sprintf(answering, "sat"):            `it gave the answer "sat"`,
	} {
		limit := time.Minute
		if script == "wait" {
			limit = 3 * time.Second
		}
		child := filepath.Join(t.TempDir(), "child")
		_, err := Start(t.Context(), []string{"sh", "-c", "sleep 600 >&- 2>&- & echo $! >" + child + "; " + script}, limit)
		require.ErrorContains(t, err, "the solver sh does not work: "+want)
		pid, err := os.ReadFile(child)
		require.NoError(t, err)
		assert.Eventually(t, func() bool {
			status, err := os.ReadFile("/proc/" + strings.TrimSpace(string(pid)) + "/stat")
			return err != nil || strings.Contains(string(status), ") Z ")
		}, time.Minute, 10*time.Millisecond, script)
	}
}
