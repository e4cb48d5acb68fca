package edit

import (
	"runtime"
	"slices"
	"strconv"

	"whilec/internal/facts"
	"whilec/internal/sys/parallel"
	"whilec/ir"
)

// Regions divides the body for an analysis that carries no fact from one region to another.
func (u *Unit) Regions() []facts.Region {
	regions := facts.Regions(u.Program, u.Graph, u.Limits.RegionSize)
	if len(regions) > 1 {
		u.Missed(ir.Pos{}, func() string {
			return "carried no facts between " + strconv.Itoa(len(regions)) + " regions: the work budget is " +
				strconv.Itoa(u.Limits.RegionSize) + " instructions at a time"
		})
	}
	return regions
}

// InParts shares out the regions of a long body among the cores. Each part gets a
// unit of its own, so that the remarks keep their order. It may change or remove
// the instructions of its regions, but may add no instruction, variable or constant.
func (u *Unit) InParts(regions []facts.Region, rewrite func(part *Unit, regions []facts.Region)) {
	if len(regions) == 1 {
		rewrite(u, regions)
		return
	}
	cores := runtime.GOMAXPROCS(0)
	shares := slices.Collect(slices.Chunk(regions, (len(regions)+cores-1)/cores))
	parts := make([]*Unit, len(shares))
	parallel.Each(len(parts), func(i int) {
		part := *u
		part.remarks = nil
		rewrite(&part, shares[i])
		parts[i] = &part
	})
	for _, part := range parts {
		u.Absorb(&part.Log)
		u.removals = u.removals || part.removals
	}
}
