package worksheet_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/internal/teach/worksheet"
)

// The tests of this file are tables of an optimisation course, which must come out exactly.

func worked(t require.TestingT, source string, options worksheet.Options) *worksheet.Sheet {
	sheet, err := worksheet.Solve(listing(t, source), options)
	require.NoError(t, err)
	return sheet
}

func columnOf(t require.TestingT, s *worksheet.Sheet, key string) worksheet.Column {
	c, ok := s.FindColumn(key)
	require.True(t, ok, key)
	return c
}

// down writes the cells of a column, with a bar between them.
func down(t require.TestingT, s *worksheet.Sheet, key string) string {
	var cells []string
	for _, row := range s.Rows {
		cells = append(cells, columnOf(t, s, key).Cell(row.First).String())
	}
	return strings.Join(cells, " | ")
}

func rowNames(s *worksheet.Sheet) string {
	var names []string
	for _, row := range s.Rows {
		names = append(names, s.RowName(row.First))
	}
	return strings.Join(names, " ")
}

func under(t *testing.T, book, name string) worksheet.Options {
	t.Helper()
	b, err := worksheet.LookupBook(book)
	require.NoError(t, err)
	b.Options.Analysis = name
	return b.Options
}

func answer(t *testing.T, s *worksheet.Sheet, question string) string {
	t.Helper()
	answers, err := s.Ask(question)
	require.NoError(t, err)
	var sentences []string
	for _, e := range answers {
		sentences = append(sentences, e.Summary)
	}
	return strings.Join(sentences, " ")
}

const namedLoop = `
B1: x = 1
    y = 0
B2: t = x * 2
    if t < n goto B3 else goto B6
B3: y = y + t
    if y > 9 goto B4 else goto B5
B4: y = 0
B5: x = x + 1
    goto B2
B6: return y`

func TestDominanceAndLoops(t *testing.T) {
	s := worked(t, namedLoop, worksheet.Options{Analysis: "frontiers", BasicBlocks: true})
	assert.Equal(t, "B1 B2 B3 B4 B5 B6", rowNames(s))
	assert.Equal(t, "none | B1 | B2 | B3 | B3 | B2", down(t, s, "idom"))
	assert.Equal(t, "∅ | {B2} | {B2} | {B5} | {B2} | ∅", down(t, s, "frontier"))
	assert.Equal(t, "B2 is in the frontier of B3: B3 dominates B5, a predecessor of B2, but does not strictly dominate B2.", answer(t, s, "B2@B3.frontier"))

	s = worked(t, namedLoop, worksheet.Options{Analysis: "postdominators", BasicBlocks: true})
	assert.Equal(t, "B2 | B6 | B5 | B5 | B2 | none", down(t, s, "ipdom"))
	assert.Equal(t, "∅ | {B2} | {B2} | {B3} | {B2} | ∅", down(t, s, "depends_on"))

	s = worked(t, namedLoop, worksheet.Options{Analysis: "loops", BasicBlocks: true})
	assert.JSONEq(t, `true`, string(s.Fields()[0].Value))
	assert.JSONEq(t, `[{"header": 3, "latches": [8], "blocks": [3, 5, 7, 8], "parent": null, "depth": 1}]`, string(s.Fields()[1].Value))
}

func TestPlacementsOfPhis(t *testing.T) {
	const all = "none | t1 = φ(t0, t2); x2 = φ(x1, x3); y2 = φ(y1, y5) | none | none | y5 = φ(y3, y4) | none"
	for placement, want := range map[worksheet.Placement]string{
		"": all, worksheet.SemiPruned: all, worksheet.Pruned: strings.Replace(all, "t1 = φ(t0, t2); ", "", 1),
	} {
		assert.Equal(t, want, down(t, worked(t, namedLoop, worksheet.Options{Analysis: "ssa", BasicBlocks: true, Phis: placement}), "phis"))
	}
	const local = "while i < 9 do (t := i * i; i := i + t)"
	assert.Equal(t, "i1 = φ(i0, i2) | none", down(t, worked(t, local, under(t, "cooper", "ssa")), "phis"), "t is read only where it is assigned")
}

func TestSubscriptsGoOnVariablesAlone(t *testing.T) {
	for source, want := range map[string]string{
		"t1 := t + 1; t := t1":                                         "t1_1 := t0 + 1 | t1 := t1_1",
		"L: read L; if L > 0 goto L":                                   "read L2 | if L2 > 0 goto L",
		"a := array(n); a[n] := n; print a[n]":                         "a := array(n0) | a[n0] := n0 | print a[n0]",
		`print "x"; print x`:                                           `print "x" | print x0`,
		"proc p(val a, res r) is r := a + g end; g := 1; call p(x, x)": "entry of p | r1 := a0 + g | exit of p, with r1 | g := 1 | call p(x0, x1) | after call p(x0, x1)",
	} {
		assert.Equal(t, want, down(t, worked(t, source, worksheet.Options{Analysis: "ssa"}), "ssa"))
	}
}

func TestValueNumbers(t *testing.T) {
	for source, want := range map[string][2]string{
		"s = a + b; t = s * c; a = s * c; u = b + a; v = a + b; w = t + b": {"3 | 5 | 5 | 6 | 6 | 6", "no | no | yes | no | yes | yes"},
		"x := a - b; y := b - a; z := x":                                   {"3 | 4 | 3", "no | no | no"},
		"x := a[i]; a[j] := 0; y := a[i]":                                  {"3 | 5 | 7", "no | no | no"},
		"x := a + b; goto L; L: y := a + b":                                {"3 | none | 6", "no | no | no"},
		// The first statement may skip the sum.
		"p := a > 0 ? a + b : 0; x := a + b; y := a + b":   {"6 | 5 | 5", "no | no | yes"},
		"p := a > 0 and a + b > 0; x := a + b; y := a + b": {"7 | 5 | 5", "no | no | yes"},
	} {
		s := worked(t, source, worksheet.Options{Analysis: "values", BasicBlocks: true})
		assert.Equal(t, want, [2]string{down(t, s, "number"), down(t, s, "redundant")}, source)
	}
}

func TestLazyCodeMotion(t *testing.T) {
	const source = `
B1: if p > 0 goto B2 else goto B3
B2: x = a + b
    goto B4
B3: skip
B4: y = a + b
    return y`
	s := worked(t, source, worksheet.Options{Analysis: "motion", BasicBlocks: true})
	for key, want := range map[string]string{
		"anticipated": "yyyy", "available": "-yyy", "earliest": "y---", "postponable": "-yy-", "latest": "-yy-", "used": "-yy-",
	} {
		assert.Equal(t, want, strings.NewReplacer("{a + b}", "y", "∅", "-", " | ", "").Replace(down(t, s, key)), key)
	}
	assert.Equal(t, []string{"a + b is computed into a temporary at B2 and B3, and reused at B4."}, s.Notes())

	s = worked(t, "if c > 0 then x := a + b; y := a + b", under(t, "dragon", "motion"))
	assert.Equal(t, "B1 B2 B3 B1→B3", rowNames(s))
	assert.Equal(t, "a + b is latest at B1→B3: it may stand there, but not at the successor B3.", answer(t, s, "a+b@B1->B3.latest"))

	const loop = "repeat x := a + b until x > c"
	assert.Contains(t, worked(t, "read a; "+loop, worksheet.Options{Analysis: "motion"}).Notes()[1], "Some ways into 2 have a + b available")
	assert.Equal(t, []string{"a + b is computed into a temporary at 2, and reused at 3."}, worked(t, "read a; skip; "+loop, worksheet.Options{Analysis: "motion"}).Notes())
}

func TestAppelsConventions(t *testing.T) {
	s := worked(t, "1: p <- 2\n2: q <- p\n3: if q > 50 goto 6\n4: q <- q * p\n5: goto 3\n6: p <- q", under(t, "appel", "reaching"))
	assert.Equal(t, "∅ | {1} | {1, 2, 4} | {1, 2, 4} | {1, 4} | {1, 2, 4}", down(t, s, "in"))
	assert.Equal(t, "{1} | {1, 2} | {1, 2, 4} | {1, 4} | {1, 4} | {2, 4, 6}", down(t, s, "out"))

	const memory = "M[i] := x; y := M[j]"
	assert.Equal(t, "{i, j, x} | {j}", down(t, worked(t, memory, under(t, "appel", "live")), "in"))
	assert.Equal(t, "∅ | {2}", down(t, worked(t, memory, under(t, "appel", "reaching")), "out"))
}

func TestBooksNameTheBlocksThatHaveNoName(t *testing.T) {
	const source = "i := 0; while i < 9 do i := i + 1; print i"
	assert.Equal(t, "B1 B2 B3 B4", rowNames(worked(t, source, under(t, "dragon", "live"))))
	assert.Equal(t, "B0 B1 B2 B3", rowNames(worked(t, source, under(t, "cooper", "live"))))
	assert.Equal(t, "B2 B1 B3", rowNames(worked(t, "i := 0\nB1: i := i + 1\nif i < 9 goto B1\nprint i", under(t, "dragon", "live"))), "a name is never given twice")
}

func TestTheSourcesOwnNames(t *testing.T) {
	const source = "B1: d0: i = 1\nd7: j = 2\nB2: k = i\nL: i = k + j\nif i < 9 goto B2"
	options := under(t, "dragon", "reaching")
	options.BitVectors = false
	s := worked(t, source, options)
	assert.Equal(t, "B1 B2", rowNames(s))
	assert.Equal(t, "{d0, d7} | {d3, d4}", down(t, s, "gen"))
	assert.Equal(t, "d7 reaches the entry of B2: this path leads there from the definition with no other definition of j.", answer(t, s, "d7@b2"))

	s = worked(t, source, worksheet.Options{Analysis: "reaching"})
	assert.Equal(t, "B1 d7 B2 L 5", rowNames(s))
	for _, question := range []string{"(i, L)@B2", "(i, 4)@3", "d4@B2"} {
		assert.Contains(t, answer(t, s, question), "(i, L) reaches the entry of B2")
	}
	data, err := columnOf(t, s, "gen").Cell(3).MarshalJSON()
	require.NoError(t, err)
	assert.JSONEq(t, `["(i, 4)"]`, string(data), "scripts get labels")

	s = worked(t, "B1: x := 1\nB2: y := 2\nS: z := 3", worksheet.Options{Analysis: "live", BasicBlocks: true})
	assert.Equal(t, "B1 B2", rowNames(s), "only a name such as B2 starts a basic block")
	_, found := worked(t, "x := 1\nL1: y := 2", worksheet.Options{Analysis: "live"}).FindRow("L2")
	assert.False(t, found)

	s = worked(t, "fun f(n) {\nL: return n }\nL: print f(1)", worksheet.Options{Analysis: "live"})
	assert.Equal(t, "1 f.L 3 L", rowNames(s))
}
