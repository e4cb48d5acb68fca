package dataflow

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func forestOf(edges [][]int32) *loopForest[int32] {
	forest := newLoopForest(len(edges), func(n int32) []int32 { return edges[n] })
	for root := range int32(len(edges)) {
		forest.searchFrom(root)
	}
	return forest
}

// A node's head is the nearest of its ancestors in the search that it leads back to, by nodes below that one.
func TestTheLoopForestMeetsItsDefinition(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		edges := make([][]int32, 1+random.IntN(14))
		for n := range int32(len(edges)) {
			for range random.IntN(4) {
				edges[n] = append(edges[n], random.Int32N(int32(len(edges))))
			}
		}
		forest, ancestors := forestOf(edges), ancestorsIn(edges)
		for n := range int32(len(edges)) {
			want := int32(none)
			for _, head := range ancestors[n] {
				isBelow := func(other int32) bool { return slices.Contains(ancestors[other], head) }
				if leadsTo(edges, n, head, isBelow) {
					want = head
				}
			}
			require.Equal(t, want, forest.nodes[n].head, "node %d of %v", n, edges)
		}
	}
}

// ancestorsIn returns the path by which a depth-first search finds each node.
func ancestorsIn(edges [][]int32) map[int32][]int32 {
	ancestors := map[int32][]int32{}
	var search func(n int32, path []int32)
	search = func(n int32, path []int32) {
		if _, seen := ancestors[n]; seen {
			return
		}
		ancestors[n] = slices.Clone(path)
		for _, next := range edges[n] {
			search(next, append(path, n))
		}
	}
	for root := range int32(len(edges)) {
		search(root, nil)
	}
	return ancestors
}

func leadsTo(edges [][]int32, from, to int32, mayPass func(int32) bool) bool {
	reached := []int32{from}
	for i := 0; i < len(reached); i++ {
		for _, next := range edges[reached[i]] {
			if next == to {
				return true
			}
			if mayPass(next) && !slices.Contains(reached, next) {
				reached = append(reached, next)
			}
		}
	}
	return false
}

// Each loop of the nest can be left for the outermost, and entered from there. In
// quadratic time this would take many minutes.
func TestTheLoopForestOfADeepNest(t *testing.T) {
	const depth int32 = 500_000
	edges := make([][]int32, 2*depth)
	for level := range depth {
		latch := 2*depth - 1 - level
		edges[level] = []int32{level + 1, 0}
		edges[latch] = []int32{level, min(latch+1, 2*depth-1)}
	}
	for level := range depth {
		edges[0] = append(edges[0], level)
	}
	forest := forestOf(edges)
	for level := int32(1); level < depth; level++ {
		if forest.nodes[level].head != level-1 {
			t.Fatalf("the head of %d is %d", level, forest.nodes[level].head)
		}
	}
}
