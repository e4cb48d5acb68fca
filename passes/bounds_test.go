package passes_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/ir"
)

var indexPrograms = flag.Uint64("index-programs", 200, "how many programs to generate for the proofs of bounds")

// indexWriter makes small nests of loops whose indexes are in range, or just miss
// it, or are in range only while nothing wraps.
type indexWriter struct {
	*rand.Rand
	counters []string // those of the loops around what is being written
}

func (w *indexWriter) oneOf(choices ...string) string { return choices[w.IntN(len(choices))] }

func (w *indexWriter) invariant() string {
	return w.oneOf("n", "n", "n", "m", "len(a)", "len(a)", "len(b)", "n - 1", "n - 1", "n + 1", "len(a) - 1", "n * m", "n / 2", "n - m", "4")
}

func (w *indexWriter) counter() string {
	if len(w.counters) == 0 || w.IntN(6) == 0 {
		return w.oneOf("x", "y", "m")
	}
	return w.oneOf(w.counters...)
}

func (w *indexWriter) index() string {
	form := w.oneOf("I", "I", "I", "I", "I + 1", "I - 1", "I + J", "I - J", "I * n + J", "I * m + J", "N - I", "N - I - 1",
		"2 * I + 1", "I % N", "(I + 1) % N", "(I + N) % N", "(I % n + n) % n", "I / 2", "(I + J) / 2", "I / N", "I * I", "-I", "N", "0")
	return strings.NewReplacer("I", w.counter(), "J", w.counter(), "N", "("+w.invariant()+")").Replace(form)
}

func (w *indexWriter) test() string {
	return w.index() + w.oneOf(" < ", " < ", " <= ", " > ", " >= ", " = ", " != ") + w.oneOf(w.invariant(), w.counter(), "0")
}

func (w *indexWriter) loop(depth int) string {
	i := []string{"i", "j", "k"}[len(w.counters)]
	low, high := w.oneOf("0", "0", "0", "1", "m", w.counter()), w.oneOf(w.invariant(), w.invariant(), w.counter())
	start, test := low, i+w.oneOf(" < ", " < ", " < ", " <= ", " != ", " + 1 < ")+high
	step := w.oneOf("+ 1", "+ 1", "+ 1", "+ 2", "+ m", "* 2 + 1")
	if w.IntN(4) == 0 {
		start, test, step = high+w.oneOf(" - 1", ""), i+w.oneOf(" > ", " >= ", " != ")+low, w.oneOf("- 1", "- 1", "- m", "/ 2")
	}
	w.counters = append(w.counters, i)
	body := fmt.Sprintf("%s; %s := %[2]s %s", w.statements(depth-1), i, step)
	w.counters = w.counters[:len(w.counters)-1]
	if w.IntN(6) == 0 {
		return fmt.Sprintf("%s := %s; do { %s } while %s", i, start, body, test)
	}
	return fmt.Sprintf("%s := %s; while %s do { %s }", i, start, test, body)
}

func (w *indexWriter) statements(depth int) string {
	var all []string
	for range 1 + w.IntN(2) {
		all = append(all, w.statement(depth))
	}
	return strings.Join(all, "; ")
}

func (w *indexWriter) statement(depth int) string {
	v := w.oneOf("x", "y")
	switch roll := w.IntN(20); {
	case roll < 5 && depth > 0:
		return w.loop(depth)
	case roll < 8 && depth > 0:
		return fmt.Sprintf("if %s then { %s } else { %s }", w.test(), w.statements(depth-1), w.oneOf("print 0", w.statement(0)))
	case roll < 14:
		return w.oneOf("print a", "print a", "print b") + "[" + w.index() + "]"
	case roll < 16:
		return v + " := " + w.oneOf(v+" + 1", v+" - 1", w.index())
	case roll < 17:
		return fmt.Sprintf("if %s then { %s := %s }", w.test(), v, w.index())
	case roll < 18:
		return fmt.Sprintf("print (%s) %s (%s)", w.index(), w.oneOf("/", "%"), w.index())
	}
	return w.oneOf("a["+w.index()+"] := 7", "a := array(m % 9)", "b := a", "shrink()", fmt.Sprintf("if %s %s 3 then { %[1]s := 3 }", v, w.oneOf("<", ">")))
}

// program has the arrays made either where the loops can see their sizes, or in the caller.
func (w *indexWriter) program() string {
	sizes := fmt.Sprintf("a := array(%s); b := array(%s);", w.oneOf("n", "n", "n + 1", "n * m", "n * n", "n + m", "n - m", "8"), w.oneOf("m", "n", "5"))
	return fmt.Sprintf(`fun shrink() { c := array(len(c) / 2) }
fun f(a, b, n, m, x, y) { var i, j, k; %s %s; %s }
var c; read p; read q; c := array(p); d := array(q); read n; read m; read x;
f(c, %s, n, m, x, %s)`, w.oneOf(sizes, ""), w.loop(3), w.statement(1), w.oneOf("c", "d", "d"), w.oneOf("0", "x"))
}

func (w *indexWriter) number() int64 {
	if w.IntN(5) > 0 {
		return w.Int64N(8) - 1
	}
	edges := []int64{math.MaxInt64, math.MinInt64, 1 << 32, 1 << 62, -1 << 62, 1 << 31, -3}
	return edges[w.IntN(len(edges))] + w.Int64N(5) - 2
}

// The interpreter stops with an error of its own at a mark that is false.
func TestProofsOfBoundsHoldInEveryRun(t *testing.T) {
	t.Parallel()
	pipelines := []string{"bounds", "version", "rotate, select, copyprop, ranges, licm, bounds, version", "O2"}
	var remarks strings.Builder
	for seed := range *indexPrograms {
		w := indexWriter{Rand: rand.New(rand.NewPCG(seed, 0))}
		source := w.program()
		original := lowered(source)
		var optimised []*ir.Program
		for _, pipeline := range pipelines {
			p := original.Clone()
			said, _ := optimise(t, p, pipeline)
			remarks.WriteString(said)
			optimised = append(optimised, p)
		}
		for range 16 {
			input := fmt.Sprint(w.IntN(10), w.IntN(10), w.number(), w.number(), w.number())
			want, ended := behaviour(original, input)
			for i := 0; ended && i < len(pipelines); i++ {
				got, _ := behaviour(optimised[i], input)
				require.Equal(t, want, got, "%s\npasses %s, input %s", source, pipelines[i], input)
			}
		}
	}
	for _, rewrite := range []string{"is at least 0 and below", "copied the loop, and kept", "bound its operands", "it follows from"} {
		assert.Greater(t, strings.Count(remarks.String(), rewrite), 20, rewrite)
	}
}
