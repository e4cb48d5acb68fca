package dataflow_test

import (
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	_ "whilec/internal/testkit/seeded"
	"whilec/passes/dataflow"
)

// checkLaws holds a lattice, and its dual, to the laws of a bounded lattice.
func checkLaws[T any](t *rapid.T, lattice dataflow.Lattice[T], elements *rapid.Generator[T]) {
	a, b, c := elements.Draw(t, "a"), elements.Draw(t, "b"), elements.Draw(t, "c")
	for _, l := range []dataflow.Lattice[T]{lattice, dataflow.Dual(lattice)} {
		require.True(t, l.Equal(l.Join(a, a), a), "idempotent")
		require.True(t, l.Equal(l.Join(a, b), l.Join(b, a)), "commutative")
		require.True(t, l.Equal(l.Join(a, l.Join(b, c)), l.Join(l.Join(a, b), c)), "associative")
		require.True(t, l.Equal(l.Join(a, l.Meet(a, b)), a), "absorbing")
		require.True(t, l.Equal(l.Join(a, l.Bottom()), a), "⊥ is neutral")
		require.True(t, l.Equal(l.Join(a, l.Top()), l.Top()), "⊤ absorbs")
		require.Equal(t, l.Equal(a, b), dataflow.Leq(l, a, b) && dataflow.Leq(l, b, a), "antisymmetric")
		require.False(t, l.Equal(l.Bottom(), l.Top()))
	}
	require.Equal(t, dataflow.Leq(lattice, a, b), dataflow.Leq(dataflow.Dual(lattice), b, a), "the dual reverses the order")
}

type flatValue = dataflow.FlatValue[int]

var flat dataflow.Flat[int]

func flatValues() *rapid.Generator[flatValue] {
	return rapid.SampledFrom([]flatValue{flat.Bottom(), flat.Top(), flat.Of(0), flat.Of(1), flat.Of(2)})
}

// sizes lie on both sides of a word and of each level of the trees that hold sets and functions.
func sizes() *rapid.Generator[int] {
	return rapid.SampledFrom([]int{1, 8, 9, 63, 64, 65, 512, 513, 5000})
}

func members(size int) *rapid.Generator[[]int] { return rapid.SliceOf(rapid.IntRange(0, size-1)) }

func sets(l *dataflow.Powerset, size int) *rapid.Generator[dataflow.Set] {
	sparse := rapid.Map(members(size), func(m []int) dataflow.Set { return l.Of(m...) })
	return rapid.OneOf(sparse, rapid.Map(sparse, l.Top().Minus))
}

func functions(l *dataflow.Functions[flatValue], size int) *rapid.Generator[dataflow.Function[flatValue]] {
	return rapid.Custom(func(t *rapid.T) dataflow.Function[flatValue] {
		f := rapid.SampledFrom([]dataflow.Function[flatValue]{l.Bottom(), l.Top()}).Draw(t, "base")
		for _, key := range members(size).Draw(t, "keys") {
			f = f.With(key, flatValues().Draw(t, "value"))
		}
		return f
	})
}

func TestFlatIsALattice(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) { checkLaws(t, flat, flatValues()) })
	assert.Equal(t, flat.Top(), flat.Join(flat.Of(1), flat.Of(2)))
	assert.Equal(t, flat.Bottom(), flat.Meet(flat.Of(1), flat.Of(2)))
}

func TestPowersetIsALattice(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := sizes().Draw(t, "size")
		l := dataflow.NewPowerset(size)
		checkLaws(t, l, sets(l, size))
	})
}

func TestFunctionsAreALattice(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := sizes().Draw(t, "size")
		l := dataflow.NewFunctions(size, flat)
		checkLaws(t, l, functions(l, size))
	})
}

func TestProductIsALattice(t *testing.T) {
	powerset := dataflow.NewPowerset(3)
	type pair = dataflow.Pair[flatValue, dataflow.Set]
	pairs := rapid.Custom(func(t *rapid.T) pair {
		return pair{First: flatValues().Draw(t, "first"), Second: sets(powerset, 3).Draw(t, "second")}
	})
	rapid.Check(t, func(t *rapid.T) { checkLaws(t, dataflow.Product(flat, dataflow.Dual(powerset)), pairs) })
}

func TestSetsBehaveAsMaps(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := sizes().Draw(t, "size")
		l, a, b := dataflow.NewPowerset(size), members(size).Draw(t, "a"), members(size).Draw(t, "b")
		where := func(holds func(inA, inB bool) bool) []int {
			chosen := map[int]bool{}
			for _, m := range slices.Concat(a, b) {
				if holds(slices.Contains(a, m), slices.Contains(b, m)) {
					chosen[m] = true
				}
			}
			return slices.Sorted(maps.Keys(chosen))
		}
		s, u := l.Of(a...), l.Of(b...)
		require.Equal(t, where(func(inA, inB bool) bool { return inA || inB }), slices.Collect(s.Union(u).All()))
		require.Equal(t, where(func(inA, inB bool) bool { return inA && inB }), slices.Collect(l.Meet(s, u).All()))
		require.Equal(t, where(func(inA, inB bool) bool { return inA && !inB }), slices.Collect(s.Minus(u).All()))
		require.Len(t, slices.Collect(l.Top().All()), size)
		for _, m := range b {
			require.Equal(t, slices.Contains(a, m), s.Has(m))
		}
	})
}

func TestFunctionsWorkKeyByKey(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := sizes().Draw(t, "size")
		l := dataflow.NewFunctions(size, flat)
		f, g := functions(l, size).Draw(t, "f"), functions(l, size).Draw(t, "g")
		pointwise := func(op func(a, b flatValue) flatValue) dataflow.Function[flatValue] {
			return l.Of(func(key int) flatValue { return op(f.At(key), g.At(key)) })
		}
		second := func(_, b flatValue) flatValue { return b }
		require.True(t, l.Equal(pointwise(flat.Join), l.Join(f, g)))
		require.True(t, l.Equal(pointwise(flat.Meet), l.Meet(f, g)))
		require.True(t, l.Equal(g, l.Combine(f, g, second)))

		key := rapid.IntRange(0, size-1).Draw(t, "key")
		before := f.At(key)
		require.Equal(t, flat.Of(7), f.With(key, flat.Of(7)).At(key))
		require.Equal(t, before, f.At(key), "With leaves f alone")
	})
}

func TestLabelledGraphsAreChecked(t *testing.T) {
	_, err := dataflow.NewLabelledDigraph([]int{10, 20}, map[int][]int{10: {30}})
	require.EqualError(t, err, "no block has the label 30; the labels are [10 20]")
	_, err = dataflow.NewLabelledDigraph([]string{"a", "a"}, nil)
	require.EqualError(t, err, "two blocks have the label a")
}
