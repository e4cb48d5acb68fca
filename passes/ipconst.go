package passes

import (
	"strconv"

	"whilec/internal/facts"
	"whilec/ir"
)

// propagateAcrossCalls is interprocedural constant propagation. A parameter for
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
func propagateAcrossCalls(m *module) {
	summaries := facts.NewSummaries(m.root)
	constants := facts.NewCallConstants(m.root, summaries.Calls)
	settings := facts.Settings(summaries, m.unitOf(facts.Main).graph)
	for id := range summaries.Calls.BottomUp() {
		if id == facts.Main {
			continue
		}
		u := m.unitOf(id)
		u.assignConstantParameters(constants)
		u.foldSettings(settings)
		if result := constants.Result(id); result.IsPoint() {
			for _, site := range summaries.Calls.CallsTo(id) {
				m.unitOf(site.Caller).assignResult(site, u.procedure, result.Lo)
			}
		}
	}
}

func (u *unit) assignConstantParameters(constants *facts.CallConstants) {
	pos := u.Root().Procedures[u.id].Pos
	var used []bool
	for place, parameter := range u.parameters() {
		value := constants.Parameter(u.id, place)
		if !value.IsPoint() {
			continue
		}
		if used == nil {
			used = u.usedParameters()
		}
		if used[place] {
			in := assign(parameter.Var, copyOf(u.Const(value.Lo)), pos)
			u.did(pos, func() string { return "added " + u.text(&in) + ": every call of " + u.procedure + " passes that" })
			u.insert(0, 0, in)
		}
	}
}

func (u *unit) foldSettings(settings map[ir.GlobalID]int64) {
	if len(settings) == 0 {
		return
	}
	for b := range u.Blocks {
		for i := range u.Blocks[b].Instrs {
			in := &u.Blocks[b].Instrs[i]
			if in.Op != ir.LoadGlobal {
				continue
			}
			if value, ok := settings[in.Global()]; ok {
				u.rewrite(in, copyOf(u.Const(value)), because("the main program sets it before any call reads it, and it never changes"))
			}
		}
	}
}

func (u *unit) assignResult(site facts.CallSite, callee string, value int64) {
	call := u.instrAt(site)
	if call.Dst == ir.NoVar {
		return
	}
	u.did(call.Pos, func() string {
		return "replaced the result of " + u.text(call) + ": " + callee + " always returns " + strconv.FormatInt(value, 10)
	})
	u.insert(site.Block, int(site.Index)+1, assign(call.Dst, copyOf(u.Const(value)), call.Pos))
	call.Dst = ir.NoVar
}
