package worksheet_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"whilec/internal/teach/worksheet"
	"whilec/passes/analysis"
)

// drawJumps draws a program whose jumps go anywhere, so that it may be irreducible,
// start with a loop, and have blocks that are never reached or never left.
func drawJumps(t *rapid.T) string {
	count := rapid.IntRange(1, 9).Draw(t, "blocks")
	pick := func(choices ...string) string { return rapid.SampledFrom(choices).Draw(t, "choice") }
	variable := func() string { return pick("a", "b", "x", "x1") }
	target := func() int { return rapid.IntRange(0, count-1).Draw(t, "target") }
	var text strings.Builder
	for block := range count {
		fmt.Fprintf(&text, "L%d: print %s\n", block, variable())
		for range rapid.IntRange(0, 2).Draw(t, "statements") {
			fmt.Fprintf(&text, "%s := %s\n", variable(), pick("a + b", "a + b", "x - 1", "x1 + 3", "b", "2"))
		}
		switch pick("next", "test", "test", "test", "both", "jump") {
		case "test":
			fmt.Fprintf(&text, "if %s > %s goto L%d\n", variable(), variable(), target())
		case "both":
			fmt.Fprintf(&text, "if %s > 0 goto L%d else goto L%d\n", variable(), target(), target())
		case "jump":
			fmt.Fprintf(&text, "goto L%d\n", target())
		}
	}
	return text.String()
}

// drawRows works out an analysis of any kind of program, by statement or by basic block.
func drawRows(t *rapid.T, options worksheet.Options) *worksheet.Sheet {
	options.BasicBlocks = rapid.Bool().Draw(t, "basic blocks")
	if rapid.IntRange(0, 3).Draw(t, "generated") == 3 {
		return solveListing(t, drawListing(t), options)
	}
	source := drawJumps(t)
	t.Log(source)
	return worked(t, source, options)
}

// metOften checks that the cases have reached what a test is about. A short run has too few to tell.
func metOften(t *testing.T, count, least int) {
	t.Helper()
	if !testing.Short() {
		assert.Greater(t, count, least)
	}
}

// graph is the flow between rows, with answers by brute force.
type graph struct {
	next         [][]int
	starts, ends []int
}

const nothing = -1

func graphOf(s *worksheet.Sheet) graph {
	g := graph{next: make([][]int, len(s.Rows))}
	for i, row := range s.Rows {
		last := s.Blocks[row.Last]
		for _, to := range []analysis.Node{last.Next, last.Else} {
			if to == analysis.End {
				g.ends = append(g.ends, i)
			} else if !slices.Contains(g.next[i], s.RowIndex(to)) {
				g.next[i] = append(g.next[i], s.RowIndex(to))
			}
		}
		if s.Procedures[last.Procedure].Entry == row.First {
			g.starts = append(g.starts, i)
		}
	}
	return g
}

func (g graph) where(test func(int) bool) (rows []int) {
	for row := range g.next {
		if test(row) {
			rows = append(rows, row)
		}
	}
	return rows
}

func (g graph) before(row int) []int {
	return g.where(func(from int) bool { return slices.Contains(g.next[from], row) })
}

func (g graph) reversed() graph {
	reversed := graph{starts: g.ends, ends: g.starts}
	for row := range g.next {
		reversed.next = append(reversed.next, g.before(row))
	}
	return reversed
}

// reach marks the rows that some others lead to without touching one.
func (g graph) reach(from []int, avoided int) []bool {
	seen := make([]bool, len(g.next))
	for queue := slices.Clone(from); len(queue) > 0; queue = queue[1:] {
		if row := queue[0]; row != avoided && !seen[row] {
			seen[row], queue = true, append(queue, g.next[row]...)
		}
	}
	return seen
}

// dominance returns the relation among the rows that are reached.
func (g graph) dominance() func(a, b int) bool {
	reached := g.reach(g.starts, nothing)
	var without [][]bool
	for row := range g.next {
		without = append(without, g.reach(g.starts, row))
	}
	return func(a, b int) bool { return reached[b] && !without[a][b] }
}

func (g graph) frontiers() (frontiers [][]int) {
	dominates := g.dominance()
	for row := range g.next {
		frontiers = append(frontiers, g.where(func(join int) bool {
			return slices.ContainsFunc(g.before(join), func(p int) bool { return dominates(row, p) }) && (row == join || !dominates(row, join))
		}))
	}
	return frontiers
}

// rowsIn reads a cell of blocks.
func rowsIn(t require.TestingT, s *worksheet.Sheet, key string, row int) (rows []int) {
	for _, item := range columnOf(t, s, key).Cell(s.Rows[row].First).Items {
		n, ok := s.FindRow(item.Name)
		require.True(t, ok, item.Name)
		rows = append(rows, s.RowIndex(n))
	}
	return rows
}

func checkTree(t *rapid.T, s *worksheet.Sheet, g graph, parent, frontier string) {
	dominates, frontiers := g.dominance(), g.frontiers()
	for row := range g.next {
		strict := g.where(func(d int) bool { return d != row && dominates(d, row) })
		nearest := g.where(func(d int) bool {
			return slices.Contains(strict, d) && !slices.ContainsFunc(strict, func(other int) bool { return !dominates(other, d) })
		})
		require.Equal(t, nearest, rowsIn(t, s, parent, row))
		require.Equal(t, frontiers[row], rowsIn(t, s, frontier, row))
	}
}

func TestFrontiersAreAsDefined(t *testing.T) {
	unreachable := 0
	rapid.Check(t, func(t *rapid.T) {
		s := drawRows(t, worksheet.Options{Analysis: "frontiers"})
		checkTree(t, s, graphOf(s), "idom", "frontier")
		unreachable += len(s.Notes())
	})
	metOften(t, unreachable, 5)
}

func TestControlDependenceIsAsDefined(t *testing.T) {
	endless := 0
	rapid.Check(t, func(t *rapid.T) {
		s := drawRows(t, worksheet.Options{Analysis: "postdominators"})
		checkTree(t, s, graphOf(s).reversed(), "ipdom", "depends_on")
		for row := range s.Rows {
			require.ElementsMatch(t, rowsIn(t, s.Extended(), "in", row), rowsIn(t, s, "postdominators", row), "the equations agree with the tree")
		}
		endless += len(s.Notes())
	})
	metOften(t, endless, 5)
}

func TestLoopsAreAsDefined(t *testing.T) {
	irreducible := 0
	rapid.Check(t, func(t *rapid.T) {
		s := drawRows(t, worksheet.Options{Analysis: "loops"})
		g := graphOf(s)
		dominates, depths := g.dominance(), make([]int, len(s.Rows))
		forward := graph{next: make([][]int, len(s.Rows))}
		for row := range g.next {
			back := g.where(func(to int) bool { return slices.Contains(g.next[row], to) && dominates(to, row) })
			require.Equal(t, back, rowsIn(t, s, "back_edges", row))
			forward.next[row] = slices.DeleteFunc(slices.Clone(g.next[row]), func(to int) bool { return dominates(to, row) })

			latches := slices.DeleteFunc(g.before(row), func(p int) bool { return !dominates(row, p) })
			leads := g.reversed().reach(latches, row)
			body := g.where(func(b int) bool { return len(latches) > 0 && (b == row || leads[b] && dominates(b, b)) })
			require.Equal(t, body, rowsIn(t, s, "loop", row))
			for _, b := range body {
				depths[b]++
			}
		}
		for i, row := range s.Rows {
			require.Equal(t, fmt.Sprint(depths[i]), columnOf(t, s, "depth").Cell(row.First).String())
		}
		onCycle := g.where(func(row int) bool { return dominates(row, row) && forward.reach(forward.next[row], nothing)[row] })
		var reducible bool
		require.NoError(t, json.Unmarshal(s.Fields()[0].Value, &reducible))
		require.Equal(t, onCycle == nil, reducible)
		irreducible += min(1, len(onCycle))
	})
	metOften(t, irreducible, 2)
}

func TestEveryColumnFindsAndExplainsItsOwnItems(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		book := rapid.SampledFrom(append(worksheet.Books(), worksheet.Book{})).Draw(t, "book")
		book.Options.Analysis = rapid.SampledFrom(worksheet.Names()).Draw(t, "analysis")
		s := drawRows(t, book.Options)
		for _, row := range s.Rows {
			found, ok := s.FindRow(s.RowName(row.First))
			require.True(t, ok && found == row.First)
			c := rapid.SampledFrom(s.Columns()).Draw(t, "column")
			cell, universe := c.Cell(row.First), c.Universe(row.First)
			for _, item := range cell.Items {
				if c.ReadValue != nil {
					read, ok := c.ReadValue(row.First, item.Name, item.Value)
					require.True(t, ok, item.Value)
					require.Equal(t, item.Value, read.Value)
				}
				if universe != nil {
					require.Contains(t, universe, item.Name)
				} else {
					_, err := c.Why(item.Name, row.First)
					require.NoError(t, err)
				}
			}
			if len(universe) > 0 {
				name := rapid.SampledFrom(universe).Draw(t, "item")
				same, _ := c.Find(name, row.First)
				require.Equal(t, name, same)
				e, err := c.Why(name, row.First)
				require.NoError(t, err)
				require.Equal(t, cell.Has(name), e.Holds, e.Summary)
				require.NotContains(t, e.Summary, "%!")
			}
		}
	})
}
