package prove

import (
	"cmp"
	"slices"

	"whilec/ir"
)

// pairing cuts the loops of two graphs. It gives a key to each step that is a
// cut, and the programs are expected to pass cuts with the same keys in turn.
// A bad pairing makes the proof fail, and can never make it wrong.
type pairing map[*step]cutKey

// cutKey is the number of a loop, or else an instruction of the source.
type cutKey struct {
	loop int
	pos  ir.Pos
	op   ir.Op
}

// pairings returns those that are worth a try, the likeliest first.
func pairings(graphs [2]*graph) []pairing {
	headers, sameLabels := pairHeaders(graphs)
	switch {
	case len(graphs[before].loops)+len(graphs[after].loops) == 0:
		return []pairing{headers}
	case headers == nil:
		return []pairing{pairLandmarks(graphs)}
	case sameLabels:
		return []pairing{headers, pairLandmarks(graphs)}
	}
	return []pairing{pairLandmarks(graphs), headers}
}

// pairHeaders pairs the loops in the order of their labels, if there are equally many.
func pairHeaders(graphs [2]*graph) (cuts pairing, sameLabels bool) {
	var headers [2][]*step
	cuts = pairing{}
	for side, g := range graphs {
		for _, l := range g.loops {
			headers[side] = append(headers[side], l.header())
		}
		slices.SortFunc(headers[side], func(a, b *step) int {
			return cmp.Or(cmp.Compare(a.frame.number, b.frame.number), cmp.Compare(a.block.Label, b.block.Label))
		})
		for i, header := range headers[side] {
			cuts[header] = cutKey{loop: i + 1}
		}
	}
	if len(headers[before]) != len(headers[after]) {
		return nil, false
	}
	return cuts, slices.EqualFunc(headers[before], headers[after], func(a, b *step) bool { return a.block.Label == b.block.Label })
}

// landmarks lists the copies of each instruction of the source, in each graph.
type landmarks map[cutKey]*[2][]*step

func landmarkOf(s *step) cutKey { return cutKey{pos: s.in.Pos, op: s.in.Op} }

// pairLandmarks chooses an instruction that each loop runs on every trip, and
// cuts both graphs at all its copies. Passes keep positions, so the programs stay
// in step when a loop has been rotated, peeled, unrolled, cloned or inlined.
func pairLandmarks(graphs [2]*graph) pairing {
	all := landmarks{}
	for side, g := range graphs {
		for _, s := range g.whole.steps {
			key := landmarkOf(s)
			if all[key] == nil {
				all[key] = &[2][]*step{}
			}
			all[key][side] = append(all[key][side], s)
		}
	}
	cuts := pairing{}
	for _, l := range slices.Concat(graphs[before].loops, graphs[after].loops) {
		if l.isCutBy(cuts.has) {
			continue
		}
		if key, found := all.best(l, graphs); found {
			for _, s := range slices.Concat(all[key][:]...) {
				cuts[s] = key
			}
		}
	}
	return cuts
}

func (p pairing) has(s *step) bool {
	_, found := p[s]
	return found
}

// best returns the first of a loop's instructions that has the fewest faults.
func (all landmarks) best(l *loop, graphs [2]*graph) (best cutKey, found bool) {
	const mostTried = 40
	least, tried := 0, 0
	for _, s := range l.parts {
		key := landmarkOf(s)
		copies := all[key]
		if s.loop != l || key.pos == (ir.Pos{}) || len(copies[before]) == 0 || len(copies[after]) == 0 {
			continue
		}
		if tried++; tried > mostTried {
			break
		}
		if !l.isCutBy(key.marks) {
			continue
		}
		if faults := key.faults(copies, graphs); !found || faults < least {
			best, least, found = key, faults, true
		}
	}
	return best, found
}

func (key cutKey) marks(s *step) bool { return landmarkOf(s) == key }

// faults weighs the signs that one program runs an instruction more often than the other.
func (key cutKey) faults(copies *[2][]*step, graphs [2]*graph) int {
	faults := 0
	var depths [2][]int
	for side := range depths {
		for _, s := range copies[side] {
			depths[side] = append(depths[side], s.loop.depth)
		}
		slices.Sort(depths[side])
		deepest := slices.MaxFunc(copies[side], func(a, b *step) int { return a.loop.depth - b.loop.depth }).loop
		if !deepest.isCutBy(key.marks) {
			faults += 1000
		}
		// A clone of the loop may have changed the instruction, or lost it.
		for _, l := range graphs[side].loops {
			if l.depth == deepest.depth && !slices.ContainsFunc(l.parts, key.marks) {
				faults += 200
			}
		}
	}
	if slices.Max(depths[before]) != slices.Max(depths[after]) {
		faults += 1000
	}
	if !slices.Equal(depths[before], depths[after]) {
		faults += 100
	}
	return faults + len(depths[before])
}

// isCutBy reports whether every trip passes one of some steps, outside the inner loops.
func (l *loop) isCutBy(isCut func(*step) bool) bool {
	open := func(s *step) bool { return l.contains(s) && (s.loop != l || !isCut(s)) }
	leadsBack := func(s *step) bool { return slices.Contains(s.next, l.header()) }
	return !open(l.header()) || !slices.ContainsFunc(reversePostorder(l.header(), open), leadsBack)
}
