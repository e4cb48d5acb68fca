package analysis

import (
	"slices"
	"strconv"

	"whilec/passes/dataflow"
)

// Reaching finds the assignments and reads whose value a variable may still
// hold. The fact (x, 3) is the definition of x at label 3, and (x, ?) is the
// value that x starts with. Facts are sorted by variable, then ? first, then by label.
func Reaching(p *Program) *GenKill {
	definitions := make([][]Node, len(p.Variables))
	for n, b := range p.Blocks {
		if b.Assigns != NoVariable {
			definitions[b.Assigns] = append(definitions[b.Assigns], Node(n))
		}
	}
	var names []string
	var initial []int
	about, factOf := make([][]int, len(p.Variables)), make([]int, p.Len())
	add := func(v int, label string) int {
		about[v] = append(about[v], len(names))
		names = append(names, "("+p.Variables[v].Name+", "+label+")")
		return len(names) - 1
	}
	for v, nodes := range definitions {
		initial = append(initial, add(v, "?"))
		slices.SortFunc(nodes, p.byLabel)
		for _, n := range nodes {
			factOf[n] = add(v, strconv.Itoa(p.Blocks[n].Label))
		}
	}

	a := newGenKill(p, names, dataflow.Forward, dataflow.Least)
	a.Problem.ExtremalValue = a.sets.Of(initial...)
	a.killOnAssignment(about)
	for n, b := range p.Blocks {
		if b.Assigns != NoVariable {
			a.Gen[n] = a.sets.Of(factOf[n])
		}
	}
	return a
}
