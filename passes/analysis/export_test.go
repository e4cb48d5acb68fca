package analysis

// StateOf returns the reachable state with the given value for each place, by key.
func (a *Values[V]) StateOf(values []V) State[V] {
	return State[V]{true, a.states.functions.Of(func(key int) V { return values[key] })}
}

// CountPlaces returns how many keys a State has.
func (p *Program) CountPlaces() int { return p.places.count }
