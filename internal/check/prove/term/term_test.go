package term_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/internal/check/prove/term"
	"whilec/ir"
)

var edges = []int64{0, 1, -1, 2, -2, 3, 4, 7, 8, -8, 63, 1 << 31, 1 << 32, 1 << 62, math.MaxInt64 - 1, math.MaxInt64, math.MinInt64, math.MinInt64 + 1}

// world builds random terms, each beside the value that ir.Eval gives it.
type world struct {
	*term.Table
	*rand.Rand
	sample *term.Sample
	terms  []*term.Term
	values []int64
	// memory is an array that starts as zeros, and stored is what it holds.
	memory *term.Term
	stored map[int64]int64
}

func newWorld(seed uint64) *world {
	w := &world{Table: term.NewTable(), Rand: rand.New(rand.NewPCG(seed, 1)), sample: term.NewSample(seed), stored: map[int64]int64{}}
	w.memory = w.Zeros
	for range 3 {
		x, value := w.NewSymbol("x", term.Number), w.edge()
		w.sample.Assign([]*term.Term{x}, []*term.Term{w.Number(value)})
		w.terms, w.values = append(w.terms, x), append(w.values, value)
	}
	for range 14 {
		x, value := w.step()
		w.terms, w.values = append(w.terms, x), append(w.values, value)
	}
	return w
}

func (w *world) edge() int64 { return edges[w.IntN(1+w.IntN(len(edges)))] }

func (w *world) operand() (*term.Term, int64) {
	if w.IntN(3) == 0 {
		value := w.edge()
		return w.Number(value), value
	}
	i := w.IntN(len(w.terms))
	return w.terms[i], w.values[i]
}

func (w *world) step() (*term.Term, int64) {
	a, x := w.operand()
	b, y := w.operand()
	c, z := w.operand()
	op := ir.Copy + ir.Op(w.IntN(int(ir.Select)))
	if op == ir.Shr {
		y &= 63
		b = w.Number(y)
	}
	if op == ir.Copy {
		w.memory, w.stored[x] = w.Store(w.memory, a, b), y
		return w.Select(w.memory, c), w.stored[z]
	}
	value, _ := ir.Eval(op, x, y, z)
	return w.Compute(op, a, b, c), value
}

// condition returns a formula, and whether it holds.
func (w *world) condition(depth int) (*term.Term, bool) {
	if depth == 0 {
		a, x := w.operand()
		b, y := w.operand()
		op := ir.Eq + ir.Op(w.IntN(6))
		return w.Compare(op, a, b), ir.Holds(op, x, y)
	}
	p, pHolds := w.condition(w.IntN(depth))
	q, qHolds := w.condition(w.IntN(depth))
	switch w.IntN(4) {
	case 0:
		return w.And(p, w.Not(w.And(p, q))), pHolds && !qHolds
	case 1:
		return w.Or(w.And(p, q), w.Not(p)), !pHolds || qHolds
	case 2:
		return w.Equal(p, q), pHolds == qHolds
	}
	return w.Implies(p, q), !pHolds || qHolds
}

func worlds() uint64 {
	if testing.Short() {
		return 300
	}
	return 5000
}

func TestTheNormalFormKeepsValues(t *testing.T) {
	for seed := range worlds() {
		w := newWorld(seed)
		for i, x := range w.terms {
			require.Equal(t, w.values[i], w.sample.Value(x), "seed %d, term %d", seed, i)
		}
		condition, holds := w.condition(3)
		require.Equal(t, holds, w.sample.Holds(condition), "seed %d", seed)
		values := term.Substitution{w.terms[0]: w.Number(w.values[0]), w.terms[1]: w.Number(w.values[1])}
		require.Equal(t, holds, w.sample.Holds(w.Substitute(condition, values)), "seed %d", seed)
	}
}

func TestTrueFactsLeadToNothingFalse(t *testing.T) {
	simpler, shown := 0, 0
	for seed := range worlds() {
		w := newWorld(seed)
		facts := w.NewContext()
		for range 8 {
			fact, holds := w.condition(w.IntN(5) / 4)
			if !holds {
				fact = w.Not(fact)
			}
			facts = facts.With(fact)
		}
		require.False(t, facts.Holds(w.False), "seed %d", seed)
		for i, x := range w.terms {
			require.Equal(t, w.values[i], w.sample.Value(facts.Simplify(x)), "seed %d, term %d", seed, i)
			if facts.Simplify(x) != x {
				simpler++
			}
			if claim, holds := w.condition(i % 3); facts.Holds(claim) {
				require.True(t, holds, "seed %d, claim %d", seed, i)
				shown++
			}
		}
	}
	assert.Greater(t, simpler, int(worlds()))
	assert.Greater(t, shown, int(worlds()))
}

func TestEqualPolynomialsAreOneTerm(t *testing.T) {
	terms := term.NewTable()
	a, b := terms.NewSymbol("a", term.Number), terms.NewSymbol("b", term.Number)
	product := terms.Mul(terms.Add(a, b), terms.Sub(a, b))
	assert.Same(t, terms.Sub(terms.Mul(a, a), terms.Mul(b, b)), product)
	assert.Equal(t, "a * a - b * b", term.Format(product, nil))
	assert.Same(t, terms.Compare(ir.Le, a, terms.Number(4)), terms.Compare(ir.Gt, terms.Number(5), a))
}
