package loop

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"whilec/ir"
	"whilec/passes/internal/edit"
)

// The variables of a lemma: the value tested first, and the bound.
const (
	firstValue ir.Operand = 1 + iota
	boundValue
)

// lemma is a program of one block. It prints 1, whatever its variables hold, if the
// rule in count.go that has emitted its code is right.
type lemma struct {
	name    string
	program *ir.Program
}

// claims words lemmas about the test "value op limit", where the value moves by step.
type claims struct {
	edit.Builder
	countedTest
	written ir.Instr // the test as the loop has it
	step    int64
}

func (c *claims) apply(op ir.Op, x, y ir.Operand) ir.Operand { return c.Emit(edit.Binary(op, x, y)) }

func (c *claims) implies(x, y ir.Operand) ir.Operand { return c.apply(ir.Le, x, y) }

func (c *claims) valueAfter(k ir.Operand) ir.Operand {
	return c.apply(ir.Add, firstValue, c.apply(ir.Mul, k, c.Const(c.step)))
}

func (c *claims) goesOnAfter(k ir.Operand) ir.Operand {
	return c.apply(c.written.Op, c.valueAfter(k), c.written.B)
}

// rules gives each lemma's claim, which is trivial where the rule says nothing.
var rules = map[string]func(*claims) ir.Operand{
	// By induction, the first three say that just the values that are counted pass.
	"a value with a count passes": func(c *claims) ir.Operand {
		return c.implies(c.apply(ir.Ne, c.passes(&c.Builder, firstValue), ir.Zero), c.goesOnAfter(ir.Zero))
	},
	"and the next has a count of one less": func(c *claims) ir.Operand {
		count, next := c.passes(&c.Builder, firstValue), c.passes(&c.Builder, c.valueAfter(ir.One))
		return c.implies(c.apply(ir.Ne, count, ir.Zero), c.apply(ir.Eq, c.apply(ir.Add, next, ir.One), count))
	},
	"a value with an exact count of 0 fails": func(c *claims) ir.Operand {
		if !c.isExact() {
			return ir.One
		}
		return c.implies(c.goesOnAfter(ir.Zero), c.apply(ir.Ne, c.passes(&c.Builder, firstValue), ir.Zero))
	},
	"in any other loop that ends, a value that passes does not wrap": func(c *claims) ir.Operand {
		if c.isExact() {
			return ir.One
		}
		condition, always := c.ends(c.Program)
		premise := c.goesOnAfter(ir.Zero)
		if !always {
			premise = c.apply(ir.And, premise, c.Emit(condition))
		}
		return c.implies(premise, c.Emit(c.below(firstValue, c.valueAfter(ir.One))))
	},
	"a value below the limit passes":    belowLimit(0),
	"and so does the next":              belowLimit(1),
	"and so does the second after it":   belowLimit(2),
	"and so does the last of its round": belowLimit(unrollFactor - 1),
}

func belowLimit(later int64) func(*claims) ir.Operand {
	return func(c *claims) ir.Operand {
		limit := c.limitFor(&c.Builder, unrollFactor-1)
		premise := c.apply(ir.And, c.Emit(c.below(firstValue, limit)), c.Emit(c.below(limit, c.bound)))
		return c.implies(premise, c.goesOnAfter(c.Const(later)))
	}
}

// lemmas states every rule for every kind of counted test, with the given steps. The
// bound is the variable, and then each of the constants.
func lemmas(steps, constants []int64) (all []lemma) {
	state := func(rule string, op ir.Op, step int64, limit func(*ir.Program) ir.Operand) {
		p := &ir.Program{Variables: []ir.Variable{{Name: "first"}, {Name: "bound"}}}
		c := claims{Builder: edit.Builder{Unit: &edit.Unit{Program: p}}, written: edit.Binary(op, firstValue, limit(p)), step: step}
		var isCounted bool
		if c.countedTest, isCounted = newCountedTest(p, op, step, c.written.B); isCounted {
			claim, b := rules[rule](&c), p.NewBlock()
			c.Code = append(c.Code, ir.Instr{Op: ir.Print, A: claim})
			p.Blocks[b].Instrs = c.Code
			all = append(all, lemma{fmt.Sprintf("%s: %s, step %d", rule, p.ExprText(&c.written), step), p})
		}
	}
	for rule := range rules {
		for op := ir.Eq; op <= ir.Ge; op++ {
			for _, step := range steps {
				state(rule, op, step, func(*ir.Program) ir.Operand { return boundValue })
				for _, constant := range constants {
					state(rule, op, step, func(p *ir.Program) ir.Operand { return p.Const(constant) })
				}
			}
		}
	}
	return all
}

// printed evaluates a lemma.
func (l lemma) printed(given ...int64) int64 {
	values := make([]int64, l.program.VarLimit())
	copy(values[firstValue:], given)
	read := func(o ir.Operand) int64 {
		if o.IsConst() {
			return l.program.Value(o)
		}
		return values[o]
	}
	code := l.program.Blocks[0].Instrs
	for _, in := range code[:len(code)-1] {
		values[in.Dst], _ = ir.Eval(in.Op, read(in.A), read(in.B), read(in.C))
	}
	return read(code[len(code)-1].A)
}

func TestLemmasOnCountsHoldAtTheEdges(t *testing.T) {
	var edges []int64 // around 0, and around the place where numbers wrap
	for offset := int64(-10); offset <= 10; offset++ {
		edges = append(edges, offset, math.MaxInt64+offset)
	}
	steps := []int64{0, 1, -1, 2, -2, 3, -3, maxStride, -maxStride, 1 << 62, math.MinInt64}
	all := lemmas(steps, []int64{math.MaxInt64, math.MaxInt64 - 1, 5, math.MinInt64 + 1, math.MinInt64})
	require.Greater(t, len(all), 400)
	for _, l := range all {
		for _, x := range edges {
			for _, y := range edges {
				if l.printed(x, y) != 1 {
					t.Fatalf("%s fails for first = %d and bound = %d", l.name, x, y)
				}
			}
		}
	}
}
