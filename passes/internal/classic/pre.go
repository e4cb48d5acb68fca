package classic

import (
	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// EliminatePartialRedundancy is lazy code motion. Where an expression is busy,
// and available on some paths only, it adds the computation to the other paths
// and replaces the later one by a copy. No path computes more than it did. A
// division or a load, which may stop the program, moves only onto the edges into its
// own block, and only if nothing before it there may stop or print.
//
//	b1: if c > 0 goto b2 else b3          b1: if c > 0 goto b2 else b4
//	b2: x := a + b                        b2: x := a + b
//	                                          $1 := x
//	    goto b3                     =>        goto b3
//	                                      b4: $1 := a + b
//	                                          goto b3
//	b3: y := a + b                        b3: y := $1
//
// The method is from Knoop, Rüthing and Steffen, "Lazy code motion" (1992), in
// the form of Drechsler and Stadel (1993). facts.Motion has the equations.
func EliminatePartialRedundancy(u *edit.Unit) {
	if len(u.Blocks) == 1 {
		return
	}
	table := facts.NewComputations(u.Program, u.Memory(), facts.Operations)
	defer table.Release()
	holders := holders{Unit: u, table: table}
	for region := range scanned(table, u.Regions()) {
		if len(table.Facts) == 0 {
			continue
		}
		motion := table.PlanMotion()
		holders.choose(region, motion.Deletes)
		moved := map[movedFact]ir.Instr{}
		for b := region.First; b < region.End; b++ {
			for i, site := range table.Sites(b) {
				switch holder := holders.of(site); {
				case holder == ir.NoVar: // the expression is redundant nowhere
				case motion.Deletes(b, site):
					in := &u.Blocks[b].Instrs[i]
					moved[movedTo(table, b, table.Fact(site.Expr))] = edit.Assign(holder, *in, in.Pos)
					u.Reuse(b, i, holder.Operand(), " is now computed on every path to here")
				case site.DownwardExposed:
					u.SaveIn(b, i, holder)
				}
			}
		}
		if len(moved) > 0 {
			insertOnEdges(u, table, region, motion, moved)
		}
	}
}

// movedFact names an instruction to insert. For most facts any deleted site will do.
// A pinned one has the position and marks of its site in the block that follows.
type movedFact struct {
	fact   int32
	before ir.BlockID
}

func movedTo(table *facts.Computations, b ir.BlockID, fact int32) movedFact {
	if table.IsPinned(fact) {
		return movedFact{fact, b}
	}
	return movedFact{fact: fact}
}

// insertOnEdges adds the moved computations to the edges where the plan wants them.
func insertOnEdges(u *edit.Unit, table *facts.Computations, region *facts.Region, motion *facts.Motion, moved map[movedFact]ir.Instr) {
	for from := region.First; from < region.End; from++ {
		for slot, to := range u.Graph.Succs(from) {
			// An edge that is the only way into its block never gets a computation: it could wait.
			if !region.Contains(to) || len(u.Graph.Preds(to)) == 1 {
				continue
			}
			home := from
			for fact := range motion.Insertions(from, to).All() {
				in, deleted := moved[movedTo(table, to, fact)]
				if !deleted {
					continue
				}
				if u.Blocks[home].Branches() { // a critical edge needs a block of its own
					home = u.BlockBefore(to)
					u.Blocks[from].Succ[slot] = home
				}
				u.Insert(home, len(u.Blocks[home].Instrs), in)
				u.Did(in.Pos, func() string {
					return "added " + u.Text(&in) + " after " + u.Blocks[from].Name() + ": it is busy there, and not available"
				})
			}
		}
	}
}
