package report

import (
	"whilec/internal/view/draw"
	"whilec/internal/view/table"
)

// The room for facts beside a block. The page lists all that do not fit when the block is chosen.
const (
	slotColumns   = 44
	slotRows      = 3
	widestColumns = 72
	// slotLead is the room for "in" or "out". With slotGap, it must agree with slots.js.
	slotLead = len("out ")
	slotGap  = len(", ")
	// leastColumns holds "⊤ all 999" and "+999 more".
	leastColumns = slotLead + 10
)

// keepRoom gives each node the slots that its facts need at any step of the
// chain, so that nothing moves while stepping. Past maxWorkedBlocks the slots
// are all alike, and so all the analyses share one picture.
func (o *overlay) keepRoom(nodes []draw.Node) {
	slots := make([]draw.Slot, len(o.Solution))
	grow := func(unknown, value int) {
		need := draw.Slot{Columns: slotColumns, Rows: 1}
		if len(nodes) <= maxWorkedBlocks {
			need = o.room(o.Values[value])
		}
		slots[unknown] = draw.Slot{Columns: max(slots[unknown].Columns, need.Columns), Rows: max(slots[unknown].Rows, need.Rows)}
	}
	for unknown, value := range o.Solution {
		grow(unknown, value)
	}
	for _, step := range o.Chain {
		for _, change := range step {
			grow(change[0], change[1])
		}
	}
	for n := range nodes {
		// Long code widens the node anyway, and the facts may as well use the room.
		columns := max(slots[2*n].Columns, slots[2*n+1].Columns, min(table.Width(nodes[n].Lines[0]), widestColumns))
		nodes[n].Entry, nodes[n].Exit = draw.Slot{Columns: columns, Rows: slots[2*n].Rows}, draw.Slot{Columns: columns, Rows: slots[2*n+1].Rows}
	}
}

// room wraps a value's facts into rows. A set of everything that needs more than one is shown as ⊤.
func (o *overlay) room(v value) draw.Slot {
	slot, column := draw.Slot{Columns: leastColumns, Rows: 1}, slotLead
	for _, fact := range v.Facts {
		width := min(table.Width(o.Facts[fact])+slotGap, slotColumns-slotLead)
		if column+width > slotColumns {
			slot.Rows, column = slot.Rows+1, slotLead
		}
		column += width
		slot.Columns = max(slot.Columns, column)
	}
	switch {
	case slot.Rows > 1 && v.Everything && o.Greatest:
		return draw.Slot{Columns: leastColumns, Rows: 1}
	case slot.Rows > slotRows:
		return draw.Slot{Columns: slotColumns, Rows: slotRows}
	}
	return slot
}
