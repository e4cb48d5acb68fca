package worksheet

import "whilec/passes/analysis"

// ByStatement returns the listing with a box for each statement or instruction.
func (l *Listing) ByStatement() *Listing {
	split := *l
	split.Boxes, split.boxOf = nil, nil
	for n := range analysis.Node(l.Len()) {
		split.addBox(Box{l.Blocks[n].Label, l.Label(n), n, n})
	}
	return &split
}
