package generate

import (
	"fmt"
	"os"
	"strconv"
	"strings"
)

// Program returns a short While program. It has few names and repeats its
// expressions, so that the passes have work. Most runs end normally; some stop
// with an error, and some never end.
func Program(seed uint64) string {
	w := &writer{dice: newDice(seed, programStream)}
	w.names = []string{"a", "b", "c", "x", "y", "z"}[:2+w.IntN(5)]
	w.left, w.risky, w.silent = 3+w.IntN(22), w.chance(50), w.chance(30)
	return w.program()
}

// LongProgram returns a program with about the given numbers of statements and
// variables. Every run of it reaches the end.
func LongProgram(seed uint64, statements, variables int) string {
	w := &writer{dice: newDice(seed, programStream), left: statements}
	for i := range variables {
		w.names = append(w.names, "v"+strconv.Itoa(i))
	}
	return w.program()
}

const maxDepth = 3

// writer makes While text. Everything it returns can stand as an operand or a body.
type writer struct {
	dice
	names    []string // what statements may assign
	counters []string // of the enclosing loops; read, but not assigned
	truths   []string
	recent   []string // expressions worth repeating

	left, depth int
	risky       bool // whether a run may stop early or never end
	silent      bool // whether the program prints its final state, and nothing else

	// whole is nil in a program that has only the core of the language.
	whole *whole
}

func (w *writer) program() string {
	var lines []string
	if w.chance(30) {
		w.truths = []string{"p", "q"}
		lines = append(lines, "bool p, q", "read p")
	}
	for w.left > 0 {
		lines = append(lines, w.statement())
	}
	for _, name := range w.names {
		if !w.silent && w.chance(70) {
			lines = append(lines, "print "+name)
		}
	}
	return indent(strings.Join(lines, "\n"))
}

func indent(text string) string {
	var out strings.Builder
	depth := 0
	for line := range strings.SplitSeq(strings.ReplaceAll(text, "; ", "\n"), "\n") {
		if strings.HasPrefix(line, "}") {
			depth--
		}
		fmt.Fprintf(&out, "%*s%s\n", 2*depth, "", line)
		if strings.HasSuffix(line, "{") {
			depth++
		}
	}
	return out.String()
}

func (w *writer) statement() string {
	w.left--
	if w.whole != nil && w.chance(w.whole.share) {
		return w.wholeStatement()
	}
	roll, nests := w.IntN(100), w.depth < maxDepth
	switch {
	case roll < 20 && nests:
		return w.withCounter(w.whileLoop)
	case roll < 35 && nests:
		return w.fill(pick(w.dice, branches...))
	case roll < 60:
		return w.fill(pick(w.dice, idioms...))
	case roll < 65 && w.risky:
		return w.fill(pick(w.dice, hazards...))
	case roll < 73 && !w.silent:
		return w.fill(pick(w.dice, "print $e", "print $a", "print $a", "print $t", `print "text"`))
	case roll < 80 && w.truths != nil:
		return pick(w.dice, w.truths...) + " := " + w.test(2)
	}
	return w.fill(pick(w.dice, "$x := $e", "$x := $e", "$x := $x + $e", "$x := $a", "$x := $k"))
}

func (w *writer) body() string {
	w.depth++
	defer func() { w.depth-- }()
	lines := []string{w.statement()}
	for w.left > 0 && w.chance(50) {
		lines = append(lines, w.statement())
	}
	return strings.Join(lines, "\n")
}

func (w *writer) polynomials() string {
	lines := make([]string, 1+w.IntN(3))
	for i := range lines {
		lines[i] = w.fill(pick(w.dice, polynomials...))
	}
	return strings.Join(lines, "\n")
}

// withCounter returns the text of a loop, which is written with a counter of its own.
func (w *writer) withCounter(loop func() string) string {
	w.counters = append(w.counters, "i"+strconv.Itoa(len(w.counters)))
	defer func() { w.counters = w.counters[:len(w.counters)-1] }()
	return loop()
}

func (w *writer) whileLoop() string {
	defer w.allowJumps("break")()
	switch {
	case w.risky && w.chance(15):
		return w.fill(pick(w.dice, riskySums...))
	case w.risky && w.chance(20):
		return w.fill(pick(w.dice, riskyLoops...))
	case w.chance(20):
		return w.fill(pick(w.dice, sums...))
	}
	return w.fill(pick(w.dice, loops...))
}

// fill replaces the holes in a template. The first letter of a hole gives its
// kind, and holes of the same name get the same text.
func (w *writer) fill(template string) string {
	filled := map[string]string{}
	return expand(template, func(hole string) string {
		if _, known := filled[hole]; !known {
			filled[hole] = w.hole(hole[0])
		}
		return filled[hole]
	})
}

var bracesOnLines = strings.NewReplacer("{ ", "{\n", " }", "\n}")

// expand gives each body of a template lines of its own, and replaces each $hole.
func expand(template string, fill func(hole string) string) string {
	return os.Expand(bracesOnLines.Replace(template), fill)
}

func (w *writer) hole(kind byte) string {
	switch kind {
	case 'x', 'y', 'z':
		return pick(w.dice, w.names...)
	case 'a', 'b':
		return w.variable()
	case 'i':
		if len(w.counters) > 0 {
			return w.counters[len(w.counters)-1]
		}
		return w.variable()
	case 'u':
		return pick(w.dice, "m", "n")
	case 'o':
		return w.operand()
	case 'k':
		return w.literal()
	case 'd':
		return w.nonZero()
	case 'p':
		return w.powerOfTwo()
	case 'n':
		return strconv.Itoa(1 + w.IntN(4))
	case 'c':
		return w.comparison()
	case 'e':
		return w.expression(2)
	case 't':
		return w.test(2)
	case 'P':
		return w.polynomials()
	case 'S':
		return w.body()
	}
	return w.wholeHole(kind)
}

func (w *writer) variable() string {
	if len(w.counters) > 0 && w.chance(25) {
		return pick(w.dice, w.counters...)
	}
	if w.chance(10) {
		return w.hole('u')
	}
	return pick(w.dice, w.names...)
}

func (w *writer) operand() string {
	if w.chance(30) {
		return w.literal()
	}
	return w.variable()
}

func (w *writer) expression(depth int) string {
	if w.whole != nil && depth > 0 && w.chance(w.whole.share/2) {
		return w.wholeExpression()
	}
	var e string
	switch roll := w.IntN(100); {
	case depth == 0 || roll < 15:
		return w.operand()
	case roll < 40 && len(w.recent) > 0:
		return pick(w.dice, w.recent...)
	case roll < 45:
		e = "-(" + w.expression(depth-1) + ")"
	case roll < 60:
		e = w.expression(depth-1) + pick(w.dice, " / ", " % ") + w.divisor()
	default:
		e = w.expression(depth-1) + pick(w.dice, " + ", " + ", " - ", " * ") + w.expression(depth-1)
	}
	w.recent = append(w.recent[max(0, len(w.recent)-4):], "("+e+")")
	return "(" + e + ")"
}

func (w *writer) divisor() string {
	if w.risky && w.chance(25) {
		return w.expression(1)
	}
	return w.fill(pick(w.dice, "$d", "$d", "$p", "($a * 2 + 1)", "($a % $n + 4)"))
}

func (w *writer) test(depth int) string {
	switch roll := w.IntN(100); {
	case roll < 2:
		return pick(w.dice, "true", "false")
	case roll < 20 && w.truths != nil:
		return w.fill(pick(w.dice, "p", "q", "(p = q)", "(($a $c $o) = false)", "(q != ($a $c $o))"))
	case roll < 25 && depth > 0:
		return "(not " + w.test(depth-1) + ")"
	case roll < 40 && depth > 0:
		return "(" + w.test(depth-1) + pick(w.dice, " and ", " or ") + w.test(depth-1) + ")"
	}
	return "(" + w.fill(pick(w.dice, tests...)) + ")"
}
