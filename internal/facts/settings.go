package facts

import (
	"whilec/internal/interval"
	"whilec/ir"
)

// A setting is something that the main program sets to a constant before any procedure
// looks at it, and that never changes again: a global, or the length of an array.
//
// Of the instructions that set it, the last in the graph's Order must dominate every call
// that may look at it. No other can then run between that one and a call: it can be
// reached without the last one, and so the call could be too.

// maxSettings is the most settings of one kind that are compared with every call.
const maxSettings = 64

// place is where an instruction stands in its body.
type place struct {
	block ir.BlockID
	index int
}

func (p place) dominates(other place, graph *Graph) bool {
	if p.block == other.block {
		return p.index < other.index
	}
	return graph.Dominates(p.block, other.block)
}

// findSettings returns the settings by Ref. sets picks the instructions that set one, and
// accessBy says what a call may do to one. No call may do what is in changes.
func (s *Summaries) findSettings(graph *Graph, sets func(ir.Op) bool, accessBy func(Call, int32) Access, changes Access) map[int32]int64 {
	var refs []int32
	last := map[int32]place{}
	for _, b := range graph.Order {
		for i, in := range s.root.Blocks[b].Instrs {
			if !sets(in.Op) {
				continue
			}
			if _, seen := last[in.Ref]; !seen {
				refs = append(refs, in.Ref)
			}
			last[in.Ref] = place{b, i}
		}
	}
	settings := map[int32]int64{}
	for _, ref := range refs {
		in := &s.root.Blocks[last[ref].block].Instrs[last[ref].index]
		if in.Op != ir.CopyArray && in.A.IsConst() && len(settings) < maxSettings {
			settings[ref] = s.root.Value(in.A)
		}
	}
	for _, site := range s.Calls.CallsFrom(Main) {
		call := s.In(s.root).Call(site.Block, int(site.Index))
		if call.Memory() == 0 {
			continue
		}
		for ref := range settings {
			access := accessBy(call, ref)
			if access&changes != 0 || access != 0 && !last[ref].dominates(place{site.Block, int(site.Index)}, graph) {
				delete(settings, ref)
			}
		}
	}
	return settings
}

// Settings finds the globals that are settings, by GlobalID. The graph is the main program's.
func (s *Summaries) Settings(graph *Graph) map[int32]int64 {
	sets := func(op ir.Op) bool { return op == ir.StoreGlobal }
	return s.findSettings(graph, sets, func(call Call, g int32) Access { return call.Global(ir.GlobalID(g)) }, Writes)
}

// FixLengths finds the arrays whose lengths are settings, for Aliases.Length to draw on.
// The graph is the main program's.
func (s *Summaries) FixLengths(graph *Graph) {
	if len(s.root.Procedures) == 0 {
		return
	}
	s.lengths = s.findSettings(graph, replacesArray, func(call Call, a int32) Access { return call.Array(ir.ArrayID(a)) }, Replaces)
	for class := range s.classLengths {
		s.classLengths[class] = interval.Empty
	}
	for id := range s.root.Arrays {
		lengths := &s.classLengths[id%s.classCount]
		*lengths = lengths.Join(s.lengthInCalls(ir.ArrayID(id)))
	}
}

// lengthInCalls bounds the length of an array of the main program, whenever a procedure looks at it.
func (s *Summaries) lengthInCalls(id ir.ArrayID) interval.Interval {
	if length, fixed := s.lengths[int32(id)]; fixed && anyLength.Contains(length) {
		return interval.Point(length)
	}
	return anyLength
}

// Length bounds the length that an array has wherever this body looks at it.
func (a *Aliases) Length(x ir.ArrayID) interval.Interval {
	s, array := a.program, a.body.Arrays[x]
	switch {
	case len(s.lengths) == 0 || array.Kind == ir.OwnArray:
		return anyLength
	case array.Kind == ir.GlobalArray:
		return s.lengthInCalls(array.Global)
	case a.parameters[x].local || a.parameters[x].globals == 0:
		return anyLength
	}
	joined := interval.Empty
	for class, lengths := range s.classLengths {
		if a.parameters[x].globals&(1<<class) != 0 {
			joined = joined.Join(lengths)
		}
	}
	return joined
}
