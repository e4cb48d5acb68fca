package shapes

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"strconv"
)

// writer writes statements until it has none left.
type writer struct {
	*rand.Rand
	text        bytes.Buffer
	left, depth int
	introduced  int
	window      []string // the variables that statements may use now
	recent      []string // expressions worth repeating, so that cse has work
}

func newWriter(statements int, seed uint64) *writer {
	return &writer{Rand: rand.New(rand.NewPCG(seed, 0)), left: statements}
}

func counter(level int) string { return "i" + strconv.Itoa(level) }

func (w *writer) indented(text string) {
	const deepest = 12
	fmt.Fprintf(&w.text, "%*s%s\n", 2*min(w.depth, deepest), "", text)
}

// line writes one statement, or the head of one.
func (w *writer) line(format string, args ...any) {
	w.left--
	w.indented(fmt.Sprintf(format, args...))
}

func (w *writer) body(write func(), closer string) {
	w.depth++
	write()
	w.depth--
	w.indented(closer)
}

func (w *writer) loop(counter, trips string, write func()) {
	w.line("%s := 0", counter)
	w.line("while %s < %s do {", counter, trips)
	w.body(func() {
		write()
		w.line("%s := %[1]s + 1", counter)
	}, "}")
}

// introduce adds variables whose values no compiler can know.
func (w *writer) introduce(count int) {
	for range count {
		name := "x" + strconv.Itoa(w.introduced)
		w.line("%s := n * %d + %d", name, 3+w.IntN(997), w.IntN(100))
		w.window = append(w.window, name)
		w.introduced++
	}
}

func (w *writer) checksum(names []string) {
	for _, name := range names {
		w.line("sum := sum * 31 + %s", name)
	}
	w.line("print sum")
}

func (w *writer) statements(count, nesting int) {
	inner := func(least, most int) func() {
		return func() { w.statements(least+w.IntN(most-least+1), nesting-1) }
	}
	for ; count > 0 && w.left > 0; count-- {
		switch roll := w.IntN(100); {
		case nesting == 0 || roll >= 15:
			w.line("%s := %s", w.variable(), w.expression(2))
		case roll >= 5:
			w.line("if %s %s %s then {", w.variable(), w.oneOf("<", "<=", ">", "!="), w.expression(1))
			w.body(inner(1, 4), "} else {")
			w.body(inner(0, 4), "}")
		default:
			w.loop(counter(nesting), "n % 2 + 2", inner(2, 6))
		}
	}
}

func (w *writer) oneOf(choices ...string) string { return choices[w.IntN(len(choices))] }

func (w *writer) variable() string { return w.oneOf(w.window...) }

func (w *writer) expression(height int) string {
	leaf := height == 0 || w.IntN(100) < 15
	switch roll := w.IntN(100); {
	case leaf && roll < 20:
		return strconv.Itoa(1 + w.IntN(99))
	case leaf:
		return w.variable()
	case roll < 25 && w.recent != nil:
		return w.oneOf(w.recent...)
	case roll >= 95:
		return fmt.Sprintf("(%s %s %d)", w.expression(height-1), w.oneOf("/", "%"), 3+w.IntN(95))
	}
	e := fmt.Sprintf("(%s %s %s)", w.variable(), w.oneOf("+", "+", "+", "-", "-", "*"), w.expression(height-1))
	if height == 1 {
		w.recent = append(w.recent[max(0, len(w.recent)-7):], e)
	}
	return e
}
