package interp

import (
	"whilec/internal/facts"
	"whilec/internal/facts/liveset"
	"whilec/ir"
)

// longestOwnList bounds the cells that one call lists for itself. Calls with more
// share a list of all that any of them needs, so that the lists take linear space.
const longestOwnList = 32

// keptCells finds what each recursive call in a body must save: the variables that
// are live across it, and the handles of the activation's arrays, unless they are steady.
func keptCells(f *frame, graph *facts.Graph, liveness *facts.Liveness, calls *facts.CallGraph, id ir.ProcID) map[site][]*int64 {
	steady := steadyParameters(f, calls, id)
	var handles []*int64
	for id, array := range f.body.Arrays {
		if array.Kind != ir.GlobalArray && !steady[&f.handles[id]] {
			handles = append(handles, &f.handles[id])
		}
	}
	cellsOf := func(live liveset.Set, most int) (cells []*int64, ok bool) {
		for v := range liveness.Sets.All(live) {
			if len(cells) > most {
				break
			}
			if !steady[f.cell(v)] {
				cells = append(cells, f.cell(v))
			}
		}
		if len(cells)+len(handles) > most {
			return nil, false
		}
		return append(cells, handles...), true
	}

	kept := map[site][]*int64{}
	var crowded []site
	var shared liveset.Set
	eachCall(f, graph, liveness, func(at site, live liveset.Set) {
		if !calls.SameComponent(id, at.instr().Callee()) {
			return
		}
		cells, ok := cellsOf(live, longestOwnList)
		kept[at] = cells
		if !ok {
			crowded = append(crowded, at)
			shared = liveness.Sets.Join(shared, live)
		}
	})
	all, _ := cellsOf(shared, f.body.VarLimit()+len(handles))
	for _, at := range crowded {
		kept[at] = all
	}
	return kept
}

// steadyParameters finds the cells that stay the same throughout a recursion: those of
// the parameters that the body never assigns, and that each recursive call hands on as they are.
func steadyParameters(f *frame, calls *facts.CallGraph, id ir.ProcID) map[*int64]bool {
	steady := map[*int64]bool{}
	for _, cell := range f.parameters {
		steady[cell] = true
	}
	for _, site := range calls.CallsTo(id) {
		if !calls.SameComponent(site.Caller, id) {
			continue
		}
		if site.Caller != id {
			return nil
		}
		for place, argument := range calls.Arguments(site) {
			if f.argumentCell(argument) != f.parameters[place] {
				delete(steady, f.parameters[place])
			}
		}
	}
	for b := range f.body.Blocks {
		for _, in := range f.body.Blocks[b].Instrs {
			delete(steady, f.cell(in.Dst))
		}
	}
	return steady
}

// eachCall visits the reachable calls of a body, with the variables that are live across each.
func eachCall(f *frame, graph *facts.Graph, liveness *facts.Liveness, visit func(site, liveset.Set)) {
	live := liveness.Sets.NewEditor()
	for _, b := range graph.Order {
		block := &f.body.Blocks[b]
		live.Start(liveness.Out(b))
		for i := len(block.Instrs); i >= 0; i-- {
			in := block.At(i)
			facts.StepBack(live, in)
			if in.Op == ir.Call { // it reads no variable, so all that is live before it lives on
				before := live.Finish()
				visit(site{f, b, i}, before)
				live.Start(before)
			}
		}
	}
}
