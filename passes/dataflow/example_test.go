package dataflow_test

import (
	"fmt"
	"log"
	"math"

	"whilec/passes/dataflow"
)

// Live variables on a graph built by hand. The loop between "left" and "right"
// has two entries, which no While program can have.
func Example() {
	const x, y, z = 0, 1, 2
	names, sets := []string{"x", "y", "z"}, dataflow.NewPowerset(3)
	labels := []string{"start", "left", "right", "stop"}
	uses := []dataflow.Set{sets.Of(), sets.Of(x), sets.Of(y), sets.Of(z)}
	assigns := []dataflow.Set{sets.Of(x), sets.Of(y), sets.Of(z), sets.Of()}
	graph, err := dataflow.NewLabelledDigraph(labels, map[string][]string{
		"start": {"left", "right"},
		"left":  {"right"},
		"right": {"left", "stop"},
	})
	if err != nil {
		log.Fatal(err)
	}

	solution, err := dataflow.Solve(graph, dataflow.Problem[int32, dataflow.Set]{
		Lattice: sets, Direction: dataflow.Backward,
		Extremal: []int32{3}, ExtremalValue: sets.Bottom(),
		Transfer: func(n int32, exit dataflow.Set) dataflow.Set { return exit.Minus(assigns[n]).Union(uses[n]) },
	})
	if err != nil {
		log.Fatal(err)
	}
	for n, label := range labels {
		fmt.Print(label, ":")
		for v := range solution.Entry[n].All() {
			fmt.Print(" ", names[v])
		}
		fmt.Println()
	}
	// Output:
	// start: y
	// left: x
	// right: x y
	// stop: z
}

// ceiling is the lattice of upper bounds of a counter; -1 is ⊥.
type ceiling struct{}

func (ceiling) Bottom() int         { return -1 }
func (ceiling) Join(a, b int) int   { return max(a, b) }
func (ceiling) Equal(a, b int) bool { return a == b }

// The bound of i in "i := 0; while i < 1000000 do i := i + 1". Widening saves
// a million rounds, and narrowing wins the exact bound back.
func ExampleKleene() {
	const start, test, body, limit = 0, 1, 2, 1_000_000
	graph := dataflow.NewDigraph([][]int32{start: {test}, test: {body}, body: {test}})
	chain, err := dataflow.Kleene(graph, dataflow.Problem[int32, int]{
		Lattice: ceiling{}, Extremal: []int32{start}, ExtremalValue: 0,
		Transfer: func(n int32, i int) int {
			if n == body && i >= 0 {
				return min(i, limit-1) + 1
			}
			return i
		},
		Widen: func(previous, next int) int {
			if next > previous {
				return math.MaxInt32
			}
			return previous
		},
		Narrow: func(previous, next int) int {
			if previous == math.MaxInt32 {
				return next
			}
			return previous
		},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("widened:", chain.Steps[chain.Widened-1].Entry[test])
	fmt.Println("narrowed:", chain.Solution().Entry[test])
	// Output:
	// widened: 2147483647
	// narrowed: 1000000
}
