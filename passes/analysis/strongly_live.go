package analysis

import "whilec/passes/dataflow"

// StronglyLive is Live, except that an assignment only uses its operands if its
// target is strongly live afterwards. A variable that only feeds itself is
// therefore not. The operands of what may stop the program (a division, an index
// or a call) are used in any case.
func StronglyLive(p *Program, liveOut ...int) *GenKill {
	a := Live(p, liveOut...)
	a.GenIfNeeded = a.emptySets(p.Len())
	for n, b := range p.Blocks {
		if b.Assigns != NoVariable {
			always := a.sets.Of(p.usesThatMayStop(b)...)
			a.Gen[n], a.GenIfNeeded[n] = always, a.Gen[n].Minus(always)
		}
	}
	genKill := a.Problem.Transfer
	a.Problem.Transfer = func(n Node, exit dataflow.Set) dataflow.Set {
		entry := genKill(n, exit)
		target := p.Blocks[n].Assigns
		if target != NoVariable && exit.Has(target) {
			entry = entry.Union(a.GenIfNeeded[n])
		}
		return entry
	}
	return a
}

func (p *Program) usesThatMayStop(b Block) []int {
	var uses []int
	for t := b.end - 1; t >= b.start; t-- {
		if p.terms[t].mayStop {
			part := p.subexpression(t)
			uses = append(uses, variablesIn(part)...)
			uses = append(uses, p.readByCalls(part)...)
			t = p.terms[t].first
		}
	}
	return p.withAliases(b.Procedure, uses)
}
