package passes

import (
	"iter"
	"runtime"
	"slices"
	"strconv"

	"whilec/internal/facts"
	"whilec/internal/sys/parallel"
	"whilec/ir"
)

// regions divides the body for an analysis that carries no fact from one region to another.
func (u *unit) regions() []facts.Region {
	regions := facts.Regions(u.Program, u.graph, u.limits.RegionSize)
	if len(regions) > 1 {
		u.missed(ir.Pos{}, func() string {
			return "carried no facts between " + strconv.Itoa(len(regions)) + " regions: the work budget is " +
				strconv.Itoa(u.limits.RegionSize) + " instructions at a time"
		})
	}
	return regions
}

// scanned scans each region into table in turn, and yields it.
func scanned(table *facts.Computations, regions []facts.Region) iter.Seq[*facts.Region] {
	return func(yield func(*facts.Region) bool) {
		for i := range regions {
			table.Scan(&regions[i])
			if !yield(&regions[i]) {
				return
			}
		}
	}
}

// inParts shares out the regions of a long body among the cores. Each part gets a
// unit of its own, so that the remarks keep their order. It may change or remove
// the instructions of its regions, but may add no instruction, variable or constant.
func (u *unit) inParts(regions []facts.Region, rewrite func(part *unit, regions []facts.Region)) {
	if len(regions) == 1 {
		rewrite(u, regions)
		return
	}
	cores := runtime.GOMAXPROCS(0)
	shares := slices.Collect(slices.Chunk(regions, (len(regions)+cores-1)/cores))
	parts := make([]*unit, len(shares))
	parallel.Each(len(parts), func(i int) {
		part := *u
		part.remarks = nil
		rewrite(&part, shares[i])
		parts[i] = &part
	})
	for _, part := range parts {
		u.absorb(&part.log)
		u.removals = u.removals || part.removals
	}
}
