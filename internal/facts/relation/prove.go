// Package relation proves inequalities between the values of a program, such as
// i < len(a) or i*n + k ≥ 0, which no interval can express.
//
// Every goal and every fact has the form "this polynomial is at least 0". Facts
// come from the tests passed, the checks passed and the definitions. A proof takes
// the atom of the goal that is defined last, puts one of its bounds in its place,
// and goes on until intervals settle what is left:
//
//	len(a) - i - 1 ≥ 0      the goal
//	len(a) - n ≥ 0          as the loop tested i < n
//	0 ≥ 0                   as the array was made by a := array(n)
//
// At a φ the goal is proved on each edge, and around a loop that is induction.
//
// The search on demand is that of Bodík, Gupta and Sarkar, "ABCD: Eliminating Array
// Bounds Checks on Demand" (2000). Replacing atoms by symbolic bounds is from Blume
// and Eigenmann, "Symbolic Range Propagation" (1995). Here arithmetic wraps, so a
// definition such as v = i + 1 is a fact only once it is proved not to.
package relation

import (
	"slices"

	"whilec/internal/facts"
	"whilec/ir"
)

const (
	// maxSteps is the most goals that are tried for one question.
	maxSteps = 200
	// quickSteps is the same for a question on which little depends: one about a
	// test, or about code that is in no loop.
	quickSteps = 48
	// hurriedSteps is the same for a prover that is in a hurry.
	hurriedSteps = 20
	// minSteps is what a question gets when the body has spent its budget.
	minSteps = 4
	// maxDepth is the longest chain of goals.
	maxDepth = 20
	// hopeless is a constant so low that nothing in a goal is likely to make up for
	// it. One comes of putting in a bound that says next to nothing.
	hopeless = -1 << 32
	// maxDetours is the most facts tried on one goal that bring in a later atom.
	maxDetours = 3
)

// Prover answers questions about one body. An answer of false means only that no proof was found.
type Prover struct {
	graph  *facts.Graph
	values *facts.Values
	ranges *facts.Ranges

	forms   map[facts.Value]Polynomial
	wrapped map[wrappedKey]facts.Value // the atoms that are sums or products
	onEdges map[edge][]fact
	entries map[facts.Value][]entry
	learnt  ir.BlockID // the blocks before this one have their entries
	guesses map[ir.BlockID][]fact

	budget, steps int // left for the body, and for the question in hand
	// OverBudget says that some question was cut short because the body had spent its budget.
	OverBudget bool
	// Hurried makes it look only for short proofs, as when the long ones have been tried before.
	Hurried bool

	trail             []Polynomial // the goals that have led to the one in hand
	roomForHypotheses [4]supposition
	failures          []failure
	assumed           []supposition
	open              ir.BlockID // the header of the loop for which more may be assumed, or 0
}

// supposition is a fact that is taken to hold in the loop that starts at a block.
type supposition struct {
	fact
	block ir.BlockID
}

// context is a place in the program, and the state of the proof that has got there.
type context struct {
	block    ir.BlockID
	position facts.Value
	inCase   []fact // what holds on the edge out of block, or in the case, that is being proved

	hypotheses []supposition // of the inductions under way, in order of their blocks
	earliest   ir.BlockID    // the first block whose φs the proof has gone back through
	mayAssume  bool
	detoured   bool // it has brought in a later atom, which it may do once
	trailStart int  // where the goals at this place begin in the prover's trail
}

// NewProver returns a prover that may try budget goals in all, and a few more for each question.
func NewProver(graph *facts.Graph, values *facts.Values, ranges *facts.Ranges, budget int) *Prover {
	return &Prover{
		graph: graph, values: values, ranges: ranges, budget: budget,
		forms:   map[facts.Value]Polynomial{},
		wrapped: map[wrappedKey]facts.Value{},
		onEdges: map[edge][]fact{},
		entries: map[facts.Value][]entry{},
		guesses: map[ir.BlockID][]fact{},
	}
}

// Spent reports whether the budget is used up, so that only short proofs can still be found.
func (p *Prover) Spent() bool { return p.budget == 0 }

// NonNegative reports whether goal ≥ 0 whenever the instruction or test "before" is
// about to run. The goal must be made of the Forms of that instruction's operands.
func (p *Prover) NonNegative(goal Polynomial, before facts.Value) bool {
	return p.ask(goal, before, maxSteps, false)
}

// Holds reports whether a comparison of x with y, the operands of "before", is sure to hold there.
func (p *Prover) Holds(comparison ir.Op, x, y, before facts.Value) bool {
	goals := factsOf(comparison, p.Form(x), p.Form(y))
	proved := func(goal fact) bool { return p.NonNegative(goal.Polynomial, before) }
	if comparison == ir.Ne { // either x > y or x < y
		return slices.ContainsFunc(goals, proved)
	}
	return len(goals) > 0 && !slices.ContainsFunc(goals, func(goal fact) bool { return !proved(goal) })
}

// InBounds reports whether the index of a Load or Store is sure to be in range.
// Inside Speculate it may make assumptions to that end.
func (p *Prover) InBounds(access facts.Value) bool {
	args := p.values.Defs[access].Args
	last := p.Form(args[2]).Shifted(-1)
	inRange := func(index Polynomial) bool {
		return p.atomically(func() bool { return p.Require(index, access) && p.Require(last.Minus(index), access) })
	}
	// Whether the steps to an index wrap does not matter. If the polynomial is in
	// range, it fits in 64 bits, and so it is what the wrapping steps give.
	exact, written := p.Form(args[0]), p.congruent(args[0], p.firstVariant(), maxDegree+1)
	if written == exact {
		return inRange(exact)
	}
	// What tests and checks have found is filed under the exact form.
	quickly := func(goal Polynomial) bool { return p.ask(goal, access, quickSteps, false) }
	if quickly(exact) && quickly(last.Minus(exact)) {
		return true
	}
	speculating := p.open != 0
	return inRange(written) || speculating && inRange(exact)
}

// InBoundsBefore reports whether the index of a Load would be in range just before a loop
// around it too. It answers only if the index and the length are defined before the loop.
func (p *Prover) InBoundsBefore(access facts.Value, loop facts.LoopID) bool {
	header, args := p.graph.Loops[loop].Header, p.values.Defs[access].Args
	first, _ := p.values.Phis(header)
	if p.values.Origin(args[0]) >= first || p.values.Origin(args[2]) >= first {
		return false
	}
	index := p.Form(args[0])
	return p.askAtStart(index, header) && p.askAtStart(p.Form(args[2]).Shifted(-1).Minus(index), header)
}

// askAtStart proves a goal whose atoms are defined before a block, from what is known there.
func (p *Prover) askAtStart(goal Polynomial, b ir.BlockID) bool {
	start, _ := p.values.Phis(b)
	return p.askAt(goal, context{block: b, position: start, earliest: b}, quickSteps)
}

// ask is where every proof starts.
func (p *Prover) ask(goal Polynomial, before facts.Value, limit int, mayAssume bool) bool {
	b := p.values.Defs[before].Block
	if p.graph.Depth(b) == 0 || before == p.values.End(b) {
		limit = quickSteps
	}
	return p.askAt(goal, context{block: b, position: before, earliest: b, mayAssume: mayAssume}, limit)
}

func (p *Prover) askAt(goal Polynomial, at context, limit int) bool {
	p.learnUpTo(at.block)
	if p.Hurried {
		limit = hurriedSteps
	}
	granted := min(limit, minSteps+p.budget)
	p.steps, p.failures = granted, p.failures[:0]
	at.hypotheses = p.roomForHypotheses[:0]
	proved := p.prove(goal, at)
	p.budget = max(0, p.budget-(granted-p.steps))
	p.OverBudget = p.OverBudget || !proved && p.steps == 0 && granted < limit
	return proved
}

// prove reports whether goal ≥ 0 in a context. If not, it leaves no new assumption behind.
func (p *Prover) prove(goal Polynomial, at context) bool {
	if goal.invalid || p.steps == 0 || len(p.trail) > maxDepth {
		return false
	}
	p.steps--
	goal.tighten()
	bounds := p.estimate(&goal, &at)
	switch {
	case bounds.Lo >= 0 || p.isKnown(&goal, &at):
		return true
	case bounds.Hi < 0 || goal.Constant < hopeless || p.hasTried(&goal, &at) || p.hasFailed(&goal, &at):
		return false
	case at.mayAssume && goal.latest() < p.firstVariant():
		return p.prove(goal, at.strictly()) || p.assume(goal, at.strictly())
	}
	p.trail = append(p.trail, goal)
	proved := p.atomically(func() bool { return p.eliminate(goal, at) })
	p.trail = p.trail[:len(p.trail)-1]
	if !proved {
		p.failures = append(p.failures, failure{goal, at.situation()})
	}
	return proved
}

// isKnown reports whether one fact says all that the goal does.
func (p *Prover) isKnown(goal *Polynomial, at *context) bool {
	return p.anyFact(goal.latest(), at, func(f *fact) bool {
		return f.Constant <= goal.Constant && !f.strictIfHolds && !f.invalid && f.sameTerms(goal)
	})
}

// hasTried reports whether the proof is going round in a circle, or has only made its goal harder.
func (p *Prover) hasTried(goal *Polynomial, at *context) bool {
	for i := at.trailStart; i < len(p.trail); i++ {
		if goal.Constant <= p.trail[i].Constant && goal.sameTerms(&p.trail[i]) {
			return true
		}
	}
	return false
}

// failure is a goal that was not proved, in the question in hand.
type failure struct {
	goal Polynomial
	situation
}

// situation is enough of a context to tell whether a failure is likely to be repeated.
type situation struct {
	block             ir.BlockID
	cases, hypotheses int
	mayAssume         bool
}

func (at *context) situation() situation {
	return situation{at.block, len(at.inCase), len(at.hypotheses), at.mayAssume}
}

// hasFailed reports whether a goal no harder than this one has failed already.
func (p *Prover) hasFailed(goal *Polynomial, at *context) bool {
	here := at.situation()
	for i := range p.failures {
		failed := &p.failures[i]
		if goal.Constant <= failed.goal.Constant && failed.situation == here && goal.sameTerms(&failed.goal) {
			return true
		}
	}
	return false
}

// strictly returns the context for a proof that makes no new assumption.
func (at context) strictly() context {
	at.mayAssume = false
	return at
}
