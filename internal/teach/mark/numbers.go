package mark

import (
	"cmp"
	"slices"

	"whilec/internal/teach/worksheet"
)

// This file marks value numbers. Any will do, so long as the same statements of a basic block share one.

// pairing says that the answer writes one number for another.
type pairing struct {
	block      int
	right, own string
}

func (a *attempt) regradeValueNumbers() {
	if !slices.ContainsFunc(a.columns, func(c *column) bool { return c.Holds == worksheet.ValueNumber }) {
		return
	}
	blocks := a.sheet.ByBasicBlock()
	var numbered []*grade
	var pairings []pairing
	for i := range a.grades {
		g := &a.grades[i]
		if right := g.at.right(); g.at.column.Holds == worksheet.ValueNumber && len(g.facts.Items) > 0 && len(right.Items) > 0 {
			numbered = append(numbered, g)
			pairings = append(pairings, pairing{blocks.BoxOf(g.at.row), right.Items[0].Name, g.facts.Items[0].Name})
		}
	}
	own := likeliest(pairings)
	for i, g := range numbered {
		p := pairings[i]
		number, isPaired := own[pairing{block: p.block, right: p.right}]
		g.difference, g.expected = difference{}, number
		if number != p.own {
			g.difference = difference{g.at.right().Items, g.facts.Items}
		}
		if !isPaired {
			g.expected = "a number that no other value of its basic block has"
		}
	}
}

// likeliest gives each right number of a block the answer's own, one to one. The pairings that
// most cells agree on come first, so that as few cells as possible are blamed.
func likeliest(pairings []pairing) map[pairing]string {
	votes := map[pairing]int{}
	for _, p := range pairings {
		if votes[p] == 0 && p.own == p.right {
			votes[p]++ // it breaks a tie
		}
		votes[p] += 2
	}
	own, taken := map[pairing]string{}, map[pairing]bool{}
	for _, p := range slices.SortedStableFunc(slices.Values(pairings), func(p, q pairing) int { return cmp.Compare(votes[q], votes[p]) }) {
		right, mine := pairing{block: p.block, right: p.right}, pairing{block: p.block, own: p.own}
		if own[right] == "" && !taken[mine] {
			own[right], taken[mine] = p.own, true
		}
	}
	return own
}
