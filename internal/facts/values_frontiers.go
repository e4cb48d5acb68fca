package facts

import "whilec/ir"

// frontiers lists, for each block, where its dominance ends. Of the loop headers
// there it lists only the nearest, whose own list leads on to the next: the
// closure is the same, and deep nests stay linear.
//
// Two long paths that share many exits have frontiers of quadratic size, so a
// list may be cut short.
type frontiers struct {
	Lists[ir.BlockID]
	// missing says, by block, how far up the dominator tree a join is missing from
	// the lists: from this block's, and from those of its dominators after that one.
	// It is nil if nothing is missing.
	missing []ir.BlockID
}

func (f *frontiers) isCut(b ir.BlockID) bool { return f.missing != nil && f.missing[b] < b }

// findFrontiers lists at most maxJoins joins for a block. The blocks must stand in g.Order.
func findFrontiers(g *Graph, maxJoins int) frontiers {
	type progress struct {
		last  ir.BlockID // the latest join in the list
		joins int32
	}
	var f frontiers
	listed := make([]progress, g.Len())
	f.Lists = Group(g.Len(), func(lists *Lists[ir.BlockID]) {
		clear(listed)
		for _, b := range g.Order {
			addLoopHeaders(g, lists, b)
			// A join is on the frontier of every block from a predecessor up to its dominator.
			for _, pred := range g.Preds(b) {
				if g.Dominates(b, pred) {
					continue
				}
				for runner := pred; runner != g.idom[b] && listed[runner].last != b; runner = g.idom[runner] {
					if int(listed[runner].joins) == maxJoins {
						f.cut(g, runner, g.idom[b])
						break
					}
					listed[runner] = progress{b, listed[runner].joins + 1}
					lists.Add(int(runner), b)
				}
			}
		}
	})
	for b := len(f.missing) - 1; b > 0; b-- {
		f.missing[g.idom[b]] = min(f.missing[g.idom[b]], f.missing[b])
	}
	return f
}

func addLoopHeaders(g *Graph, lists *Lists[ir.BlockID], b ir.BlockID) {
	around := g.loopOf[b]
	if g.IsHeader(b) {
		lists.Add(int(b), b)
		around = g.Loops[around].Parent
	}
	if around != NoLoop {
		lists.Add(int(b), g.Loops[around].Header)
	}
}

// cut records that a join is left out from b up to, but without, its dominator top.
func (f *frontiers) cut(g *Graph, b, top ir.BlockID) {
	if f.missing == nil {
		f.missing = append(f.missing, g.Order...) // no block is below itself, so none is cut
	}
	f.missing[b] = min(f.missing[b], top)
}
