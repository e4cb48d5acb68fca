package worksheet_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"whilec/backend/regalloc"
	"whilec/frontend"
	"whilec/internal/teach/worksheet"
	"whilec/internal/testkit/generate"
	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

// The ranges of a source variable are the textbook's liveness, and the places where it has just been assigned.
func TestSourceRangesAreTheLiveVariables(t *testing.T) {
	for seed := range uint64(40) {
		text := generate.WholeProgram(seed)
		file, _ := frontend.Parse("p.while", []byte(text), frontend.Options{})
		require.NotNil(t, file, text)
		main, err := worksheet.ExplainSource(file, 3, nil)
		require.NoError(t, err)
		live, err := dataflow.Solve(main.Program, analysis.Live(main.Program).Problem)
		require.NoError(t, err)
		for _, r := range main.Bodies() {
			for _, p := range r.Placed {
				v := slices.IndexFunc(r.Variables, func(v analysis.Variable) bool { return v.Procedure == r.Procedure && v.Name == p.Name })
				covers := func(point int) bool {
					return slices.ContainsFunc(p.Ranges, func(r regalloc.Range) bool { return r.First <= point && point <= r.Last })
				}
				for n := range reachable(r) {
					assigned := slices.Contains(r.Defines(n), v)
					require.Equal(t, live.Entry[n].Has(v), covers(2*int(n)), "%s before %s of\n%s", p.Name, r.Label(n), text)
					require.Equal(t, live.Exit[n].Has(v) || assigned, covers(2*int(n)+1), "%s after %s of\n%s", p.Name, r.Label(n), text)
				}
			}
		}
	}
}

func reachable(r *worksheet.Registers) map[analysis.Node]bool {
	seen := map[analysis.Node]bool{}
	var visit func(analysis.Node)
	visit = func(n analysis.Node) {
		if n == analysis.End || seen[n] {
			return
		}
		seen[n] = true
		for _, next := range r.Successors(n) {
			visit(next)
		}
	}
	visit(r.Procedures[r.Procedure].Entry)
	return seen
}
