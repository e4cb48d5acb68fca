package frontend_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"whilec/frontend"
)

func TestFlowGraph(t *testing.T) {
	// Each block is label>next/else, with 0 for the end of the program.
	for src, want := range map[string]string{
		"": "initial 0 final []",
		"x := 1; while y > 0 do x := x - 1; x := 2":    "1>2 2>3/4 3>2 4>0 initial 1 final [4]",
		"while y > 0 do (skip; while x > 0 do skip)":   "1>2/0 2>3 3>4/1 4>3 initial 1 final [1]",
		"if y > 0 then read x else print x":            "1>2/3 2>0 3>0 initial 1 final [2 3]",
		"if y > 0 then skip":                           "1>2/0 2>0 initial 1 final [1 2]",
		"if y > 0 then {} else skip; while true do {}": "1>3/2 2>3 3>3/0 initial 1 final [3]",
		"while [y > 0]^9 do if [x > 0]^4 then {}":      "9>4/0 4>9 initial 9 final [9]",
	} {
		f := parse(t, src)
		g := frontend.NewGraph(f)
		label := func(id frontend.StmtID) int {
			if id == frontend.NoStmt {
				return 0
			}
			return f.Label(id)
		}
		var got strings.Builder
		for id, b := range g.Blocks {
			fmt.Fprintf(&got, "%d>%d", label(frontend.StmtID(id)), label(b.Next))
			if b.Else != b.Next {
				fmt.Fprintf(&got, "/%d", label(b.Else))
			}
			got.WriteByte(' ')
		}
		final := []int{}
		for _, id := range g.Final {
			final = append(final, label(id))
		}
		assert.Equal(t, want, fmt.Sprintf("%sinitial %d final %v", &got, label(g.Initial), final), src)
	}
}

func TestSuccessorsAreDistinctBlocks(t *testing.T) {
	assert.Equal(t, []frontend.StmtID{3, 2}, frontend.Block{Next: 3, Else: 2}.Successors())
	assert.Equal(t, []frontend.StmtID{3}, frontend.Block{Next: 3, Else: 3}.Successors())
	assert.Equal(t, []frontend.StmtID{2}, frontend.Block{Next: frontend.NoStmt, Else: 2}.Successors())
}
