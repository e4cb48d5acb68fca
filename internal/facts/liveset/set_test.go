package liveset

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"whilec/ir"
)

func TestSetsBehaveLikeMaps(t *testing.T) {
	for _, limit := range []int{5, 512, 9000, 3_000_000} {
		r := rand.New(rand.NewPCG(1, uint64(limit)))
		vars := make([]ir.Var, 12)
		for i := range vars {
			vars[i] = ir.Var(r.IntN(limit))
		}
		a := NewArena(limit)
		editor := a.NewEditor()
		sets, models := []Set{0}, []map[ir.Var]bool{{}}
		for range 1000 {
			i, j := r.IntN(len(sets)), r.IntN(len(sets))
			model := maps.Clone(models[i])
			editor.Start(sets[i])
			if r.IntN(4) == 0 {
				editor.Start(a.Join(sets[i], sets[j]))
				maps.Copy(model, models[j])
			}
			for range r.IntN(8) {
				v := vars[r.IntN(len(vars))]
				require.Equal(t, model[v], editor.Has(v))
				if delete(model, v); r.IntN(3) == 0 {
					editor.Add(v)
					model[v] = true
				} else {
					editor.Remove(v)
				}
			}
			sets, models = append(sets, editor.Finish()), append(models, model)
		}
		for i, s := range sets {
			members, j := slices.Sorted(maps.Keys(models[i])), r.IntN(len(sets))
			require.Equal(t, members, slices.Collect(a.All(s)))
			require.Equal(t, len(members) == 0, s == 0)
			require.Equal(t, models[i][vars[0]], a.Has(s, vars[0]))
			require.Equal(t, maps.Equal(models[i], models[j]), a.Equal(s, sets[j]))
			extra := slices.DeleteFunc(members, func(v ir.Var) bool { return models[j][v] })
			require.True(t, slices.Equal(extra, slices.Collect(a.Difference(s, sets[j]))))
			require.Equal(t, len(extra) == 0, a.Subset(s, sets[j]))
		}
	}
}

// A pass may ask about a temporary that is younger than the analysis.
func TestNoSetHoldsAVariablePastTheLimit(t *testing.T) {
	a := NewArena(5)
	editor := a.NewEditor()
	editor.Add(1)
	require.False(t, a.Has(editor.Finish(), 1<<leafBits+1))
}
