package passes

import (
	"iter"
	"slices"
	"strconv"

	"whilec/internal/facts"
	"whilec/ir"
)

// eliminateCommonSubexpressions replaces the computation of an available
// expression by a copy from a temporary, which the other computations of that
// expression fill. A division can go too: had it been by zero, the earlier one
// would have stopped the program. It leaves the copies to copyprop and dce.
func eliminateCommonSubexpressions(u *unit) {
	table := facts.NewComputations(u.Program, facts.Expressions)
	var holders []ir.Var
	for region := range u.regions(table) {
		available := table.Available()
		redundant := func(b ir.BlockID, site facts.Site) bool {
			fact := table.Fact(site.Expr)
			return site.Repeated || site.Exposed && fact != facts.NoFact && available.In(b).Has(fact)
		}
		holders = u.holdersFor(holders, table, region, redundant)
		for b := region.First; b < region.End; b++ {
			for i, site := range table.Sites(b) {
				holder, in := holders[site.Expr], &u.Blocks[b].Instrs[i]
				switch {
				case holder == ir.NoVar:
				case redundant(b, site):
					u.rewrite(in, copyOf(holder.Operand()), func() string { return u.ExprText(in) + " is available" })
				default:
					u.save(b, i, holder)
				}
			}
		}
	}
}

// regions scans each region into table in turn, and yields it.
func (u *unit) regions(table *facts.Computations) iter.Seq[*facts.Region] {
	regions := facts.Regions(u.Program, u.graph)
	if len(regions) > 1 {
		u.missed(ir.Pos{}, func() string {
			return "carried no facts between " + strconv.Itoa(len(regions)) + " regions: the work budget is " +
				strconv.Itoa(facts.RegionSize) + " instructions at a time"
		})
	}
	return func(yield func(*facts.Region) bool) {
		for i := range regions {
			if table.Scan(&regions[i]); !yield(&regions[i]) {
				return
			}
		}
	}
}

// holdersFor returns, by ExprID, a new temporary for each expression that is
// redundant somewhere, and NoVar for the rest. It reuses the space of old.
func (u *unit) holdersFor(old []ir.Var, table *facts.Computations, region *facts.Region, redundant func(ir.BlockID, facts.Site) bool) []ir.Var {
	holders := slices.Grow(old[:0], table.Len())[:table.Len()]
	clear(holders)
	for b := region.First; b < region.End; b++ {
		for _, site := range table.Sites(b) {
			if holders[site.Expr] == ir.NoVar && redundant(b, site) {
				holders[site.Expr] = u.NewTemp()
			}
		}
	}
	return holders
}

// save makes an instruction leave its result in holder too. A source variable
// keeps its computation; a temporary becomes the copy, which is soon cleared.
func (u *unit) save(b ir.BlockID, index int, holder ir.Var) {
	in := &u.Blocks[b].Instrs[index]
	if u.IsTemp(in.Dst) {
		in.Dst, holder = holder, in.Dst
	}
	u.insert(b, index+1, assign(holder, copyOf(in.Dst.Operand()), in.Pos))
}
