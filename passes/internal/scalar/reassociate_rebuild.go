package scalar

import (
	"slices"

	"whilec/ir"
	"whilec/passes/internal/edit"
)

// oldCost weighs the tree's instructions as they stand.
func (t *tree) oldCost() (cost int) {
	for _, index := range t.inner {
		cost += t.weight(t.values.At(t.block, index))
	}
	return cost
}

// newCost weighs the instructions that rebuild would emit.
func (t *tree) newCost() (cost int) {
	started := t.constant != t.neutral() // there is something to join the next term to
	negated := !started                  // every term so far is subtracted
	for _, term := range t.terms {
		if term.coefficient != 1 && term.coefficient != -1 {
			cost += term.weight
		}
		if started {
			cost += term.weight
		}
		started = true
		negated = negated && term.coefficient == -1
	}
	if negated && len(t.terms) > 0 {
		cost += t.terms[len(t.terms)-1].weight
	}
	return cost
}

// rebuild replaces the tree's instructions by a chain that takes the terms in order.
func (t *tree) rebuild() {
	instrs := t.Blocks[t.block].Instrs
	root := &instrs[t.root]
	for _, index := range t.inner[1:] {
		part := &instrs[index]
		t.Did(part.Pos, func() string { return "removed " + t.Text(part) + ": it is regrouped into " + t.VarName(root.Dst) })
		t.Remove(part)
	}
	out := edit.Builder{Unit: t.Unit, Pos: root.Pos}
	total := t.joinTerms(&out)
	t.Did(root.Pos, func() string {
		return "regrouped the expression for " + t.VarName(root.Dst) + ": its constants, like terms or loop-invariant parts combine"
	})
	*root = edit.Assign(root.Dst, out.TakeLast(total), root.Pos)
	out.InsertAt(t.block, t.root)
}

// joinTerms emits the sum or product. It puts off a leading minus sign, in the
// hope that a later term can take it: -a - b + c is c - (a + b).
func (t *tree) joinTerms(out *edit.Builder) ir.Operand {
	total, negated := t.Const(t.constant), false // so far the tree is total, or -total
	for _, term := range t.terms {
		next := t.leaf(term)
		minus := term.coefficient == -1
		if !minus {
			next = out.Emit(edit.Binary(ir.Mul, next, t.Const(term.coefficient)))
		}
		switch {
		case minus && total == ir.Zero && t.op == ir.Add:
			total, negated = next, true
		case minus == negated && total.IsConst():
			total = out.Emit(edit.Binary(t.op, next, total))
		case minus == negated:
			total = out.Emit(edit.Binary(t.op, total, next))
		case minus:
			total = out.Emit(edit.Binary(ir.Sub, total, next))
		default:
			total, negated = out.Emit(edit.Binary(ir.Sub, next, total)), false
		}
	}
	if negated {
		total = out.Emit(ir.Instr{Op: ir.Neg, A: total})
	}
	return total
}

// leaf returns an operand that still holds the term's value at the root.
func (t *tree) leaf(term term) ir.Operand {
	between := t.Blocks[t.block].Instrs[term.readAt:t.root]
	overwritten := slices.ContainsFunc(between, func(in ir.Instr) bool { return in.Dst == term.operand.Var() })
	if !overwritten {
		return term.operand
	}
	saved := t.NewTemp()
	t.Insert(t.block, term.readAt, edit.Assign(saved, edit.CopyOf(term.operand), t.Blocks[t.block].Instrs[t.root].Pos))
	return saved.Operand()
}
