// Package analysis defines the classical dataflow analyses, one in each file,
// as the textbooks do.
//
// Each is written once, over a [Program] of labelled blocks, which is made from
// source ([FromSource]) or from three-address code ([FromIR]). The analyses of
// sets are a [GenKill]; those of values are [Values] over a [Domain].
package analysis

import (
	"slices"
	"strings"

	"whilec/ir"
	"whilec/passes/dataflow"
)

// Node identifies a block of a Program. Node 0, if there is one, runs first.
type Node int32

// End is the successor of a block that ends the program.
const End Node = -1

// NoVariable is what a block assigns if it assigns nothing.
const NoVariable = -1

// Block is an elementary block: one statement, instruction or test.
type Block struct {
	// Label is the block's name in tables. No two blocks share one.
	Label int
	Pos   ir.Pos
	// Assigns is an index into Program.Variables, or NoVariable.
	Assigns int
	// Next follows the block. A Test goes to Next if it holds and to Else if
	// not; in other blocks the two are equal.
	Next, Else Node
	Test       bool

	// The block's expression is terms[start:end]. A read has none.
	start, end int32
}

// Program is a flow graph of elementary blocks. It is a [dataflow.Graph].
type Program struct {
	// Blocks is indexed by Node.
	Blocks []Block
	// Variables is sorted bytewise by name, and then lists the temporaries.
	Variables []Variable
	// Final lists the blocks after which the program may end.
	Final []Node

	graph      *dataflow.Digraph[Node]
	terms      []term
	named      int    // how many variables are not temporaries
	irStarts   []Node // where each IR block starts, and then Len
	blockText  func(Node) string
	expression func(n Node, t int32) string
}

// Variable is a variable of the source, or a temporary of the compiler.
type Variable struct {
	ir.Variable
	// Temporary marks a variable that starts at 0 in every run.
	Temporary bool
}

// term is a node of an expression. Terms lie in evaluation order, operands
// before their operator, so a loop visits an expression of any depth.
type term struct {
	kind    termKind
	op      ir.Op
	mayStop bool  // a division by what may be 0, or an and/or that decides whether one runs
	first   int32 // the subexpression is terms[first] up to this one
	value   int64 // of a constant; the index of a variable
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
)

// Len returns the number of blocks.
func (p *Program) Len() int { return len(p.Blocks) }

// Successors returns the distinct blocks that may follow n, in order of label.
func (p *Program) Successors(n Node) []Node { return p.graph.Successors(n) }

// Predecessors returns the distinct blocks that n may follow.
func (p *Program) Predecessors(n Node) []Node { return p.graph.Predecessors(n) }

// Text returns a block as the source's core spelling or the IR text has it.
func (p *Program) Text(n Node) string { return p.blockText(n) }

// Lookup finds a source variable by name, and returns its index in Variables.
func (p *Program) Lookup(name string) (int, bool) {
	return slices.BinarySearchFunc(p.Variables[:p.named], name, func(v Variable, name string) int {
		return strings.Compare(v.Name, name)
	})
}

// Uses returns the variables that a block reads, once for each mention.
func (p *Program) Uses(n Node) []int { return variablesIn(p.termsOf(n)) }

func (p *Program) termsOf(n Node) []term { return p.terms[p.Blocks[n].start:p.Blocks[n].end] }

func variablesIn(terms []term) []int {
	var variables []int
	for _, t := range terms {
		if t.kind == variableTerm {
			variables = append(variables, int(t.value))
		}
	}
	return variables
}

// operands returns the two operands of a binary term.
func (p *Program) operands(t int32) (left, right int32) { return p.terms[t-1].first - 1, t - 1 }

// extremal returns the blocks at which facts of one direction set out.
func (p *Program) extremal(d dataflow.Direction) []Node {
	if d == dataflow.Backward || p.Len() == 0 {
		return p.Final
	}
	return []Node{0}
}

// declare lists the source's variables, and returns where each of them went.
func (p *Program) declare(variables []ir.Variable) []int {
	for _, v := range variables {
		p.Variables = append(p.Variables, Variable{Variable: v})
	}
	slices.SortFunc(p.Variables, func(a, b Variable) int { return strings.Compare(a.Name, b.Name) })
	p.named = len(variables)
	index := make([]int, len(variables))
	for i, v := range variables {
		index[i], _ = p.Lookup(v.Name)
	}
	return index
}

// connect derives the edges and the final blocks from Next and Else.
func (p *Program) connect() {
	successors, all := make([][]Node, p.Len()), make([]Node, 0, 2*p.Len())
	for n, b := range p.Blocks {
		if b.Next == End || b.Else == End {
			p.Final = append(p.Final, Node(n))
		}
		start := len(all)
		if b.Next != End {
			all = append(all, b.Next)
		}
		if b.Else != End && b.Else != b.Next {
			all = append(all, b.Else)
		}
		successors[n] = slices.Clip(all[start:])
		slices.SortFunc(successors[n], p.byLabel)
	}
	p.graph = dataflow.NewDigraph(successors)
}

func (p *Program) byLabel(a, b Node) int { return p.Blocks[a].Label - p.Blocks[b].Label }
