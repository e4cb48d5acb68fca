package suite_test

import (
	"cmp"
	"maps"
	"slices"

	"whilec/ir"
)

// flaw names the one mistake that a pass is to make. With none, each pass here is right.
type flaw string

// knowledge is what numbering knows at a point of a block.
type knowledge struct {
	// values has the instruction that gave each variable its value, while that still holds.
	values map[ir.Var]ir.Instr
	flaw   flaw
}

func (k knowledge) forget(stale func(ir.Var, ir.Instr) bool) { maps.DeleteFunc(k.values, stale) }

// numbering is local copy propagation and common subexpression elimination, loads included.
func numbering(f flaw, p *ir.Program) {
	k := knowledge{map[ir.Var]ir.Instr{}, f}
	for b := range p.Blocks {
		if f != "keeps facts from the block above" {
			clear(k.values)
		}
		for i := range p.Blocks[b].Instrs {
			in := &p.Blocks[b].Instrs[i]
			k.rewrite(in)
			k.learn(*in)
		}
	}
}

func (k knowledge) rewrite(in *ir.Instr) {
	for _, operand := range []*ir.Operand{&in.A, &in.B} {
		if source := k.values[operand.Var()]; source.Op == ir.Copy {
			*operand = source.A
		}
	}
	for _, holder := range slices.Sorted(maps.Keys(k.values)) {
		old := k.values[holder]
		same := old.A == in.A && old.B == in.B && old.C == in.C
		swapped := old.A == in.B && old.B == in.A
		commutes := in.Op.Commutes() || k.flaw == "takes - for commutative" && in.Op == ir.Sub ||
			k.flaw == "takes / for commutative" && in.Op == ir.Div || k.flaw == "takes < for commutative" && in.Op == ir.Lt
		if in.Op != ir.Copy && old.Op == in.Op && old.Ref == in.Ref && (same || swapped && commutes) {
			*in = ir.Instr{Op: ir.Copy, Dst: in.Dst, A: holder.Operand(), Pos: in.Pos}
			return
		}
	}
}

func (k knowledge) learn(in ir.Instr) {
	if in.Op.WritesMemory() {
		k.forget(func(_ ir.Var, old ir.Instr) bool { return old.Op.ReadsMemory() && !k.survives(old, in) })
	}
	overlooked := k.flaw == "overlooks that read assigns" && in.Op == ir.Read || k.flaw == "overlooks that a call assigns" && in.Op == ir.Call
	if in.Dst == ir.NoVar || overlooked {
		return
	}
	uses := func(user ir.Instr) bool {
		return user.A == in.Dst.Operand() || user.C == in.Dst.Operand() || user.B == in.Dst.Operand() && k.flaw != "kills by the left operand only"
	}
	k.forget(func(holder ir.Var, old ir.Instr) bool {
		keepsCopy := k.flaw == "keeps a copy whose source changes" && old.Op == ir.Copy
		keepsHolder := k.flaw == "reuses a holder that was overwritten" && old.Op != ir.Copy
		return uses(old) && !keepsCopy || holder == in.Dst && !keepsHolder
	})
	reusable := in.Op.Computes() || in.Op.ReadsMemory() && in.Op != ir.Call || in.Op == ir.Read && k.flaw == "shares reads"
	_, taken := k.values[in.Dst]
	if reusable && !taken && (!uses(in) || k.flaw == "makes x + 1 available after x := x + 1" && in.Op != ir.Copy) {
		k.values[in.Dst] = in
	}
}

func (k knowledge) survives(load, write ir.Instr) bool {
	store := write.Op == ir.Store
	return map[flaw]bool{
		"thinks that two arrays cannot be one":    store && load.Ref != write.Ref,
		"thinks that two indexes cannot be equal": store && load.Ref == write.Ref && load.A != write.A,
		"keeps a global across a call":            write.Op == ir.Call && load.Op == ir.LoadGlobal,
		"keeps an element across a call":          write.Op == ir.Call && load.Op == ir.Load,
		"thinks that a length never changes":      load.Op == ir.Length,
	}[k.flaw]
}

// sweep removes assignments to variables that are not live.
func sweep(f flaw, p *ir.Program) {
	liveIn := make([]map[ir.Var]bool, len(p.Blocks))
	walk := func(b int, remove bool) {
		block, live := &p.Blocks[b], map[ir.Var]bool{}
		for i, next := range block.Successors() {
			if i == 0 || f != "follows only the first successor" {
				maps.Copy(live, liveIn[next])
			}
		}
		for i := len(block.Instrs); i >= 0; i-- {
			in := *block.At(i)
			if remove && in.Dst != ir.NoVar && !live[in.Dst] && removable(f, in) {
				block.Instrs = slices.Delete(block.Instrs, i, i+1)
				continue
			}
			delete(live, in.Dst)
			for _, operand := range in.Operands() {
				overlooked := f == "overlooks the final state" && in.Op == ir.Final || f == "overlooks what a store uses" && in.Op == ir.Store ||
					f == "kills after it generates" && operand == in.Dst.Operand()
				if operand.IsVar() && !overlooked {
					live[operand.Var()] = true
				}
			}
		}
		liveIn[b] = live
	}
	const plenty = 8
	for range cmp.Or(map[flaw]int{"makes one round": 1, "makes two rounds": 2}[f], plenty) {
		for b := range slices.Backward(p.Blocks) {
			walk(b, false)
		}
	}
	for b := range p.Blocks {
		walk(b, true)
	}
}

func removable(f flaw, in ir.Instr) bool {
	removes := map[flaw]ir.Op{
		"removes a division": ir.Div, "removes a remainder": ir.Rem, "removes a read": ir.Read,
		"removes a read of a truth value": ir.ReadTruth, "removes a load": ir.Load,
	}
	return !in.HasEffect() || in.Op == removes[f]
}
