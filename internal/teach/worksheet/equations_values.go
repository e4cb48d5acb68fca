package worksheet

import (
	"slices"
	"strings"

	"whilec/passes/analysis"
)

// function writes one that belongs to a block, as in true3(…).
func (e equationWriter) function(name string, n analysis.Node, arguments ...string) string {
	return name + e.subscript(e.StatementLabel(n)) + "(" + strings.Join(arguments, ", ") + ")"
}

func (e equationWriter) stateInflow(row Row) string {
	n := row.First
	procedure := e.Blocks[n].Procedure
	var terms []string
	switch {
	case n == e.Initial():
		terms = append(terms, "ι")
	case n == e.Procedures[procedure].Entry:
		terms = e.callsInto(procedure)
	case e.resumes(n):
		return e.resume(n, e.unknown(n-1, Exit, ownContext), ownContext)
	}
	for _, source := range e.Predecessors(n) {
		terms = append(terms, e.edge(source, n))
	}
	return joinTerms(terms, " ⊔ ", "⊥")
}

func (e equationWriter) edge(source, n analysis.Node) string {
	value, b := e.unknown(source, Exit, ownContext), e.Blocks[source]
	switch {
	case !e.Learns || b.Next == b.Else:
		return value
	case n == b.Next:
		return e.function("true", source, value)
	}
	return e.function("false", source, value)
}

// callsInto returns a term for each call of a procedure.
func (e equationWriter) callsInto(procedure int) []string {
	var terms []string
	for _, i := range e.callsOf(procedure) {
		call := e.Calls[i]
		state := e.stateBefore(call.Block, callerContext)
		if call.Return != call.Block && e.RowOf(call.Block).Last == call.Block && len(e.CallsBack(call.Block)) == 0 {
			state = e.unknown(call.Block, Exit, callerContext)
		}
		term := e.function("enter", call.Block, state)
		switch {
		case !e.HasContexts():
			terms = append(terms, term)
		case e.Blocks[call.Block].Procedure == analysis.Main:
			terms = append(terms, "("+term+" if δ = "+e.calleeContext(i, "")+")")
		default:
			terms = append(terms, "⊔{"+term+" | δ = "+e.calleeContext(i, callerContext)+"}")
		}
	}
	return terms
}

// callsOf returns the indices in Calls of those of one procedure.
func (s *Sheet) callsOf(procedure int) []int {
	if s.callers == nil {
		s.callers = make([][]int, len(s.Procedures))
		for i, call := range s.Calls {
			s.callers[call.Callee] = append(s.callers[call.Callee], i)
		}
	}
	return s.callers[procedure]
}

// calleeContext writes the context that a call enters from another.
func (e equationWriter) calleeContext(call int, context string) string {
	if e.Blocks[e.Calls[call].Block].Procedure == analysis.Main {
		return "[" + e.callName(call) + "]"
	}
	return context + "·" + e.callName(call)
}

// calleeExits writes the last state of the callee of each call that comes back to n.
func (e equationWriter) calleeExits(n analysis.Node, context string) []string {
	var states []string
	for _, call := range e.CallsBack(n) {
		inner := e.calleeContext(e.indexOf(call), context)
		var exits []string
		for _, exit := range e.Procedures[call.Callee].Exits {
			exits = append(exits, e.unknown(exit, Exit, inner))
		}
		states = append(states, joinTerms(exits, " ⊔ ", "⊥"))
	}
	return states
}

// indexOf returns where a call is in Calls.
func (s *Sheet) indexOf(call analysis.Call) int {
	first, _ := slices.BinarySearchFunc(s.Calls, call.Block, func(c analysis.Call, n analysis.Node) int { return int(c.Block - n) })
	return first + slices.Index(s.Calls[first:], call)
}

// resumes reports whether n is the second block of a call statement.
func (s *Sheet) resumes(n analysis.Node) bool {
	calls := s.CallsBack(n)
	return len(calls) > 0 && calls[0].Block != n
}

func (e equationWriter) resume(n analysis.Node, caller, context string) string {
	return e.function("resume", n-1, caller, e.calleeExits(n, context)[0])
}

// stateBefore writes the state at the entry of a block in terms of that at the entry of its row.
func (e equationWriter) stateBefore(n analysis.Node, context string) string {
	row := e.RowOf(n)
	state := stateText{inner: e.unknown(n, Entry, context)}
	for earlier := row.First; earlier < n; earlier++ {
		e.update(&state, earlier, context)
	}
	return state.String()
}

// stateAfter is the same for the state at its exit.
func (e equationWriter) stateAfter(n analysis.Node, context string) string {
	state := stateText{inner: e.stateBefore(n, context)}
	e.update(&state, n, context)
	return state.String()
}

// stateText is a formula that grows at both ends, without being copied each time.
type stateText struct {
	prefixes []string // the innermost first
	inner    string
	suffixes []string
}

func (t *stateText) String() string {
	outermostFirst := slices.Clone(t.prefixes)
	slices.Reverse(outermostFirst)
	return strings.Join(outermostFirst, "") + t.inner + strings.Join(t.suffixes, "")
}

// update applies the transfer function of one block to a formula.
func (e equationWriter) update(state *stateText, n analysis.Node, context string) {
	apply := func(name string, block analysis.Node, more ...string) {
		state.prefixes = append(state.prefixes, name+e.subscript(e.StatementLabel(block))+"(")
		state.suffixes = append(state.suffixes, strings.Join(append([]string{""}, more...), ", ")+")")
	}
	set := func(place, value string) { state.suffixes = append(state.suffixes, "["+place+" ↦ "+value+"]") }
	b := e.Blocks[n]
	_, returnsValue := e.Returned(n, true)
	returned, returns := strings.CutPrefix(e.Code(n), "return ")
	_, assigned, assigns := strings.Cut(e.Code(n), " := ")
	switch {
	case e.resumes(n) && e.RowOf(n).First == n: // the other equation has done it
	case e.resumes(n):
		apply("resume", n-1, e.calleeExits(n, context)...)
	case len(e.CallsBack(n)) > 0:
		apply("run", n, e.calleeExits(n, context)...)
	case e.roles[n] == store:
		apply("store", n)
	case e.roles[n] == assertion:
		apply("assume", n)
	case returnsValue && returns:
		set("return", "⟦"+returned+"⟧")
	case b.Assigns != analysis.NoVariable && assigns:
		set(e.NameIn(b.Procedure, b.Assigns), "⟦"+assigned+"⟧")
	case b.Assigns != analysis.NoVariable: // a read
		set(e.NameIn(b.Procedure, b.Assigns), "⊤")
	}
}
