// Package worksheet works an analysis out as a student would on paper: the
// table, the equations, the chain and the reason for a fact, all as plain
// strings. The commands and the report page only lay them out.
package worksheet

import (
	"errors"
	"fmt"
	"strings"

	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

// The limits of what is still of use to a reader or a script.
const (
	// MaxText bounds the bytes of all the facts in a table, or in a trace.
	MaxText = 256 << 20
	// MaxTrace bounds the steps of a chain times the blocks of the program.
	MaxTrace = 250_000
)

// ErrTooLarge is wrapped by the error for a view past one of the limits.
var ErrTooLarge = errors.New("too large to be of use")

// Sheet is one analysis of one Listing.
type Sheet struct {
	Kind
	*Listing
	Direction  dataflow.Direction
	FixedPoint dataflow.FixedPoint
	// Learns says that the edges out of a test carry what it found.
	Learns bool
	// Widens says that loop heads are widened, and then narrowed.
	Widens bool

	sets   *analysis.GenKill // nil in an analysis of values
	solver interface {
		table() (*Table, error)
		chain() (*Chain, error)
	}
}

// Facts is what an analysis knows at one point: a set, or a value for each variable.
type Facts struct {
	Items []Item
	// IsState marks the facts of an analysis of values, and Unreachable its ⊥.
	IsState, Unreachable bool
	// Everything marks the set of all facts.
	Everything bool
}

// Item is a member of a set or, if it has a Value, a variable.
type Item struct {
	Name string
	// Value is for people; JSON is the same for scripts.
	Value, JSON string
	// Idle marks a temporary that nothing will read. People are not shown it.
	Idle bool
}

// Strings returns the items for people, such as "a + b" or "x ↦ [0, 9]".
func (f Facts) Strings() []string {
	texts := make([]string, 0, len(f.Items))
	for _, item := range f.Items {
		switch {
		case !f.IsState:
			texts = append(texts, item.Name)
		case !item.Idle:
			texts = append(texts, item.Name+" ↦ "+item.Value)
		}
	}
	return texts
}

// String returns the facts as the textbooks write them.
func (f Facts) String() string {
	switch texts := f.Strings(); {
	case f.Unreachable:
		return "⊥"
	case len(texts) == 0:
		return "∅"
	case f.IsState:
		return strings.Join(texts, ", ")
	default:
		return "{" + strings.Join(texts, ", ") + "}"
	}
}

// Side is the Entry or the Exit of a block, whichever way the analysis runs.
type Side uint8

// The sides of a block.
const (
	Entry Side = iota
	Exit
)

// String returns "In" or "Out".
func (s Side) String() string { return [...]string{"In", "Out"}[s] }

// Vector gives a value for every unknown.
type Vector func(analysis.Node, Side) Facts

// Table is the solution.
type Table struct {
	At Vector
	// Gen and Kill are nil in an analysis of values.
	Gen, Kill func(analysis.Node) Facts
	// End is the state in which the program ends, in an analysis of values.
	End Facts
}

// Chain is the Kleene iteration, from the starting vector to the first fixed point.
type Chain struct {
	Steps []Vector
	// Widened counts the steps before the first that narrows.
	Widened int
	// Changed reports whether a step gave an unknown a new value.
	Changed func(step int, n analysis.Node, side Side) bool
}

// New sets up an analysis. The variables in liveOut are live at the end of the program.
func New(kind Kind, listing *Listing, liveOut []string) (*Sheet, error) {
	var live []int
	for _, name := range liveOut {
		v, known := listing.Lookup(name)
		if !known {
			return nil, unknown("variable", name, "variables", len(listing.Variables), func(v int) string { return listing.Variables[v].Name })
		}
		live = append(live, v)
	}
	s := &Sheet{Kind: kind, Listing: listing}
	if err := kind.setUp(s, live); err != nil {
		return nil, err
	}
	return s, nil
}

// Table solves the equations. Its error wraps ErrTooLarge.
func (s *Sheet) Table() (*Table, error) { return s.solver.table() }

// Chain solves the equations step by step. Its error wraps ErrTooLarge.
func (s *Sheet) Chain() (*Chain, error) { return s.solver.chain() }

// HasSets reports whether the facts are sets, with gen and kill.
func (s *Sheet) HasSets() bool { return s.sets != nil }

// UnknownError says that a name is not one of those that the program has, and lists them.
type UnknownError struct{ message string }

func (e *UnknownError) Error() string { return e.message }

func unknown(what, name, plural string, count int, valid func(int) string) error {
	const room = 2000 // bytes
	var list []string
	for size := 0; len(list) < count && size < room; {
		next := valid(len(list))
		if size += len(next) + len(", "); size > 2*room {
			break
		}
		list = append(list, next)
	}
	if len(list) < count {
		list = append(list, fmt.Sprintf("and %d more", count-len(list)))
	}
	if count == 0 {
		return &UnknownError{fmt.Sprintf("unknown %s %q; the program has no %s", what, name, plural)}
	}
	return &UnknownError{fmt.Sprintf("unknown %s %q; the %s are %s", what, name, plural, strings.Join(list, ", "))}
}
