package analysis

import (
	"slices"
	"strconv"

	"whilec/passes/dataflow"
)

// Start stands for the block of the definition (x, ?).
const Start Node = -1

// Definition is a block that gives, or may give, a variable a value.
type Definition struct {
	// Variable is an index into Program.Variables.
	Variable int
	// Block is Start for the value with which the procedure starts.
	Block     Node
	Procedure int
}

// Reaching finds the assignments and reads whose value a variable may still
// hold. The fact (x, 3) is the definition of x at label 3, and (x, ?) is the
// value that x starts with. Facts are sorted by variable, then ? first, then by label.
//
// A block that only may define x, as a store or a call does, adds its definition
// and removes none.
func Reaching(p *Program) *GenKill { return Conventions{}.Reaching(p) }

// Reaching is the function of that name, under these conventions.
func (c Conventions) Reaching(p *Program) *GenKill {
	definitions := p.definitionsByLabel()
	if !c.NumberedDefinitions {
		definitions = p.groupByVariable(definitions)
	}
	names := make([]string, len(definitions))
	index := factIndex{}
	for fact, d := range definitions {
		names[fact] = c.definitionName(p, fact, d)
		index.add(d.Procedure, d.Variable, fact)
	}
	owner := func(fact int) int { return definitions[fact].Procedure }
	a := newGenKill(p, names, owner, dataflow.Forward, dataflow.Least)
	a.Definitions = definitions
	a.Kill = a.factsAbout(index, p.Defines)

	atStart := a.emptySets(len(p.Procedures))
	for fact, d := range definitions {
		itself := a.sets.Of(fact)
		if d.Block == Start {
			atStart[d.Procedure] = atStart[d.Procedure].Union(itself)
			continue
		}
		a.Gen[d.Block] = a.Gen[d.Block].Union(itself)
		if c.NumberedDefinitions {
			a.Kill[d.Block] = a.Kill[d.Block].Minus(itself)
		}
	}
	a.Problem.ExtremalValue = atStart[Main]
	if len(p.Procedures) > 1 {
		a.Problem.ExtremalValueAt = func(n Node) dataflow.Set { return atStart[p.Blocks[n].Procedure] }
	}
	return a
}

func (c Conventions) definitionName(p *Program, fact int, d Definition) string {
	if c.NumberedDefinitions {
		return "d" + strconv.Itoa(fact+1)
	}
	label := "?"
	if d.Block != Start {
		label = strconv.Itoa(p.Blocks[d.Block].Label)
	}
	return "(" + p.NameIn(d.Procedure, d.Variable) + ", " + label + ")"
}

// nodesByLabel returns every block, in order of label.
func (p *Program) nodesByLabel() []Node {
	nodes := make([]Node, p.Len())
	for n := range nodes {
		nodes[n] = Node(n)
	}
	slices.SortFunc(nodes, p.byLabel)
	return nodes
}

func (p *Program) definitionsByLabel() []Definition {
	var definitions []Definition
	for _, n := range p.nodesByLabel() {
		changed := p.changes(n)
		slices.SortFunc(changed, p.CompareVariables)
		for _, v := range slices.Compact(changed) {
			definitions = append(definitions, Definition{v, n, p.Blocks[n].Procedure})
		}
	}
	return definitions
}

// groupByVariable puts the definitions of each variable together, after one for its first value.
func (p *Program) groupByVariable(definitions []Definition) []Definition {
	of := map[nameInProcedure][]Definition{}
	for _, d := range definitions {
		key := nameInProcedure{d.Procedure, d.Variable}
		of[key] = append(of[key], d)
	}
	var grouped []Definition
	for procedure := range p.Procedures {
		for _, v := range p.Scope(procedure) {
			grouped = append(grouped, Definition{v, Start, procedure})
			grouped = append(grouped, of[nameInProcedure{procedure, v}]...)
		}
	}
	return grouped
}
