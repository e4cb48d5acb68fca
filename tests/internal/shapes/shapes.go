// Package shapes generates large While programs, each hard on a compiler in its
// own way. Every program reads one number, prints checksums and ends.
package shapes

// Input is what the programs are given to read.
const Input = "7"

// Shape is a kind of program.
type Shape struct {
	Name  string
	write func(*writer)
}

// All lists the shapes.
var All = []Shape{
	{"mixed", func(w *writer) { w.overFixedVariables(48, 4) }},      // branches and loops four deep
	{"straight", func(w *writer) { w.overFixedVariables(48, 0) }},   // one basic block
	{"pressure", func(w *writer) { w.overFixedVariables(1000, 4) }}, // most variables live everywhere
	{"wide", (*writer).wide},             // ever new variables
	{"deep", (*writer).deep},             // towers of loops
	{"procedures", (*writer).procedures}, // functions that share an array and globals
}

// CallGraphs lists further shapes, whose call graphs are extreme. A chain or a
// cycle has a procedure for every five statements.
var CallGraphs = []Shape{
	{"chain", (*writer).chain},     // each procedure calls the next
	{"popular", (*writer).popular}, // every statement calls one procedure
	{"cycle", (*writer).cycle},     // a chain whose last procedure calls the first
}

// Program returns a program of about the given number of statements, the same for the same seed.
func (s Shape) Program(statements int, seed uint64) []byte {
	w := newWriter(statements, seed)
	w.line("read n")
	w.line("sum := 0")
	s.write(w)
	w.checksum(w.window)
	return w.text.Bytes()
}

// overFixedVariables keeps most of its variables live everywhere. With no nesting it is one basic block.
func (w *writer) overFixedVariables(variables, nesting int) {
	w.introduce(variables)
	for w.left > 0 {
		w.statements(40, nesting)
		w.checksum([]string{w.variable(), w.variable(), w.variable(), w.variable()})
	}
}

// wide has ever new variables, each used over a short stretch, all inside one loop.
func (w *writer) wide() {
	const window, turnover = 24, 6
	w.loop("round", "n % 2 + 1", func() {
		w.introduce(window)
		for w.left > 0 {
			w.statements(20, 4)
			w.checksum(w.window[:turnover])
			w.window, w.recent = w.window[turnover:], nil
			w.introduce(turnover)
		}
	})
}

// deep is towers of loops, each of which runs once.
func (w *writer) deep() {
	const height = 100
	var tower func(floors int)
	tower = func(floors int) {
		if floors > 0 {
			w.loop(counter(floors), "n % 2", func() {
				w.statements(2, 0)
				tower(floors - 1)
			})
		}
	}
	w.introduce(48)
	for w.left > 0 {
		tower(height)
		w.checksum(w.window)
	}
}
