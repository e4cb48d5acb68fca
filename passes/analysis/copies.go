package analysis

import "whilec/passes/dataflow"

// Copies finds the available copies: each x := y that every path has run, with
// no change to x or y since. There y can stand for x, which is copy propagation.
// A fact is named "x := y", and facts are in order of appearance.
func Copies(p *Program) *GenKill {
	type assignment struct{ procedure, target, source int }
	facts := map[assignment]int{}
	made := map[Node]int{} // the fact of each block that is a copy
	var names []string
	var owners []int
	index := factIndex{}
	for n, b := range p.Blocks {
		source := p.copiedBy(Node(n))
		if source == NoVariable {
			continue
		}
		key := assignment{b.Procedure, b.Assigns, source}
		fact, known := facts[key]
		if !known {
			fact = len(names)
			facts[key] = fact
			names = append(names, p.NameIn(b.Procedure, b.Assigns)+" := "+p.NameIn(b.Procedure, source))
			owners = append(owners, b.Procedure)
			index.add(b.Procedure, b.Assigns, fact)
			index.add(b.Procedure, source, fact)
		}
		made[Node(n)] = fact
	}

	a := newGenKill(p, names, func(fact int) int { return owners[fact] }, dataflow.Forward, dataflow.Greatest)
	a.Kill = a.factsAbout(index, p.changes)
	for n, fact := range made {
		a.Gen[n] = a.sets.Of(fact)
	}
	return a
}

// copiedBy returns the y of a block x := y, or NoVariable.
func (p *Program) copiedBy(n Node) int {
	terms := p.termsOf(n)
	isCopy := p.Blocks[n].action == assigns && len(terms) == 1 && terms[0].kind == variableTerm
	if !isCopy || terms[0].variable() == p.Blocks[n].Assigns {
		return NoVariable
	}
	return terms[0].variable()
}
