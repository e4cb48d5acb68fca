package generate

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// header is the way in which a procedure is declared and called.
type header uint8

const (
	funHeader       header = iota // fun f(a, b)
	procHeader                    // proc f(val a, res r)
	procedureHeader               // procedure f(a; r)
)

// procedure is what callers need to know. A procedure calls those before it.
// The recursive ones stand together, may all call each other, and count down
// their first parameter, d, so that they end.
type procedure struct {
	name            string
	header          header
	recursive       bool
	scalars, arrays []string
	results         []string
	// template is the whole body, or "" for random statements.
	template string
}

func (w *writer) declareProcedures(count int) {
	firstRecursive := w.IntN(count + 1)
	lastRecursive := firstRecursive + w.IntN(3)
	for i := range count {
		p := procedure{name: "f" + strconv.Itoa(i), recursive: firstRecursive <= i && i <= lastRecursive}
		switch {
		case w.chance(55):
			p.template = pick(w.dice, helpers...)
			if p.recursive {
				p.template = pick(w.dice, recursions...)
			}
			p.scalars = []string{"s", "t"}
			p.arrays = slices.DeleteFunc([]string{"X", "Y"}, func(name string) bool { return !strings.Contains(p.template, name) })
		case w.chance(35):
			p.header = pick(w.dice, procHeader, procHeader, procedureHeader)
			p.scalars, p.arrays = []string{"s", "t"}[:1+w.IntN(2)], []string{"X", "Y"}[:w.IntN(3)]
			p.results = []string{"r", "v"}[:1+w.IntN(2)]
		default:
			p.scalars, p.arrays = []string{"s", "t"}[:w.IntN(3)], []string{"X", "Y"}[:w.IntN(3)]
		}
		w.whole.procedures = append(w.whole.procedures, p)
	}
}

// definition writes a procedure.
func (w *writer) definition(index int) string {
	p := &w.whole.procedures[index]
	locals := []string{"c", "z"}[:1+w.IntN(2)]
	var own []string
	if p.header == procedureHeader || w.chance(20) {
		own = []string{"W"}
	}
	w.enter(index, slices.Concat(p.scalars, p.results, locals), slices.Concat(p.arrays, own))
	if p.header == procedureHeader { // where even the names of globals are local
		w.whole.arrays = slices.Concat(p.arrays, own)
	}
	w.left = 1 + w.IntN(5)

	lines := []string{"var " + strings.Join(slices.Concat(locals, own, []string{"i0", "i1", "i2", "k"}), ", ")}
	if own != nil && (!w.whole.edgy || w.chance(80)) {
		lines = append(lines, w.fill(pick(w.dice, "W := array($L)", "c := len(W); W := array(3 + c)")))
	}
	lines = append(lines, w.procedureBody(p))
	body := "{\n" + strings.Join(lines, "\n") + "\n}"

	values := slices.Concat(p.scalars, p.arrays)
	if p.recursive {
		values = slices.Insert(values, 0, "d")
	}
	parameters, results := strings.Join(values, ", "), strings.Join(p.results, ", ")
	switch p.header {
	case funHeader:
		return fmt.Sprintf("fun %s(%s) %s", p.name, parameters, body)
	case procHeader:
		return fmt.Sprintf("proc %s(val %s, res %s) is %s", p.name, parameters, results, body)
	case procedureHeader:
		return fmt.Sprintf("procedure %s(%s;%s) begin %s end", p.name, parameters, results, body)
	}
	panic("generate: unknown header")
}

func (w *writer) procedureBody(p *procedure) string {
	if p.template != "" {
		return w.fill(strings.ReplaceAll(p.template, "self", p.name))
	}
	var lines []string
	if p.recursive {
		lines = append(lines, w.fill("if d <= 0 then { "+w.returnTemplate()+" }"))
	}
	for w.left > 0 {
		lines = append(lines, w.statement())
	}
	switch {
	case p.recursive && w.chance(50):
		lines = append(lines, w.callStatement(w.whole.current))
	case p.header != funHeader:
		lines = append(lines, p.results[0]+w.fill(" := $e"))
	case p.recursive:
		lines = append(lines, w.fill(pick(w.dice, "return $F", "return $o + $F", "return $F * $o")))
	case w.chance(85):
		lines = append(lines, w.fill("return $e"))
	}
	return strings.Join(lines, "\n")
}

func (w *writer) returnTemplate() string {
	if w.whole.procedures[w.whole.current].header != funHeader || w.chance(10) {
		return "return"
	}
	return "return $e"
}

// callees returns the procedures that the current body may call.
func (w *writer) callees() (indexes []int) {
	for i, p := range w.whole.procedures {
		if i < w.whole.current || p.recursive && w.inRecursion() {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

func (w *writer) inRecursion() bool {
	return w.whole.current < len(w.whole.procedures) && w.whole.procedures[w.whole.current].recursive
}

// callExpression calls a function, or reads a global where there is none to call.
func (w *writer) callExpression() string {
	functions := slices.DeleteFunc(w.callees(), func(i int) bool { return w.whole.procedures[i].header != funHeader })
	if len(functions) == 0 {
		return w.hole('g')
	}
	p := &w.whole.procedures[pick(w.dice, functions...)]
	return p.name + "(" + w.arguments(p) + ")"
}

func (w *writer) callStatement(index int) string {
	p := &w.whole.procedures[index]
	results := make([]string, len(p.results))
	for i := range results {
		results[i] = w.hole('x')
	}
	switch p.header {
	case funHeader:
		return w.fill(pick(w.dice, "", "$x := ", "$x := $x + ")) + p.name + "(" + w.arguments(p) + ")"
	case procHeader:
		return "call " + p.name + "(" + w.arguments(p) + ", " + strings.Join(results, ", ") + ")"
	case procedureHeader:
		return p.name + "(" + w.arguments(p) + ";" + strings.Join(results, ", ") + ")"
	}
	panic("generate: unknown header")
}

func (w *writer) arguments(p *procedure) string {
	var arguments []string
	switch {
	case p.recursive && w.inRecursion():
		arguments = append(arguments, pick(w.dice, "d - 1", "d - 1", "d - 2", "d / 2"))
	case p.recursive && w.risky && w.chance(10):
		arguments = append(arguments, w.operand())
	case p.recursive:
		arguments = append(arguments, w.fill(pick(w.dice, "$n", "3", "$a % 4")))
	}
	for range p.scalars {
		if w.chance(20) {
			arguments = append(arguments, w.expression(1))
		} else {
			arguments = append(arguments, w.fill(pick(w.dice, "$o", "$o", "$i", "0", "1", "2")))
		}
	}
	for range p.arrays {
		arguments = append(arguments, w.hole('A'))
	}
	return strings.Join(arguments, ", ")
}
