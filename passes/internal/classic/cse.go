package classic

import (
	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// EliminateCommonSubexpressions replaces the computation of an available
// expression by a copy from a temporary, its holder, which the other computations
// of that expression fill. It leaves the copies to copyprop and dce.
//
//	x := a + b            x := a + b
//	                =>    $1 := x
//	y := b + a            y := $1
//
// A division can go too: had it been by zero, the earlier one would have stopped
// the program. So can a load or a call that changes nothing, until something may
// write what it reads. A store makes its own value available:
//
//	a[i] := x             a[i] := x
//	                =>    $1 := x
//	y := a[i]             y := $1
//
// The method is Cocke's, "Global common subexpression elimination" (1970); see
// also Aho, Lam, Sethi and Ullman, "Compilers", 2nd edition, section 9.2.6.
func EliminateCommonSubexpressions(u *edit.Unit) {
	table := facts.NewComputations(u.Program, u.Memory(), facts.Expressions)
	defer table.Release()
	holders := holders{Unit: u, table: table}
	for region := range scanned(table, u.Regions()) {
		available := table.Available()
		holders.choose(region, available.At)
		for b := region.First; b < region.End; b++ {
			for i, site := range table.Sites(b) {
				holder := holders.of(site)
				if holder == ir.NoVar {
					continue // the expression is redundant nowhere
				}
				if available.At(b, site) {
					u.Reuse(b, i, holder.Operand(), " is available")
				} else {
					u.SaveIn(b, i, holder)
				}
			}
		}
	}
}
