package facts

import (
	"whilec/ir"
)

// Version names a state of some locations. Later ones are greater.
type Version int32

// Versions follows a walk through the blocks in order, and starts a new version of a
// location wherever it may change. If one place dominates another and both see the
// same version, then no path from the first to the second writes the location.
//
// That holds because such a path runs through the blocks between the two, and through
// the loops that start there. The answer is rough: a branch that the walk has passed
// counts even if it does not lead here.
type Versions struct {
	graph      *Graph
	loopWrites []Locations
	latest     Version
	current    []Version // by the number of the location
}

// NewVersions starts a walk. The blocks must stand in the graph's Order.
func (m *Memory) NewVersions(g *Graph) *Versions {
	return &Versions{graph: g, loopWrites: m.LoopWrites(g), current: make([]Version, m.Len())}
}

// Enter allows for what may have been written on the edges that lead back to a block.
func (v *Versions) Enter(b ir.BlockID) {
	for _, pred := range v.graph.Preds(b) {
		switch {
		case pred < b:
		case v.graph.Dominates(b, pred):
			v.Write(v.loopWrites[v.graph.LoopOf(b)])
		default: // a cycle with several entries
			v.Write(1<<len(v.current) - 1)
		}
	}
}

// Write starts a new version of some locations.
func (v *Versions) Write(locations Locations) {
	v.latest++
	for location := range locations.All() {
		v.current[location] = v.latest
	}
}

// Of returns the present version of some locations.
func (v *Versions) Of(locations Locations) (version Version) {
	for location := range locations.All() {
		version = max(version, v.current[location])
	}
	return version
}
