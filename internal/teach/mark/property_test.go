package mark_test

import (
	"bytes"
	"cmp"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/internal/teach/mark"
	"whilec/internal/teach/worksheet"
	"whilec/internal/testkit/generate"
	"whilec/internal/view/typeset"
	"whilec/passes/analysis"
)

var morePrograms = flag.Uint64("programs", 0, "generate this many more programs in each property test")

// eachExercise gives generated programs under every analysis, with some of the conventions.
func eachExercise(t *testing.T, programs uint64, check func(name string, sheet *worksheet.Sheet, random *rand.Rand)) {
	if testing.Short() {
		t.Skip("it marks hundreds of tables")
	}
	const longest = 900 // bytes; a longer program only takes more time
	for seed, left := uint64(0), programs+*morePrograms; left > 0; seed++ {
		random := rand.New(rand.NewPCG(seed, 0))
		sometimes := func() bool { return random.IntN(4) == 0 }
		source := generate.Program(seed)
		if left%2 == 1 {
			source = generate.WholeProgram(seed)
		}
		if len(source) > longest {
			continue
		}
		left--
		for _, analysis := range worksheet.Names() {
			options := worksheet.Options{Unbounded: sometimes(), BasicBlocks: sometimes()}
			options.NumberedDefinitions, options.BitVectors, options.Comparisons = sometimes(), sometimes(), sometimes()
			if sometimes() {
				options = oneOf(random, worksheet.Books()...).Options
			}
			options.Analysis = analysis
			check(fmt.Sprintf("seed %d, %+v", seed, options), solve(t, source, options), random)
		}
	}
}

func oneOf[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

func TestOurOwnTablesAreRightAndOurBlanksUnanswered(t *testing.T) {
	eachExercise(t, 4, func(name string, sheet *worksheet.Sheet, _ *rand.Rand) {
		marker, err := mark.New(sheet)
		require.NoError(t, err)
		for _, format := range []typeset.Format{typeset.Text, typeset.Markdown, typeset.CSV, typeset.LaTeX} {
			for _, blank := range []bool{false, true} {
				var table bytes.Buffer
				require.NoError(t, typeset.Analysis{Sheet: sheet, Blank: blank}.Write(&table, format))
				result := marker.File("ours", table.Bytes())
				counted := result.Right
				if blank {
					counted = len(result.Unanswered)
				}
				require.Equal(t, result.Cells, counted, "%s, %s:\n%s", name, format, textOf(t, result))
			}
		}
	})
}

// A small table is laid out otherwise than a generated one, and has room for its working.
func TestOurOwnSolutionsAreRightWithTheirWorking(t *testing.T) {
	if testing.Short() {
		t.Skip("it marks hundreds of tables")
	}
	const source = "x_1 := a + bb; y := a * bb; while y > a + bb do (a := a % 2; x_1 := a + bb)"
	for _, name := range worksheet.Names() {
		for _, solver := range worksheet.Solvers() {
			sheet := solve(t, source, worksheet.Options{Analysis: name, Solver: solver})
			marker, err := mark.New(sheet)
			require.NoError(t, err)
			for _, format := range []typeset.Format{typeset.Text, typeset.Markdown, typeset.LaTeX} {
				var table bytes.Buffer
				require.NoError(t, typeset.Analysis{Sheet: sheet, WithEquations: true, WithTrace: true}.Write(&table, format))
				result := marker.File("ours", table.Bytes())
				assert.True(t, result.AllRight(), "%s, %s, %s:\n%.900s", name, solver, format, textOf(t, result))
			}
		}
	}
}

// student writes a table in one notation, and spoils a few of its cells.
type student struct {
	*rand.Rand
	sheet            *worksheet.Sheet
	brackets         [2]string
	separator, empty string
	arrow            string
	spoilt           []string
}

func newStudent(sheet *worksheet.Sheet, random *rand.Rand) *student {
	return &student{
		Rand: random, sheet: sheet, brackets: oneOf(random, [2]string{"{", "}"}, [2]string{"{ ", " }"}, [2]string{}),
		separator: oneOf(random, ", ", ",", "; "), empty: oneOf(random, "∅", "{}", "-", "Ø"), arrow: oneOf(random, " ↦ ", "=", " -> ", ": "),
	}
}

// table has every column and, at times, the first rounds.
func (s *student) table(t *testing.T) grid {
	g := grid{{oneOf(s.Rand, "label", "#", "Block")}}
	for _, row := range s.sheet.Rows {
		g = append(g, []string{s.sheet.RowName(row.First)})
	}
	add := func(c worksheet.Column, heading string, round *int) {
		g[0] = append(g[0], heading)
		side := c.Key
		if s.sheet.TwoSided() && !c.Given {
			side = c.Side.Key()
		}
		for i, row := range s.sheet.Rows {
			text, spoilt := s.cell(c, row.First)
			if g[i+1] = append(g[i+1], text); spoilt {
				s.spoilt = append(s.spoilt, nameOf(mark.Place{Side: side, Row: g[i+1][0], Round: round}))
			}
		}
	}
	for _, c := range s.sheet.Columns() {
		add(c, oneOf(s.Rand, append([]string{c.Heading, c.Key, strings.ToUpper(c.Key)}, c.Aliases...)...), nil)
	}
	if s.sheet.Iterates() && s.sheet.Options.Solver != worksheet.Worklist && s.IntN(3) == 0 {
		chain, err := s.sheet.Chain()
		require.NoError(t, err)
		format := oneOf(s.Rand, "%s, round %d", "%s^%d", "%s (iteration %d)")
		for round, step := range chain.Steps[:min(3, len(chain.Steps))] {
			for _, c := range s.sheet.ColumnsOf(step) {
				if !c.Given {
					add(c, fmt.Sprintf(format, c.Key, round), &round)
				}
			}
		}
	}
	return g
}

func (s *student) cell(c worksheet.Column, n analysis.Node) (text string, spoilt bool) {
	facts := c.Cell(n)
	facts.Items = slices.Clone(facts.Items)
	unlucky := s.IntN(2*len(s.sheet.Rows)) == 0
	if unlucky && s.IntN(3) == 0 && c.Holds.IsSet() {
		return "{" + strings.Join(facts.Strings(), ", "), true
	}
	spoilt = unlucky && s.spoil(c, n, &facts)
	switch {
	case facts.Unreachable || facts.Bare || facts.Bits != "" && !spoilt:
		return facts.String(), spoilt
	case len(facts.Strings()) == 0:
		return s.empty, spoilt
	}
	items := facts.Strings()
	s.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
	brackets := s.brackets
	if facts.Bits != "" { // a label would look like a bit
		brackets = [2]string{"{", "}"}
	}
	return brackets[0] + strings.ReplaceAll(strings.Join(items, s.separator), " ↦ ", s.arrow) + brackets[1], spoilt
}

// spoil adds or drops an item, or changes its value.
func (s *student) spoil(c worksheet.Column, n analysis.Node, facts *worksheet.Facts) bool {
	if c.Holds == worksheet.YesNo || c.Holds == worksheet.Number {
		facts.Items[0].Name = cmp.Or(map[string]string{"yes": "no", "no": "yes"}[facts.String()], "99")
		return true
	}
	universe := c.Universe(n)
	if len(universe) == 0 || facts.Unreachable {
		return false
	}
	name := oneOf(s.Rand, universe...)
	at := slices.IndexFunc(facts.Items, func(item worksheet.Item) bool { return item.Name == name })
	switch {
	case !facts.IsState && at < 0:
		facts.Items = append(facts.Items, worksheet.Item{Name: name})
		return true
	case c.Key == "kill" && s.sheet.Columns()[0].Cell(n).Has(name): // some books leave it out
		return false
	case !facts.IsState:
		optional := facts.Items[at].Optional
		facts.Items = slices.Delete(facts.Items, at, at+1)
		return !optional
	case at < 0 || facts.Items[at].Idle:
		return false
	}
	for _, typed := range []string{"0", "1", "+"} {
		if item, ok := c.ReadValue(n, name, typed); ok && item.Value != facts.Items[at].Value {
			facts.Items[at] = item
			return true
		}
	}
	return false
}

func TestExactlyTheSpoiltCellsAreWrong(t *testing.T) {
	spoilt, names := 0, slices.Sorted(maps.Keys(layouts))
	eachExercise(t, 6, func(name string, sheet *worksheet.Sheet, random *rand.Rand) {
		marker, err := mark.New(sheet)
		require.NoError(t, err)
		for range 3 {
			s, layout := newStudent(sheet, random), oneOf(random, names...)
			text := layouts[layout](s.table(t))
			result := marker.File("answer", []byte(text))
			said := fmt.Sprintf("%s, %s:\n%.900s\n%.400s", name, layout, textOf(t, result), text)
			exact := slices.Equal(slices.Sorted(slices.Values(s.spoilt)), slices.Sorted(slices.Values(outcomeOf(result)[1:])))
			assert.True(t, exact && result.Error == "" && len(result.Unanswered)+len(result.PassedOver) == 0, "spoilt: %v\n%s", s.spoilt, said)
			for _, mistake := range result.Wrong {
				assert.NotEmpty(t, mistake.Why, said)
			}
			// With every other cell right, the equation of a set gives the right cell.
			if len(result.Wrong) == 1 && sheet.HasSets() {
				assert.False(t, result.Wrong[0].Follows, said)
			}
			spoilt += len(s.spoilt)
		}
	})
	require.Greater(t, spoilt, 20)
}
