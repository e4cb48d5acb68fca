package analysis

import "slices"

// This file says what a call does to a State. The callee starts with the shared
// variables and its parameters. Afterwards the caller has its own state as it
// was, except for what the callee's summary says that it may write.

// arguments evaluates those of the call at a term, from left to right.
func (e *evaluator[V]) arguments(call int32, s State[V]) ([]contents[V], State[V]) {
	roots := e.program.operands(call)
	arguments := make([]contents[V], len(roots))
	for i, root := range roots {
		arguments[i], s = e.evaluateAny(root, s)
	}
	// An array is passed as itself, so a call in a later argument may have changed it.
	for i, root := range roots {
		array := e.program.arrayNamedBy(root)
		if array != NoVariable && s.reachable {
			arguments[i] = e.get(s, array)
		}
	}
	return arguments, s
}

// call evaluates the call at a term, and copies its result parameters to targets.
func (e *evaluator[V]) call(call int32, s State[V], targets []int) (V, State[V]) {
	arguments, s := e.arguments(call, s)
	if !s.reachable {
		return e.domain.Bottom(), State[V]{}
	}
	index := int(e.program.terms[call].value)
	if e.callee == nil {
		return e.anyReturned(index), e.forget(s, e.program.writtenBy(call))
	}
	exit := e.callee(call, e.enter(index, arguments, s))
	if !exit.reachable {
		return e.domain.Bottom(), State[V]{}
	}
	s = e.copyResults(call, exit, e.takeWrites(call, exit, s), targets)
	return e.unlessBottom(exit.Value(e.program.places.returned), s)
}

// enter returns the state in which a procedure starts when it is called in the state s.
func (e *evaluator[V]) enter(procedure int, arguments []contents[V], s State[V]) State[V] {
	functions := e.states.functions
	shared := functions.Meet(s.values, e.sharedMask)
	entry := State[V]{true, functions.Join(shared, e.frames[procedure])}
	for i, parameter := range e.program.Procedures[procedure].Parameters {
		entry = e.set(entry, parameter, arguments[i])
	}
	return entry
}

// takeWrites gives the caller what the callee left in the variables that it may write.
func (e *evaluator[V]) takeWrites(call int32, exit, s State[V]) State[V] {
	p := e.program
	writes := p.Procedures[p.terms[call].value].writes
	for _, v := range p.sharedIn(writes) {
		s = e.assign(s, v, e.get(exit, v))
	}
	for _, b := range p.bindings(call) {
		if writes.Has(b.parameter) {
			s = e.assign(s, b.array, e.get(exit, b.parameter))
		}
	}
	return s
}

// copyResults assigns the result parameters to targets, from left to right.
func (e *evaluator[V]) copyResults(call int32, exit, s State[V], targets []int) State[V] {
	p := e.program
	results := p.Procedures[p.terms[call].value].Results
	for i, target := range targets {
		s = e.assign(s, target, e.get(exit, results[i]))
	}
	return s
}

// resumeBySummary is the return from a call statement, if only the callee's summary is known.
func (e *evaluator[V]) resumeBySummary(s State[V]) State[V] {
	return e.forget(s, slices.Concat(e.program.writtenByCalls(e.node), e.program.results[e.node]))
}

// forget makes variables unknown.
func (e *evaluator[V]) forget(s State[V], variables []int) State[V] {
	for _, v := range variables {
		s = e.assign(s, v, e.unknown(v))
	}
	return s
}

func (a *Values[V]) anyReturned(procedure int) V {
	callee := &a.program.Procedures[procedure]
	switch {
	case !callee.returnsValue:
		return a.domain.Abstract(0)
	case callee.returnsTruth:
		return a.anyTruth()
	}
	return a.domain.Top()
}
