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
