package facts

import (
	"whilec/ir"
	"whilec/passes/dataflow"
)

// RegionSize is the most instructions that a region holds.
const RegionSize = 4096

// Region is a run of blocks over which a bit-vector problem is solved. Its
// universe holds only its own computations, and nothing is assumed to flow in
// from outside. So the cost for each instruction is bounded, and a program that
// fits in one region gets the exact answer.
//
// A Region is a dataflow.Graph whose node n is the block First+n.
type Region struct {
	First, End ir.BlockID

	graph        *Graph
	succs, preds Lists[ir.BlockID]
}

// Regions divides a program whose blocks stand in graph.Order and each fit in a region.
func Regions(p *ir.Program, graph *Graph) []Region {
	regions, size := []Region{{graph: graph}}, 0
	for b := range ir.BlockID(len(p.Blocks)) {
		length := len(p.Blocks[b].Instrs) + 1
		if size += length; size > RegionSize {
			regions, size = append(regions, Region{First: b, graph: graph}), length
		}
		regions[len(regions)-1].End = b + 1
	}
	for i := range regions {
		regions[i].succs, regions[i].preds = regions[i].edges(graph.Succs), regions[i].edges(graph.Preds)
	}
	return regions
}

func (r *Region) edges(neighbours func(ir.BlockID) []ir.BlockID) Lists[ir.BlockID] {
	return Group(r.Len(), func(lists *Lists[ir.BlockID]) {
		for b := r.First; b < r.End; b++ {
			for _, other := range neighbours(b) {
				if r.First <= other && other < r.End {
					lists.Add(int(b-r.First), other-r.First)
				}
			}
		}
	})
}

// Len returns the number of blocks.
func (r *Region) Len() int { return int(r.End - r.First) }

// Successors returns the nodes in the region that n leads to.
func (r *Region) Successors(n ir.BlockID) []ir.BlockID { return r.succs.Of(int(n)) }

// Predecessors returns the nodes in the region that lead to n.
func (r *Region) Predecessors(n ir.BlockID) []ir.BlockID { return r.preds.Of(int(n)) }

// boundary lists the nodes where flow starts, or comes in from outside the region.
func (r *Region) boundary(direction dataflow.Direction) []ir.BlockID {
	inside, all := r.Predecessors, r.graph.Preds
	if direction == dataflow.Backward {
		inside, all = r.Successors, r.graph.Succs
	}
	var nodes []ir.BlockID
	for n := range ir.BlockID(r.Len()) {
		if count := len(inside(n)); count == 0 || count < len(all(r.First+n)) {
			nodes = append(nodes, n)
		}
	}
	return nodes
}
