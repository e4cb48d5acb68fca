package facts

import (
	"slices"

	"whilec/ir"
)

// LoopID is an index into Graph.Loops.
type LoopID int32

// NoLoop is the loop of the blocks that are in none.
const NoLoop LoopID = 0

// Loop is a natural loop: the blocks that lead back to Header and are
// dominated by it. A cycle with several entries is not a loop.
type Loop struct {
	Header ir.BlockID
	Parent LoopID
	// Depth is 1 for an outermost loop.
	Depth int32
	// Size counts the blocks, those of inner loops included.
	Size int32
	// Innermost says that there is no loop inside.
	Innermost bool
}

// LoopOf returns the innermost loop around b.
func (g *Graph) LoopOf(b ir.BlockID) LoopID { return g.loopOf[b] }

// Depth returns the number of loops around b.
func (g *Graph) Depth(b ir.BlockID) int { return int(g.Loops[g.loopOf[b]].Depth) }

// IsHeader reports whether a loop starts at b.
func (g *Graph) IsHeader(b ir.BlockID) bool { return b != 0 && g.Loops[g.loopOf[b]].Header == b }

// Contains reports whether b lies in the loop or in one inside it.
func (g *Graph) Contains(loop LoopID, b ir.BlockID) bool {
	first := g.rank[g.Loops[loop].Header]
	return first <= g.rank[b] && g.rank[b] < first+g.Loops[loop].Size
}

// BlocksOf returns the part of Order that the loop takes, header first.
func (g *Graph) BlocksOf(loop LoopID) []ir.BlockID {
	return g.Order[g.rank[g.Loops[loop].Header]:][:g.Loops[loop].Size]
}

// findLoops finds the headers, which are the blocks that dominate one of their
// predecessors (a latch), and then the body of each.
func (g *Graph) findLoops() {
	g.loopOf = make([]LoopID, g.Len())
	g.Loops = []Loop{{Size: int32(len(g.Order)), Innermost: true}}
	for _, b := range g.Order {
		isLatch := func(pred ir.BlockID) bool { return g.Dominates(b, pred) }
		if slices.ContainsFunc(g.Preds(b), isLatch) {
			g.loopOf[b] = LoopID(len(g.Loops))
			g.Loops = append(g.Loops, Loop{Header: b, Size: 1, Innermost: true})
		}
	}
	g.collectBodies()
	for id := 1; id < len(g.Loops); id++ {
		parent := &g.Loops[g.Loops[id].Parent]
		g.Loops[id].Depth, parent.Innermost = parent.Depth+1, false
		g.MaxDepth = max(g.MaxDepth, parent.Depth+1)
	}
	g.gatherLoops()
}

// collectBodies walks back from each loop's latches to its header, inner loops
// first. A loop that is already known is crossed in one step.
func (g *Graph) collectBodies() {
	outermost := make([]LoopID, len(g.Loops)) // union-find links; NoLoop at a root
	var work []ir.BlockID
	for id := LoopID(len(g.Loops) - 1); id > NoLoop; id-- {
		loop := &g.Loops[id]
		for _, pred := range g.Preds(loop.Header) {
			if g.Dominates(loop.Header, pred) {
				work = append(work, pred)
			}
		}
		for len(work) > 0 {
			b := work[len(work)-1]
			work = work[:len(work)-1]
			inner := findRoot(outermost, g.loopOf[b])
			switch inner {
			case id: // already collected
			case NoLoop:
				g.loopOf[b] = id
				loop.Size++
				work = append(work, g.Preds(b)...)
			default:
				outermost[inner], g.Loops[inner].Parent = id, id
				loop.Size += g.Loops[inner].Size
				work = append(work, g.Preds(g.Loops[inner].Header)...)
			}
		}
	}
}

// findRoot follows the links to their end, and halves the path as it goes.
func findRoot(links []LoopID, id LoopID) LoopID {
	for links[id] != NoLoop {
		if grandparent := links[links[id]]; grandparent != NoLoop {
			links[id] = grandparent
		}
		id = links[id]
	}
	return id
}

// gatherLoops reorders the blocks so that each loop's stand together.
func (g *Graph) gatherLoops() {
	next := make([]int32, len(g.Loops)) // the first free place in each loop
	for _, b := range g.Order {
		id := g.loopOf[b]
		if g.IsHeader(b) {
			parent := g.Loops[id].Parent
			next[id] = next[parent]
			next[parent] += g.Loops[id].Size
		}
		g.rank[b] = next[id]
		next[id]++
	}
	for b, rank := range g.rank {
		if rank != unreachable {
			g.Order[rank] = ir.BlockID(b)
		}
	}
}
