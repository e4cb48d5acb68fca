package worksheet

import (
	"fmt"
	"slices"

	"whilec/internal/teach/unbounded"
	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

// valueKind is an analysis of values over one kind of integer, and how its values are written.
type valueKind[V any] struct {
	define func(*analysis.Program) *analysis.Values[V]
	// write is told whether the variable holds a truth value.
	write func(value V, truth bool) (text, json string)
	// read takes the text of write, and other ways in which people write a value.
	read func(text string) (V, bool)
	// numbers returns what a value stands for, as intervals.
	numbers func(V) []unbounded.Interval
}

// valueSheet is what a Sheet asks of an analysis of values, whatever their type.
type valueSheet interface {
	example() string
	placesAt(n analysis.Node, side Side) []analysis.Place
	readValue(place analysis.Place, text string) (Item, bool)
	// numbersAt returns what each place may hold in a cell of the solution, or at
	// the end if n is analysis.End. It returns nil where no run gets.
	numbersAt(n analysis.Node, side Side) func(key int) []unbounded.Interval
}

// stateSheet is the vocabulary of an analysis of values.
type stateSheet[V any] struct {
	valueKind[V]
	sheet  *Sheet
	values *analysis.Values[V]
	solver *solver[analysis.State[V]]
	atEnd  func(dataflow.Solution[analysis.State[V]]) analysis.State[V]
	places map[int]placeList                // by procedure
	live   *dataflow.Solution[dataflow.Set] // made on demand

	exampleCell string
}

func (s *stateSheet[V]) example() string { return s.exampleCell }

type placeList struct {
	places []analysis.Place
	size   int // of a state's text
}

// typicalValue is about what the value of a variable takes.
const typicalValue = len("[0, 100]")

func overValues[W, U any](wrapping valueKind[W], mathematical valueKind[U], example string) func(*Sheet) error {
	return func(s *Sheet) error {
		if s.Options.Unbounded {
			return useValues(s, mathematical, example)
		}
		return useValues(s, wrapping, example)
	}
}

func useValues[V any](sheet *Sheet, kind valueKind[V], example string) error {
	s := &stateSheet[V]{valueKind: kind, exampleCell: example, sheet: sheet, values: kind.define(sheet.Program), places: map[int]placeList{}}
	if sheet.Options.WidenToConstants {
		s.values.WidenToConstants()
	}
	sheet.values, sheet.Learns, sheet.Widens = s, s.values.Learns(), s.values.Problem.Widen != nil
	if !sheet.HasProcedures() {
		s.atEnd = s.values.AtEnd
		s.solver = newSolver(sheet, s, blockByBlock(sheet.Program, s.values.Problem), func() system[analysis.State[V]] {
			return blockByBlock(sheet.Program, s.values.WithoutWidening().Problem)
		})
		return nil
	}
	k := sheet.Options.callStringLength()
	calls, err := s.values.WithCallStrings(k)
	if err != nil {
		if _, err := s.values.WithCallStrings(0); err != nil { // so no context would do
			return err
		}
		return fmt.Errorf("%w; try a smaller --context", err)
	}
	s.atEnd, sheet.contexts = calls.AtEnd, calls.Contexts
	s.solver = newSolver(sheet, s, byContext(calls), func() system[analysis.State[V]] {
		exact, _ := s.values.WithoutWidening().WithCallStrings(k) // it is no larger than the first
		return byContext(exact)
	})
	return nil
}

func byContext[V any](calls *analysis.CallStrings[V]) system[analysis.State[V]] {
	points := make([]point, len(calls.Points))
	for i, p := range calls.Points {
		points[i] = point{Site{p.Block, p.Context}, p.Entry, p.Exit}
	}
	return system[analysis.State[V]]{calls.Graph, calls.Problem, points}
}

func (s *stateSheet[V]) placesIn(procedure int) placeList {
	list, ok := s.places[procedure]
	if !ok {
		list.places = slices.Clip(s.sheet.Places(procedure))
		for _, place := range list.places {
			list.size += len(place.Name) + separator + typicalValue
		}
		s.places[procedure] = list
	}
	return list
}

func (s *stateSheet[V]) placesAt(n analysis.Node, side Side) []analysis.Place {
	if n == analysis.End {
		return s.placesIn(analysis.Main).places
	}
	places := s.placesIn(s.sheet.Blocks[n].Procedure).places
	if returned, ok := s.sheet.Returned(n, side == Exit); ok {
		return append(places, returned)
	}
	return places
}

// isPossible reports whether a run may be in a state: every place must have some value.
func (s *stateSheet[V]) isPossible(state analysis.State[V], places []analysis.Place) bool {
	domain := s.values.Domain()
	isEmpty := func(place analysis.Place) bool { return domain.Equal(state.Value(place.Key), domain.Bottom()) }
	return state.Reachable() && !slices.ContainsFunc(places, isEmpty)
}

func (s *stateSheet[V]) describe(state analysis.State[V], n analysis.Node, side Side) Facts {
	places := s.placesAt(n, side)
	if !s.isPossible(state, places) {
		return Facts{IsState: true, Unreachable: true}
	}
	items := make([]Item, len(places))
	for i, place := range places {
		items[i] = s.itemOf(place, state.Value(place.Key))
		items[i].Idle = place.Temporary && !s.isLive(place.Key, n, side)
		items[i].Optional = items[i].Optional || items[i].Idle
	}
	return Facts{IsState: true, Items: items}
}

func (s *stateSheet[V]) itemOf(place analysis.Place, value V) Item {
	item := Item{Name: place.Name, Optional: place.Key >= len(s.sheet.Variables)}
	item.Value, item.JSON = s.write(value, place.Truth)
	return item
}

func (s *stateSheet[V]) isLive(temporary int, n analysis.Node, side Side) bool {
	if n == analysis.End {
		return false
	}
	if s.live == nil {
		s.live = new(analysis.Live(s.sheet.Program).Solve())
	}
	return column(*s.live, side)[n].Has(temporary)
}

func (s *stateSheet[V]) size(_ analysis.State[V], n analysis.Node) int {
	return s.placesIn(s.sheet.Blocks[n].Procedure).size
}

func (s *stateSheet[V]) same(a, b analysis.State[V], _ analysis.Node) bool {
	return s.values.Problem.Lattice.Equal(a, b)
}

func (s *stateSheet[V]) complete(table *Table, solution dataflow.Solution[analysis.State[V]]) {
	table.End = s.describe(s.atEnd(solution), analysis.End, Exit)
}

// parse reads a value. Every analysis has the same words for ⊤ and ⊥.
func (s *stateSheet[V]) parse(text string) (V, bool) {
	text = normalValue(text)
	switch {
	case slices.Contains(wordsForTop, text):
		return s.values.Domain().Top(), true
	case slices.Contains(wordsForBottom, text):
		return s.values.Domain().Bottom(), true
	case text == "true":
		return s.values.Domain().Abstract(1), true
	case text == "false":
		return s.values.Domain().Abstract(0), true
	}
	return s.valueKind.read(text)
}

func (s *stateSheet[V]) readValue(place analysis.Place, text string) (Item, bool) {
	value, ok := s.parse(text)
	if !ok {
		return Item{}, false
	}
	domain := s.values.Domain()
	if place.Truth && domain.Equal(value, domain.Top()) { // any truth value
		value = domain.Join(domain.Abstract(0), domain.Abstract(1))
	}
	item := s.itemOf(place, value)
	if domain.Equal(value, domain.Bottom()) {
		item.Value, item.JSON = "⊥", "null"
	}
	return item, true
}

func (s *stateSheet[V]) read(facts Facts, right analysis.State[V], n analysis.Node, side Side) analysis.State[V] {
	if facts.Unreachable {
		return analysis.State[V]{}
	}
	state := right
	if !state.Reachable() {
		state = s.values.Initial(s.sheet.Blocks[n].Procedure)
	}
	given := map[string]string{}
	for _, item := range facts.Items {
		given[item.Name] = item.Value
	}
	for _, place := range s.placesAt(n, side) {
		if value, ok := s.parse(given[place.Name]); ok && given[place.Name] != "" {
			state = state.With(place.Key, value)
		}
	}
	return state
}

func (s *stateSheet[V]) numbersAt(n analysis.Node, side Side) func(key int) []unbounded.Interval {
	var state analysis.State[V]
	if n == analysis.End {
		state = s.atEnd(s.solver.uncontracted(s.solver.solution))
	} else {
		state = s.solver.cell(s.solver.solution, n, side)
	}
	if !s.isPossible(state, s.placesAt(n, side)) {
		return nil
	}
	return func(key int) []unbounded.Interval { return s.numbers(state.Value(key)) }
}
