package analysis

import (
	"slices"

	"whilec/passes/dataflow"
)

// Live finds the variables whose present value may yet be read: on some path
// they are used before they are assigned. Fact v is p.Variables[v], and liveOut
// lists those that are live at the end of the program. At the end of a
// procedure all that outlives it is live, as some caller may read it.
func Live(p *Program, liveOut ...int) *GenKill {
	names := make([]string, len(p.Variables))
	for v, variable := range p.Variables {
		names[v] = variable.Name
	}
	owner := func(v int) int { return p.Variables[v].Procedure }
	a := newGenKill(p, names, owner, dataflow.Backward, dataflow.Least)
	for n := range Node(p.Len()) {
		a.Gen[n] = a.sets.Of(p.Uses(n)...)
		a.Kill[n] = a.sets.Of(p.Defines(n)...)
	}

	a.Problem.ExtremalValue = a.sets.Of(liveOut...)
	if len(p.Final) < len(a.Problem.Extremal) || len(p.Procedures) > 1 {
		a.addOtherEnds()
	}
	return a
}

// addOtherEnds says what is live where a procedure returns, or a run fails.
func (a *GenKill) addOtherEnds() {
	p := a.program
	atEnd := a.emptySets(len(p.Procedures))
	shared := a.sets.Of(p.shared...)
	for i := Main + 1; i < len(p.Procedures); i++ {
		arrays := slices.DeleteFunc(slices.Clone(p.Procedures[i].Parameters), func(v int) bool { return !p.outlives(v) })
		atEnd[i] = shared.Union(a.sets.Of(arrays...))
		a.universes[i] = a.universes[i].Union(shared)
	}
	a.Problem.ExtremalValueAt = func(n Node) dataflow.Set {
		b := &p.Blocks[n]
		switch {
		case b.Aborts: // nothing is read after a run-time error
			return a.sets.Bottom()
		case b.Procedure == Main:
			return a.Problem.ExtremalValue
		}
		return atEnd[b.Procedure]
	}
}
