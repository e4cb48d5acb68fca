package prove

import (
	"slices"

	"whilec/internal/check/prove/term"
	"whilec/ir"
)

// graph is a program as the prover sees it: steps that read and write slots.
// Every name has been resolved, so two slots are never aliases.
type graph struct {
	// steps[0] is the entry.
	steps []*step
	slots []slotInfo
	// shared has the slots that get their first values from outside. The others start at 0.
	shared map[place]slot
	// whole is the graph as if it were a loop, with the real loops within it.
	whole *loop
	loops []*loop
}

// slot holds a number, the length or the elements of an array, or a stream.
type slot int

// Every graph has these slots, and they are live everywhere.
const (
	outputSlot slot = iota
	inputSlot
)

type slotInfo struct {
	name string
	kind kind
}

// kind is what a slot holds.
type kind uint8

const (
	variable kind = iota
	global
	length
	elements
	output
	input
)

func (k kind) sort() term.Sort {
	return [...]term.Sort{
		variable: term.Number, global: term.Number, length: term.Number,
		elements: term.Array, output: term.Stream, input: term.Stream,
	}[k]
}

// place names a slot in a way that holds for both programs.
type place = slotInfo

func (p slotInfo) String() string {
	if p.kind == length {
		return "len(" + p.name + ")"
	}
	if p.kind == global {
		return "global " + p.name
	}
	return p.name
}

// operand is a constant term or, if that is nil, a slot.
type operand struct {
	slot     slot
	constant *term.Term
}

// step is an instruction with its operands made explicit. execute says how each
// operation lays them out. A Copy moves any number of values at once.
type step struct {
	id int
	// in gives the operation, and the flags, position and Ref that go with it.
	in     ir.Instr
	frame  *frame
	block  *ir.Block
	reads  []operand
	writes []slot
	// callee is set for a Call that has a summary. Any other is nested too deep.
	callee *summary

	next, previous []*step
	// live lists the slots that may be read from here on, before they are written.
	live []slot
	// loop is the innermost one that the step is in.
	loop *loop
}

func link(from, to *step) {
	from.next, to.previous = append(from.next, to), append(to.previous, from)
}

func (g *graph) newSlot(info slotInfo) slot {
	g.slots = append(g.slots, info)
	return slot(len(g.slots) - 1)
}

// slotAt returns the shared slot for a place.
func (g *graph) slotAt(p place) slot {
	if _, found := g.shared[p]; !found {
		g.shared[p] = g.newSlot(p)
	}
	return g.shared[p]
}

// touches reports whether any step reads or writes a slot, and whether any writes it.
func (g *graph) touches(v slot) (touched, written bool) {
	for _, s := range g.steps {
		if slices.Contains(s.writes, v) {
			return true, true
		}
		touched = touched || slices.Contains(s.reads, operand{slot: v})
	}
	return touched, false
}

// findLive follows each slot back from the steps that read it.
func (g *graph) findLive() {
	readers := make([][]*step, len(g.slots))
	for _, s := range g.steps {
		for _, o := range s.reads {
			if o.constant == nil {
				readers[o.slot] = append(readers[o.slot], s)
			}
		}
	}
	readers[outputSlot], readers[inputSlot] = slices.Clone(g.steps), slices.Clone(g.steps)
	for i, work := range readers {
		v := slot(i)
		for len(work) > 0 {
			s := work[len(work)-1]
			work = work[:len(work)-1]
			if len(s.live) > 0 && s.live[len(s.live)-1] == v {
				continue
			}
			s.live = append(s.live, v)
			for _, earlier := range s.previous {
				if !slices.Contains(earlier.writes, v) {
					work = append(work, earlier)
				}
			}
		}
	}
}

// reversePostorder lists the steps that paths from start reach, if they enter
// only steps that are open. Each comes before its successors, except round a cycle.
func reversePostorder(start *step, open func(*step) bool) []*step {
	var order []*step
	seen := map[*step]bool{}
	var visit func(*step)
	visit = func(s *step) {
		seen[s] = true
		for _, next := range slices.Backward(s.next) {
			if !seen[next] && open(next) {
				visit(next)
			}
		}
		order = append(order, s)
	}
	visit(start)
	slices.Reverse(order)
	return order
}

func anywhere(*step) bool { return true }

// loop is a strongly connected part of a graph. It need not be a natural loop.
type loop struct {
	// steps are in reverse postorder, so the first is the header.
	steps []*step
	// parts are the header, and then the other steps and the inner loops in an
	// order in which they can run. An inner loop stands as its header.
	parts []*step
	outer *loop
	depth int
}

func (l *loop) header() *step { return l.steps[0] }

func (l *loop) contains(s *step) bool {
	inner := s.loop
	for inner != nil && inner != l {
		inner = inner.outer
	}
	return inner == l
}

func (g *graph) findLoops() {
	g.whole = &loop{steps: reversePostorder(g.steps[0], anywhere)}
	g.split(g.whole)
}

// split finds the loops that are left in l without its header, by Kosaraju's
// method: in reverse postorder, each step's component is what can reach it.
func (g *graph) split(l *loop) {
	rank := map[*step]int{}
	for i, s := range l.steps {
		s.loop, rank[s] = l, i
	}
	l.parts = []*step{l.header()}
	taken := map[*step]bool{l.header(): true}
	for _, first := range l.steps {
		if taken[first] {
			continue
		}
		taken[first] = true
		component := []*step{first}
		for i := 0; i < len(component); i++ {
			for _, earlier := range component[i].previous {
				if earlier.loop == l && !taken[earlier] {
					taken[earlier], component = true, append(component, earlier)
				}
			}
		}
		l.parts = append(l.parts, first)
		if len(component) > 1 || slices.Contains(first.next, first) {
			slices.SortFunc(component, func(a, b *step) int { return rank[a] - rank[b] })
			inner := &loop{steps: component, outer: l, depth: l.depth + 1}
			g.loops = append(g.loops, inner)
			g.split(inner)
		}
	}
}
