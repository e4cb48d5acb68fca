package regalloc

import (
	"cmp"
	"slices"

	"whilec/internal/facts"
	"whilec/ir"
)

// scan is linear scan: it hands out registers as intervals start, and takes them
// back as they end. When they run out, whichever contender has the least cost
// for its length goes to memory. A second sweep hands out the slots.
//
// The method is from Poletto and Sarkar, "Linear Scan Register Allocation" (1999).
func (s *body) scan(registers int) *Allocation {
	a := s.newAllocation(registers, LinearScan)
	sweep := sweeper{intervals: s.findIntervals(), costs: s.costs, places: a.Locations}
	_, spilled := sweep.handOut(sweep.byStart, register, registers)

	slices.Sort(spilled)
	a.Spills = slices.Grow(a.Spills, len(spilled))
	for _, v := range spilled {
		a.Spills = append(a.Spills, Spill{Var: v, Cost: s.costs[v], Rivals: registers})
	}
	slices.SortStableFunc(spilled, func(a, b ir.Var) int { return cmp.Compare(sweep.start[a], sweep.start[b]) })
	a.Slots, _ = sweep.handOut(spilled, slot, len(spilled))
	return a
}

// sweeper goes over the intervals from the start of the code to its end.
type sweeper struct {
	*intervals
	costs  []float64
	places []Location
}

// handOut gives the variables, which are in order of start, at most limit places
// of one kind. It returns how many it used, and the variables that got none.
func (s *sweeper) handOut(vars []ir.Var, kind func(index int) Location, limit int) (used int, losers []ir.Var) {
	if len(vars) == 0 {
		return 0, nil
	}
	var active []ir.Var // the latest holder of each place
	var free []Location
	ending := s.byEnd(vars)
	position := int32(0)
	for _, v := range vars {
		// The intervals that have ended by now give back their places.
		for ; position <= s.start[v]; position++ {
			for _, ended := range ending.Of(int(position)) {
				if s.places[ended] != Nowhere {
					free = append(free, s.places[ended])
				}
			}
		}
		switch {
		case len(free) > 0:
			s.places[v] = free[len(free)-1]
			free = free[:len(free)-1]
		case len(active) < limit:
			s.places[v] = kind(len(active))
			active = append(active, v)
		default:
			loser := s.cheapest(v, active)
			losers = append(losers, loser)
			if loser == v {
				continue
			}
			s.places[v] = s.places[loser]
			s.places[loser] = Nowhere
		}
		active[s.places[v].Index()] = v
	}
	return len(active), losers
}

// cheapest returns the contender with the least cost for its length. The newcomer loses a tie.
func (s *sweeper) cheapest(newcomer ir.Var, active []ir.Var) ir.Var {
	loser, least := newcomer, s.density(newcomer)
	for _, v := range active {
		density := s.density(v)
		if density < least {
			loser, least = v, density
		}
	}
	return loser
}

func (s *sweeper) density(v ir.Var) float64 { return s.costs[v] / float64(s.end[v]-s.start[v]+1) }

// byEnd lists the variables by when their places fall free. A value that is
// never read holds its place until the next instruction.
func (t *intervals) byEnd(vars []ir.Var) facts.Lists[ir.Var] {
	positions := int(slices.Max(t.end)) + 2
	return facts.Group(positions, func(lists *facts.Lists[ir.Var]) {
		for _, v := range vars {
			lists.Add(int(max(t.end[v], t.start[v]+1)), v)
		}
	})
}
