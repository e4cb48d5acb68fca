package edit

import (
	"whilec/internal/facts"
	"whilec/ir"
)

// Reuse replaces a redundant computation by a copy of its holder. The reason given
// is the expression, and then why.
func (u *Unit) Reuse(b ir.BlockID, index int, holder ir.Operand, why string) {
	in := &u.Blocks[b].Instrs[index]
	if in.Op == ir.Call {
		for _, argument := range facts.Arguments(u.Program, b, index) {
			u.Did(argument.Pos, func() string { return "removed " + u.Text(argument) + ": its call is redundant" })
			u.Remove(argument)
		}
	}
	if in.Dst == ir.NoVar {
		u.Did(in.Pos, func() string { return "removed " + u.Text(in) + ": it changes nothing, and has returned before" })
		u.Remove(in)
		return
	}
	u.Rewrite(in, CopyOf(holder), func() string { return u.ExprText(in) + why })
}

// SaveIn makes an instruction leave its result, or the value that it stores, in
// holder too. A source variable keeps its computation; a temporary becomes the
// copy, which is soon cleared.
func (u *Unit) SaveIn(b ir.BlockID, index int, holder ir.Var) {
	in := &u.Blocks[b].Instrs[index]
	load, stored := LoadAfter(in)
	var added ir.Instr
	switch {
	case stored != ir.NoOperand:
		added = Assign(holder, CopyOf(stored), in.Pos)
	case in.Dst == ir.NoVar:
		u.Did(in.Pos, func() string {
			return "kept the result of " + u.Text(in) + " in " + u.VarName(holder) + ": it is needed again"
		})
		in.Dst = holder
		return
	case u.IsTemp(in.Dst):
		added = Assign(in.Dst, CopyOf(holder.Operand()), in.Pos)
		in.Dst = holder
	default:
		added = Assign(holder, CopyOf(in.Dst.Operand()), in.Pos)
	}
	u.Insert(b, index+1, added)
	u.Did(in.Pos, func() string {
		return "added " + u.Text(&added) + ": " + u.VarName(holder) + " keeps " + u.ExprText(&load) + " for where it is needed again"
	})
}

// LoadAfter returns the load that would fetch what a store has left, and that
// value. Any other instruction comes back as it is, with NoOperand.
func LoadAfter(in *ir.Instr) (load ir.Instr, stored ir.Operand) {
	// The rest are no stores.
	//exhaustive:ignore
	switch in.Op {
	case ir.Store:
		return ir.Instr{Op: ir.Load, A: in.A, Ref: in.Ref}, in.B
	case ir.StoreGlobal:
		return ir.Instr{Op: ir.LoadGlobal, Ref: in.Ref}, in.A
	case ir.NewArray:
		return ir.Instr{Op: ir.Length, Ref: in.Ref}, in.A
	default:
		return *in, ir.NoOperand
	}
}
