package analysis

// StateOf returns the reachable state with the given value for each variable.
func (a *Values[V]) StateOf(values []V) State[V] {
	return State[V]{true, a.states.functions.Of(func(v int) V { return values[v] })}
}
