package classic

import (
	"slices"

	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// holders are the temporaries in which cse and pre carry the values of
// expressions from where they are computed to where they are redundant.
type holders struct {
	*edit.Unit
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
