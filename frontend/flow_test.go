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
		"for i := 1 to 2 do (continue; break); skip":   "1>2 2>3/6 3>5 4>6 5>2 6>0 initial 1 final [6]",
		"repeat repeat skip until a > 0 until b > 0":   "1>2 2>3/1 3>0/1 initial 1 final [3]",
		"do (skip; continue) while a > 0":              "1>2 2>3 3>1/0 initial 1 final [3]",
		"do a > 0 -> skip [] b > 0 -> break od; skip":  "1>2/3 2>1 3>4/5 4>5 5>0 initial 1 final [5]",
		"if a > 0 -> skip [] b > 0 -> skip fi":         "1>2/3 2>0 3>4/0 4>0 initial 1 final [2 4] aborts [3]",
		"try skip; throw; skip catch throw end; skip":  "1>2 2>4 3>5 4>0 5>0 initial 1 final [5] aborts [4]",
		"5: if a > 0 goto 9\n6: return\n9: goto 5":     "5>9/6 6>0 9>5 initial 5 final [6]",
		"proc p is^1 [return]^2 end^3; [call p]^4_5":   "1>2 2>3 3>0 4>5 5>0 initial 4 final [5] call 4 return 5",
		"x := f(); fun f() { } assert x > 0":           "1>4 2>3 3>0 4>0 initial 1 final [4] call 1 return 1",
		"while x > 0 inv x < 9 inv true do continue":   "1>2 2>3 3>4/0 4>1 initial 1 final [3]",
		"inv x < 9 for i := 1 to 2 do skip":            "1>2 2>3 3>4/0 4>5 5>2 initial 1 final [3]",
		"inv x < 9 repeat continue until x > 0":        "1>2 2>3 3>0/1 initial 1 final [3]",
		"inv x < 9 do x > 0 -> skip od":                "1>2 2>3/0 3>1 initial 1 final [2]",
		"fun main() { skip }":                          "1>2 2>3 3>0 4>5 5>0 initial 4 final [5] call 4 return 5",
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
		labels := func(ids []frontend.StmtID) (labels []int) {
			for _, id := range ids {
				labels = append(labels, label(id))
			}
			return labels
		}
		fmt.Fprintf(&got, "initial %d final %v", label(g.Initial), labels(g.Final))
		if g.Aborts != nil {
			fmt.Fprintf(&got, " aborts %v", labels(g.Aborts))
		}
		for _, call := range g.Calls {
			fmt.Fprintf(&got, " call %d return %d", label(call.Call), label(call.Return))
		}
		assert.Equal(t, want, got.String(), src)
	}
}

func TestSuccessorsAreDistinctBlocks(t *testing.T) {
	assert.Equal(t, []frontend.StmtID{3, 2}, frontend.Block{Next: 3, Else: 2}.Successors())
	assert.Equal(t, []frontend.StmtID{3}, frontend.Block{Next: 3, Else: 3}.Successors())
	assert.Equal(t, []frontend.StmtID{2}, frontend.Block{Next: frontend.NoStmt, Else: 2}.Successors())
}
