package analysis

import "whilec/ir"

// contents is what a variable of any type may hold. An array has one value that
// covers all its elements, and a length; in a number, length means nothing.
type contents[V any] struct{ value, length V }

// unknown returns what a variable holds if nothing is known of it but its type.
func (a *Values[V]) unknown(variable int) contents[V] {
	if a.program.Variables[variable].Truth {
		return contents[V]{value: a.anyTruth()}
	}
	return contents[V]{a.domain.Top(), a.anyLength}
}

func (a *Values[V]) anyTruth() V { return a.domain.Join(a.domain.Abstract(0), a.domain.Abstract(1)) }

// withinSizes narrows a value, if the domain can, to the sizes that an array may have.
func (a *Values[V]) withinSizes(size V) V {
	if a.learner == nil {
		return size
	}
	size, _ = a.learner.Assume(ir.Ge, size, a.domain.Abstract(0))
	if !a.isBottom(size) {
		size, _ = a.learner.Assume(ir.Le, size, a.domain.Abstract(ir.MaxLength))
	}
	return size
}

// get returns what a variable holds in a reachable state.
func (a *Values[V]) get(s State[V], variable int) contents[V] {
	c := contents[V]{value: s.Value(variable)}
	if a.program.Variables[variable].Array {
		c.length = s.Value(a.program.places.lengths[variable])
	}
	return c
}

// set replaces what a variable holds, under that one name. This is a strong update.
func (a *Values[V]) set(s State[V], variable int, c contents[V]) State[V] {
	if a.program.Variables[variable].Array {
		s = s.With(a.program.places.lengths[variable], c.length)
	}
	return s.With(variable, c.value)
}

// assign is set, for an array that may have other names in the block's
// procedure. Each of them may be unchanged, so it gets a weak update: a join.
func (e *evaluator[V]) assign(s State[V], variable int, c contents[V]) State[V] {
	if !s.reachable {
		return s
	}
	for _, alias := range e.program.aliasesOf(e.block.Procedure, variable) {
		s = e.set(s, alias, e.joinArrays(e.get(s, alias), c))
	}
	return e.set(s, variable, c)
}

func (a *Values[V]) joinArrays(x, y contents[V]) contents[V] {
	return contents[V]{a.domain.Join(x.value, y.value), a.domain.Join(x.length, y.length)}
}

// storeElement is always a weak update, as the other elements stay.
func (e *evaluator[V]) storeElement(s State[V], array int, element V) State[V] {
	if !s.reachable {
		return s
	}
	for _, name := range e.program.withAliases(e.block.Procedure, []int{array}) {
		s = s.With(name, e.domain.Join(s.Value(name), element))
	}
	return s
}
