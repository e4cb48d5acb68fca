package generate

import (
	"fmt"
	"slices"
	"strings"
)

// WholeGraph is Graph with procedures, globals and arrays. It has what no
// lowering makes: arguments far from their calls, arrays that are used before
// they are made, and globals that are never stored. The main program's arrays
// get their first elements from the run: see InputsFor.
func WholeGraph(seed uint64) string {
	g := &wholeGrapher{grapher: grapher{dice: newDice(seed, wholeGraphStream)}}
	g.edgy = g.chance(40)
	for i := range g.IntN(5) {
		g.procedures = append(g.procedures, signature{
			name:      fmt.Sprint("f", i),
			scalars:   []string{"a", "b"}[:g.IntN(3)],
			arrays:    []string{"X", "Y"}[:g.IntN(3)],
			recursive: g.chance(35),
		})
	}
	g.line("wir 2\nvars a, b, c, d, trips\narrays G, H, U\nglobals g, h, calls")
	g.current, g.arrays = len(g.procedures), []string{"G", "H", "U"}
	g.body()
	for i := range g.procedures {
		g.procedure(i)
	}
	return g.text.String()
}

// signature is what a caller needs to know. Any body may call a recursive
// procedure, which counts such calls in a global and returns at once after a
// few. Other procedures are called only by later ones, and by the main program.
type signature struct {
	name            string
	scalars, arrays []string
	recursive       bool
}

type wholeGrapher struct {
	grapher
	procedures []signature
	// current is an index into procedures, or their number in the main program.
	current int
	arrays  []string
	// edgy says that indexes may be out of range.
	edgy bool
	// index is the last that was used; it is in range unless the graph is edgy.
	index string
}

func (g *wholeGrapher) procedure(i int) {
	p := g.procedures[i]
	parameters := slices.Clone(p.scalars)
	for _, array := range p.arrays {
		parameters = append(parameters, array+"[]")
	}
	g.line("proc %s(%s)\nvars a, b, c, d, trips", p.name, strings.Join(parameters, ", "))
	g.line("arrays %s", strings.Join(slices.Concat(p.arrays, []string{"W", "G: global", "H: global"}), ", "))
	g.current, g.arrays = i, slices.Concat(p.arrays, p.arrays, []string{"G", "H"}[:1+g.IntN(2)])
	if p.recursive {
		g.line("b100:\n  $5 := global calls\n  $5 := $5 + 1\n  global calls := $5\n  if $5 > %d goto b101 else b1", 3+g.IntN(12))
		g.line("b101:\n  return %s", pick(g.dice, "a", "1", g.literal()))
	}
	g.body()
}

func (g *wholeGrapher) body() {
	inMain := g.current == len(g.procedures)
	g.blocks = pick(g.dice, 1, 1, 2, 3, 4, 5, 7, 9)
	g.names = []string{"a", "b", "$1", "c", "$2", "d"}[:2+g.IntN(5)]
	g.recent, g.index = nil, "0"
	for b := 1; b <= g.blocks; b++ {
		g.line("b%d:", b)
		if b == 1 {
			g.makeArrays(inMain)
		}
		for range g.IntN(7) {
			g.wholeInstruction()
		}
		switch {
		case g.chance(2):
			g.line("  fail %s", pick(g.dice, "assert", "assume", "throw", "guard"))
		case b < g.blocks && g.chance(92) || b > 1 && g.chance(3):
			g.edges(b)
		case inMain:
			g.line("  final a = a\n  b := global g\n  final b = b\n  c := global h\n  final c = c")
			g.line("  final.array G\n  final.array %s\n  halt", pick(g.dice, "H", "U"))
		default:
			g.leave()
		}
	}
}

// makeArrays gives every array three elements or more, unless the graph is edgy.
func (g *wholeGrapher) makeArrays(inMain bool) {
	made := g.arrays
	if !inMain {
		made = []string{"W"}[:g.IntN(2)]
		g.arrays = append(g.arrays, made...)
	}
	for _, array := range made {
		if !g.edgy || g.chance(40) {
			g.line("  %s := array(%d)\n  %[1]s[%[3]d] := %[4]s", array, 3+g.IntN(3), g.IntN(3), g.operand())
		}
	}
}

// leave returns, often with what a call has just given.
func (g *wholeGrapher) leave() {
	x := g.variable()
	if g.chance(50) {
		g.call(x + " := ")
		if g.chance(40) {
			g.line("  %s := %[1]s %s %s", x, pick(g.dice, "+", "+", "*", "-", "&"), g.operand())
		}
	}
	g.line("  return %s", pick(g.dice, x, x, x, g.operand()))
}

func (g *wholeGrapher) wholeInstruction() {
	roll := g.IntN(100)
	switch {
	case roll < 35:
		g.instruction()
	case roll < 50:
		g.call(pick(g.dice, "", g.variable()+" := ", g.variable()+" := "))
	default:
		g.memoryInstruction()
	}
}

func (g *wholeGrapher) array() string { return pick(g.dice, g.arrays...) }

func (g *wholeGrapher) memoryInstruction() {
	x, array, global := g.variable(), g.array(), pick(g.dice, "g", "g", "h")
	roll := g.IntN(100)
	switch {
	case roll < 24:
		g.line("  %s := %s[%s]", x, array, g.nextIndex(array))
	case roll < 48:
		g.line("  %s[%s] := %s", array, g.nextIndex(array), g.operand())
	case roll < 62:
		g.line("  %s := global %s", x, global)
	case roll < 76:
		g.line("  global %s := %s", global, g.operand())
	case roll < 83:
		g.line("  %s := len(%s)", x, array)
	case roll < 87 && g.edgy:
		g.line("  $6 := %s %% 6\n  %s := array($6)", g.variable(), array)
	case roll < 89:
		g.line("  %s := array(%d)", array, 3+g.IntN(3))
	case roll < 92:
		g.line("  %s := copy(%s)", array, g.array())
	case roll < 95: // a true promise: the test is the access before
		index := g.nextIndex(array)
		g.line("  $7 := %s[%s]\n  %[1]s[%[2]s] := %[3]s [in-bounds]", array, index, g.operand())
	default:
		g.line("  print.array %s%s", array, pick(g.dice, "", " [same-line]"))
	}
}

// nextIndex may write instructions that compute the index.
func (g *wholeGrapher) nextIndex(array string) string {
	roll := g.IntN(100)
	switch {
	case roll < 45:
	case roll < 65:
		g.index = pick(g.dice, "0", "1", "2")
	case roll < 80:
		g.line("  $4 := urem(%s, 3)", g.variable())
		g.index = "$4"
	case roll < 90 && g.edgy:
		g.line("  $4 := len(%s)\n  $4 := $4 - %d", array, pick(g.dice, 0, 1, 1, 1, 2))
		g.index = "$4"
	case g.edgy:
		g.index = pick(g.dice, g.variable(), "trips", "3")
	}
	return g.index
}

// call writes nothing if there is nothing to call.
func (g *wholeGrapher) call(target string) {
	var callees []signature
	for i, p := range g.procedures {
		if i < g.current || p.recursive {
			callees = append(callees, p)
		}
	}
	if len(callees) == 0 {
		return
	}
	callee := pick(g.dice, callees...)
	between := func() {
		if g.chance(12) {
			g.memoryInstruction()
		}
		if g.chance(12) {
			g.instruction()
		}
	}
	for range callee.scalars {
		g.line("  arg %s", g.operand())
		between()
	}
	for range callee.arrays {
		g.line("  arg.array %s", g.array())
		between()
	}
	g.line("  %scall %s", target, callee.name)
}
