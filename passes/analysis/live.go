package analysis

import "whilec/passes/dataflow"

// Live finds the variables whose present value may yet be read: on some path
// they are used before they are assigned. Fact v is p.Variables[v], and liveOut
// lists those that are live at the end of the program.
func Live(p *Program, liveOut ...int) *GenKill {
	names, itself := make([]string, len(p.Variables)), make([][]int, len(p.Variables))
	for v, variable := range p.Variables {
		names[v], itself[v] = variable.Name, []int{v}
	}
	a := newGenKill(p, names, dataflow.Backward, dataflow.Least)
	a.Problem.ExtremalValue = a.sets.Of(liveOut...)
	a.killOnAssignment(itself)
	for n := range a.Gen {
		a.Gen[n] = a.sets.Of(p.Uses(Node(n))...)
	}
	return a
}
