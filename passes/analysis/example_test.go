package analysis_test

import (
	"fmt"

	"whilec/frontend"
	"whilec/passes/analysis"
)

func ExampleLive() {
	file, _ := frontend.Parse("live.while", []byte("x := 1; while y > 0 do x := x - 1; x := 2"), frontend.Options{})
	program := analysis.FromSource(file)
	live := analysis.Live(program)
	for n, facts := range live.Solve().Entry {
		fmt.Printf("%-10s  %v\n", program.Text(analysis.Node(n)), live.Names(facts))
	}
	// Output:
	// x := 1      [y]
	// y > 0       [x y]
	// x := x - 1  [x y]
	// x := 2      []
}

// With call strings of one call, the two calls of id do not spoil each other.
func ExampleValues_WithCallStrings() {
	source := "fun id(n) { return n }; x := id(1); y := id(2)"
	file, _ := frontend.Parse("id.while", []byte(source), frontend.Options{})
	program := analysis.FromSource(file)
	x, _ := program.Lookup("x")
	y, _ := program.Lookup("y")
	for k := range 2 {
		intervals, _ := analysis.Intervals(program).WithCallStrings(k)
		end := intervals.AtEnd(intervals.Solve())
		fmt.Printf("k = %d: x is %v and y is %v\n", k, end.Value(x), end.Value(y))
	}
	// Output:
	// k = 0: x is [1, 2] and y is [1, 2]
	// k = 1: x is [1, 1] and y is [2, 2]
}
