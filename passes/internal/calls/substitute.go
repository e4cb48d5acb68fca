package calls

import (
	"slices"

	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// template is a procedure's body, with what it takes to copy it in place of a call.
type template struct {
	name       string
	body       *ir.Program
	parameters []ir.Parameter
	// zeroed lists the variables that rely on starting at 0.
	zeroed []ir.Var
}

// newTemplate describes a settled procedure. The body is its own, or a clone of it.
func newTemplate(procedure *edit.Unit, body *ir.Program) *template {
	return &template{name: procedure.Procedure, body: body, parameters: procedure.Parameters(), zeroed: readAsZero(procedure)}
}

// readAsZero lists the variables, other than parameters, that are live on entry to
// a procedure. A call starts them at 0, so code that stands in for a call must too.
func readAsZero(u *edit.Unit) []ir.Var {
	isParameter := map[ir.Var]bool{}
	for _, parameter := range u.Parameters() {
		isParameter[parameter.Var] = true
	}
	live := facts.NewLiveness(u.Program, u.Graph)
	return slices.DeleteFunc(slices.Collect(live.Sets.All(live.In(0))), func(v ir.Var) bool { return isParameter[v] })
}

// maxRepeatedReset is the most instructions that each return or tail call gets a
// copy of, to clear the locals. If there are more, they share one block.
const maxRepeatedReset = 16

// release returns the instruction that frees an array, and leaves it empty as a new call would find it.
func release(array ir.ArrayID) ir.Instr {
	return ir.Instr{Op: ir.NewArray, A: ir.Zero, Ref: int32(array)}
}

// shareIfLong is for blocks that must each run reset and then go to target. It returns
// the code for each to run, and where it then goes: a long reset gets a block of its own.
func shareIfLong(u *edit.Unit, reset []ir.Instr, target ir.BlockID, pos ir.Pos) (each []ir.Instr, next ir.BlockID) {
	if len(reset) <= maxRepeatedReset {
		return reset, target
	}
	shared := u.BlockBefore(target)
	u.Blocks[shared].Instrs = edit.PlacedAt(pos, reset)
	return nil, shared
}

// substitute replaces the Call at index in b by a copy of the callee. The copy of
// the callee's block n is first+n, and its instructions keep their indexes. So do
// the instructions of b before the call.
func substitute(u *edit.Unit, b ir.BlockID, index int, callee *template) (first ir.BlockID) {
	call := u.Blocks[b].Instrs[index]
	r := newRenaming(u, callee)
	for place, argument := range facts.Arguments(u.Program, b, index) {
		parameter := callee.parameters[place]
		if parameter.IsArray() {
			r.arrays[parameter.Array] = argument.Array()
			u.Remove(argument)
		} else {
			*argument = edit.Assign(r.variable(parameter.Var), edit.CopyOf(argument.A), argument.Pos)
		}
	}
	rest := u.SplitBlock(b, index+1)
	lead := u.Blocks[b].Instrs[:index]
	for _, v := range callee.zeroed {
		lead = append(lead, edit.Assign(r.variable(v), edit.CopyOf(ir.Zero), call.Pos))
	}
	u.Blocks[b].Instrs, u.Blocks[b].End.Pos = lead, call.Pos

	first = r.copyBlocks()
	u.Jump(b, first)
	end := ir.BlockID(len(u.Blocks))
	reset, next := shareIfLong(u, r.releases, rest, call.Pos)
	for copied := first; copied < end; copied++ {
		if u.Blocks[copied].End.Op == ir.Return {
			returnTo(u, copied, call.Dst, reset, next)
		}
	}
	return first
}

// renaming translates the names and constants of a callee into its caller's.
type renaming struct {
	caller *edit.Unit
	callee *template
	vars   []ir.Var     // by the callee's Var; NoVar until it is first needed
	arrays []ir.ArrayID // by the callee's ArrayID
	// releases frees the caller's stand-ins for the callee's own arrays.
	releases []ir.Instr
}

func newRenaming(caller *edit.Unit, callee *template) *renaming {
	body := callee.body
	r := &renaming{caller: caller, callee: callee, vars: make([]ir.Var, body.VarLimit()), arrays: make([]ir.ArrayID, len(body.Arrays))}
	for id, array := range body.Arrays {
		switch array.Kind {
		case ir.OwnArray:
			name := array.Name
			if array.InSource() {
				name = callee.name + "." + name
			}
			r.arrays[id] = caller.NewArray(name)
			r.releases = append(r.releases, release(r.arrays[id]))
		case ir.GlobalArray:
			r.arrays[id] = caller.ImportArray(array.Global)
		case ir.ParameterArray: // the arguments say which it is
		}
	}
	return r
}

func (r *renaming) variable(v ir.Var) ir.Var {
	if v == ir.NoVar || r.vars[v] != ir.NoVar {
		return r.vars[v]
	}
	body := r.callee.body
	if body.IsTemp(v) {
		r.vars[v] = r.caller.NewNamedTemp(body.TempName(v))
	} else {
		r.vars[v] = r.caller.NewNamedTemp(r.callee.name + "." + body.VarName(v))
	}
	return r.vars[v]
}

func (r *renaming) instr(in ir.Instr) ir.Instr {
	for _, o := range edit.OperandsOf(&in) {
		if o.IsVar() {
			*o = r.variable(o.Var()).Operand()
		} else if o.IsConst() {
			*o = r.caller.Const(r.callee.body.Value(*o))
		}
	}
	in.Dst = r.variable(in.Dst)
	if in.Op.NamesArray() {
		in.Ref = int32(r.arrays[in.Array()])
	}
	if in.Op == ir.CopyArray {
		in.A = r.arrays[in.Original()].Operand()
	}
	if in.Op == ir.PrintText {
		r.caller.Texts = append(r.caller.Texts, r.callee.body.Texts[in.Ref])
		in.Ref = int32(len(r.caller.Texts) - 1)
	}
	return in
}

// copyBlocks appends the callee's blocks to the caller's, and returns the first.
func (r *renaming) copyBlocks() (first ir.BlockID) {
	first = ir.BlockID(len(r.caller.Blocks))
	for b := range r.callee.body.Blocks {
		id := r.caller.NewBlock()
		original, copied := &r.callee.body.Blocks[b], &r.caller.Blocks[id]
		copied.Instrs = make([]ir.Instr, len(original.Instrs), len(original.Instrs)+1)
		for i, in := range original.Instrs {
			copied.Instrs[i] = r.instr(in)
		}
		copied.End = r.instr(original.End)
		for slot, to := range original.Successors() {
			copied.Succ[slot] = first + to
		}
	}
	return first
}

// returnTo makes a copied block that returns put its value in result, run reset, and go on at next.
func returnTo(u *edit.Unit, b ir.BlockID, result ir.Var, reset []ir.Instr, next ir.BlockID) {
	block := &u.Blocks[b]
	if result != ir.NoVar {
		block.Instrs = append(block.Instrs, edit.Assign(result, edit.CopyOf(block.End.A), block.End.Pos))
	}
	block.Instrs = append(block.Instrs, edit.PlacedAt(block.End.Pos, reset)...)
	u.Jump(b, next)
}
