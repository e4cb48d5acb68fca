package shapes

import (
	"fmt"
	"strings"
)

// procedures is many functions of middling size that share a few globals and an
// array. Each calls two small ones, which are worth inlining.
func (w *writer) procedures() {
	const globals, locals, cells, nesting = 8, 8, 64, 4
	var shared []string
	for i := range globals {
		shared = append(shared, fmt.Sprint("g", i))
	}
	w.line("var %s;", strings.Join(shared, ", "))
	w.line("cells := array(%d)", cells)
	cell := func() string { return fmt.Sprintf("cells[(%s %% %d + %[2]d) %% %[2]d]", w.variable(), cells) }

	for count := 0; w.left > 0; count++ {
		w.window, w.recent = []string{"p", "q"}, nil
		w.function(fmt.Sprintf("helper%d(p, q)", count), func() {
			w.line("%s := %s", cell(), w.expression(2))
			w.line("return %s", w.expression(2))
		})
		w.function(fmt.Sprintf("work%d(n)", count), func() {
			w.window, w.recent, w.introduced = nil, nil, 0
			w.line("var x0, x1, x2, x3, x4, x5, x6, x7, i1, i2, i3, i4;")
			w.introduce(locals)
			own := w.window
			w.window = append(w.window, w.oneOf(shared...), w.oneOf(shared...))
			for _, helper := range []int{count, w.IntN(count + 1)} {
				w.statements(8, nesting)
				w.line("%s := %s", w.oneOf(own...), cell())
				w.line("%s := helper%d(%s, %s)", w.oneOf(own...), helper, w.oneOf(own...), w.oneOf(own...))
			}
			w.line("return %s + %s", w.expression(2), w.oneOf(own...))
		})
		w.line("sum := sum * 31 + work%d(n)", count)
	}
	w.window = shared
}

func (w *writer) function(header string, write func()) {
	w.line("fun %s {", header)
	w.body(write, "}")
}

// perProcedure is the statements of each procedure in a chain or a cycle, its header included.
const perProcedure = 5

// step writes what each procedure of a chain or a cycle does with x.
func (w *writer) step() {
	w.line("x := x * %d + calls", 3+w.IntN(97))
	w.line("calls := calls + 1")
}

// chain has each procedure call the next. So that the run needs little stack,
// it stops at a depth that depends on the input.
func (w *writer) chain() { w.sequenceOfCalls(false) }

// cycle is a chain whose last procedure calls the first.
func (w *writer) cycle() { w.sequenceOfCalls(true) }

func (w *writer) sequenceOfCalls(closed bool) {
	w.line("var calls;")
	count := max(2, w.left/perProcedure)
	for i := range count {
		w.function(fmt.Sprintf("link%d(x, depth)", i), func() {
			w.line("if depth = 0 then { return x }")
			w.step()
			if closed || i+1 < count {
				w.line("return link%d(x, depth - 1) / 3 + x", (i+1)%count)
			}
		})
	}
	w.line("result := link0(n, n * 1000)")
	w.window = []string{"result", "calls"}
}

// popular calls one small procedure from every statement.
func (w *writer) popular() {
	w.line("var calls;")
	w.function("mix(x, y)", func() {
		w.step()
		w.line("if x > y then { return x - y }")
		w.line("return x + y")
	})
	w.introduce(48)
	for w.left > 0 {
		w.line("%s := mix(%s, %s)", w.variable(), w.variable(), w.expression(1))
	}
}
