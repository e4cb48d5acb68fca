package facts

import (
	"slices"

	"whilec/ir"
	"whilec/passes/dataflow"
)

// LiveOut is liveness for memory. It returns, by block, the locations whose
// contents on exit may yet be read. The blocks must all be reachable.
func (m *Memory) LiveOut(g *Graph) []Locations {
	// gen and kill make each visit to a block one step.
	blocks := m.body.Blocks
	gen, kill := make([]Locations, len(blocks)), make([]Locations, len(blocks))
	problem := dataflow.Problem[ir.BlockID, Locations]{
		Lattice:       locationSets{},
		Direction:     dataflow.Backward,
		Transfer:      func(b ir.BlockID, out Locations) Locations { return out&^kill[b] | gen[b] },
		ExtremalValue: m.SeenByCallers(),
	}
	for _, b := range g.Order {
		for i := range slices.Backward(blocks[b].Instrs) {
			footprint := m.At(b, i)
			gen[b] = footprint.LiveBefore(gen[b])
			kill[b] |= footprint.Overwrites
		}
		// Nothing is live where the run ends: the final state is read by instructions.
		if blocks[b].End.Op == ir.Return {
			problem.Extremal = append(problem.Extremal, b)
		}
	}
	solution, _ := dataflow.Solve(g.Flow(), problem) // without MaxVisits it cannot fail
	return solution.Exit
}

// LiveBefore turns the locations live after an instruction into those live before it.
func (f Footprint) LiveBefore(after Locations) Locations { return after&^f.Overwrites | f.Reads }

// SeenByCallers returns what is live when a procedure returns: all but its own
// arrays, and the globals and elements that nothing ever reads.
func (m *Memory) SeenByCallers() Locations {
	seen := Elsewhere
	for _, global := range m.globals {
		if m.aliases.Summaries().GlobalUse(global.id).Anywhere()&Reads != 0 {
			seen |= global.location
		}
	}
	for _, id := range m.located {
		array := m.body.Arrays[id]
		if array.Kind == ir.OwnArray {
			continue
		}
		seen |= m.arrays[id].length
		if array.Kind == ir.ParameterArray || m.aliases.Summaries().ArrayUse(array.Global).Anywhere()&Reads != 0 {
			seen |= m.arrays[id].elements
		}
	}
	return seen
}

// locationSets is the powerset lattice of Locations.
type locationSets struct{}

func (locationSets) Bottom() Locations             { return 0 }
func (locationSets) Join(a, b Locations) Locations { return a | b }
func (locationSets) Equal(a, b Locations) bool     { return a == b }
