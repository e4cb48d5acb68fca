package prove

import (
	"context"
	"slices"

	"whilec/internal/check/prove/term"
)

// The proof by induction runs both programs from one pair of cuts to the next.
// Each pair is a node, with an invariant. The claims on the edges say that
//
//   - from any state that meets a node's invariant, either both programs end, and alike,
//   - or both reach the cuts of some node, with the same output, in a state that meets its invariant.
//
// An edge takes at least one step of each program. So one runs for ever exactly
// when the other does, and they then print the same.

// induction is an attempt to prove two graphs alike.
type induction struct {
	*comparison
	graphs [2]*graph
	cuts   pairing
	level  level
	entry  *node
	nodes  map[[2]*step]*node
	// reached lists the nodes that the last exploration came to, the entry first.
	reached []*node
	// stale says that a guess has been dropped since it began.
	stale bool
	// tried says that the sample runs have refuted all that they can.
	tried    bool
	segments map[*step][]*step
	// probes give the unknowns small values that are not negative.
	probes []*term.Sample
}

// node is a pair of cuts.
type node struct {
	at [2]*step
	// cells lists the live slots of both programs.
	cells []cell
	// The invariant is that, for some values of the symbols in it, each cell
	// equals its pattern and the facts hold.
	patterns, facts []*term.Term
	// context holds the facts.
	context *term.Context
	// edges[0] stands for all the ways to stop.
	edges []*edge
	guesses
}

type cell struct {
	side int
	slot slot
}

// edge is a way from a node. It has no target if it ends the run, or is claimed to be impossible.
type edge struct {
	from, to *node
	guard    *term.Term
	// context holds the guard, and the facts of from.
	context *term.Context
	// witnesses are the values that the target's own symbols take.
	witnesses []*term.Term
	// claims are those that are not plainly true.
	claims []claim
}

// claim is something that must hold on an edge. If it does not, its guess is
// dropped. One that has no owner is no guess, and the proof fails with it.
type claim struct {
	holds *term.Term
	owner *node
	guess guess
}

func (p *induction) begin(states [2]state, premises []*term.Term) {
	p.nodes, p.segments = map[[2]*step]*node{}, map[*step][]*step{}
	p.probes = []*term.Sample{term.NewSample(4), term.NewSample(5), term.NewSample(13)}
	p.entry = p.nodeAt([2]*step{p.graphs[before].steps[0], p.graphs[after].steps[0]})
	p.entry.patterns, p.entry.facts = p.entry.valuesIn(states), premises
}

func (p *induction) nodeAt(at [2]*step) *node {
	if p.nodes[at] == nil {
		n := &node{at: at, guesses: newGuesses()}
		for side, s := range at {
			for _, v := range s.live {
				n.cells = append(n.cells, cell{side, v})
			}
		}
		p.nodes[at] = n
	}
	return p.nodes[at]
}

func (n *node) valuesIn(states [2]state) []*term.Term {
	values := make([]*term.Term, len(n.cells))
	for i, c := range n.cells {
		values[i] = states[c.side].values[c.slot]
	}
	return values
}

// runsFrom starts both programs at a node, in any state that fits its patterns.
func (p *induction) runsFrom(n *node) (runs [2]*run) {
	for side, g := range p.graphs {
		s := state{p.True, make([]*term.Term, len(g.slots))}
		for i, c := range n.cells {
			if c.side == side {
				s.values[c.slot] = n.patterns[i]
			}
		}
		runs[side] = p.newRun(n.at[side], s)
	}
	return runs
}

// segment lists the steps from one cut up to the next ones.
func (p *induction) segment(from *step) []*step {
	if p.segments[from] == nil {
		p.segments[from] = reversePostorder(from, func(s *step) bool { return !p.cuts.has(s) })
	}
	return p.segments[from]
}

// explore makes the invariants from the guesses that are left, and the edges between them.
func (p *induction) explore(ctx context.Context) error {
	p.reached, p.stale = []*node{p.entry}, false
	for i := 0; i < len(p.reached); i++ { //nolint:intrange // the list grows
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		p.leave(p.reached[i])
	}
	return nil
}

// leave makes the edges from a node.
func (p *induction) leave(n *node) {
	n.context, n.edges = p.contextWith(p.noFacts, n.facts...), nil
	runs := p.runsFrom(n)
	for side, r := range runs {
		r.through(p.segment(n.at[side]))
	}
	ending := p.newEdge(n, p.True)
	a, b := runs[before], runs[after]
	bothGoOn := p.And(a.goesOn(), b.goesOn())
	for _, cutA := range a.arrivals() {
		for _, cutB := range b.arrivals() {
			states := [2]state{a.waiting[cutA], b.waiting[cutB]}
			e := p.newEdge(n, p.And(bothGoOn, states[before].when, states[after].when))
			p.follow(e, [2]*step{cutA, cutB}, states)
		}
	}
	if promptly := (guess{kind: stopTogether}); !n.dropped[promptly] {
		p.state(ending, claim{p.endAlike(runs), n, promptly})
		return
	}
	// A check has moved, as out of a loop. If one program stops, the other may go on for a while first.
	p.lookAhead(a)
	p.lookAhead(b)
	p.state(ending, claim{holds: p.Or(bothGoOn, p.endAlike(runs))})
}

func (p *induction) newEdge(n *node, guard *term.Term) *edge {
	e := &edge{from: n, guard: guard, context: p.contextWith(n.context, guard)}
	n.edges = append(n.edges, e)
	return e
}

// contextWith is Context.With, but gives the same context each time, with all that it has worked out.
func (c *comparison) contextWith(outer *term.Context, facts ...*term.Term) *term.Context {
	key := contextKey{outer, c.Apply("all of", term.Bool, facts...)}
	if c.contexts[key] == nil {
		c.contexts[key] = outer.With(facts...)
	}
	return c.contexts[key]
}

type contextKey struct {
	outer *term.Context
	facts *term.Term
}

// lookAhead carries a run on through a few more segments.
func (p *induction) lookAhead(r *run) {
	const segments = 3
	for range segments {
		for _, cut := range r.arrivals() {
			r.through(p.segment(cut))
		}
	}
}

// follow makes the claims of an edge on which the programs reach two steps.
func (p *induction) follow(e *edge, at [2]*step, states [2]state) {
	if e.context.Impossible() {
		return
	}
	if !p.cuts.has(at[before]) || p.cuts[at[before]] != p.cuts[at[after]] {
		p.state(e, claim{holds: p.False})
		return
	}
	to := p.nodeAt(at)
	if states[before].when != states[after].when && p.believe(e, e.from, guess{kind: impossible, to: to}, p.False) {
		return
	}
	e.to = to
	p.state(e, claim{holds: p.Equal(states[before].values[outputSlot], states[after].values[outputSlot])})
	values := to.valuesIn(states)
	if !slices.Contains(p.reached, to) {
		p.reached = append(p.reached, to)
		p.guessInvariant(e, values)
	}
	p.establish(e, values)
}

// establish claims that the values at the end of an edge meet the invariant there.
// Any witnesses for its symbols would be sound, and each takes its own cell's value.
func (p *induction) establish(e *edge, values []*term.Term) {
	n, witness := e.to, term.Substitution{}
	for _, i := range n.leaders {
		e.witnesses = append(e.witnesses, values[i])
		witness[n.patterns[i]] = values[i]
	}
	for i, pattern := range n.patterns {
		p.state(e, claim{p.Equal(values[i], p.Substitute(pattern, witness)), n, n.reasons[i]})
	}
	for _, fact := range n.facts {
		p.state(e, claim{p.Substitute(fact, witness), n, guess{kind: factHolds, fact: fact}})
	}
}

// state adds a claim to an edge, unless it simplifies to true. The plain level
// judges a guess about an invariant at once.
func (p *induction) state(e *edge, c claim) {
	switch {
	case e.context.Simplify(c.holds) == p.True:
	case p.level > plain || c.owner == nil || c.guess.kind == stopTogether:
		e.claims = append(e.claims, c)
	case !p.isPlain(e, c.holds):
		p.drop(c)
	}
}

// isPlain reports whether something holds on an edge, without the solver.
func (p *induction) isPlain(e *edge, holds *term.Term) bool {
	return e.context.Holds(holds) || holds == p.False && e.from.context.Holds(p.Not(e.guard))
}
