package prove

import (
	"slices"

	"whilec/internal/check/prove/term"
	"whilec/ir"
)

// An invariant starts as every guess that fits the first way into its node, and
// loses those that some edge does not keep (Flanagan and Leino's Houdini).

// level says how much is guessed. Each is dearer than the one before.
type level int

const (
	// plain guesses that cells are unchanged or equal, and keeps what needs no solver.
	plain level = iota
	// related also guesses that a cell holds an expression, or keeps pace with another.
	related
	// ranged also guesses inequalities.
	ranged
	levels
)

// guess identifies something that a node may be taken to satisfy.
type guess struct {
	kind        guessKind
	cell, other int
	fact        *term.Term
	to          *node
}

type guessKind uint8

const (
	unchanged    guessKind = iota + 1 // cell always has the value that it first arrives with
	equal                             // cell equals other
	arrivesEqual                      // cell first arrives with the value of its namesake, other
	factHolds                         // fact holds
	impossible                        // no run goes from here to the node to
	stopTogether                      // if one program stops before the next cut, so does the other
)

// guesses is what a node keeps in order to make its invariant.
type guesses struct {
	dropped map[guess]bool
	// symbols stand for the cells whose values vary. Each is made once.
	symbols map[int]*term.Term
	// leaders lists the cells whose pattern is their own symbol.
	leaders []int
	// reasons has the guess behind each other cell's pattern.
	reasons []guess
	// samples are a few of the states in which sample runs have come here, of visits in all.
	samples []*term.Sample
	visits  int
}

func newGuesses() guesses { return guesses{dropped: map[guess]bool{}, symbols: map[int]*term.Term{}} }

func (p *induction) drop(c claim) {
	c.owner.dropped[c.guess], p.stale = true, true
	p.tried = p.tried && !c.shapesTerms()
}

// believe reports whether a guess may be relied on, and if so claims it on an edge.
func (p *induction) believe(e *edge, owner *node, g guess, holds *term.Term) bool {
	if owner.dropped[g] || p.level == plain && !p.isPlain(e, holds) {
		return false
	}
	p.state(e, claim{holds, owner, g})
	return true
}

func (p *induction) infoOf(c cell) slotInfo { return p.graphs[c.side].slots[c.slot] }

// guessInvariant gives a node its invariant, from the first edge into it. It
// returns the values on that edge, with some replaced by what they are claimed to equal.
func (p *induction) guessInvariant(e *edge, values []*term.Term) []*term.Term {
	n := e.to
	p.unifyNamesakes(e, values)
	n.patterns, n.reasons, n.leaders = slices.Clone(values), make([]guess, len(values)), nil
	for i := range values {
		if n.reasons[i] = (guess{kind: unchanged, cell: i}); n.dropped[n.reasons[i]] {
			p.guessVarying(n, i, values)
		}
	}
	facts := e.context.Facts()
	if p.level > plain && len(n.leaders) > 0 {
		facts = append(facts, p.guessFacts(e, values)...)
	}
	n.facts = nil
	listed := map[*term.Term]bool{p.True: true, p.False: true}
	for _, fact := range facts {
		if !listed[fact] && !n.dropped[guess{kind: factHolds, fact: fact}] {
			listed[fact], n.facts = true, append(n.facts, fact)
		}
	}
	return values
}

// unifyNamesakes guesses that a variable has the same value in both programs,
// even if they have computed it in different ways.
func (p *induction) unifyNamesakes(e *edge, values []*term.Term) {
	first := map[slotInfo]int{}
	for i, c := range e.to.cells {
		j, found := first[p.infoOf(c)]
		if c.side == before {
			first[p.infoOf(c)] = i
			continue
		}
		if !found || values[i] == values[j] {
			continue
		}
		if old := values[i]; p.believe(e, e.to, guess{kind: arrivesEqual, cell: i, other: j}, p.Equal(old, values[j])) {
			for k := range values {
				if values[k] == old && e.to.cells[k].side == after {
					values[k] = values[j]
				}
			}
		}
	}
}

// guessVarying gives a cell the symbol of another that arrives with the same value, or else its own.
func (p *induction) guessVarying(n *node, i int, values []*term.Term) {
	for _, j := range n.leaders {
		if g := (guess{kind: equal, cell: i, other: j}); values[i] == values[j] && !n.dropped[g] {
			n.patterns[i], n.reasons[i] = n.patterns[j], g
			return
		}
	}
	if n.symbols[i] == nil {
		info := p.infoOf(n.cells[i])
		n.symbols[i] = p.NewSymbol(info.String()+"@"+n.at[before].block.Name(), info.kind.sort())
	}
	n.patterns[i], n.leaders = n.symbols[i], append(n.leaders, i)
}

// numbers lists the leaders that hold numbers.
func (n *node) numbers() []int {
	return slices.DeleteFunc(slices.Clone(n.leaders), func(i int) bool { return n.patterns[i].Sort != term.Number })
}

// guessFacts looks at what the programs are going to compute and test.
func (p *induction) guessFacts(e *edge, values []*term.Term) []*term.Term {
	n := e.to
	onward, trip := p.runsFrom(n, n.patterns), p.runsFrom(n, n.patterns)
	for side, cut := range n.at {
		onward[side].through(reversePostorder(cut, anywhere))
		trip[side].through(reversePostorder(cut, cut.loop.contains))
	}
	facts := p.guessExpressions(e, values, slices.Concat(onward[before].computed, onward[after].computed))
	facts = append(facts, p.guessPaces(n, values, trip)...)
	if p.level == ranged {
		facts = append(facts, p.guessRanges(n, values, trip)...)
	}
	return facts
}

// guessExpressions finds the cells that hold at first what a program is going to compute.
func (p *induction) guessExpressions(e *edge, values, computed []*term.Term) (facts []*term.Term) {
	n, first := e.to, term.Substitution{}
	for _, i := range n.leaders {
		first[n.patterns[i]] = values[i]
	}
	for _, x := range computed {
		atFirst := p.Substitute(x, first)
		if x.Op == term.Symbol || atFirst == x {
			continue
		}
		for _, i := range n.leaders {
			if e.context.Simplify(atFirst) == values[i] && !mentions(x, n.patterns[i]) {
				facts = append(facts, p.Equal(n.patterns[i], x))
			}
		}
	}
	return facts
}

// guessPaces relates counters: if x goes up by a and y by b, then (x - x₀) b = (y - y₀) a.
func (p *induction) guessPaces(n *node, values []*term.Term, trip [2]*run) (facts []*term.Term) {
	varies := func(x *term.Term) bool {
		return slices.ContainsFunc(n.leaders, func(i int) bool { return n.patterns[i] == x })
	}
	type counter struct{ progress, stride *term.Term }
	var counters []counter
	for _, i := range n.numbers() {
		x := counter{p.Sub(n.patterns[i], values[i]), p.Sub(n.afterTrip(i, trip), n.patterns[i])}
		if x.stride == p.Number(0) || slices.ContainsFunc(term.Subterms(x.stride), varies) {
			continue
		}
		for _, y := range counters {
			if x.stride == y.stride {
				facts = append(facts, p.Equal(x.progress, y.progress))
			} else {
				facts = append(facts, p.Equal(p.Mul(x.progress, y.stride), p.Mul(y.progress, x.stride)))
			}
		}
		counters = append(counters, x)
	}
	return facts
}

// guessRanges compares each number that varies with 0, with its first value, with
// what the loop's tests compare it with, and with a modulus that it is reduced by.
// Few guesses make quick proofs: every true one has to be proved, needed or not.
func (p *induction) guessRanges(n *node, values []*term.Term, trip [2]*run) (facts []*term.Term) {
	tests := slices.DeleteFunc(term.Subterms(slices.Concat(trip[before].tested, trip[after].tested)...), func(x *term.Term) bool {
		return x.Op != term.Less && x.Op != term.Equal
	})
	for _, i := range n.numbers() {
		x, zero := n.patterns[i], p.Number(0)
		facts = append(facts, p.AtMost(zero, x), p.Less(zero, x), p.AtMost(values[i], x), p.AtMost(x, values[i]))
		if p.infoOf(n.cells[i]).kind == length {
			facts = append(facts, p.AtMost(x, p.Number(ir.MaxLength)))
		}
		for _, test := range tests {
			for side, operand := range test.Args {
				if limit := test.Args[1-side]; p.Sub(operand, x).Op == term.Const && !mentions(limit, x) {
					facts = append(facts, p.Less(x, limit), p.AtMost(x, limit), p.Less(limit, x), p.AtMost(limit, x), p.Not(p.Equal(x, limit)))
				} else if test.Op == term.Less && operand.Op == term.Sum && slices.Contains(operand.Args, x) {
					facts = append(facts, test, p.Not(test))
				}
			}
		}
		for _, y := range choices(n.afterTrip(i, trip)) {
			if y.Operation == ir.Rem || y.Operation == ir.URem {
				facts = append(facts, p.Less(x, y.Args[1]))
			}
		}
	}
	return facts
}

// afterTrip returns the value of a cell after one trip.
func (n *node) afterTrip(i int, trip [2]*run) *term.Term {
	c := n.cells[i]
	if next, returns := trip[c.side].waiting[n.at[c.side]]; returns {
		return next.values[c.slot]
	}
	return n.patterns[i]
}

// choices lists the first few terms that x may be, on one path or another.
func choices(x *term.Term) []*term.Term {
	const most = 16
	list := []*term.Term{x}
	for i := 0; i < min(len(list), most); i++ {
		if list[i].Op == term.Ite {
			list = append(list, list[i].Args[1:]...)
		}
	}
	return list
}

func mentions(x, part *term.Term) bool { return slices.Contains(term.Subterms(x), part) }
