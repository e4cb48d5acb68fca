package passes

import (
	"slices"
	"strconv"

	"whilec/internal/facts"
	"whilec/ir"
)

// holders are the temporaries in which cse and pre carry the values of
// expressions from where they are computed to where they are redundant.
type holders struct {
	*unit
	table  *facts.Computations
	byExpr []ir.Var
}

// choose gives a new temporary to each expression that is redundant somewhere in the region.
func (h *holders) choose(region *facts.Region, redundant func(ir.BlockID, facts.Site) bool) {
	h.byExpr = slices.Grow(h.byExpr[:0], h.table.Len())[:h.table.Len()]
	clear(h.byExpr)
	for b := region.First; b < region.End; b++ {
		for _, site := range h.table.Sites(b) {
			if h.of(site) == ir.NoVar && redundant(b, site) {
				h.byExpr[site.Expr] = h.NewTemp()
			}
		}
	}
}

// of returns the holder of a site's expression, or NoVar if it needs none.
func (h *holders) of(site facts.Site) ir.Var { return h.byExpr[site.Expr] }

// reuse replaces a redundant computation by a copy of its holder. The reason given
// is the expression, and then why.
func (u *unit) reuse(b ir.BlockID, index int, holder ir.Var, why string) {
	in := &u.Blocks[b].Instrs[index]
	if in.Op == ir.Call {
		for _, argument := range facts.Arguments(u.Program, b, index) {
			u.did(argument.Pos, func() string { return "removed " + u.text(argument) + ": its call is redundant" })
			u.remove(argument)
		}
	}
	if in.Dst == ir.NoVar {
		u.did(in.Pos, func() string { return "removed " + u.text(in) + ": it changes nothing, and has returned before" })
		u.remove(in)
		return
	}
	u.rewrite(in, copyOf(holder.Operand()), func() string { return u.ExprText(in) + why })
}

// save makes an instruction leave its result, or the value that it stores, in
// holder too. A source variable keeps its computation; a temporary becomes the
// copy, which is soon cleared.
func (u *unit) save(b ir.BlockID, index int, holder ir.Var) {
	in := &u.Blocks[b].Instrs[index]
	load, stored := loadAfter(in)
	var added ir.Instr
	switch {
	case stored != ir.NoOperand:
		added = assign(holder, copyOf(stored), in.Pos)
	case in.Dst == ir.NoVar:
		u.did(in.Pos, func() string {
			return "kept the result of " + u.text(in) + " in " + u.VarName(holder) + ": it is needed again"
		})
		in.Dst = holder
		return
	case u.IsTemp(in.Dst):
		added = assign(in.Dst, copyOf(holder.Operand()), in.Pos)
		in.Dst = holder
	default:
		added = assign(holder, copyOf(in.Dst.Operand()), in.Pos)
	}
	u.insert(b, index+1, added)
	u.did(in.Pos, func() string {
		return "added " + u.text(&added) + ": " + u.VarName(holder) + " keeps " + u.ExprText(&load) + " for where it is needed again"
	})
}

// loadAfter returns the load that would fetch what a store has left, and that
// value. Any other instruction comes back as it is, with NoOperand.
func loadAfter(in *ir.Instr) (load ir.Instr, stored ir.Operand) {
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

// memory returns the locations of the body, or nil if it neither touches memory nor calls.
func (u *unit) memory() *facts.Memory {
	memory := facts.NewMemory(u.Program, u.graph, u.aliases, u.limits)
	if memory != nil && memory.LeftOut() {
		u.missed(ir.Pos{}, func() string {
			return "took some globals and arrays to be one: the work budget is " + strconv.Itoa(u.limits.Locations) + " locations"
		})
	}
	return memory
}
