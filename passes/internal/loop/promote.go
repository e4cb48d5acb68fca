package loop

import (
	"slices"
	"sort"

	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// maxPromoted is the most globals that one loop keeps in variables; each wants a register.
const maxPromoted = 8

// PromoteGlobals keeps a global in a variable wherever no call can see it.
//
// A global that no procedure touches any more, as after inlining, becomes a variable
// of the main program for good. Any other that a loop assigns is loaded before the
// outermost loop whose calls leave it alone, and stored on each way out:
//
//	b1: goto b2                           b1: g$2 := global g
//	b2: $1 := global g                        goto b2
//	    x := $1 + i                       b2: $1 := g$2
//	    global g := x               =>        x := $1 + i
//	    if x < n goto b2 else b3              g$2 := x
//	                                          if x < n goto b2 else b4
//	                                      b4: global g := g$2
//	                                          goto b3
//
// If the program stops inside the loop the store is lost, but no one can tell.
// The method is from Cooper and Lu, "Register promotion in C programs" (1997).
func PromoteGlobals(u *edit.Unit) {
	if len(u.Root().Globals) == 0 {
		return
	}
	if u.Program == u.Root() {
		promotePrivateGlobals(u)
	}
	if len(u.Graph.Loops) == 1 {
		return
	}
	if memory := u.Memory(); memory != nil {
		promoteInLoops(u, memory)
	}
}

func accessesGlobal(in *ir.Instr) bool { return in.Op == ir.LoadGlobal || in.Op == ir.StoreGlobal }

// promotePrivateGlobals gives each such global a variable, which starts at 0 as it did.
func promotePrivateGlobals(main *edit.Unit) {
	variables := make([]ir.Var, len(main.Globals))
	for b := range main.Blocks {
		for i := range main.Blocks[b].Instrs {
			in := &main.Blocks[b].Instrs[i]
			if !accessesGlobal(in) || main.Summaries.GlobalUse(in.Global()).ByProcedures != 0 {
				continue
			}
			if variables[in.Ref] == ir.NoVar {
				variables[in.Ref] = main.NewNamedTemp(main.Globals[in.Ref].Name)
				main.Insert(0, 0, edit.Assign(variables[in.Ref], edit.CopyOf(main.Const(0)), in.Pos))
			}
			useVariable(main, in, variables[in.Ref], edit.Because("no procedure that is still called uses the global"))
		}
	}
}

// useVariable makes a load or a store into a copy from or to the variable that stands for its cell.
func useVariable(u *edit.Unit, in *ir.Instr, v ir.Var, why edit.Phrase) {
	copied := edit.Assign(in.Dst, edit.CopyOf(v.Operand()), in.Pos)
	if _, stored := edit.LoadAfter(in); stored != ir.NoOperand {
		copied = edit.Assign(v, edit.CopyOf(stored), in.Pos)
	}
	u.Did(in.Pos, func() string { return "rewrote " + u.Text(in) + " as " + u.Text(&copied) + ": " + why() })
	*in = copied
}

// promotion is a global that a variable stands for throughout a loop.
type promotion struct {
	global   ir.GlobalID
	variable ir.Var
	pos      ir.Pos
}

// promoteInLoops gives each stored global to the outermost loop whose calls leave it alone.
func promoteInLoops(u *edit.Unit, memory *facts.Memory) {
	touched := u.Graph.SumOverLoops(func(b ir.BlockID) (byCalls facts.Locations) {
		for i := range u.Blocks[b].Instrs {
			if u.Blocks[b].Instrs[i].Op == ir.Call {
				footprint := memory.At(b, i)
				byCalls |= footprint.Reads | footprint.Writes
			}
		}
		return byCalls
	})
	promotions := make([][]promotion, len(u.Graph.Loops))
	for b, nest := range u.LoopNests() {
		for i := range u.Blocks[b].Instrs {
			in := &u.Blocks[b].Instrs[i]
			if in.Op != ir.StoreGlobal || len(nest) == 0 {
				continue
			}
			location := memory.Global(in.Global())
			outermost := sort.Search(len(nest), func(i int) bool { return touched[nest[i]]&location == 0 })
			if outermost == len(nest) {
				u.Missed(in.Pos, func() string { return "kept " + u.Text(in) + " in the loop: a call there may use the global" })
				continue
			}
			chosen := &promotions[nest[outermost]]
			isThisOne := func(p promotion) bool { return p.global == in.Global() }
			if len(*chosen) < maxPromoted && !slices.ContainsFunc(*chosen, isThisOne) {
				name := u.Root().Globals[in.Ref].Name
				*chosen = append(*chosen, promotion{in.Global(), u.NewNamedTemp(name), in.Pos})
			}
		}
	}
	exits := edit.ExitCode{Unit: u}
	for loop, chosen := range promotions {
		if len(chosen) > 0 {
			promoteIn(u, facts.LoopID(loop), chosen, &exits)
		}
	}
	exits.Place()
}

// promoteIn keeps the chosen globals in their variables throughout one loop.
func promoteIn(u *edit.Unit, loop facts.LoopID, chosen []promotion, exits *edit.ExitCode) {
	var loads, stores []ir.Instr
	for _, p := range chosen {
		load := ir.Instr{Op: ir.LoadGlobal, Dst: p.variable, Ref: int32(p.global), Pos: p.pos}
		store := ir.Instr{Op: ir.StoreGlobal, A: p.variable.Operand(), Ref: int32(p.global), Pos: p.pos}
		loads, stores = append(loads, load), append(stores, store)
		u.Did(p.pos, func() string {
			return "added " + u.Text(&load) + " before the loop and " + u.Text(&store) + " after it: no call there uses the global"
		})
	}
	for _, b := range u.Graph.BlocksOf(loop) {
		for i := range u.Blocks[b].Instrs {
			in := &u.Blocks[b].Instrs[i]
			for _, p := range chosen {
				if accessesGlobal(in) && in.Global() == p.global {
					useVariable(u, in, p.variable, edit.Because("the loop keeps the global in a variable"))
				}
			}
		}
	}
	u.BeforeLoop(loop, loads)
	exits.Add(loop, stores)
}
