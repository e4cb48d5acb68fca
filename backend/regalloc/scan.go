package regalloc

import (
	"cmp"
	"slices"

	"whilec/internal/facts"
	"whilec/ir"
)

// scan is linear scan: it hands out places as intervals start, and takes them
// back as they end. When registers run out, whichever contender has the least
// cost for its length goes to memory. A second sweep hands out the slots.
func (s *subject) scan(registers int) *Allocation {
	a, t := s.newAllocation(registers, LinearScan), s.findIntervals()
	density := func(v ir.Var) float64 { return s.costs[v] / float64(t.end[v]-t.start[v]+1) }
	var spilled []ir.Var
	t.sweep(t.byStart, a.Locations, register, registers, func(v ir.Var, holders []ir.Var) ir.Var {
		loser := slices.MinFunc(holders, func(a, b ir.Var) int { return cmp.Compare(density(a), density(b)) })
		if density(v) <= density(loser) {
			loser = v
		}
		spilled = append(spilled, loser)
		return loser
	})
	slices.Sort(spilled)
	for _, v := range spilled {
		a.Spills = append(a.Spills, Spill{Var: v, Cost: s.costs[v], Rivals: registers})
	}
	slices.SortStableFunc(spilled, func(a, b ir.Var) int { return cmp.Compare(t.start[a], t.start[b]) })
	a.Slots = t.sweep(spilled, a.Locations, slot, len(spilled), nil)
	return a
}

// sweep gives the variables, which are in order of start, at most limit places
// of one kind, and returns how many it used. When all are held, evict picks v or
// one of the holders to be left Nowhere.
func (t *intervals) sweep(vars []ir.Var, places []Location, kind func(index int) Location, limit int,
	evict func(v ir.Var, holders []ir.Var) ir.Var,
) int {
	var holders []ir.Var // by index of place
	var free []Location
	ending, now := t.byEnd(vars), int32(0)
	for _, v := range vars {
		for ; now <= t.start[v]; now++ {
			for _, done := range ending.Of(int(now)) {
				if places[done] != Nowhere {
					free = append(free, places[done])
				}
			}
		}
		switch {
		case len(free) > 0:
			places[v], free = free[len(free)-1], free[:len(free)-1]
		case len(holders) < limit:
			places[v], holders = kind(len(holders)), append(holders, v)
		default:
			loser := evict(v, holders)
			if loser == v {
				continue
			}
			places[v], places[loser] = places[loser], Nowhere
		}
		holders[places[v].Index()] = v
	}
	return len(holders)
}

// byEnd lists the variables by when their places fall free. A value that is
// never read holds its place until the next instruction.
func (t *intervals) byEnd(vars []ir.Var) facts.Lists[ir.Var] {
	return facts.Group(int(slices.Max(t.end))+2, func(lists *facts.Lists[ir.Var]) {
		for _, v := range vars {
			lists.Add(int(max(t.end[v], t.start[v]+1)), v)
		}
	})
}
