package calls

import (
	"strconv"

	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// PropagateAcrossCalls is interprocedural constant propagation. A parameter for
// which every call passes the same number is assigned that number on entry. A
// result that is always the same is assigned after the call. A global that the main
// program sets once and for all, before any procedure reads it, is not loaded.
//
//	global size := 8                global size := 8
//	arg 2                           arg 2
//	x := call scale           =>    x := call scale
//	…                               …
//	proc scale(k)                   proc scale(k)
//	  $1 := global size               k := 2
//	  $2 := k * $1                    $1 := 8
//	                                  $2 := k * $1
//
// It sees only literal arguments, so it does best after constprop, and it leaves
// the folding to constprop or ranges. See Callahan, Cooper, Kennedy and Torczon,
// "Interprocedural constant propagation" (1986).
func PropagateAcrossCalls(m *edit.Module) {
	summaries := facts.NewSummaries(m.Root)
	constants := facts.NewCallConstants(m.Root, summaries.Calls)
	settings := summaries.Settings(m.UnitOf(facts.Main).Graph)
	for id := range summaries.Calls.BottomUp() {
		if id == facts.Main {
			continue
		}
		u := m.UnitOf(id)
		assignConstantParameters(u, constants)
		foldSettings(u, settings)
		if result := constants.Result(id); result.IsPoint() {
			for _, site := range summaries.Calls.CallsTo(id) {
				assignResult(m.UnitOf(site.Caller), site, u.Procedure, result.Lo)
			}
		}
	}
}

func assignConstantParameters(u *edit.Unit, constants *facts.CallConstants) {
	pos := u.Root().Procedures[u.ID].Pos
	var used []bool
	for place, parameter := range u.Parameters() {
		value := constants.Parameter(u.ID, place)
		if !value.IsPoint() {
			continue
		}
		if used == nil {
			used = usedParameters(u)
		}
		if used[place] {
			in := edit.Assign(parameter.Var, edit.CopyOf(u.Const(value.Lo)), pos)
			u.Did(pos, func() string { return "added " + u.Text(&in) + ": every call of " + u.Procedure + " passes that" })
			u.Insert(0, 0, in)
		}
	}
}

func foldSettings(u *edit.Unit, settings map[int32]int64) {
	if len(settings) == 0 {
		return
	}
	for b := range u.Blocks {
		for i := range u.Blocks[b].Instrs {
			in := &u.Blocks[b].Instrs[i]
			if in.Op != ir.LoadGlobal {
				continue
			}
			if value, ok := settings[in.Ref]; ok {
				u.Rewrite(in, edit.CopyOf(u.Const(value)), edit.Because("the main program sets it before any call reads it, and it never changes"))
			}
		}
	}
}

func assignResult(u *edit.Unit, site facts.CallSite, callee string, value int64) {
	call := u.InstrAt(site)
	if call.Dst == ir.NoVar {
		return
	}
	u.Did(call.Pos, func() string {
		return "replaced the result of " + u.Text(call) + ": " + callee + " always returns " + strconv.FormatInt(value, 10)
	})
	u.Insert(site.Block, int(site.Index)+1, edit.Assign(call.Dst, edit.CopyOf(u.Const(value)), call.Pos))
	call.Dst = ir.NoVar
}
