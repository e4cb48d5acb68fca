package passes_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/backend/interp"
	"whilec/ir"
)

// loopWriter makes one loop over arrays, of the kind that licm, carry, strength and
// unroll look for, with indexes that overlap in every way.
type loopWriter struct{ *rand.Rand }

func (w loopWriter) oneOf(choices ...string) string { return choices[w.IntN(len(choices))] }

func (w loopWriter) element(bases []string) string {
	return fmt.Sprintf("%s[%s + %d]", w.oneOf("u", "u", "v"), w.oneOf(bases...), w.IntN(3))
}

func (w loopWriter) statement(bases []string, depth int) string {
	switch roll := w.IntN(24); {
	case roll < 8:
		return "s := s * 3 + " + w.element(bases)
	case roll < 13:
		return w.element(bases) + " := s + " + w.element(bases)
	case roll < 16:
		return w.element(bases) + " := s"
	case roll < 20 && depth == 0:
		return fmt.Sprintf("if s %% 3 = 0 then { %s } else { %s }", w.statement(bases, 1), w.statement(bases, 1))
	}
	return w.oneOf("print s", "j := j + 1", "if s % 7 = 1 then { break }", "s := s + peek()", "poke(s)", "g := g + s")
}

func (w loopWriter) program() string {
	all := []string{"c + i", "c + i", "c + i", "20 - c - i", "(c + i) * m", "j", "m", "3", "s % 4 + 4"}
	bases := []string{w.oneOf(all...), w.oneOf(all...), "c + i"}[:1+w.IntN(3)]
	var body []string
	for range 1 + w.IntN(5) {
		body = append(body, w.statement(bases, 0))
	}
	step, test := "i := i + 1", w.oneOf("i < n", "i <= n", "n > i", "i != n", "i + 1 < n")
	if w.IntN(3) == 0 {
		step, test = "i := i - 1", w.oneOf("i > n", "i >= n", "n <= i")
	}
	body = append(body, step)
	other := w.IntN(len(body))
	body[other], body[len(body)-1] = step, body[other]
	loop := fmt.Sprintf("while %s do { %s }", test, strings.Join(body, "; "))
	if w.IntN(3) == 0 {
		loop = fmt.Sprintf("do { %s } while %s", strings.Join(body, "; "), test)
	}
	return fmt.Sprintf(`var g;
fun peek() { return a[4] + g }
fun poke(x) { a[5] := x }
fun f(u, v) { var c, i, j, m, n, s; read i; read c; read n; read m; %s %s; return s }
a := array(24); b := array(24);
for k := 0 to 23 do { a[k] := k * k; b[k] := 7 - k };
print f(a, %s); print a; print b; print g`, w.oneOf("", "c := c + i - 2; n := n - i + 2; i := 2;"), loop, w.oneOf("a", "b", "b"))
}

// input mostly keeps c + i within the arrays, even where i is about to wrap.
func (w loopWriter) input() string {
	starts := []int64{0, 5, math.MaxInt64 - 2, math.MinInt64 + 2}
	i := starts[w.IntN(len(starts))]
	bounds := []int64{i + w.Int64N(13) - 6, i + w.Int64N(13) - 6, math.MaxInt64, math.MinInt64}
	return fmt.Sprint(i, w.Int64N(16)-i, bounds[w.IntN(len(bounds))], w.IntN(4))
}

// behaviour is what a run prints, and how it ends.
func behaviour(p *ir.Program, input string) (text string, ended bool) {
	var output strings.Builder
	_, err := interp.Run(p, interp.Options{Stdin: strings.NewReader(input), Stdout: &output, MaxSteps: 20_000})
	return fmt.Sprint(output.String(), err), err == nil || !strings.Contains(err.Error(), "step")
}

func TestLoopsOverArraysKeepTheirBehaviour(t *testing.T) {
	t.Parallel()
	const prepare = "simplify, cse, copyprop, rotate, dce, simplifycfg, "
	pipelines := []string{"carry, strength", prepare + "licm, promote, carry, strength, dse", prepare + "strength, carry, cse, dse, pre", prepare + "counters, unroll, strength", "O2"}
	var remarks strings.Builder
	for seed := range uint64(250) {
		w := loopWriter{rand.New(rand.NewPCG(seed, 0))}
		source := w.program()
		original := lowered(source)
		for _, pipeline := range pipelines {
			p := original.Clone()
			said, _ := optimise(t, p, pipeline)
			remarks.WriteString(said)
			for range 6 {
				input := w.input()
				if want, ended := behaviour(original, input); ended {
					got, _ := behaviour(p, input)
					require.Equal(t, want, got, "%s\npasses %s, input %s", source, pipeline, input)
				}
			}
		}
	}
	for _, rewrite := range []string{"hands an element on", "after the loop: its stores", "has no need of", "nothing that it reads changes", "trips for one test"} {
		assert.Greater(t, strings.Count(remarks.String(), rewrite), 20, rewrite)
	}
}
