package prove

import (
	"slices"

	"whilec/internal/check/prove/term"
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
	arrivesEqual                      // cell first arrives with the value of other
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

// guessInvariant gives a node its invariant, from the first edge into it. It replaces
// some of the values on that edge by what they are claimed to equal.
func (p *induction) guessInvariant(e *edge, values []*term.Term) {
	n := e.to
	p.unify(e, values)
	n.patterns, n.reasons, n.leaders = slices.Clone(values), make([]guess, len(values)), nil
	for i := range values {
		if n.reasons[i] = (guess{kind: unchanged, cell: i}); n.dropped[n.reasons[i]] {
			p.guessVarying(e, i, values)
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
}

// unify guesses that a value of the second program is one of the first, though
// they have computed it in different ways.
func (p *induction) unify(e *edge, values []*term.Term) {
	n := e.to
	firstAfter := len(n.at[before].live)
	for i := firstAfter; i < len(values); i++ {
		old := values[i]
		if slices.Contains(values[:firstAfter], old) {
			continue
		}
		simple := e.context.Simplify(old)
		for j, other := range values[:firstAfter] {
			g := guess{kind: arrivesEqual, cell: i, other: j}
			likely := p.infoOf(n.cells[i]) == p.infoOf(n.cells[j]) ||
				simple.Op != term.Const && (simple == e.context.Simplify(other) || p.lookAlike(old, other))
			if likely && p.believe(e, n, g, p.Equal(old, other)) {
				for k := i; k < len(values); k++ {
					if values[k] == old {
						values[k] = other
					}
				}
				break
			}
		}
	}
}

// lookAlike reports whether two terms have the same value in a few samples.
func (p *induction) lookAlike(a, b *term.Term) bool {
	return a.Sort == b.Sort && !slices.ContainsFunc(p.probes, func(s *term.Sample) bool { return s.Value(a) != s.Value(b) })
}

// guessVarying gives a cell the symbol of another that arrives with the same value, or else its own.
func (p *induction) guessVarying(e *edge, i int, values []*term.Term) {
	n, value := e.to, e.context.Simplify(values[i])
	for _, j := range n.leaders {
		if g := (guess{kind: equal, cell: i, other: j}); e.context.Simplify(values[j]) == value && !n.dropped[g] {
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

func mentions(x, part *term.Term) bool { return slices.Contains(term.Subterms(x), part) }
