package passes_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"whilec/internal/testkit/generate"
	"whilec/ir"
	"whilec/passes"
)

// snapshot is one body, in a form that shows where it differs from another.
type snapshot struct {
	// edges spells out the graph, and code the instructions at each position of the source.
	edges string
	code  map[ir.Pos]string
}

// snapshots describes each body, by the name of its procedure.
func snapshots(p *ir.Program) map[string]snapshot {
	take := func(body *ir.Program) snapshot {
		s := snapshot{code: map[ir.Pos]string{}}
		for b := range body.Blocks {
			block := &body.Blocks[b]
			s.edges += fmt.Sprint(block.Name(), block.Successors())
			for i := range block.Instrs {
				s.code[block.Instrs[i].Pos] += body.InstrText(&block.Instrs[i]) + "; "
			}
			s.code[block.End.Pos] += body.EndText(block) + "; "
		}
		return s
	}
	all := map[string]snapshot{"": take(p)}
	for _, procedure := range p.Procedures {
		all[procedure.Name] = take(procedure.Body)
	}
	return all
}

// unexplained returns a change to a body for which there is no remark, or "". A
// pass that reshapes the graph may speak of a whole loop or call at once. Any
// other must speak at the position of each instruction that it adds, alters or removes.
func unexplained(before, after snapshot, remarked map[ir.Pos]bool) string {
	if before.edges != after.edges {
		if len(remarked) == 0 {
			return "the graph changed"
		}
		return ""
	}
	positions := maps.Clone(before.code)
	maps.Copy(positions, after.code)
	for pos := range positions {
		if before.code[pos] != after.code[pos] && !remarked[pos] {
			return fmt.Sprintf("at %v, %q became %q", pos, before.code[pos], after.code[pos])
		}
	}
	return ""
}

// audit runs a pipeline, and adds to faults the first of each pass.
func audit(t *testing.T, p *ir.Program, pipeline []passes.Pass, faults map[string]string) {
	t.Helper()
	before, listing := snapshots(p), p.Listing()
	remarked := map[string]map[ir.Pos]bool{} // by procedure
	note := func(r passes.Remark) {
		if remarked[r.Procedure] == nil {
			remarked[r.Procedure] = map[ir.Pos]bool{}
		}
		if !r.Missed {
			remarked[r.Procedure][r.Pos] = true
		}
	}
	check := func(step passes.Step) {
		name, after := step.Pass.Name(), snapshots(p)
		complain := func(fault string) {
			if fault != "" && faults[name] == "" {
				faults[name] = fault
			}
		}
		if step.Changed != (p.Listing() != listing) {
			complain(fmt.Sprint("it is not so that Changed is ", step.Changed))
		}
		for procedure, old := range before {
			if now, remains := after[procedure]; remains {
				complain(unexplained(old, now, remarked[procedure]))
			} else if len(remarked[""]) == 0 {
				complain(procedure + " is gone")
			}
		}
		before, listing = after, p.Listing()
		clear(remarked)
	}
	require.NoError(t, passes.Run(p, pipeline, passes.Options{Remark: note, After: check}))
}

func TestEveryChangeHasARemark(t *testing.T) {
	t.Parallel()
	faults := map[string]string{} // by pass
	for seed := range uint64(150) {
		shuffled := passes.All()
		rand.New(rand.NewPCG(seed, 0)).Shuffle(len(shuffled), func(i, j int) { shuffled[i], shuffled[j] = shuffled[j], shuffled[i] })
		for _, p := range []*ir.Program{lowered(generate.Program(seed)), parse(t, generate.WholeGraph(seed))} {
			audit(t, p.Clone(), passes.Level(2), faults)
			audit(t, p, shuffled, faults)
		}
	}
	require.Empty(t, faults)
}
