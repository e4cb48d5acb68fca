// Package worksheet works an analysis out as a student would on paper: the
// table, the equations, the chain and the reason for a fact, all as plain
// strings. The commands and the pages only lay them out.
//
// Make a Listing with FromSource or FromIR, and give it to Solve with Options.
// Read kinds.go and columns.go first: an analysis is a list of columns. Those that
// iterate to a fixed point are in sets.go and values.go. The others are read off
// those or off the graph, a file for each, and describe themselves as derived.go says.
package worksheet

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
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
	// Options has its Phis and, if the sheet Iterates, its Solver and its Order filled in.
	Options Options
	Rows    []Row
	// Basis holds the analyses of the same rows from which this one is read off.
	Basis []*Sheet

	columns  []Column
	twoSided bool
	derived  derivation

	// The rest is for a sheet that Iterates.

	Direction  dataflow.Direction
	FixedPoint dataflow.FixedPoint
	// Learns says that the edges out of a test carry what it found.
	Learns bool
	// Widens says that loop heads are widened, and then narrowed.
	Widens bool

	// One of sets and values is nil.
	sets   *setSheet
	values valueSheet
	solver interface {
		table() (*Table, error)
		chain() (*Chain, error)
		sites(n analysis.Node) []Site
		reapply(given Answer) Vector
	}
	solution *Table
	contexts [][]int // as indices into Calls; nil if no call is followed
	callers  [][]int // for callsOf
}

// Solve sets up an analysis and works it out. The error is an *UnknownError
// if the options are wrong, and otherwise names a limit.
func Solve(listing *Listing, options Options) (*Sheet, error) {
	s, err := New(listing, options)
	if err != nil {
		return nil, err
	}
	if err := s.Work(); err != nil {
		return nil, err
	}
	return s, nil
}

// New is Solve without the solving. A witness path can be found in a program
// whose table would be too large.
func New(listing *Listing, options Options) (*Sheet, error) {
	kind, err := Lookup(options.Analysis)
	if err != nil {
		return nil, err
	}
	if err := options.check(); err != nil {
		return nil, err
	}
	if options.Unbounded && listing.optimised {
		return nil, &UnknownError{"this IR was optimised for 64-bit integers; analyse the source, or IR that no pass has run on, with mathematical ones"}
	}
	return newSheet(kind, listing, options)
}

func newSheet(kind Kind, listing *Listing, options Options) (*Sheet, error) {
	options.BasicBlocks = options.BasicBlocks && !kind.byStatement
	options.Phis = cmp.Or(options.Phis, Minimal)
	s := &Sheet{Listing: listing.Under(options), Options: options}
	if kind.splitsEdges {
		s.Listing = s.withEdgeBlocks()
	}
	if options.BasicBlocks {
		for _, box := range s.Boxes {
			s.Rows = append(s.Rows, Row{box.First, box.Last})
		}
	} else {
		for n := range analysis.Node(s.Len()) {
			s.Rows = append(s.Rows, Row{n, n})
		}
	}
	if _, err := s.liveOut(); err != nil {
		return nil, err
	}
	return s.sibling(kind, options)
}

// sibling sets up an analysis of the same rows.
func (s *Sheet) sibling(kind Kind, options Options) (*Sheet, error) {
	other := &Sheet{Kind: kind, Listing: s.Listing, Options: options, Rows: s.Rows}
	if err := kind.setUp(other); err != nil {
		return nil, err
	}
	if other.Iterates() {
		other.Options.fillIn(other.Direction)
		other.columns, other.twoSided = other.flowColumns(func() *Table { return other.solution }), true
	}
	return other, nil
}

// liveOut returns the variables that are live at the end. The IR has none, as its final instructions use them.
func (s *Sheet) liveOut() ([]int, error) {
	if s.IsIR {
		return nil, nil
	}
	var live []int
	for _, name := range s.Options.LiveOut {
		v, known := s.Lookup(name)
		if !known {
			topLevel := s.Scope(analysis.Main)
			return nil, unknown("variable", name, "variables", len(topLevel), func(i int) string { return s.Variables[topLevel[i]].Name })
		}
		live = append(live, v)
	}
	return live, nil
}

// Work fills in the cells of the columns, once. Its error wraps ErrTooLarge.
func (s *Sheet) Work() error {
	if s.Iterates() {
		_, err := s.Table()
		return err
	}
	if basis := s.Extended(); basis != nil {
		if err := basis.Work(); err != nil {
			return err
		}
	}
	if s.derived.work == nil {
		return nil
	}
	err := s.derived.work()
	if err == nil {
		s.derived.work = nil
	}
	return err
}

// Iterates reports whether the sheet solves equations for the entry and the exit of
// each row. Only then does it have a Table, a Chain and Equations.
func (s *Sheet) Iterates() bool { return s.solver != nil }

// Table solves the equations, once. Its error wraps ErrTooLarge.
func (s *Sheet) Table() (table *Table, err error) {
	if s.solution == nil {
		s.solution, err = s.solver.table()
	}
	return s.solution, err
}

// outflow returns the side of a block by which facts leave it.
func (s *Sheet) outflow() Side {
	if s.Direction == dataflow.Backward {
		return Entry
	}
	return Exit
}

// Chain solves the equations step by step. Its error wraps ErrTooLarge.
func (s *Sheet) Chain() (*Chain, error) { return s.solver.chain() }

// HasSets reports whether the facts are sets, with gen and kill.
func (s *Sheet) HasSets() bool { return s.sets != nil }

// HasStates reports whether the facts are a value for each variable.
func (s *Sheet) HasStates() bool { return s.values != nil }

// HasContexts reports whether a row may have several states, one for each call string.
func (s *Sheet) HasContexts() bool { return len(s.contexts) > 1 }

// RowIndex returns the index in Rows of the row that holds n.
func (s *Sheet) RowIndex(n analysis.Node) int {
	if s.Options.BasicBlocks {
		return s.BoxOf(n)
	}
	return int(n)
}

// RowOf returns the row that holds n.
func (s *Sheet) RowOf(n analysis.Node) Row { return s.Rows[s.RowIndex(n)] }

// Sites returns the row of n in each of its contexts. In an analysis of values,
// a row of a procedure that nothing calls has none.
func (s *Sheet) Sites(n analysis.Node) []Site { return s.solver.sites(n) }

// CallString returns the calls of a context, oldest first.
func (s *Sheet) CallString(context int) []analysis.Call {
	if context == 0 {
		return nil
	}
	var calls []analysis.Call
	for _, call := range s.contexts[context] {
		calls = append(calls, s.Calls[call])
	}
	return calls
}

// ContextName writes a context with the labels of its calls, as in "[9, 6]".
func (s *Sheet) ContextName(context int) string {
	var names []string
	if context != 0 {
		for _, call := range s.contexts[context] {
			names = append(names, s.callName(call))
		}
	}
	return "[" + strings.Join(names, ", ") + "]"
}

// callName is the label of a call's block. The calls of a block that has several are 5.1, 5.2…
func (s *Sheet) callName(call int) string {
	block := s.Calls[call].Block
	first := call
	for first > 0 && s.Calls[first-1].Block == block {
		first--
	}
	hasNext := call+1 < len(s.Calls) && s.Calls[call+1].Block == block
	if first == call && !hasNext {
		return s.StatementLabel(block)
	}
	return s.StatementLabel(block) + "." + strconv.Itoa(call-first+1)
}

// UnknownError says that a name is not one of those that the program has, and
// lists them, or that the options make no sense. It is the user's mistake.
type UnknownError struct{ message string }

func (e *UnknownError) Error() string { return e.message }

func unknownAmong(what, name, plural string, valid []string) error {
	return unknown(what, name, plural, len(valid), func(i int) string { return valid[i] })
}

func unknown(what, name, plural string, count int, valid func(int) string) error {
	const room = 2000 // bytes
	var list []string
	for size := 0; len(list) < count && size < room; {
		next := valid(len(list))
		size += len(next) + len(", ")
		if size > 2*room {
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
