package facts

import (
	"whilec/ir"
	"whilec/passes/dataflow"
)

// Region is a run of blocks over which a bit-vector problem is solved. Its
// universe holds only its own computations, and nothing is assumed to flow in
// from outside. So the cost for each instruction is bounded, and a program that
// fits in one region gets the exact answer.
type Region struct {
	First, End ir.BlockID

	graph *Graph
	size  int         // in instructions
	flow  *regionFlow // built when a problem is first solved
}

// Regions divides a program into regions of at most limit instructions. Its
// blocks must stand in graph.Order. One that exceeds the limit is a region by itself.
func Regions(p *ir.Program, graph *Graph, limit int) []Region {
	var regions []Region
	current := Region{graph: graph}
	for b := range ir.BlockID(len(p.Blocks)) {
		length := len(p.Blocks[b].Instrs) + 1
		if current.size > 0 && current.size+length > limit {
			regions = append(regions, current)
			current = Region{First: b, graph: graph}
		}
		current.End = b + 1
		current.size += length
	}
	return append(regions, current)
}

// Contains reports whether b is one of the region's blocks.
func (r *Region) Contains(b ir.BlockID) bool { return r.First <= b && b < r.End }

// IsOneBlock reports whether the region has no block but its first.
func (r *Region) IsOneBlock() bool { return r.End == r.First+1 }

// regionFlow is a region as the solver sees it: node n is the block First+n, and
// the edges that cross the border are left out.
type regionFlow struct {
	*Region
	succs, preds Lists[ir.BlockID]
}

func (r *Region) nodes() *regionFlow {
	if r.flow == nil {
		r.flow = &regionFlow{r, r.edges(r.graph.Succs), r.edges(r.graph.Preds)}
	}
	return r.flow
}

func (r *Region) edges(neighbours func(ir.BlockID) []ir.BlockID) Lists[ir.BlockID] {
	return Group(int(r.End-r.First), func(lists *Lists[ir.BlockID]) {
		for b := r.First; b < r.End; b++ {
			for _, other := range neighbours(b) {
				if r.Contains(other) {
					lists.Add(int(b-r.First), other-r.First)
				}
			}
		}
	})
}

func (f *regionFlow) Len() int                               { return int(f.End - f.First) }
func (f *regionFlow) Successors(n ir.BlockID) []ir.BlockID   { return f.succs.Of(int(n)) }
func (f *regionFlow) Predecessors(n ir.BlockID) []ir.BlockID { return f.preds.Of(int(n)) }

// boundary lists the nodes where flow starts, or comes in from outside the region.
func (f *regionFlow) boundary(direction dataflow.Direction) []ir.BlockID {
	inside, all := f.Predecessors, f.graph.Preds
	if direction == dataflow.Backward {
		inside, all = f.Successors, f.graph.Succs
	}
	var nodes []ir.BlockID
	for n := range ir.BlockID(f.Len()) {
		sources := len(inside(n))
		if sources == 0 || sources < len(all(f.First+n)) {
			nodes = append(nodes, n)
		}
	}
	return nodes
}
