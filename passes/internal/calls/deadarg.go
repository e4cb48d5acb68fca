package calls

import (
	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// RemoveDeadArguments stops passing what a procedure never looks at, and returning
// what no caller looks at. Handing a parameter on to itself, in recursion, is not
// looking at it. The code that worked out those values is left for dce.
//
//	arg x                         arg y
//	arg y                         call show
//	call show               =>    …
//	…                             proc show(b)
//	proc show(a, b)                 print b
//	  print b                       return 0
//	  return b
//
// It goes bottom up over the call graph, so a parameter that is only handed to a
// dead one is dead too. See Appel, "Compiling with Continuations" (1992), chapter 6.
func RemoveDeadArguments(m *edit.Module) {
	RemoveDeadProcedures(m) // or their calls, which the call graph leaves out, would no longer fit
	calls := facts.NewCallGraph(m.Root)
	for id := range calls.BottomUp() {
		if id != facts.Main {
			dropParameters(m, calls, id)
			dropResult(m, calls, id)
		}
	}
}

// dropParameters removes the unused parameters of a procedure, and their arguments at every call.
func dropParameters(m *edit.Module, calls *facts.CallGraph, id ir.ProcID) {
	u, procedure := m.UnitOf(id), &m.Root.Procedures[id]
	used := usedParameters(u)
	var kept []ir.Parameter
	for place, parameter := range procedure.Parameters {
		if used[place] {
			kept = append(kept, parameter)
			continue
		}
		u.Did(procedure.Pos, func() string {
			return "removed the parameter " + parameterName(u, parameter) + " of " + procedure.Name + ": it is never used"
		})
		if parameter.IsArray() {
			u.Arrays[parameter.Array].Kind = ir.OwnArray
		}
	}
	if len(kept) == len(procedure.Parameters) {
		return
	}
	for _, site := range calls.CallsTo(id) {
		caller := m.UnitOf(site.Caller)
		for place, argument := range calls.Arguments(site) {
			if !used[place] {
				caller.Did(argument.Pos, func() string { return "removed " + caller.Text(argument) + ": " + procedure.Name + " never uses it" })
				caller.Remove(argument)
			}
		}
	}
	procedure.Parameters = kept
}

// usedParameters marks, by place, the parameters whose incoming value may be used.
func usedParameters(u *edit.Unit) []bool {
	parameters := u.Parameters()
	handedOn := map[*ir.Instr]bool{} // arguments that pass a parameter for itself
	for _, site := range selfCalls(u) {
		for place, argument := range facts.Arguments(u.Program, site.Block, int(site.Index)) {
			handedOn[argument] = passesParameter(argument, parameters[place])
		}
	}
	read, named := make([]bool, u.VarLimit()), make([]bool, len(u.Arrays))
	overwritten := make([]bool, u.VarLimit()) // by the entry block, which runs before all others
	for b := range u.Blocks {
		for i := range len(u.Blocks[b].Instrs) + 1 {
			in := u.Blocks[b].At(i)
			if facts.IsArgument(in.Op) && handedOn[in] {
				continue
			}
			for _, o := range in.Operands() {
				if o.IsVar() && !overwritten[o] {
					read[o] = true
				}
			}
			if in.Op.NamesArray() {
				named[in.Array()] = true
			}
			if in.Op == ir.CopyArray {
				named[in.Original()] = true
			}
			if b == 0 {
				overwritten[in.Dst] = true
			}
		}
	}
	used := make([]bool, len(parameters))
	for place, parameter := range parameters {
		used[place] = read[parameter.Var] || parameter.IsArray() && named[parameter.Array]
	}
	return used
}

// passesParameter reports whether an Arg or ArgArray names a parameter of its own body.
func passesParameter(argument *ir.Instr, parameter ir.Parameter) bool {
	if parameter.IsArray() {
		return argument.Array() == parameter.Array
	}
	return argument.A == parameter.Var.Operand()
}

func parameterName(u *edit.Unit, parameter ir.Parameter) string {
	if parameter.IsArray() {
		return u.Arrays[parameter.Array].Name
	}
	return u.VarName(parameter.Var)
}

// dropResult makes a procedure return 0 if no call takes its result.
func dropResult(m *edit.Module, calls *facts.CallGraph, id ir.ProcID) {
	for _, site := range calls.CallsTo(id) {
		if m.UnitOf(site.Caller).InstrAt(site).Dst != ir.NoVar {
			return
		}
	}
	u := m.UnitOf(id)
	for b := range u.Blocks {
		end := &u.Blocks[b].End
		if end.Op == ir.Return && end.A.IsVar() {
			u.Did(end.Pos, func() string { return "returned 0 in place of " + u.OperandText(end.A) + ": no caller uses the result" })
			end.A = ir.Zero
		}
	}
}
