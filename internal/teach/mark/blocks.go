package mark

import (
	"strconv"
	"strings"

	"whilec/internal/sys/lazy"
)

// This file reads the short ways to write a set of blocks.

const blockPattern = `(\pL*\d+)`

var (
	// blockRange is such as "B2..B5", and edge such as "B5 → B2" or "(5, 2)".
	blockRange = lazy.Regexp(blockPattern + `,? *(?:\.\.\.?|…|-| to ),? *` + blockPattern)
	edge       = lazy.Regexp(blockPattern + ` *(?:->|→|↦) *` + blockPattern + `|\( *` + blockPattern + ` *, *` + blockPattern + ` *\)`)
)

// holdsEdges reports whether the blocks of a column are the targets of edges that leave the row.
func (c *column) holdsEdges() bool { return strings.HasSuffix(c.Heading, "edge to") }

// withoutEdges writes each edge that leaves the row as its target.
func (a *attempt) withoutEdges(at cell, text string) string {
	return edge().ReplaceAllStringFunc(text, func(whole string) string {
		ends := edge().FindStringSubmatch(whole)
		if from, found := a.findRow(ends[1] + ends[3]); found && from == at.row && at.column.holdsEdges() {
			return ends[2] + ends[4]
		}
		return whole
	})
}

// withoutRanges writes out each range. Where numbers are skipped, it holds the rows that there are.
func (a *attempt) withoutRanges(text string) string {
	return blockRange().ReplaceAllStringFunc(text, func(whole string) string {
		ends := blockRange().FindStringSubmatch(whole)
		first, hasFirst := a.findRow(ends[1])
		last, hasLast := a.findRow(ends[2])
		_, from := split(ends[1])
		_, to := split(ends[2])
		if !hasFirst || !hasLast || first == last || from > to || to-from > a.sheet.Len() {
			return whole
		}
		var names []string
		for number := from; number <= to; number++ {
			name := strings.TrimRight(ends[1], "0123456789") + strconv.Itoa(number)
			if _, found := a.findRow(name); found {
				names = append(names, name)
			}
		}
		return strings.Join(names, ", ")
	})
}
