package worksheet

import (
	"fmt"

	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

// solver runs a problem with facts of type T, and puts them into words.
type solver[T any] struct {
	program  *analysis.Program
	problem  dataflow.Problem[analysis.Node, T]
	describe func(value T, n analysis.Node, side Side) Facts
	// size estimates the bytes of a value's text, without making it.
	size func(T) int
}

func (s *solver[T]) vector(solution dataflow.Solution[T]) Vector {
	return func(n analysis.Node, side Side) Facts { return s.describe(at(solution, n, side), n, side) }
}

func at[T any](solution dataflow.Solution[T], n analysis.Node, side Side) T {
	if side == Entry {
		return solution.Entry[n]
	}
	return solution.Exit[n]
}

// fits reports whether the text of all the columns is within MaxText.
func (s *solver[T]) fits(columns ...[]T) bool {
	total := 0
	for _, column := range columns {
		for _, value := range column {
			if total += s.size(value); total > MaxText {
				return false
			}
		}
	}
	return true
}

func (s *solver[T]) tooMuchText(view string) error {
	return fmt.Errorf("the %s is %w: the facts at its %d blocks pass the limit of %d MiB", view, ErrTooLarge, s.program.Len(), MaxText>>20)
}

func (s *solver[T]) kleene() (dataflow.Chain[T], error) {
	problem := s.problem
	problem.MaxVisits = MaxTrace
	return dataflow.Kleene(s.program, problem)
}

func (s *solver[T]) chain() (*Chain, error) {
	kleene, err := s.kleene()
	if err != nil {
		return nil, fmt.Errorf("the trace is %w: the limit is %d steps × blocks, which for %d blocks is %d steps",
			ErrTooLarge, MaxTrace, s.program.Len(), MaxTrace/s.program.Len())
	}
	chain := &Chain{Widened: kleene.Widened, Changed: func(step int, n analysis.Node, side Side) bool {
		return step > 0 && !s.problem.Lattice.Equal(at(kleene.Steps[step-1], n, side), at(kleene.Steps[step], n, side))
	}}
	var columns [][]T
	for _, step := range kleene.Steps {
		chain.Steps = append(chain.Steps, s.vector(step))
		columns = append(columns, step.Entry, step.Exit)
	}
	if !s.fits(columns...) {
		return nil, s.tooMuchText("trace")
	}
	return chain, nil
}

// separator is about what an item takes beyond its name, in any format.
const separator = len(`"", `)

type setSolver struct {
	solver[dataflow.Set]
	sets *analysis.GenKill
}

func (s *Sheet) useSets(sets *analysis.GenKill) {
	s.sets, s.Direction, s.FixedPoint = sets, sets.Problem.Direction, sets.Problem.FixedPoint
	s.solver = &setSolver{sets: sets, solver: solver[dataflow.Set]{
		program: s.Program, problem: sets.Problem,
		describe: func(set dataflow.Set, _ analysis.Node, _ Side) Facts { return setFacts(sets, set) },
		size: func(set dataflow.Set) (size int) {
			for fact := range set.All() {
				size += len(sets.Facts[fact]) + separator
			}
			return size
		},
	}}
}

func setFacts(sets *analysis.GenKill, set dataflow.Set) Facts {
	var facts Facts
	for fact := range set.All() {
		facts.Items = append(facts.Items, Item{Name: sets.Facts[fact]})
	}
	facts.Everything = len(facts.Items) == len(sets.Facts)
	return facts
}

func (s *setSolver) table() (*Table, error) {
	if !s.fits(s.sets.Gen, s.sets.Kill) {
		return nil, s.tooMuchText("table")
	}
	solution := s.sets.Solve()
	if !s.fits(s.sets.Gen, s.sets.Kill, solution.Entry, solution.Exit) {
		return nil, s.tooMuchText("table")
	}
	gen := func(n analysis.Node) Facts {
		set, target := s.sets.Gen[n], s.program.Blocks[n].Assigns
		if s.sets.GenIfNeeded != nil && target != analysis.NoVariable && solution.Exit[n].Has(target) {
			set = set.Union(s.sets.GenIfNeeded[n])
		}
		return setFacts(s.sets, set)
	}
	kill := func(n analysis.Node) Facts { return setFacts(s.sets, s.sets.Kill[n]) }
	return &Table{At: s.vector(solution), Gen: gen, Kill: kill}, nil
}

type valueSolver[V any] struct {
	solver[analysis.State[V]]
	values *analysis.Values[V]
	// describeValue is told whether the variable holds a truth value.
	describeValue func(value V, truth bool) (text, json string)
	stateSize     int
	live          *dataflow.Solution[dataflow.Set] // made on demand
}

// typicalValue is about what the value of a variable takes.
const typicalValue = len("[0, 100]")

func overValues[V any](define func(*analysis.Program) *analysis.Values[V], describe func(V, bool) (text, json string)) func(*Sheet, []int) error {
	return func(sheet *Sheet, _ []int) error {
		s := &valueSolver[V]{values: define(sheet.Program), describeValue: describe}
		for _, v := range sheet.Variables {
			s.stateSize += len(v.Name) + separator + typicalValue
		}
		s.solver = solver[analysis.State[V]]{
			program: sheet.Program, problem: s.values.Problem,
			describe: s.describeAt, size: func(analysis.State[V]) int { return s.stateSize },
		}
		sheet.solver, sheet.Learns, sheet.Widens = s, s.values.Learns(), s.problem.Widen != nil
		return nil
	}
}

func (s *valueSolver[V]) table() (*Table, error) {
	if 2*s.program.Len()*s.stateSize > MaxText {
		return nil, s.tooMuchText("table")
	}
	solution := s.solve()
	end := s.describeState(s.values.AtEnd(solution), func(int) bool { return false })
	return &Table{At: s.vector(solution), End: end}, nil
}

// solve makes the table end where the trace does. The two solvers may differ
// if they widen, so the slow one is used whenever there can be a trace.
func (s *valueSolver[V]) solve() dataflow.Solution[analysis.State[V]] {
	if s.problem.Widen != nil {
		if chain, err := s.kleene(); err == nil {
			return chain.Solution()
		}
	}
	return s.values.Solve()
}

func (s *valueSolver[V]) describeAt(state analysis.State[V], n analysis.Node, side Side) Facts {
	return s.describeState(state, func(temporary int) bool {
		if s.live == nil {
			s.live = new(analysis.Live(s.program).Solve())
		}
		return at(*s.live, n, side).Has(temporary)
	})
}

func (s *valueSolver[V]) describeState(state analysis.State[V], isLive func(temporary int) bool) Facts {
	if !state.Reachable() {
		return Facts{IsState: true, Unreachable: true}
	}
	items := make([]Item, len(s.program.Variables))
	for v, variable := range s.program.Variables {
		items[v] = Item{Name: variable.Name, Idle: variable.Temporary && !isLive(v)}
		items[v].Value, items[v].JSON = s.describeValue(state.Value(v), variable.Truth)
	}
	return Facts{IsState: true, Items: items}
}
