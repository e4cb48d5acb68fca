package analysis

import "whilec/passes/dataflow"

// State is what is known at one point of the program: a value for each Place.
// The zero State is ⊥: no run gets there.
type State[V any] struct {
	reachable bool
	values    dataflow.Function[V]
}

// Reachable reports whether a run may get to the point.
func (s State[V]) Reachable() bool { return s.reachable }

// Value returns what a variable may hold in a Reachable state, given its index
// in Program.Variables or the Key of a Place. For an array it covers every
// element. A variable that is not in the Scope of the point's procedure is Bottom.
func (s State[V]) Value(variable int) V { return s.values.At(variable) }

// With returns the state in which one variable or Place has another value. It leaves ⊥ as it is.
func (s State[V]) With(variable int, value V) State[V] {
	if !s.reachable {
		return s
	}
	return State[V]{true, s.values.With(variable, value)}
}

// states is the lattice of State: the total functions, with a new ⊥ below them.
type states[V any] struct{ functions *dataflow.Functions[V] }

func (states[V]) Bottom() State[V] { return State[V]{} }

func (l states[V]) Equal(a, b State[V]) bool {
	return a.reachable == b.reachable && (!a.reachable || l.functions.Equal(a.values, b.values))
}

func (l states[V]) Join(a, b State[V]) State[V] {
	switch {
	case !a.reachable:
		return b
	case !b.reachable:
		return a
	}
	return State[V]{true, l.functions.Join(a.values, b.values)}
}

// Place is something that a State has a value for: a variable, the length of an
// array, or the value that a procedure returns.
type Place struct {
	// Name is such as "x", "len(a)" or "return".
	Name string
	// Key is for State.Value. That of a variable is its index in Program.Variables.
	Key int
	// Truth and Temporary are as in a Variable.
	Truth, Temporary bool
}

// Places returns the variables in the Scope of a procedure, each array followed by its length.
func (p *Program) Places(procedure int) []Place {
	var places []Place
	for _, v := range p.Scope(procedure) {
		variable, name := &p.Variables[v], p.NameIn(procedure, v)
		places = append(places, Place{Name: name, Key: v, Truth: variable.Truth, Temporary: variable.Temporary})
		if variable.Array {
			places = append(places, Place{Name: "len(" + name + ")", Key: p.places.lengths[v]})
		}
	}
	return places
}

// Returned returns the place of the value that a procedure returns. It is ok only
// where that is settled: at the exit of a return, and at both sides of a procedure's exit.
func (p *Program) Returned(n Node, atExit bool) (place Place, ok bool) {
	b := &p.Blocks[n]
	procedure := &p.Procedures[b.Procedure]
	returns := b.action == passes && b.target == p.places.returned
	ok = procedure.returnsValue && (b.action == leaves || returns && atExit)
	return Place{Name: "return", Key: p.places.returned, Truth: procedure.returnsTruth}, ok
}

// placeTable has the keys of the places that are not variables. They follow those of the variables.
type placeTable struct {
	lengths  map[int]int // by array
	returned int
	count    int
}

func (p *Program) numberPlaces() {
	t := placeTable{lengths: map[int]int{}}
	for v, variable := range p.Variables {
		if variable.Array {
			t.lengths[v] = len(p.Variables) + len(t.lengths)
		}
	}
	t.returned = len(p.Variables) + len(t.lengths)
	t.count = t.returned + 1
	p.places = t
}

// argument returns the key of the place in which the IR passes an argument, and makes room for it.
func (t *placeTable) argument(position int) int {
	key := t.returned + 1 + position
	t.count = max(t.count, key+1)
	return key
}

// keysOf returns the keys of some variables, and of the lengths of those that are arrays.
func (p *Program) keysOf(variables []int) []int {
	var keys []int
	for _, v := range variables {
		keys = append(keys, v)
		if p.Variables[v].Array {
			keys = append(keys, p.places.lengths[v])
		}
	}
	return keys
}
