package passes

import (
	"whilec/internal/facts"
	"whilec/ir"
)

// eliminatePartialRedundancy is lazy code motion. Where an expression is busy,
// and available on some paths only, it adds the computation to the other paths
// and replaces the later one by a copy. No path computes more than it did. A
// division that may stop the program never moves.
func eliminatePartialRedundancy(u *unit) {
	table := facts.NewComputations(u.Program, facts.Operations)
	var holders []ir.Var
	for region := range u.regions(table) {
		if len(table.Facts) == 0 {
			continue
		}
		motion := table.PlanMotion()
		redundant := func(b ir.BlockID, site facts.Site) bool {
			fact := table.Fact(site.Expr)
			return site.Exposed && fact != facts.NoFact && motion.Redundant(b, fact)
		}
		holders = u.holdersFor(holders, table, region, redundant)
		moved := make([]ir.Instr, len(table.Facts)) // what to insert for each fact
		for b := region.First; b < region.End; b++ {
			for i, site := range table.Sites(b) {
				holder, in := holders[site.Expr], &u.Blocks[b].Instrs[i]
				switch {
				case holder == ir.NoVar:
				case redundant(b, site):
					moved[table.Fact(site.Expr)] = assign(holder, *in, in.Pos)
					u.rewrite(in, copyOf(holder.Operand()), func() string { return u.ExprText(in) + " is now computed on every path to here" })
				case site.Lasts:
					u.save(b, i, holder)
				}
			}
		}
		insertOnEdges(u, region, motion, moved)
	}
}

func insertOnEdges(u *unit, region *facts.Region, motion *facts.Motion, moved []ir.Instr) {
	for from := region.First; from < region.End; from++ {
		for slot, to := range u.graph.Succs(from) {
			// An edge that is the only way into its block never gets a computation: it could wait.
			if to < region.First || to >= region.End || len(u.graph.Preds(to)) == 1 {
				continue
			}
			home := from
			for fact := range motion.Insertions(from, to).All() {
				in := &moved[fact]
				if in.Op == ir.Invalid {
					continue
				}
				if u.Blocks[home].Branches() {
					home = u.blockBefore(to)
					u.Blocks[from].Succ[slot] = home
				}
				u.insert(home, len(u.Blocks[home].Instrs), *in)
				u.did(in.Pos, func() string {
					return "added " + u.text(in) + " after " + u.Blocks[from].Name() + ": it is busy there, and not available"
				})
			}
		}
	}
}
