package loop

import (
	"strconv"

	"whilec/ir"
	"whilec/passes/internal/edit"
)

const (
	// maxPeeledTrips is enough for a loop over the bits of a word.
	maxPeeledTrips = 32
	// unrollFactor is how many trips a loop that is unrolled in part makes for one test.
	unrollFactor = 4
	// maxUnrolled is the most instructions of such a loop. In a longer one the test counts for little.
	maxUnrolled = 16
)

// PeelLoops unrolls an innermost loop fully, if its constants show that it makes only a
// few trips. Its counters are then constants in each copy, for later passes to fold.
//
//	b1: i := 0; goto b2                   b1: i := 0; goto b4
//	b2: print i                           b4: print i; i := i + 1; goto b5
//	    i := i + 1                  =>    b5: print i; i := i + 1; goto b3
//	    if i < 2 goto b2 else b3
func PeelLoops(u *edit.Unit) { unroll(u, false) }

// UnrollLoops is PeelLoops, and also unrolls short, straight loops over arrays in part. A
// new loop makes four trips for one test, while that many are sure to remain. The old
// loop makes the rest.
//
//	b1: goto b2                           b1: $1 := n - 3
//	                                          if i < $1 (and $1 < n) goto b4 else b2
//	                                      b4: (a[i] := 0; i := i + 1) four times
//	                                =>        if i < $1 goto b4 else b5
//	                                      b5: if i < n goto b2 else b3
//	b2: a[i] := 0; i := i + 1             b2: a[i] := 0; i := i + 1
//	    if i < n goto b2 else b3              if i < n goto b2 else b3
//
// See Muchnick, "Advanced Compiler Design and Implementation", section 17.4.3.
func UnrollLoops(u *edit.Unit) { unroll(u, true) }

// unroll leaves the blocks of each loop as they are, so any way into them stays right.
func unroll(u *edit.Unit, inPart bool) {
	r := unroller{room: u.Room()}
	for l := range innerLoops(u) {
		if l.size > maxCopied || !l.isPlain() || u.IsFallback(u.Graph.Loops[l.id].Parent) || !l.runTrip() {
			continue
		}
		r.description = l
		if last, trips := r.fewTrips(); trips > 0 {
			r.unrollFully(last, trips)
		} else if inPart && r.paysInPart() {
			r.unrollInPart()
		}
	}
}

type unroller struct {
	*description
	room int // how many more instructions may be copied
}

// fewTrips finds an exit that ends the loop after so few trips that all can be
// copied. It returns 0 trips if there is none.
func (r *unroller) fewTrips() (last exit, trips int) {
	for _, e := range r.exits() {
		if trips := r.tripsUntil(e, min(maxPeeledTrips, maxCopied/r.size)); trips > 0 {
			return e, trips
		}
	}
	return last, 0
}

// copyTrips makes count copies of the loop, each of which comes round to the start of
// the next. It returns their headers, or nil if there is no room.
func (r *unroller) copyTrips(count int, pos ir.Pos) (headers []ir.BlockID) {
	if count*r.size > r.room {
		r.Missed(pos, edit.Because("kept the loop: the program has grown as much as the work budget allows"))
		return nil
	}
	r.room -= count * r.size
	for trip := range count {
		header := r.CloneBlocks(r.header, r.end)
		next := header + r.end - r.header
		for b := header; b < next && trip < count-1; b++ {
			r.Redirect(b, header, next)
		}
		headers = append(headers, header)
	}
	return headers
}

func (r *unroller) unrollFully(last exit, trips int) {
	pos := r.Blocks[last.block].End.Pos
	headers := r.copyTrips(trips, pos)
	if headers == nil {
		return
	}
	for trip, header := range headers {
		b, slot := header+last.block-r.header, 1-last.slot
		if trip == trips-1 {
			slot = last.slot
		}
		r.Jump(b, r.Blocks[b].Succ[slot])
	}
	r.EnterAt(r.id, headers[0])
	r.Did(pos, func() string { return "unrolled the loop fully: its test ends it in trip " + strconv.Itoa(trips) })
}

// paysInPart accepts a short, straight loop that walks along an array, and so is likely
// to make many trips. A call or a second branch would outweigh the test that is saved,
// and the back end does better with a loop that only fills or copies.
func (r *unroller) paysInPart() bool {
	isCostly := func(in *ir.Instr) bool { return in.Op == ir.Call || in.Op.IsRead() || in.Op.IsOutput() }
	tests := 0
	for b := r.header; b < r.end; b++ {
		tests += len(r.Graph.Succs(b)) - 1
	}
	return r.size <= maxUnrolled && tests == 1 && r.has(isAccess) && !r.has(isCostly) && !r.IsSweep(r.header)
}

func (r *unroller) unrollInPart() {
	way, isCounted := r.countedAtEnd()
	if !isCounted {
		r.Missed(r.Blocks[r.header].At(0).Pos, edit.Because("kept the loop: it must end in a test of a counter, as rotate makes it"))
		return
	}
	test, succs := r.Blocks[way.block].End, r.Blocks[way.block].Succ
	headers := r.copyTrips(unrollFactor, test.Pos)
	if headers == nil {
		return
	}
	first, last := headers[0], ir.BlockID(len(r.Blocks)-1)
	for _, next := range headers[1:] {
		r.Jump(next-1, next)
	}
	for _, d := range r.code {
		if r.accumulates(r.at(d.tripPoint)) {
			r.gather(d.tripPoint, headers)
		}
	}
	// The trips between two tests need that the next three values pass, after the one last
	// tested. On entry, that is the value that a trip before the first would have tested.
	setup := edit.Builder{Unit: r.Unit, Pos: test.Pos}
	limit := way.limitFor(&setup, unrollFactor-1)
	start := r.before(&setup, way.tested.minus(constantPolynomial(way.direction*way.stride)))

	anyLeft := r.NewTest(test, test.Pos, succs[0], succs[1])
	r.Blocks[last].End = edit.Assign(ir.NoVar, way.below(way.operand, limit), test.Pos)
	r.Blocks[last].Succ = [2]ir.BlockID{first, anyLeft}
	notWrapped := r.NewTest(way.below(limit, way.bound), test.Pos, first, r.header)
	enough := r.NewTest(way.below(start, limit), test.Pos, notWrapped, r.header)
	r.Blocks[enough].Instrs = setup.Code
	r.EnterAt(r.id, enough)

	r.MarkVersion(first, last+1, ir.Unrolled)
	r.MarkVersion(r.header, r.end, ir.Unrolled)
	r.Did(test.Pos, func() string {
		return "unrolled the loop, to make " + strconv.Itoa(unrollFactor) + " trips for one test: " + r.Text(&test) + " counts its trips"
	})
}

// accumulates reports whether in is s := s + x, or the like with an operation whose
// order does not matter, and nothing else in the loop reads or assigns s.
func (r *unroller) accumulates(in *ir.Instr) bool {
	s := in.Dst.Operand()
	regroups := in.Op.Commutes() && !in.Op.IsComparison()
	return regroups && (in.A == s) != (in.B == s) && r.writes[s].count == 1 && r.onlySteps(in.Dst) && !r.isCounter(in.Dst)
}

// gather makes the copies of an accumulating instruction combine their operands first, as
// in s := s + (w + x + y + z). Then a round need not wait for the one before to add up.
func (r *unroller) gather(place tripPoint, headers []ir.BlockID) {
	whole, part := *r.at(place), r.NewTemp()
	total, term := whole.Dst.Operand(), whole.A
	if term == total {
		term = whole.B
	}
	var b ir.BlockID
	combined := edit.CopyOf(term)
	for _, header := range headers {
		b = header + place.block - r.header
		r.Blocks[b].Instrs[place.index] = edit.Assign(part, combined, whole.Pos)
		combined = edit.Binary(whole.Op, part.Operand(), term)
	}
	r.Insert(b, int(place.index)+1, edit.Assign(whole.Dst, edit.Binary(whole.Op, total, part.Operand()), whole.Pos))
}
