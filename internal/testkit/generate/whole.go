package generate

import (
	"slices"
	"strconv"
	"strings"
)

// WholeProgram returns a short While program with procedures, arrays and every
// kind of control. Arrays are short, and indexes stay close to their ends.
func WholeProgram(seed uint64) string {
	w := &writer{dice: newDice(seed, wholeProgramStream)}
	w.risky, w.silent = w.chance(40), w.chance(25)
	w.whole = &whole{share: pick(w.dice, 35, 55, 75), edgy: w.chance(45)}
	w.whole.globals = []string{"g", "h"}[:1+w.IntN(2)]
	w.whole.globalArrays = []string{"G", "H"}[:1+w.IntN(2)]
	w.declareProcedures(pick(w.dice, 0, 1, 1, 2, 2, 3, 4, 5))

	lines := []string{"var " + strings.Join(slices.Concat(w.whole.globals, w.whole.globalArrays), ", ")}
	for i := range w.whole.procedures {
		lines = append(lines, w.definition(i))
	}
	lines = append(lines, w.topLevel())
	return terminate(indent(strings.Join(lines, "\n")))
}

// whole is what a writer needs for the language beyond the core.
type whole struct {
	// share is the percentage of statements that are not of the core.
	share int
	// edgy says that indexes may stray just past the ends of their arrays.
	edgy                  bool
	globals, globalArrays []string
	procedures            []procedure
	labels                int // made so far

	// The rest describes the place that is being written.
	current int      // an index into procedures, or their number at the top level
	arrays  []string // in scope
	jumps   []string // that may leave the innermost loop
	inTry   bool
}

func (w *writer) topLevel() string {
	own := []string{"U", "V"}[:w.IntN(3)]
	w.enter(len(w.whole.procedures), []string{"a", "b", "x", "y"}[:2+w.IntN(3)], own)
	w.left = 2 + w.IntN(10)
	var lines []string
	for _, array := range w.whole.arrays {
		if !w.whole.edgy || w.chance(75) { // else the run gives it its elements
			lines = append(lines, w.newArray(array))
		}
	}
	for w.left > 0 {
		lines = append(lines, w.statement())
	}
	for i := range w.whole.procedures {
		if w.chance(60) {
			lines = append(lines, w.callStatement(i))
		}
	}
	for _, name := range slices.Concat(w.names, w.whole.arrays) {
		if !w.silent && w.chance(80) {
			lines = append(lines, "print "+name)
		}
	}
	if !w.silent && w.chance(4) {
		lines = append(lines, w.fill("return $e"))
	}
	return strings.Join(lines, "\n")
}

// enter starts a body that has the given names of its own, and some of the globals.
func (w *writer) enter(index int, scalars, arrays []string) {
	w.whole.current = index
	w.names, w.whole.arrays, w.recent = slices.Clone(scalars), slices.Clone(arrays), nil
	atTop := index == len(w.whole.procedures)
	if atTop || w.chance(50) {
		w.names = append(w.names, w.whole.globals...)
	}
	if atTop || len(arrays) == 0 || w.chance(40) {
		w.whole.arrays = append(w.whole.arrays, w.whole.globalArrays...)
	}
}

// terminate ends each statement with a semicolon, so that none runs into the next.
func terminate(text string) string {
	lines := strings.Split(strings.TrimSuffix(text, "\n"), "\n")
	for i, line := range lines {
		if !strings.HasSuffix(line, "{") {
			lines[i] += ";"
		}
	}
	return strings.Join(lines, "\n") + "\n"
}

// newArray gives an array at least three elements, unless the program is edgy.
func (w *writer) newArray(name string) string {
	value := w.fill(pick(w.dice, "array($L)", "array($L)", "[$o, $k, $n]", "[$n, $o, $k, $n2, $o2]", "[2, 0, 1, $n - 1]"))
	return name + " := " + value
}

func (w *writer) wholeStatement() string {
	roll, nests := w.IntN(100), w.depth < maxDepth
	calls := len(w.callees()) > 0
	switch {
	case roll < 20 && nests:
		return w.loopOf(arrayLoops, "break")
	case roll < 28 && nests:
		return w.loopOf(forLoops, "break", "continue")
	case roll < 31 && nests:
		return w.withCounter(func() string { return w.fill(pick(w.dice, gotoLoops...)) })
	case roll < 37 && nests:
		return w.fill(pick(w.dice, controls...))
	case roll < 39 && nests:
		return w.try()
	case roll < 46:
		return w.jump()
	case roll < 50 && w.risky:
		return w.fill(pick(w.dice, wholeHazards...))
	case roll < 57 && w.whole.edgy:
		return w.fill(pick(w.dice, edgeAccesses...))
	case roll < 64 && calls && nests:
		return w.loopOf(callLoops, "break")
	case roll < 80 && calls:
		return w.fill(pick(w.dice, callIdioms...))
	}
	return w.fill(pick(w.dice, memoryIdioms...))
}

// loopOf writes one of the loops, in which the given jumps are harmless.
func (w *writer) loopOf(templates []string, jumps ...string) string {
	defer w.allowJumps(jumps...)()
	return w.withCounter(func() string { return w.fill(pick(w.dice, templates...)) })
}

// allowJumps lets statements leave a loop in the given ways, until restore is called.
func (w *writer) allowJumps(jumps ...string) (restore func()) {
	if w.whole == nil {
		return func() {}
	}
	outer := w.whole.jumps
	w.whole.jumps = jumps
	return func() { w.whole.jumps = outer }
}

func (w *writer) try() string {
	outer := w.whole.inTry
	w.whole.inTry = true
	body := w.fill("$S; if $t then { throw }; $S2")
	w.whole.inTry = outer
	return "try {\n" + body + w.fill(" } catch { $S } end")
}

// jump leaves the loop, the try or the procedure under some condition.
func (w *writer) jump() string {
	jumps := slices.Clone(w.whole.jumps)
	if w.whole.inTry {
		jumps = append(jumps, "throw")
	}
	if w.whole.current < len(w.whole.procedures) {
		jumps = append(jumps, w.returnTemplate())
	}
	if len(jumps) == 0 {
		return w.fill("$A[$I] := $e")
	}
	return w.fill("if $t then { " + pick(w.dice, jumps...) + " }")
}

func (w *writer) wholeExpression() string {
	if w.chance(40) {
		return w.callExpression()
	}
	e := w.fill(pick(w.dice, "$A[$I]", "$A[$I]", "$A[$I]", "len($A)"))
	if !strings.ContainsAny(e, "i") { // a counter may be out of range elsewhere
		w.recent = append(w.recent, e)
	}
	return e
}

// wholeHole fills the holes that wholetemplates.go lists.
func (w *writer) wholeHole(kind byte) string {
	switch kind {
	case 'A', 'B':
		return pick(w.dice, w.whole.arrays...)
	case 'I':
		return w.index()
	case 'L':
		if w.whole.edgy && w.chance(40) {
			return w.fill(pick(w.dice, "0", "1", "$n", "$a % 4 + 3", "$a % 4 + 2", "len($A) % 8 + 1"))
		}
		return w.fill(pick(w.dice, "3", "4", "$n + 3", "$a % 3 + 5"))
	case 'w':
		if w.whole.edgy && w.chance(22) {
			return pick(w.dice, " + 1", " - 1")
		}
		return ""
	case 'M':
		return w.access()
	case 'g':
		return pick(w.dice, w.whole.globals...)
	case 'F':
		return w.callExpression()
	case 'K':
		return w.callStatement(pick(w.dice, w.callees()...))
	case 'l':
		w.whole.labels++
		return "L" + strconv.Itoa(w.whole.labels)
	}
	panic("generate: no hole starts with " + string(kind))
}

// index is from 0 to 2, unless the program is edgy.
func (w *writer) index() string {
	if w.whole.edgy && w.chance(15) {
		return w.fill(pick(w.dice, "$i", "$i", "$a % 4", "$n", "len($A) - 1", "len($A) - $n", "$a"))
	}
	return w.fill(pick(w.dice, "0", "0", "1", "2", "$a % 2 + 1", "($a % 3 + 3) % 3", "($i % 3 + 3) % 3"))
}

// access is something that may disturb what is known of memory.
func (w *writer) access() string {
	if len(w.callees()) > 0 && w.chance(45) {
		return w.fill("$K")
	}
	if w.chance(15) {
		return w.newArray(w.hole('A'))
	}
	return w.fill(pick(w.dice, "$A[$I] := $o", "$A[$I] := $o", "$x := $A[$I]", "$A := $B", "$g := $g + $o", "$x := $e", "skip"))
}
