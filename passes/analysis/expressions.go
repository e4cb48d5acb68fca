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

// ErrTooLarge is wrapped by the error for a program whose expressions are too
// long to list, or whose call strings are too many.
var ErrTooLarge = errors.New("the program is too large for this analysis")

// overExpressions returns a must-analysis of AExp, the arithmetic
// subexpressions other than variables and constants, in order of appearance. A
// block generates those that it computes, and kills those that mention what it may change.
func (c Conventions) overExpressions(p *Program, d dataflow.Direction) (*GenKill, factIndex, error) {
	occurrences, computed := c.numberExpressions(p)
	owner := func(fact int) int { return p.Blocks[occurrences[fact].node].Procedure }
	names := make([]string, len(occurrences))
	index := factIndex{}
	size := 0
	for fact, at := range occurrences {
		names[fact] = p.expression(at.node, at.term)
		size += len(names[fact])
		if size > maxExpressionText {
			return nil, nil, fmt.Errorf("%w: written out, its %d different subexpressions pass the limit of %d MiB",
				ErrTooLarge, len(occurrences), maxExpressionText>>20)
		}
		variables := variablesIn(p.subexpression(at.term))
		for _, v := range slices.Compact(variables) {
			index.add(owner(fact), v, fact)
		}
	}
	a := newGenKill(p, names, owner, d, dataflow.Greatest)
	a.Kill = a.factsAbout(index, p.changes)
	for n, facts := range computed {
		slices.Sort(facts)
		a.Gen[n] = a.sets.Of(facts...)
	}
	return a, index, nil
}

type occurrence struct {
	node Node
	term int32
}

// role says what a term is to AExp.
type role uint8

const (
	// trivial is a constant or a variable: an operand, but no member.
	trivial role = iota
	// member is an operation that belongs to AExp, unless an operand is foreign.
	member
	// foreign is logic, or what may give another value each time, such as a call.
	foreign
)

func (c Conventions) roleOf(t term) role {
	switch t.kind {
	case constantTerm, variableTerm, realTerm:
		return trivial
	case arithmeticTerm, elementTerm, lengthTerm:
		return member
	case comparisonTerm:
		if c.Comparisons {
			return member
		}
	case notTerm, andTerm, orTerm, inputTerm, callTerm, argumentTerm, newArrayTerm, literalTerm, conditionalTerm, anyTerm, unknownTerm:
	}
	return foreign
}

// subtree identifies an operand: a constant, a variable, or the number of a member of AExp.
type subtree struct {
	role  role
	kind  termKind
	value int64
}

// expressionKey is equal for two members of AExp exactly when their trees are.
type expressionKey struct {
	procedure int
	kind      termKind
	op        ir.Op
	array     int64
	operands  [3]subtree
}

// numberExpressions gives subexpressions with equal trees one number. It returns
// the first occurrence of each, and the numbers that each block computes.
func (c Conventions) numberExpressions(p *Program) (first []occurrence, computed [][]int) {
	numbers := map[expressionKey]int{}
	computed = make([][]int, p.Len())
	subtrees := make([]subtree, len(p.terms))
	for n, b := range p.Blocks {
		for at := b.start; at < b.end; at++ {
			t := p.terms[at]
			subtrees[at] = subtree{c.roleOf(t), t.kind, t.value}
			if subtrees[at].role != member {
				continue
			}
			key := expressionKey{procedure: b.Procedure, kind: t.kind, op: t.op, array: t.value}
			for i, operand := range p.operands(at) {
				key.operands[i] = subtrees[operand]
			}
			if slices.ContainsFunc(key.operands[:], func(s subtree) bool { return s.role == foreign }) {
				subtrees[at].role = foreign
				continue
			}
			number, known := numbers[key]
			if !known {
				number = len(first)
				numbers[key] = number
				first = append(first, occurrence{Node(n), at})
			}
			subtrees[at].value = int64(number)
			if !t.optional {
				computed[n] = append(computed[n], number)
			}
		}
	}
	return first, computed
}
