package calls

import (
	"slices"

	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// InlineCalls replaces a call by a copy of the callee's body. That saves the call,
// and shows the other passes what the caller knows: constants, lengths, and which
// arrays are the same. The copied variables keep their names, behind the callee's.
//
//	arg x                          double.n$1 := x
//	y := call double               goto b3
//	…                        =>  b3:
//	proc double(n)                 $2 := double.n$1 + double.n$1
//	  $1 := n + n                  y := $2
//	  return $1                    goto b2
//
// It decides bottom up over the call graph, knowing how large each callee will
// become (see inlinePlan), and then copies top down, from bodies that are still as
// they were. So the work is in proportion to the result, even on a long chain of
// calls. A procedure that nothing calls any more is left for deadproc.
//
// See Scheifler, "An analysis of inline substitution for a structured programming
// language" (1977).
func InlineCalls(m *edit.Module) {
	plan := planInlining(m)
	for _, id := range slices.Backward(slices.Collect(plan.calls.BottomUp())) {
		if id == facts.Main || plan.of(id).stillCalled {
			plan.expand(m.UnitOf(id), id, 0)
		}
	}
}

// expand inlines the chosen calls of one body, whose blocks stand in u from first
// on. It goes backward, so that each split leaves the earlier sites where they were.
func (p *inlinePlan) expand(u *edit.Unit, body ir.ProcID, first ir.BlockID) {
	for i, site := range slices.Backward(p.calls.CallsFrom(body)) {
		verdict, callee := p.of(body).verdicts[i], p.m.UnitOf(site.Callee)
		b, index := first+site.Block, int(site.Index)
		pos := u.Blocks[b].Instrs[index].Pos
		if !verdict.inlines() {
			if body == u.ID || !p.of(body).stillCalled { // or the original will say so
				u.Missed(pos, func() string { return "kept the call of " + callee.Procedure + ": " + verdict.reason() })
			}
			continue
		}
		u.Did(pos, func() string { return "inlined " + callee.Procedure + ": " + verdict.reason() })
		copied := substitute(u, b, index, p.template(callee))
		p.expand(u, site.Callee, copied)
	}
}
