package worksheet

import (
	"cmp"
	"slices"
	"strings"

	"whilec/passes/analysis"
)

// Facts is what an analysis knows at one point: a set, or a value for each variable.
type Facts struct {
	Items []Item
	// IsState marks facts whose items have values, and Unreachable the ⊥ of an analysis of values.
	IsState, Unreachable bool
	// Bare marks items that are no set: they have no braces, and show their Value if they have one.
	Bare bool
	// Everything marks the set of all facts.
	Everything bool
	// Bits is the set as a bit vector over Column.Universe, under that convention.
	Bits string
}

// Item is a member of a set or, if it has a Value, a variable.
type Item struct {
	Name string
	// Value is for people, and JSON is the same for scripts. Equal values are written alike.
	// Outside a state JSON stands for the whole item, and is empty if the Name will do.
	Value, JSON string
	// Idle marks a temporary that nothing will read. People are not shown it.
	Idle bool
	// Optional marks what a table made by hand may leave out: an Idle temporary,
	// the length of an array, a returned value, or an empty chain.
	Optional bool
}

// Strings returns the items for people, such as "a + b" or "x ↦ [0, 9]".
func (f Facts) Strings() []string {
	texts := make([]string, 0, len(f.Items))
	for _, item := range f.Items {
		switch {
		case !f.IsState:
			texts = append(texts, cmp.Or(item.Value, item.Name))
		case !item.Idle:
			texts = append(texts, item.Name+" ↦ "+item.Value)
		}
	}
	return texts
}

// String returns the facts as the textbooks write them.
func (f Facts) String() string {
	texts := f.Strings()
	switch {
	case f.Unreachable:
		return "⊥"
	case f.Bits != "":
		return f.Bits
	case f.Bare:
		return cmp.Or(strings.Join(texts, "; "), "none")
	case len(texts) == 0:
		return "∅"
	case f.IsState:
		return strings.Join(texts, ", ")
	}
	return "{" + strings.Join(texts, ", ") + "}"
}

// Has reports whether an item has a name.
func (f Facts) Has(name string) bool {
	return slices.ContainsFunc(f.Items, func(item Item) bool { return item.Name == name })
}

// MarshalJSON writes a list, an object by variable, or null where no run gets.
func (f Facts) MarshalJSON() ([]byte, error) {
	if f.Unreachable {
		return []byte("null"), nil
	}
	brackets := "[]"
	if f.IsState {
		brackets = "{}"
	}
	text := []byte(brackets[:1])
	for i, item := range f.Items {
		if i > 0 {
			text = append(text, ',')
		}
		// Variables and expressions have no quotes, backslashes or control characters.
		switch {
		case f.IsState:
			text = append(text, `"`+item.Name+`":`+item.JSON...)
		case item.JSON != "":
			text = append(text, item.JSON...)
		default:
			text = append(text, `"`+item.Name+`"`...)
		}
	}
	return append(text, brackets[1]), nil
}

// Side is the Entry or the Exit of a block, whichever way the analysis runs.
type Side uint8

// The sides of a block.
const (
	Entry Side = iota
	Exit
)

// Sides lists both.
var Sides = []Side{Entry, Exit}

// String returns "In" or "Out".
func (s Side) String() string { return [...]string{Entry: "In", Exit: "Out"}[s] }

// Key returns "in" or "out".
func (s Side) Key() string { return [...]string{Entry: "in", Exit: "out"}[s] }

// Word returns "entry" or "exit".
func (s Side) Word() string { return [...]string{Entry: "entry", Exit: "exit"}[s] }

// Row is a row of the table: one block, or the blocks of one basic block. It has
// the label of First. Wherever a Node stands for a row, any of its blocks will do.
type Row struct{ First, Last analysis.Node }

// block returns the one that has a side of the row.
func (r Row) block(side Side) analysis.Node {
	if side == Entry {
		return r.First
	}
	return r.Last
}

// Site is a row in one context. Context is 0 except inside the procedures of an
// analysis of values: see Sheet.CallString.
type Site struct {
	Row     analysis.Node
	Context int
}

// Vector gives a value for both sides of every row.
type Vector func(analysis.Node, Side) Facts

// Table is the solution, or one step on the way to it.
type Table struct {
	// At joins the contexts, and In gives one of them.
	At Vector
	In func(Site, Side) Facts
	// Gen and Kill are nil in an analysis of values.
	Gen, Kill func(analysis.Node) Facts
	// End is the state in which the program ends, in an analysis of values.
	End Facts
}

// Chain is the iteration of the sheet's solver, from the starting vector to the fixed point.
type Chain struct {
	Steps []*Table
	// Widened counts the steps before the first that narrows.
	Widened int
	// Order lists the sites as the solver visits them, unless that is Kleene.
	Order []Site
	// Visits is nil except for Worklist, where Visits[i] leads to Steps[i+1].
	Visits []Visit

	changed func(step int, site Site, side Side) bool
	sites   func(analysis.Node) []Site
}

// Visit is one step of a worklist.
type Visit struct {
	Site
	// Left is the worklist afterwards.
	Left []Site
}

// ChangedIn reports whether a step gave an unknown a new value.
func (c *Chain) ChangedIn(step int, site Site, side Side) bool {
	return step > 0 && c.changed(step, site, side)
}

// Changed is ChangedIn for any context of a row.
func (c *Chain) Changed(step int, n analysis.Node, side Side) bool {
	for _, site := range c.sites(n) {
		if c.ChangedIn(step, site, side) {
			return true
		}
	}
	return false
}
