package generate

import (
	"fmt"
	"strconv"
	"strings"
)

// Graph returns IR text with any edges: cycles with several entries, unreachable
// blocks, several halts or none. It uses every operation, and reads temporaries
// that nothing has assigned. The promises that it makes are true.
func Graph(seed uint64) string {
	g := &grapher{dice: newDice(seed, graphStream), hasFinals: true}
	g.blocks = 1 + g.IntN(14)
	g.names = []string{"a", "$1", "b", "$2", "c", "$3", "d"}[:2+g.IntN(6)]
	g.line("wir 1\nvars p: bool, a, b, c, d, trips")
	for b := 1; b <= g.blocks; b++ {
		g.line("b%d:", b)
		if b == 1 && g.chance(90) {
			g.line("  read.truth p")
		}
		for range g.IntN(5) {
			g.instruction()
		}
		g.end(b)
	}
	return g.text.String()
}

type grapher struct {
	dice
	text   strings.Builder
	blocks int
	names  []string
	// hasFinals says that the final state may stand anywhere.
	hasFinals bool
	recent    []string // right-hand sides worth repeating
}

func (g *grapher) line(format string, args ...any) { fmt.Fprintf(&g.text, format+"\n", args...) }

func (g *grapher) variable() string { return pick(g.dice, g.names...) }

func (g *grapher) operand() string {
	if g.chance(30) {
		return g.literal()
	}
	return g.variable()
}

func (g *grapher) instruction() {
	x := g.variable()
	roll := g.IntN(100)
	switch {
	case roll < 3:
		g.line("  read %s", x)
	case roll < 13:
		g.line("  %s %s%s", pick(g.dice, "print", "print", "print.truth"), g.operand(), pick(g.dice, "", "", " [same-line]"))
	case roll < 15 && g.hasFinals:
		g.line("  %s", pick(g.dice, `print "%d\\ \"é\""`, "final p = p", "final a = "+x))
	case roll < 18:
		g.line("  $9 := max(%s, 1)\n  %s := %s %s $9 [nonzero, no-overflow]", g.operand(), x, g.operand(), pick(g.dice, "/", "%"))
	case roll < 28:
		g.line("  %s := %s %s %s", x, x, pick(g.dice, "+", "-"), g.operand())
	case roll < 42:
		g.line("  %s := %s", x, g.operand())
	case roll < 60 && len(g.recent) > 0:
		g.line("  %s := %s", x, pick(g.dice, g.recent...))
	default:
		g.recent = append(g.recent, g.computation())
		g.line("  %s := %s", x, g.recent[len(g.recent)-1])
	}
}

func (g *grapher) computation() string {
	a, b := g.operand(), g.operand()
	switch roll := g.IntN(100); {
	case roll < 18:
		b = pick(g.dice, b, g.nonZero(), g.nonZero(), g.powerOfTwo())
		return fmt.Sprintf(pick(g.dice, "%s / %s", "%s %% %s", "udiv(%s, %s)", "urem(%s, %s)"), a, b)
	case roll < 26:
		return pick(g.dice, "neg(", "abs(") + a + ")"
	case roll < 34:
		return pick(g.dice, "min(", "max(") + a + ", " + b + ")"
	case roll < 38:
		return a + " >> " + strconv.Itoa(pick(g.dice, 0, 1, 2, 31, 62, 63))
	case roll < 44:
		return a + " ? " + b + " : " + g.operand()
	case roll < 54:
		return a + " " + g.comparison() + " " + b
	}
	return a + pick(g.dice, " + ", " + ", " - ", " * ", " * ", " & ") + b
}

func (g *grapher) end(b int) {
	if g.chance(3) || b == g.blocks && g.chance(95) {
		g.line("  final a = a\n  final b = %s\n  halt", g.variable())
	} else {
		g.edges(b)
	}
}

// edges lead mostly forward, and most trips back are counted, so that most runs finish.
func (g *grapher) edges(b int) {
	back, anywhere := 1+g.IntN(b), 1+g.IntN(g.blocks)
	forward := func() int { return min(g.blocks, b+pick(g.dice, 1, 1, 1, 2, 2, 3, 5)) }
	roll := g.IntN(100)
	switch {
	case roll < 3:
		g.line("  goto b%d", anywhere)
	case roll < 10:
		g.line("  if %s %s %s goto b%d else b%d", g.operand(), g.comparison(), g.operand(), forward(), anywhere)
	case roll < 35:
		g.line("  trips := trips + 1\n  $8 := trips & 7\n  if $8 > %d goto b%d else b%d", g.IntN(5), pick(g.dice, back, max(1, b-1), b), forward())
	case roll < 58:
		g.line("  goto b%d", forward())
	case roll < 68:
		x := g.variable()
		g.line("  %s := %s %s %s", x, g.variable(), g.comparison(), g.operand())
		g.line("  if %s %s %d goto b%d else b%d", x, pick(g.dice, "=", "!="), g.IntN(2), forward(), forward())
	default:
		g.line("  if %s %s %s goto b%d else b%d", g.variable(), g.comparison(), g.operand(), min(g.blocks, b+1), forward())
	}
}
