package passes

import (
	"iter"
	"slices"
	"strconv"

	"whilec/internal/facts"
	"whilec/ir"
)

// regions scans each region into table in turn, and yields it.
func (u *unit) regions(table *facts.Computations) iter.Seq[*facts.Region] {
	regions := facts.Regions(u.Program, u.graph, u.limits.RegionSize)
	if len(regions) > 1 {
		u.missed(ir.Pos{}, func() string {
			return "carried no facts between " + strconv.Itoa(len(regions)) + " regions: the work budget is " +
				strconv.Itoa(u.limits.RegionSize) + " instructions at a time"
		})
	}
	return func(yield func(*facts.Region) bool) {
		for i := range regions {
			table.Scan(&regions[i])
			if !yield(&regions[i]) {
				return
			}
		}
	}
}

// holders are the temporaries in which cse and pre carry the values of
// expressions from where they are computed to where they are redundant.
type holders struct {
	*unit
	table  *facts.Computations
	byExpr []ir.Var
}

// choose gives a new temporary to each expression that is redundant somewhere in the region.
func (h *holders) choose(region *facts.Region, redundant func(ir.BlockID, facts.Site) bool) {
	h.byExpr = slices.Grow(h.byExpr[:0], h.table.Len())[:h.table.Len()]
	clear(h.byExpr)
	for b := region.First; b < region.End; b++ {
		for _, site := range h.table.Sites(b) {
			if h.of(site) == ir.NoVar && redundant(b, site) {
				h.byExpr[site.Expr] = h.NewTemp()
			}
		}
	}
}

// of returns the holder of a site's expression, or NoVar if it needs none.
func (h *holders) of(site facts.Site) ir.Var { return h.byExpr[site.Expr] }

// save makes an instruction leave its result in holder too. A source variable
// keeps its computation; a temporary becomes the copy, which is soon cleared.
func (u *unit) save(b ir.BlockID, index int, holder ir.Var) {
	in := &u.Blocks[b].Instrs[index]
	copied := holder
	if u.IsTemp(in.Dst) {
		copied, in.Dst = in.Dst, holder
	}
	added := assign(copied, copyOf(in.Dst.Operand()), in.Pos)
	u.insert(b, index+1, added)
	u.did(in.Pos, func() string {
		return "added " + u.text(&added) + ": " + u.VarName(holder) + " keeps " + u.ExprText(in) + " for where it is needed again"
	})
}
