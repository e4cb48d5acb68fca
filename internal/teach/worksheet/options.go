package worksheet

import (
	"cmp"
	"fmt"
	"slices"

	"whilec/passes/dataflow"
)

// Options says which analysis to work out, and how. The zero value of every
// field but Analysis is the default. An analysis ignores those that do not concern it.
type Options struct {
	// Analysis is a name that Lookup knows.
	Analysis string `json:"analysis"`
	// Unbounded makes numbers mathematical integers, which never wrap.
	Unbounded bool   `json:"unbounded,omitempty"`
	Solver    Solver `json:"solver,omitempty"`
	Order     Order  `json:"order,omitempty"`
	// BasicBlocks gives a row to each basic block, and not to each statement.
	BasicBlocks bool `json:"basicBlocks,omitempty"`
	// Context is the length of call strings, or nil for DefaultContext.
	Context *int `json:"context,omitempty"`
	// LiveOut names the variables that are live at the end of the source program.
	LiveOut []string `json:"liveOut,omitempty"`
	// Phis says which φs the SSA form has.
	Phis Placement `json:"phis,omitempty"`
	// Book names the book whose conventions apply where no other field decides: see Books.
	Book string `json:"book,omitempty"`
	Conventions
}

// Conventions are the choices in which textbooks differ. The zero value follows
// Nielson, Nielson and Hankin.
type Conventions struct {
	// NumberedDefinitions names definitions d1, d2…, and has no (x, ?).
	NumberedDefinitions bool `json:"numberedDefinitions,omitempty"`
	// BitVectors writes a set as a 0 or a 1 for each possible member.
	BitVectors bool `json:"bitVectors,omitempty"`
	// Comparisons counts a < b as an expression, like a + b.
	Comparisons bool `json:"comparisons,omitempty"`
	// WidenToConstants widens a bound to the next constant of the program.
	WidenToConstants bool `json:"widenToConstants,omitempty"`
}

// DefaultContext is the length of call strings, unless another is chosen.
const DefaultContext = 1

// Solver is the way in which a Chain gets to the fixed point.
type Solver string

// The solvers.
const (
	Kleene     Solver = "kleene"
	RoundRobin Solver = "round-robin"
	Worklist   Solver = "worklist"
)

// Order is the order in which RoundRobin and Worklist visit the rows.
type Order string

// The orders. The default is SourceOrder going forward, and ReverseOrder going backward.
const (
	SourceOrder      Order = "source"
	ReverseOrder     Order = "reverse"
	ReversePostorder Order = "rpo"
)

// Placement says which of the φs in the iterated frontiers are kept.
type Placement string

// The placements keep all, those of variables that are live into some block, and those that are live.
const (
	Minimal    Placement = "minimal"
	SemiPruned Placement = "semi-pruned"
	Pruned     Placement = "pruned"
)

// Placements lists the placements, the default first.
func Placements() []Placement { return []Placement{Minimal, SemiPruned, Pruned} }

// Solvers lists the solvers, the default first.
func Solvers() []Solver { return []Solver{Kleene, RoundRobin, Worklist} }

// Orders lists the orders.
func Orders() []Order { return []Order{SourceOrder, ReverseOrder, ReversePostorder} }

func (o *Options) check() error {
	switch {
	case o.Solver != "" && !slices.Contains(Solvers(), o.Solver):
		return &UnknownError{fmt.Sprintf("unknown solver %q; the solvers are %v", o.Solver, Solvers())}
	case o.Order != "" && !slices.Contains(Orders(), o.Order):
		return &UnknownError{fmt.Sprintf("unknown order %q; the orders are %v", o.Order, Orders())}
	case o.Phis != "" && !slices.Contains(Placements(), o.Phis):
		return &UnknownError{fmt.Sprintf("unknown placement of φs %q; the placements are %v", o.Phis, Placements())}
	case o.callStringLength() < 0:
		return &UnknownError{fmt.Sprintf("a call string cannot have %d calls", o.callStringLength())}
	}
	_, err := LookupBook(o.Book)
	return err
}

// fillIn makes the solver and the order explicit, for an analysis of one direction.
func (o *Options) fillIn(d dataflow.Direction) {
	o.Solver = cmp.Or(o.Solver, Kleene)
	if d == dataflow.Backward {
		o.Order = cmp.Or(o.Order, ReverseOrder)
	}
	o.Order = cmp.Or(o.Order, SourceOrder)
}

func (o *Options) callStringLength() int {
	if o.Context == nil {
		return DefaultContext
	}
	return *o.Context
}
