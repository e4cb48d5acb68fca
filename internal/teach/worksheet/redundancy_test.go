package worksheet_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"whilec/internal/teach/worksheet"
	"whilec/internal/testkit/must"
	"whilec/internal/testkit/reference"
	"whilec/passes/analysis"
)

// Two statements have one number exactly if their expressions, written out in the first values, are the same.
func TestValueNumbersAreAsDefined(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		pick := func(choices ...string) string { return rapid.SampledFrom(choices).Draw(t, "choice") }
		held := map[string]string{"a": "a", "b": "b", "c": "c", "2": "2"}
		var source, values []string
		var redundant []bool
		for range 12 {
			target, left, op, right := pick("a", "b", "c"), pick("a", "b", "c", "2"), pick("+", "*", "-", "copy"), pick("a", "b", "2")
			operands := []string{held[left], held[right]}
			if op != "-" {
				slices.Sort(operands)
			}
			expression, value := left+" "+op+" "+right, "("+strings.Join(operands, op)+")"
			if op == "copy" {
				expression, value = left, held[left]
			}
			redundant = append(redundant, op != "copy" && slices.Contains(values, value))
			source, values, held[target] = append(source, target+" := "+expression), append(values, value), value
		}
		s := worked(t, strings.Join(source, "\n"), worksheet.Options{Analysis: "values"})
		numbers := strings.Split(down(t, s, "number"), " | ")
		for i, value := range values {
			require.Equal(t, slices.Index(values, value), slices.Index(numbers, numbers[i]), source)
			require.Equal(t, redundant[i], columnOf(t, s, "redundant").Cell(analysis.Node(i)).Has("yes"), source)
		}
	})
}

func TestOneNumberIsOneValueDespiteStoresAndCalls(t *testing.T) {
	const procedures = `
proc bump() { g := g + 1; m[0] := m[0] + 1; return 1 }
proc test(p, q) {
%s
}
g := 5; m := [7, 9]; test(m, m)`
	repeats := 0
	rapid.Check(t, func(t *rapid.T) {
		statements := rapid.SliceOfN(rapid.SampledFrom([]string{
			"print g + 1", "print p[0]", "print q[0] + g", "print m[0]", "print g + bump() + g", "print bump() + g", "print 1 + g",
			"p[0] := p[0] + 2", "m[0] := g * 3", "g := g * 2", "print input()",
		}), 12, 12).Draw(t, "statements")
		file := must.Parse(t, fmt.Sprintf(procedures, strings.Join(statements, "\n")))
		run := reference.Evaluate(file, reference.Input{Words: strings.Fields("1 2 3 4 5 6 7 8 9 10 11 12")}, 1000)
		require.Empty(t, run.Error)
		s := solveListing(t, worksheet.FromSource(file), worksheet.Options{Analysis: "values"})
		printed, valueOf := strings.Fields(run.Output), map[string]string{}
		for n := range analysis.Node(s.Len()) {
			if !strings.HasPrefix(s.Text(n), "print") {
				continue
			}
			number := columnOf(t, s, "number").Cell(n).String()
			if earlier, ok := valueOf[number]; ok {
				require.Equal(t, earlier, printed[0], statements)
				repeats++
			}
			valueOf[number], printed = printed[0], printed[1:]
		}
	})
	metOften(t, repeats, 20)
}

// On any path the temporary is up to date wherever it is read, and by the end no more
// has been computed than before, unless a note says that a block was lacking.
func TestMotionIsCorrectAndNeverCostsMore(t *testing.T) {
	saved := 0
	rapid.Check(t, func(t *rapid.T) {
		s := drawRows(t, worksheet.Options{Analysis: "motion"})
		cramped := strings.Contains(strings.Join(s.Notes(), " "), "A skip")
		for _, procedure := range s.Procedures {
			if procedure.Entry == analysis.End {
				continue
			}
			path, ends := drawPath(t, s, procedure.Entry)
			for _, expression := range columnOf(t, s, "latest").Universe(procedure.Entry) {
				before, after, upToDate := 0, 0, false
				for _, n := range path {
					has := func(s *worksheet.Sheet, key string) bool { return columnOf(t, s, key).Cell(n).Has(expression) }
					uses, latest := has(s.Basis[0], "gen"), has(s, "latest")
					if uses {
						before++
					}
					if latest && (uses || has(s, "used")) {
						after, upToDate = after+1, has(s, "used")
					}
					require.True(t, !uses || latest || upToDate, "%s at %s", expression, s.RowName(n))
					upToDate = upToDate && !has(s.Basis[0], "kill")
				}
				if ends && !cramped {
					require.LessOrEqual(t, after, before, expression)
					saved += before - after
				}
			}
		}
	})
	metOften(t, saved, 10)
}

func drawPath(t *rapid.T, s *worksheet.Sheet, n analysis.Node) (path []analysis.Node, ends bool) {
	for ; n != analysis.End && len(path) < 60; n = rapid.SampledFrom([]analysis.Node{s.Blocks[n].Next, s.Blocks[n].Else}).Draw(t, "way") {
		path, n = append(path, n), s.RowOf(n).Last
	}
	return path, n == analysis.End
}
