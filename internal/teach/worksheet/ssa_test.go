package worksheet_test

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"whilec/frontend"
	"whilec/internal/teach/worksheet"
	"whilec/internal/testkit/generate"
	"whilec/internal/testkit/must"
	"whilec/internal/testkit/reference"
	"whilec/passes/analysis"
)

type phi struct {
	Variable, Target string
	Operands         []string
	From             []*int
}

func phisAt(t require.TestingT, s *worksheet.Sheet, n analysis.Node) (phis []phi) {
	data, err := columnOf(t, s, "phis").Cell(n).MarshalJSON()
	require.NoError(t, err)
	require.NoError(t, json.Unmarshal(data, &phis))
	return phis
}

func TestPhisStandInTheIteratedFrontiers(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		placement := rapid.SampledFrom([]worksheet.Placement{worksheet.Minimal, worksheet.Pruned}).Draw(t, "placement")
		s := drawRows(t, worksheet.Options{Analysis: "ssa", Phis: placement})
		g := graphOf(s)
		frontiers, live := g.frontiers(), analysis.Live(s.Program).Solve().Entry
		for v, variable := range s.Variables {
			if variable.Array || variable.Shared {
				continue
			}
			var sources, want []int
			for n := range analysis.Node(s.Len()) {
				if slices.Contains(s.Defines(n), v) {
					sources = append(sources, s.RowIndex(n))
				}
			}
			for ; len(sources) > 0; sources = sources[1:] {
				for _, join := range frontiers[sources[0]] {
					if !slices.Contains(want, join) {
						want, sources = append(want, join), append(sources, join)
					}
				}
			}
			want = slices.DeleteFunc(want, func(row int) bool { return placement == worksheet.Pruned && !live[s.Rows[row].First].Has(v) })
			require.ElementsMatch(t, want, g.where(func(row int) bool {
				n := s.Rows[row].First
				return s.Blocks[n].Procedure == variable.Procedure && columnOf(t, s, "phis").Cell(n).Has(variable.Name)
			}), variable.Name)
		}
	})
}

// outOfSSA writes the SSA form of a program with no procedures as While, with its φs as copies on the edges.
func outOfSSA(t *rapid.T, s *worksheet.Sheet, f *frontend.File) string {
	var text strings.Builder
	edge := func(from *int, to analysis.Node, aborts bool) {
		switch {
		case to == analysis.End && aborts:
			text.WriteString("assert false\n")
		case to == analysis.End:
			text.WriteString("goto Done\n")
		default:
			phis := phisAt(t, s, to)
			for _, p := range phis {
				way := slices.IndexFunc(p.From, func(label *int) bool { return label == from || label != nil && from != nil && *label == *from })
				if way >= 0 { // nothing runs an edge that has none
					fmt.Fprintf(&text, "new_%s := %s\n", p.Target, p.Operands[way])
				}
			}
			for _, p := range phis {
				fmt.Fprintf(&text, "%s := new_%[1]s\n", p.Target)
			}
			fmt.Fprintf(&text, "goto Row%d\n", to)
		}
	}
	edge(nil, s.Initial(), false)
	assigned := map[string]bool{}
	for _, row := range s.Rows {
		fmt.Fprintf(&text, "Row%d: skip\n", row.First)
		for i, statement := range columnOf(t, s, "ssa").Cell(row.First).Strings() {
			n := row.First + analysis.Node(i)
			if target, _, assigns := strings.Cut(statement, " := "); assigns && s.Blocks[n].Assigns != analysis.NoVariable {
				require.False(t, assigned[target], "%s is assigned twice", target)
				assigned[target] = true
			}
			switch kind := f.Stmt(frontend.StmtID(n)).Kind; {
			case s.Blocks[n].Test:
				test, _, _ := strings.Cut(strings.TrimPrefix(statement, "if "), " goto ")
				fmt.Fprintf(&text, "if %s goto Holds%d\n", test, n)
			case !slices.Contains([]frontend.StmtKind{frontend.Goto, frontend.Break, frontend.Continue, frontend.Throw}, kind):
				text.WriteString(statement + "\n")
			}
		}
		last, label := s.Blocks[row.Last], &s.Blocks[row.First].Label
		edge(label, last.Else, last.Aborts)
		if last.Test {
			fmt.Fprintf(&text, "Holds%d: skip\n", row.Last)
			edge(label, last.Next, last.Aborts)
		}
	}
	declarations := ""
	for _, v := range f.Variables {
		versions := regexp.MustCompile(`\b`+v.Name+`_?\d+\b`).FindAllString(text.String(), -1)
		if v.Truth && versions != nil {
			declarations += "bool " + strings.Join(slices.Compact(slices.Sorted(slices.Values(versions))), ", ") + "\n"
		}
	}
	return declarations + text.String() + "Done: skip\n"
}

func TestSSAFormRunsAsTheSourceDoes(t *testing.T) {
	const steps = 300
	compared := 0
	rapid.Check(t, func(t *rapid.T) {
		source := drawJumps(t)
		if rapid.Bool().Draw(t, "structured") {
			source = generate.Program(rapid.Uint64().Draw(t, "seed"))
		}
		for _, v := range must.Parse(t, source).Variables {
			source += "\n;print " + v.Name
		}
		file := must.Parse(t, source)
		s := solveListing(t, worksheet.FromSource(file), worksheet.Options{
			Analysis: "ssa", BasicBlocks: rapid.Bool().Draw(t, "basic blocks"), Phis: rapid.SampledFrom(worksheet.Placements()).Draw(t, "placement"),
		})
		text := outOfSSA(t, s, file)
		ssa := must.Parse(t, text)
		for _, input := range generate.Inputs(1, file.Variables, 3) {
			want := reference.Evaluate(file, input, steps)
			renamed := reference.Input{Words: input.Words, Initial: map[string]int64{}}
			for name, value := range input.Initial {
				if strings.ContainsAny(name[len(name)-1:], "0123456789_") {
					name += "_"
				}
				renamed.Initial[name+"0"] = value
			}
			got := reference.Evaluate(ssa, renamed, 100*steps)
			if want.Unfinished {
				require.True(t, strings.HasPrefix(got.Output, want.Output), "%s\n\n%s", source, text)
				continue
			}
			require.Equal(t, want.Output, got.Output, "%s\n\n%s", source, text)
			require.Equal(t, want.Error == "", got.Error == "")
			compared++
		}
	})
	metOften(t, compared, 100)
}
