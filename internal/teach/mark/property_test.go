package mark_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"whilec/internal/teach/mark"
	"whilec/internal/teach/worksheet"
	"whilec/internal/testkit/generate"
	"whilec/internal/view/typeset"
	"whilec/passes/analysis"
)

// eachExercise gives generated programs under every analysis, with some of the conventions.
func eachExercise(t *testing.T, programs uint64, check func(name string, sheet *worksheet.Sheet, random *rand.Rand)) {
	for seed := range programs {
		random := rand.New(rand.NewPCG(seed, 0))
		sometimes := func() bool { return random.IntN(4) == 0 }
		source := generate.Program(seed)
		if seed%2 == 1 {
			source = generate.WholeProgram(seed)
		}
		for _, analysis := range worksheet.Names()[:11] {
			options := worksheet.Options{Analysis: analysis, Unbounded: sometimes(), BasicBlocks: sometimes()}
			options.NumberedDefinitions, options.BitVectors, options.Comparisons = sometimes(), sometimes(), sometimes()
			check(fmt.Sprintf("seed %d, %+v", seed, options), solve(t, source, options), random)
		}
	}
}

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
				require.Equal(t, result.Cells, counted, "%s, %s:\n%s\n%v", name, format, result.Verdict, result.Wrong)
			}
		}
	})
}

// A small table is laid out otherwise than a generated one, and has room for its working.
func TestOurOwnSolutionsAreRightWithTheirWorking(t *testing.T) {
	const source = "x_1 := a + bb; y := a * bb; while y > a + bb do (a := a % 2; x_1 := a + bb)"
	for _, name := range worksheet.Names()[:11] {
		sheet := solve(t, source, worksheet.Options{Analysis: name})
		marker, err := mark.New(sheet)
		require.NoError(t, err)
		for _, format := range []typeset.Format{typeset.Text, typeset.Markdown, typeset.LaTeX} {
			for _, view := range []typeset.Analysis{{}, {WithEquations: true}, {WithTrace: true}} {
				var table bytes.Buffer
				view.Sheet = sheet
				require.NoError(t, view.Write(&table, format))
				result := marker.File("ours", table.Bytes())
				require.Equal(t, result.Cells, result.Right, "%s, %s:\n%s\n%v", name, format, result.Verdict, result.Wrong)
			}
		}
	}
}

func TestExactlyTheSpoiltCellsAreWrong(t *testing.T) {
	lone := 0
	eachExercise(t, 16, func(name string, sheet *worksheet.Sheet, random *rand.Rand) {
		var text strings.Builder
		spoilt := []mark.Place{}
		chance := len(sheet.Rows)
		for _, row := range sheet.Rows {
			for _, side := range worksheet.Sides {
				place := mark.Place{Label: sheet.Blocks[row.First].Label, Side: strings.ToLower(side.String())}
				facts := sheet.Cell(row.First, side)
				facts.Items, facts.Bits = slices.Clone(facts.Items), ""
				if random.IntN(chance) == 0 && spoil(sheet, row.First, side, &facts, random) {
					spoilt = append(spoilt, place)
				}
				random.Shuffle(len(facts.Items), func(i, j int) { facts.Items[i], facts.Items[j] = facts.Items[j], facts.Items[i] })
				fmt.Fprintf(&text, "%s(%d) = %v\n", place.Side, place.Label, facts)
			}
		}
		result := markText(t, sheet, text.String())
		require.Empty(t, result.Error, name)
		wrong := []mark.Place{}
		for _, mistake := range result.Wrong {
			wrong = append(wrong, mistake.Place)
			require.NotEmpty(t, mistake.Why, name)
		}
		require.Equal(t, spoilt, wrong, name)
		// With every other cell right, the equation of a set gives the right cell.
		if len(wrong) == 1 && sheet.HasSets() {
			lone++
			require.False(t, result.Wrong[0].Follows, name)
		}
	})
	require.Greater(t, lone, 10)
}

// spoil adds or drops a member of a set, or gives a variable another value.
func spoil(sheet *worksheet.Sheet, n analysis.Node, side worksheet.Side, facts *worksheet.Facts, random *rand.Rand) bool {
	universe := sheet.Universe(n, side)
	if len(universe) == 0 || facts.Unreachable {
		return false
	}
	name := universe[random.IntN(len(universe))]
	at := slices.IndexFunc(facts.Items, func(item worksheet.Item) bool { return item.Name == name })
	switch {
	case !facts.IsState && at < 0:
		facts.Items = append(facts.Items, worksheet.Item{Name: name})
		return true
	case !facts.IsState:
		optional := facts.Items[at].Optional
		facts.Items = slices.Delete(facts.Items, at, at+1)
		return !optional
	case at < 0:
		return false
	}
	for _, typed := range []string{"0", "1", "+"} {
		if item, ok := sheet.ReadValue(n, side, name, typed); ok && item.Value != facts.Items[at].Value {
			facts.Items[at] = item
			return true
		}
	}
	return false
}
