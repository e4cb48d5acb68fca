package report

import (
	"whilec/internal/view/draw"
	"whilec/internal/view/table"
)

// The room for facts beside a block. The page lists all that do not fit when the block is chosen.
const (
	slotColumns = 44
	slotRows    = 3
	// foldedRows is for facts that do not fit in slotRows, and so end in "+9 more".
	foldedRows    = 2
	widestColumns = 72
	// slotLead is the room for "in" or "out". With slotGap, it must agree with slots.js.
	slotLead = len("out ")
	slotGap  = len(", ")
	// leastColumns holds "⊤ all 999" and "+999 more".
	leastColumns = slotLead + 10
)

// slots gives each unknown the room that its facts need at any step of the
// chain, so that nothing moves while stepping. Past maxWorkedBlocks the slots
// are all alike, and so all the analyses share one picture.
func (s *solved) slots() []draw.Slot {
	slots := make([]draw.Slot, len(s.Solution))
	grow := func(unknown, value int) {
		need := draw.Slot{Columns: slotColumns, Rows: 1}
		if len(s.sheet.Rows) <= maxWorkedBlocks {
			need = s.room(s.Values[value])
		}
		slots[unknown] = draw.Slot{Columns: max(slots[unknown].Columns, need.Columns), Rows: max(slots[unknown].Rows, need.Rows)}
	}
	for unknown, value := range s.Solution {
		grow(unknown, value)
	}
	for _, step := range s.Chain {
		for _, change := range step {
			grow(change[0], change[1])
		}
	}
	return slots
}

// keepRoom gives a node its slots, both of one width.
func keepRoom(node *draw.Node, entry, exit draw.Slot) {
	// Long code widens the node anyway, and the facts may as well use the room.
	columns := max(entry.Columns, exit.Columns, min(table.Width(node.Lines[0]), widestColumns))
	node.Entry, node.Exit = draw.Slot{Columns: columns, Rows: entry.Rows}, draw.Slot{Columns: columns, Rows: exit.Rows}
}

// room wraps a value's facts into rows. A set of everything that needs more than one is shown as ⊤.
func (s *solved) room(v value) draw.Slot {
	if v.Bits != "" && len(v.Bits)+slotGap <= slotColumns-slotLead {
		return draw.Slot{Columns: max(leastColumns, slotLead+len(v.Bits)+slotGap), Rows: 1}
	}
	slot, column := draw.Slot{Columns: leastColumns, Rows: 1}, slotLead
	for _, fact := range v.Facts {
		width := min(table.Width(s.Facts[fact])+slotGap, slotColumns-slotLead)
		if column+width > slotColumns {
			slot.Rows, column = slot.Rows+1, slotLead
		}
		column += width
		slot.Columns = max(slot.Columns, column)
	}
	switch {
	case slot.Rows > 1 && v.Everything && s.Greatest:
		return draw.Slot{Columns: leastColumns, Rows: 1}
	case slot.Rows > slotRows:
		return draw.Slot{Columns: slotColumns, Rows: foldedRows}
	}
	return slot
}
