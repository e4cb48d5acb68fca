package worksheet_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/internal/teach/worksheet"
	"whilec/internal/testkit/must"
	"whilec/passes/analysis"
)

// The tests of this file are the standard examples of lectures, which must come out exactly.

func listing(t require.TestingT, source string) *worksheet.Listing {
	return worksheet.FromSource(must.Parse(t, source))
}

func solve(t require.TestingT, source string, options worksheet.Options) (*worksheet.Sheet, *worksheet.Table) {
	sheet := worked(t, source, options)
	table, err := sheet.Table()
	require.NoError(t, err)
	return sheet, table
}

// across writes something of every row, side by side.
func across(s *worksheet.Sheet, facts func(analysis.Node) worksheet.Facts) string {
	var cells []string
	for _, row := range s.Rows {
		cells = append(cells, facts(row.First).String())
	}
	return strings.Join(cells, " ")
}

// vector writes the entries, and then the exits.
func vector(s *worksheet.Sheet, at worksheet.Vector) string {
	side := func(side worksheet.Side) string {
		return across(s, func(n analysis.Node) worksheet.Facts { return at(n, side) })
	}
	return side(worksheet.Entry) + " | " + side(worksheet.Exit)
}

func steps(t *testing.T, s *worksheet.Sheet) (rows []string) {
	t.Helper()
	chain, err := s.Chain()
	require.NoError(t, err)
	for _, step := range chain.Steps {
		rows = append(rows, vector(s, step.At))
	}
	return rows
}

func equations(s *worksheet.Sheet) (all []string) {
	for _, row := range s.Rows {
		inflow, transfer := s.Equations(row.First, func(label string) string { return label })
		all = append(all, inflow, transfer)
	}
	return all
}

func TestLiveVariables(t *testing.T) {
	s, table := solve(t, "x := 1; while y > 0 do x := x - 1; x := 2", worksheet.Options{Analysis: "live"})
	assert.Equal(t, "∅ {y} {x} ∅", across(s, table.Gen))
	assert.Equal(t, "{x} ∅ {x} {x}", across(s, table.Kill))
	assert.Equal(t, []string{
		"LVOut1 = LVIn2", "LVIn1 = (LVOut1 − {x}) ∪ ∅",
		"LVOut2 = LVIn3 ∪ LVIn4", "LVIn2 = (LVOut2 − ∅) ∪ {y}",
		"LVOut3 = LVIn2", "LVIn3 = (LVOut3 − {x}) ∪ {x}",
		"LVOut4 = ∅", "LVIn4 = (LVOut4 − {x}) ∪ ∅",
	}, equations(s))
	assert.Equal(t, []string{
		"∅ ∅ ∅ ∅ | ∅ ∅ ∅ ∅",
		"∅ {y} {x} ∅ | ∅ ∅ ∅ ∅",
		"∅ {y} {x} ∅ | {y} {x} {y} ∅",
		"{y} {x, y} {x, y} ∅ | {y} {x} {y} ∅",
		"{y} {x, y} {x, y} ∅ | {x, y} {x, y} {x, y} ∅",
	}, steps(t, s))

	s, table = solve(t, "x := 1; while y > 0 do y := y - 1", worksheet.Options{Analysis: "live"})
	assert.Equal(t, "{y} {y} {y} | {y} {y} {y}", vector(s, table.At), "a final test still has a successor")
}

func TestAvailableExpressions(t *testing.T) {
	s, table := solve(t, "x := a + b; y := a * b; while y > a + b do (a := a + 1; x := a + b)", worksheet.Options{Analysis: "available"})
	short := strings.NewReplacer("{a + b, a * b, a + 1}", "⊤", "{a + b, a * b}", "P", "{a + b}", "S").Replace
	assert.Equal(t, "S {a * b} S ∅ S", short(across(s, table.Gen)))
	assert.Equal(t, "∅ ∅ ∅ ⊤ ∅", short(across(s, table.Kill)))
	assert.Equal(t, `⊤ ⊤ ⊤ ⊤ ⊤ | ⊤ ⊤ ⊤ ⊤ ⊤
∅ ⊤ ⊤ ⊤ ⊤ | ⊤ ⊤ ⊤ ∅ ⊤
∅ ⊤ ⊤ ⊤ ∅ | S ⊤ ⊤ ∅ ⊤
∅ S ⊤ ⊤ ∅ | S ⊤ ⊤ ∅ S
∅ S S ⊤ ∅ | S P ⊤ ∅ S
∅ S S ⊤ ∅ | S P S ∅ S
∅ S S S ∅ | S P S ∅ S`, short(strings.Join(steps(t, s), "\n")))
}

func TestTheInstances(t *testing.T) {
	for name, want := range map[string][3]string{
		"live":      {"backward, may, least fixed point", "∅", "LVOut1 = ∅"},
		"reaching":  {"forward, may, least fixed point", "∅", "RDIn1 = {(x, ?), (y, ?)}"},
		"available": {"forward, must, greatest fixed point", "{y + 1}", "AEIn1 = ∅"},
		"busy":      {"backward, must, greatest fixed point", "{y + 1}", "VBOut1 = ∅"},
	} {
		s, _ := solve(t, "x := y + 1", worksheet.Options{Analysis: name})
		start, _, _ := strings.Cut(steps(t, s)[0], " | ")
		assert.Equal(t, want, [3]string{s.Character(), start, equations(s)[0]})
	}
}

const threeAddress = "1: a <- 0\n2: b <- a + 1\n3: c <- c + b\n4: a <- b * 2\n5: if a < 100 goto 2\n6: return c\n"

func TestRoundRobin(t *testing.T) {
	s, _ := solve(t, threeAddress, worksheet.Options{Analysis: "live", Solver: worksheet.RoundRobin})
	assert.Equal(t, []string{
		"∅ ∅ ∅ ∅ ∅ ∅ | ∅ ∅ ∅ ∅ ∅ ∅",
		"{c} {a, c} {b, c} {b, c} {a, c} {c} | {a, c} {b, c} {b, c} {a, c} {c} ∅",
		"{c} {a, c} {b, c} {b, c} {a, c} {c} | {a, c} {b, c} {b, c} {a, c} {a, c} ∅",
	}, steps(t, s))

	s, _ = solve(t, threeAddress, worksheet.Options{Analysis: "live", Solver: worksheet.RoundRobin, Order: worksheet.SourceOrder})
	assert.Greater(t, len(steps(t, s)), 3, "against the flow it takes more rounds")
}

func TestBasicBlocks(t *testing.T) {
	s, table := solve(t, threeAddress, worksheet.Options{Analysis: "live", BasicBlocks: true})
	assert.Equal(t, []worksheet.Row{{First: 0, Last: 0}, {First: 1, Last: 4}, {First: 5, Last: 5}}, s.Rows)
	assert.Equal(t, "{c} {a, c} {c} | {a, c} {a, c} ∅", vector(s, table.At))

	s, table = solve(t, threeAddress, worksheet.Options{Analysis: "dominators", BasicBlocks: true})
	assert.Equal(t, "∅ {1} {1, 2} | {1} {1, 2} {1, 2, 6}", vector(s, table.At))

	s, _ = solve(t, "x := 1; goto next; next: x := 2", worksheet.Options{Analysis: "live", BasicBlocks: true})
	assert.Len(t, s.Rows, 2, "a jump ends a basic block, even if it goes to the next line")
}

func TestChains(t *testing.T) {
	const source = "[x := 0]^1; [x := 3]^2; (if [z = x]^3 then [z := 0]^4 else [z := x]^5); [y := x]^6; [x := y + z]^7"
	s := worked(t, source, worksheet.Options{Analysis: "chains"})
	assert.Equal(t, "∅ | ∅ | x ↦ {2}, z ↦ {?} | ∅ | x ↦ {2} | x ↦ {2} | y ↦ {6}, z ↦ {4, 5}", down(t, s, "ud"))
	assert.Equal(t, "x ↦ ∅ | x ↦ {3, 5, 6} | ∅ | z ↦ {7} | z ↦ {7} | y ↦ {7} | x ↦ ∅", down(t, s, "du"))
	assert.Equal(t, []string{"The values from the start, ?, have the uses z ↦ {3}."}, s.Notes())
}

func TestMathematicalIntegers(t *testing.T) {
	_, table := solve(t, "x := 5 + 5; y := x * x; z := -5 * x", worksheet.Options{Analysis: "signs", Unbounded: true})
	assert.Equal(t, "x ↦ {+}, y ↦ {+}, z ↦ {-}", table.End.String())
	_, table = solve(t, "y := 0; while c > 0 do y := y + 1", worksheet.Options{Analysis: "intervals", Unbounded: true})
	assert.Equal(t, "c ↦ [-∞, 0], y ↦ [0, +∞]", table.End.String())
	assert.Equal(t, `[0, "+inf"]`, table.End.Items[1].JSON)
	_, table = solve(t, "x := 9223372036854775807 + 1; y := 0 * z", worksheet.Options{Analysis: "constants", Unbounded: true})
	assert.Equal(t, "x ↦ 9223372036854775808, y ↦ ⊤, z ↦ ⊤", table.End.String())
}

func TestCallStrings(t *testing.T) {
	const source = "proc id(val a, res b) is b := a end; call id(1, x); call id(2, y)"
	_, table := solve(t, source, worksheet.Options{Analysis: "constants", Context: new(0)})
	assert.Equal(t, "x ↦ ⊤, y ↦ ⊤", table.End.String())
	s, table := solve(t, source, worksheet.Options{Analysis: "constants"})
	assert.Equal(t, "x ↦ 1, y ↦ 2", table.End.String())
	var contexts []string
	for _, site := range s.Sites(1) {
		contexts = append(contexts, s.ContextName(site.Context)+" "+table.In(site, worksheet.Exit).String())
	}
	assert.Equal(t, []string{"[4] a ↦ 1, b ↦ 1", "[6] a ↦ 2, b ↦ 2"}, contexts)
	assert.Subset(t, equations(s), []string{
		"CPIn1(δ) = (enter4(CPOut4) if δ = [4]) ⊔ (enter6(CPOut6) if δ = [6])",
		"CPOut2(δ) = CPIn2(δ)[b ↦ ⟦a⟧]",
		"CPIn5 = resume4(CPOut4, CPOut3([4]))",
	})
}

func TestNumberedDefinitionsAsBitVectors(t *testing.T) {
	// Two definitions of each of i, j and a, and a third of i, in four basic blocks.
	const source = "i := m - 1; j := n; a := u1; loop: i := i + 1; j := j - 1; if c > 0 goto last; a := u2; last: i := u3; if d > 0 goto loop"
	s, table := solve(t, source, worksheet.Options{
		Analysis: "reaching", BasicBlocks: true, Solver: worksheet.RoundRobin,
		Conventions: worksheet.Conventions{NumberedDefinitions: true, BitVectors: true},
	})
	assert.Equal(t, "1110000 0001100 0000010 0000001", across(s, table.Gen))
	assert.Equal(t, "0001111 1100001 0010000 1001000", across(s, table.Kill))
	assert.Equal(t, []string{
		"0000000 0000000 0000000 0000000 | 0000000 0000000 0000000 0000000",
		"0000000 1110000 0011100 0011110 | 1110000 0011100 0001110 0010111",
		"0000000 1110111 0011110 0011110 | 1110000 0011110 0001110 0010111",
	}, steps(t, s))
}

func TestComparisonsAsExpressions(t *testing.T) {
	const source = "z := a + b; while y > a + b do skip"
	_, table := solve(t, source, worksheet.Options{Analysis: "available", Conventions: worksheet.Conventions{Comparisons: true}})
	assert.Equal(t, "{a + b, y > a + b}", table.At(2, worksheet.Entry).String())
}

func TestWideningToConstants(t *testing.T) {
	const source = "x := 0; while c > 0 do if x < 7 then x := x + 1"
	for _, mathematical := range []bool{false, true} {
		options := worksheet.Options{Analysis: "intervals", Unbounded: mathematical}
		_, table := solve(t, source, options)
		assert.NotEqual(t, "[0, 7]", table.End.Items[1].Value)
		options.WidenToConstants = true
		_, table = solve(t, source, options)
		assert.Equal(t, "[0, 7]", table.End.Items[1].Value)
	}
}

func TestAvailableCopies(t *testing.T) {
	s, table := solve(t, "x := y; if c > 0 then z := x else (z := x; y := 1); print z", worksheet.Options{Analysis: "copies"})
	assert.Equal(t, "{z := x}", table.At(s.Rows[5].First, worksheet.Entry).String())
}
