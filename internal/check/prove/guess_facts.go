package prove

import (
	"slices"

	"whilec/internal/check/prove/term"
	"whilec/ir"
)

// varying is a number that changes at a node.
type varying struct {
	// now is its symbol, first its value on the first arrival, and next its value a trip later.
	now, first, next *term.Term
	// stride is next - now, if that is the same on every trip and not 0. The number is then a counter.
	stride   *term.Term
	isLength bool
}

// guessFacts looks at what the programs are going to compute and test.
func (p *induction) guessFacts(e *edge, values []*term.Term) []*term.Term {
	n := e.to
	onward, trip := p.runsFrom(n), p.runsFrom(n)
	for side, cut := range n.at {
		onward[side].survey(reversePostorder(cut, anywhere))
		trip[side].survey(reversePostorder(cut, cut.loop.contains))
	}
	numbers := p.varyingNumbers(n, values, trip)
	facts := p.guessExpressions(e, values, slices.Concat(onward[before].computed, onward[after].computed))
	facts = append(facts, p.guessPaces(numbers)...)
	if p.level == ranged {
		tests := term.Subterms(slices.Concat(trip[before].tested, trip[after].tested)...)
		tests = slices.DeleteFunc(tests, func(x *term.Term) bool { return x.Op != term.Less && x.Op != term.Equal })
		for _, x := range numbers {
			facts = append(facts, p.guessRanges(x, numbers, tests)...)
		}
	}
	return facts
}

// survey goes through each step once. So as to see what follows an inner loop,
// it may leave at a test that the first trip never does.
func (r *run) survey(steps []*step) {
	for _, s := range steps {
		now, reached := r.waiting[s]
		exits := reached && len(s.next) == 2 && s.loop != steps[0].loop
		if exits {
			now.values = slices.Clone(now.values)
		}
		r.execute(s)
		for _, next := range s.next {
			if _, taken := r.waiting[next]; exits && !taken && !s.loop.contains(next) {
				r.arrive(next, now)
			}
		}
	}
}

func (p *induction) varyingNumbers(n *node, values []*term.Term, trip [2]*run) (numbers []varying) {
	for _, i := range n.leaders {
		c, now := n.cells[i], n.patterns[i]
		if now.Sort != term.Number {
			continue
		}
		x := varying{now: now, first: values[i], next: now, isLength: p.infoOf(c).kind == length}
		if later, returns := trip[c.side].waiting[n.at[c.side]]; returns {
			x.next = later.values[c.slot]
		}
		stride := p.Sub(x.next, now)
		if x.next != now && !slices.ContainsFunc(n.leaders, func(j int) bool { return mentions(stride, n.patterns[j]) }) {
			x.stride = stride
		}
		numbers = append(numbers, x)
	}
	return numbers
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
		atFirst = e.context.Simplify(atFirst)
		for _, i := range n.leaders {
			if atFirst == e.context.Simplify(values[i]) && !mentions(x, n.patterns[i]) {
				facts = append(facts, p.Equal(n.patterns[i], x))
			}
		}
	}
	return facts
}

// guessPaces relates counters: if x goes up by a and y by b, then (x - x₀) b = (y - y₀) a.
func (p *induction) guessPaces(numbers []varying) (facts []*term.Term) {
	for i, x := range numbers {
		for _, y := range numbers[:i] {
			switch dx, dy := p.Sub(x.now, x.first), p.Sub(y.now, y.first); {
			case x.stride == nil || y.stride == nil:
			case x.stride == y.stride:
				facts = append(facts, p.Equal(dx, dy))
			default:
				facts = append(facts, p.Equal(p.Mul(dx, y.stride), p.Mul(dy, x.stride)))
			}
		}
	}
	return facts
}

// guessRanges compares a number with 0, with its first value, with what the loop's
// tests compare it with, and with a modulus that it is reduced by. Few guesses
// make quick proofs: every true one has to be proved, needed or not.
func (p *induction) guessRanges(x varying, numbers []varying, tests []*term.Term) []*term.Term {
	zero := p.Number(0)
	facts := []*term.Term{p.AtMost(zero, x.now), p.Less(zero, x.now), p.AtMost(x.first, x.now), p.AtMost(x.now, x.first)}
	if x.isLength {
		facts = append(facts, p.AtMost(x.now, p.Number(ir.MaxLength)))
	}
	compare := func(limit *term.Term) {
		if !mentions(limit, x.now) {
			facts = append(facts, p.Less(x.now, limit), p.AtMost(x.now, limit), p.Less(limit, x.now), p.AtMost(limit, x.now))
			facts = append(facts, p.Not(p.Equal(x.now, limit)))
		}
	}
	abreast := term.Substitution{} // the counters that go as x does, in terms of x
	for _, y := range numbers {
		if x.stride != nil && y.stride == x.stride {
			abreast[y.now] = p.Add(y.first, p.Sub(x.now, x.first))
		}
	}
	for _, test := range tests {
		for side, operand := range test.Args {
			switch other := test.Args[1-side]; {
			case p.Sub(operand, x.now).Op == term.Const:
				compare(other)
			case test.Op == term.Equal && x.stride != nil: // compare with the value at which the test holds
				compare(p.Sub(x.now, p.Substitute(p.Sub(operand, other), abreast)))
			case test.Op == term.Less && operand.Op == term.Sum && slices.Contains(operand.Args, x.now):
				facts = append(facts, test, p.Not(test))
			}
		}
	}
	for _, y := range choices(x.next) {
		if y.Operation == ir.Rem || y.Operation == ir.URem {
			facts = append(facts, p.Less(x.now, y.Args[1]))
		}
	}
	return facts
}

// choices lists the first few terms that x may be, on one path or another.
func choices(x *term.Term) []*term.Term {
	const most = 16
	list := []*term.Term{x}
	for i := 0; i < min(len(list), most); i++ { //nolint:intrange // the list grows
		if list[i].Op == term.Ite {
			list = append(list, list[i].Args[1:]...)
		}
	}
	return list
}
