package analysis

import (
	"slices"

	"whilec/ir"
)

// term is a node of an expression. Terms lie in evaluation order, operands
// before their operator, so a loop visits an expression of any depth.
type term struct {
	kind termKind
	op   ir.Op
	// mayStop marks what must be evaluated even if nothing needs its value, as it
	// may stop the program, and an and/or that decides whether such a term runs.
	mayStop bool
	// hasCall says that the subexpression is or contains a call.
	hasCall bool
	// optional marks what stands in one side of a conditionalTerm, and so may not run.
	optional bool
	first    int32 // the subexpression is terms[first] up to this one
	value    int64 // a constant, or the index of a variable, a procedure or a place
}

type termKind uint8

const (
	constantTerm termKind = iota
	variableTerm
	arithmeticTerm
	comparisonTerm
	notTerm
	andTerm
	orTerm
	elementTerm     // the array value, at its operand
	lengthTerm      // of the array value
	inputTerm       // the next number of the input
	callTerm        // of the procedure value, with its operands as arguments
	argumentTerm    // what an earlier instruction passed in the place value
	newArrayTerm    // as many zeros as its operand says
	literalTerm     // the array of its operands
	conditionalTerm // b ? x : y
	anyTerm         // any number between its two operands if it has them; any truth value if value is 1
	unknownTerm     // what an undefined function makes of its operands; value is as for anyTerm
	realTerm        // some constant that is no integer; equal ones have the same value
)

// variable returns the variable that the term itself mentions, or NoVariable.
func (t term) variable() int {
	if t.kind == variableTerm || t.kind == elementTerm || t.kind == lengthTerm {
		return int(t.value)
	}
	return NoVariable
}

func (t term) isAndOr() bool { return t.kind == andTerm || t.kind == orTerm }

// push appends a term whose operands are the last so many expressions.
func (p *Program) push(t term, operands int) {
	t.first = int32(len(p.terms))
	t.hasCall = t.kind == callTerm
	for range operands {
		operand := p.terms[t.first-1]
		t.first = operand.first
		t.hasCall = t.hasCall || operand.hasCall
	}
	p.terms = append(p.terms, t)
}

func (p *Program) termsOf(n Node) []term { return p.terms[p.Blocks[n].start:p.Blocks[n].end] }

// subexpression returns the terms of the expression whose root is t.
func (p *Program) subexpression(t int32) []term { return p.terms[p.terms[t].first : t+1] }

// sides returns the two operands of a binary term.
func (p *Program) sides(t int32) (left, right int32) { return p.terms[t-1].first - 1, t - 1 }

// operands returns the roots of a term's operands, from left to right.
func (p *Program) operands(t int32) []int32 { return p.roots(p.terms[t].first, t) }

// roots returns the roots of the expressions that make up terms[start:end].
func (p *Program) roots(start, end int32) []int32 {
	var roots []int32
	for root := end - 1; root >= start; root = p.terms[root].first - 1 {
		roots = append(roots, root)
	}
	slices.Reverse(roots)
	return roots
}

// arrayNamedBy returns the array variable that an expression is, or NoVariable.
func (p *Program) arrayNamedBy(root int32) int {
	t := p.terms[root]
	if t.kind == variableTerm && p.Variables[t.value].Array {
		return int(t.value)
	}
	return NoVariable
}
