package dataflow_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"whilec/passes/dataflow"
)

// word is the lattice of sets of at most 64 things.
type word struct{}

func (word) Bottom() uint64          { return 0 }
func (word) Top() uint64             { return ^uint64(0) }
func (word) Join(a, b uint64) uint64 { return a | b }
func (word) Meet(a, b uint64) uint64 { return a & b }
func (word) Equal(a, b uint64) bool  { return a == b }

func drawGraph(t *rapid.T) *dataflow.Digraph[int32] {
	size := rapid.Int32Range(1, 24).Draw(t, "size")
	targets := rapid.SliceOfN(rapid.Int32Range(0, size-1), 0, 3)
	return dataflow.NewDigraph(rapid.SliceOfN(targets, int(size), int(size)).Draw(t, "successors"))
}

func TestSolversAgreeOnAnyGraph(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := drawGraph(t)
		words := rapid.SliceOfN(rapid.Uint64(), g.Len(), g.Len())
		gen, kill, blocked := words.Draw(t, "gen"), words.Draw(t, "kill"), words.Draw(t, "blocked")
		p := dataflow.Problem[int32, uint64]{
			Lattice:       word{},
			Direction:     dataflow.Direction(rapid.IntRange(0, 1).Draw(t, "direction")),
			FixedPoint:    dataflow.FixedPoint(rapid.IntRange(0, 1).Draw(t, "fixed point")),
			Extremal:      rapid.SliceOfN(rapid.Int32Range(0, int32(g.Len()-1)), 0, 2).Draw(t, "extremal"),
			ExtremalValue: rapid.Uint64().Draw(t, "value"),
			Transfer:      func(n int32, in uint64) uint64 { return in<<(n%2)&^kill[n] | gen[n] },
			Edge:          func(from, to int32, in uint64) uint64 { return in &^ (blocked[from] & gen[to]) },
		}
		solution, err := dataflow.Solve(g, p)
		require.NoError(t, err)
		chain, err := dataflow.Kleene(g, p)
		require.NoError(t, err)
		require.Equal(t, chain.Solution(), solution)

		rpo := dataflow.ReversePostorder(g, p.Direction, p.Extremal)
		require.Len(t, rpo, g.Len())
		for _, order := range [][]int32{rpo, rapid.Permutation(rpo).Draw(t, "order")} {
			rounds, err := dataflow.RoundRobin(g, p, order)
			require.NoError(t, err)
			require.Equal(t, solution, rounds.Solution())
			require.LessOrEqual(t, len(rounds.Steps), len(chain.Steps), "updating in place is never slower")
			chain, visits, err := dataflow.Worklist(g, p, order)
			require.NoError(t, err)
			require.Equal(t, solution, chain.Solution())
			require.Len(t, visits, len(chain.Steps)-1)
			require.Empty(t, visits[len(visits)-1].Left)
		}
	})
}

// nest builds depth nested loops, each "while a or b do (inner loop; if c then S else S)".
func nest(depth int32) *dataflow.Digraph[int32] {
	const size = 5
	var successors [][]int32
	for level := range depth {
		a := level * size
		b, c, body, exit := a+1, a+2, a+size, a-size+2
		if level == 0 {
			exit = depth * size
		}
		if level == depth-1 {
			body = c
		}
		successors = append(successors, []int32{body, b}, []int32{body, exit}, []int32{c + 1, c + 2}, []int32{a}, []int32{a})
	}
	return dataflow.NewDigraph(append(successors, nil))
}

// farthest is the lattice of numbers under max: every node has a fact that all the others must hear of.
type farthest struct{}

func (farthest) Bottom() int32         { return 0 }
func (farthest) Join(a, b int32) int32 { return max(a, b) }
func (farthest) Equal(a, b int32) bool { return a == b }

func nestProblem(g dataflow.Graph[int32], d dataflow.Direction) dataflow.Problem[int32, int32] {
	last := int32(g.Len() - 1)
	return dataflow.Problem[int32, int32]{
		Lattice: farthest{}, Direction: d, Extremal: []int32{last * int32(d)},
		Transfer: func(n, in int32) int32 { return max(in, n%last) },
	}
}

func TestDeepNestsNeedFewVisits(t *testing.T) {
	g := nest(10_000)
	for _, d := range []dataflow.Direction{dataflow.Forward, dataflow.Backward} {
		p := nestProblem(g, d)
		p.MaxVisits = 5 * g.Len()
		solution, err := dataflow.Solve(g, p)
		require.NoError(t, err, d)
		assert.EqualValues(t, g.Len()-2, solution.Entry[0], d)
	}
}

func TestSolversGiveUpAtTheLimit(t *testing.T) {
	g := dataflow.NewDigraph([][]int32{{0}})
	p := dataflow.Problem[int32, int32]{Lattice: farthest{}, Transfer: func(_, in int32) int32 { return in + 1 }, MaxVisits: 100}
	_, err := dataflow.Solve(g, p)
	require.ErrorIs(t, err, dataflow.ErrGaveUp)
	_, err = dataflow.Kleene(g, p)
	require.ErrorIs(t, err, dataflow.ErrGaveUp)
	_, err = dataflow.RoundRobin(g, p, []int32{0})
	require.ErrorIs(t, err, dataflow.ErrGaveUp)
	_, _, err = dataflow.Worklist(g, p, []int32{0})
	require.ErrorIs(t, err, dataflow.ErrGaveUp)
}

func TestReversePostorderFollowsTheFlow(t *testing.T) {
	// 0; while 1 do (if 2 then 3 else 4); 5
	g := dataflow.NewDigraph([][]int32{{1}, {2, 5}, {3, 4}, {1}, {1}, nil})
	assert.Equal(t, []int32{0, 1, 2, 3, 4, 5}, dataflow.ReversePostorder(g, dataflow.Forward, []int32{0}))
	assert.Equal(t, []int32{5, 1, 4, 3, 2, 0}, dataflow.ReversePostorder(g, dataflow.Backward, []int32{5}))
}

func TestANodeMayHaveAnEquationOfItsOwn(t *testing.T) {
	g := dataflow.NewDigraph([][]int32{{2, 3}, {2, 3}, nil, nil})
	solution, err := dataflow.Solve(g, dataflow.Problem[int32, uint64]{
		Lattice: word{}, Extremal: []int32{0, 1},
		ExtremalValueAt: func(n int32) uint64 { return 0b011 << n },
		Transfer:        func(_ int32, in uint64) uint64 { return in },
		Combine:         func(n int32, after func(int32) uint64) (uint64, bool) { return after(0) & after(1), n == 2 },
	})
	require.NoError(t, err)
	assert.Equal(t, []uint64{0b011, 0b110, 0b010, 0b111}, solution.Entry)
}

func BenchmarkSolveNest(b *testing.B) {
	for _, depth := range []int32{100, 10_000, 100_000} {
		g := nest(depth)
		b.Run(fmt.Sprint(g.Len(), "nodes"), func(b *testing.B) {
			for b.Loop() {
				_, err := dataflow.Solve(g, nestProblem(g, dataflow.Backward))
				require.NoError(b, err)
			}
		})
	}
}
