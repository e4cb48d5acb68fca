package mark

import (
	"cmp"

	"whilec/internal/teach/worksheet"
)

// difference is how a given cell departs from another. A variable with a wrong
// value is both missing, with the one value, and extra, with the other.
type difference struct {
	missing, extra []worksheet.Item
}

func (d difference) none() bool { return len(d.missing)+len(d.extra) == 0 }

// bottom stands for the state of a point that no run reaches.
var bottom = worksheet.Item{Name: "⊥"}

func compare(g given, right worksheet.Facts) difference {
	var d difference
	have, want := itemsOf(g.facts), itemsOf(right)
	haveByName, wantByName := byName(have), byName(want)
	for _, item := range want {
		mine, listed := haveByName[item.Name]
		if listed && mine.Value != item.Value || !listed && !item.Optional {
			d.missing = append(d.missing, item)
		}
	}
	for _, item := range have {
		theirs, listed := wantByName[item.Name]
		if !item.Optional && (!listed || theirs.Value != item.Value) {
			d.extra = append(d.extra, item)
		}
	}
	for _, name := range g.strangers {
		d.extra = append(d.extra, worksheet.Item{Name: name})
	}
	return d
}

func itemsOf(facts worksheet.Facts) []worksheet.Item {
	if facts.Unreachable {
		return []worksheet.Item{bottom}
	}
	return facts.Items
}

func byName(items []worksheet.Item) map[string]worksheet.Item {
	index := make(map[string]worksheet.Item, len(items))
	for _, item := range items {
		index[item.Name] = item
	}
	return index
}

// texts writes items as a column does. The result is never nil.
func texts(items []worksheet.Item, c *column) []string {
	written := make([]string, len(items))
	for i, item := range items {
		written[i] = cmp.Or(item.Value, item.Name)
		if c.byVariable() && item.Value != "" {
			written[i] = item.Name + " ↦ " + item.Value
		}
	}
	return written
}
