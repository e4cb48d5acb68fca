package facts

import (
	"slices"

	"whilec/ir"
)

// Version names a state of some locations. Later ones are greater.
type Version int32

// Versions is SSA form for memory, built during a walk through the blocks in order. A
// location gets a new version where it may be written, and where two versions meet. So if
// one place dominates another and both see the same version, then no path from the first
// to the second writes the location.
type Versions struct {
	graph      *Graph
	loopWrites []Locations
	latest     Version
	// atEnd holds, by block, the version of each location. The entry of the present block
	// is as far as the walk has come. Until that block writes, it is a predecessor's list.
	atEnd    [][]Version
	block    ir.BlockID
	borrowed bool
}

// NewVersions starts a walk. The blocks must stand in the graph's Order.
func (m *Memory) NewVersions(g *Graph) *Versions {
	v := &Versions{graph: g, loopWrites: m.LoopWrites(g), atEnd: make([][]Version, g.Len())}
	v.atEnd[0] = make([]Version, m.Len())
	return v
}

// Enter moves on to the next block.
func (v *Versions) Enter(b ir.BlockID) {
	preds := v.graph.Preds(b)
	if len(preds) == 0 {
		return
	}
	first := v.atEnd[preds[0]]
	v.block, v.atEnd[b], v.borrowed = b, first, true
	var uncertain Locations
	for _, pred := range preds[1:] {
		switch {
		case pred < b:
			for location, version := range v.atEnd[pred] {
				if version != first[location] {
					uncertain |= 1 << location
				}
			}
		case v.graph.Dominates(b, pred):
			uncertain |= v.loopWrites[v.graph.LoopOf(b)]
		default: // a cycle with several entries
			uncertain |= 1<<len(first) - 1
		}
	}
	v.Write(uncertain)
}

// Write starts a new version of some locations.
func (v *Versions) Write(locations Locations) {
	if locations != 0 && v.borrowed {
		v.atEnd[v.block], v.borrowed = slices.Clone(v.atEnd[v.block]), false
	}
	v.latest++
	for location := range locations.All() {
		v.atEnd[v.block][location] = v.latest
	}
}

// Of returns the present version of some locations.
func (v *Versions) Of(locations Locations) (version Version) {
	for location := range locations.All() {
		version = max(version, v.atEnd[v.block][location])
	}
	return version
}
