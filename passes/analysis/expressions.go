package analysis

import (
	"errors"
	"fmt"
	"slices"

	"whilec/ir"
	"whilec/passes/dataflow"
)

// maxExpressionText bounds the names of all expressions together. A sum of n
// terms has n subexpressions, and their names take about n² bytes.
const maxExpressionText = 64 << 20

// ErrTooLarge is wrapped by the error for a program whose expressions are too long to list.
var ErrTooLarge = errors.New("the program is too large for this analysis")

// overExpressions returns a must-analysis of AExp, the arithmetic
// subexpressions other than variables and constants, in order of appearance. A
// block generates those that it computes, and kills those that mention what it assigns.
func overExpressions(p *Program, d dataflow.Direction) (*GenKill, error) {
	occurrences, computed := p.numberExpressions()
	names, about, size := make([]string, len(occurrences)), make([][]int, len(p.Variables)), 0
	for fact, at := range occurrences {
		names[fact] = p.expression(at.node, at.term)
		if size += len(names[fact]); size > maxExpressionText {
			return nil, fmt.Errorf("%w: written out, its %d different subexpressions pass the limit of %d MiB",
				ErrTooLarge, len(occurrences), maxExpressionText>>20)
		}
		for _, t := range p.terms[p.terms[at.term].first:at.term] {
			if v := t.value; t.kind == variableTerm && (about[v] == nil || about[v][len(about[v])-1] != fact) {
				about[v] = append(about[v], fact)
			}
		}
	}
	a := newGenKill(p, names, d, dataflow.Greatest)
	a.killOnAssignment(about)
	for n, facts := range computed {
		slices.Sort(facts)
		a.Gen[n] = a.sets.Of(facts...)
	}
	return a, nil
}

type occurrence struct {
	node Node
	term int32
}

// numberExpressions gives subexpressions with equal trees one number. It returns
// the first occurrence of each, and the numbers that each block computes.
func (p *Program) numberExpressions() (first []occurrence, computed [][]int) {
	type operand struct {
		kind  termKind
		value int64 // a constant, a variable or a number
	}
	type tree struct {
		op       ir.Op
		operands [3]operand
	}
	numbers := map[tree]int{}
	computed = make([][]int, p.Len())
	var stack []operand
	for n, b := range p.Blocks {
		stack = stack[:0]
		for at := b.start; at < b.end; at++ {
			t := p.terms[at]
			if t.kind != arithmeticTerm { // comparisons and logic are never operands of arithmetic
				stack = append(stack, operand{t.kind, t.value})
				continue
			}
			key, rest := tree{op: t.op}, len(stack)-t.op.Arity()
			copy(key.operands[:], stack[rest:])
			number, known := numbers[key]
			if !known {
				number = len(first)
				numbers[key] = number
				first = append(first, occurrence{Node(n), at})
			}
			stack = append(stack[:rest], operand{arithmeticTerm, int64(number)})
			computed[n] = append(computed[n], number)
		}
	}
	return first, computed
}
