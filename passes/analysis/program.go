// Package analysis defines the classical dataflow analyses, one in each file,
// as Nielson, Nielson and Hankin do in Principles of Program Analysis.
//
// Each is written once, over a [Program] of labelled blocks, which is made from
// source ([FromSource]) or from three-address code ([FromIR]). The analyses of
// sets are a [GenKill]; those of values are [Values] over a [Domain].
//
// Both kinds work a procedure at a time, and know of a call only what it may
// read and write. [CallStrings] also carries values into calls and back.
package analysis

import (
	"slices"

	"whilec/ir"
	"whilec/passes/dataflow"
)

// Node identifies a block of a Program. Node 0 runs first, unless the source
// starts by defining a procedure: see Program.Initial.
type Node int32

// End is the successor of a block that ends the program or a procedure.
const End Node = -1

// NoVariable is what a block assigns if it assigns nothing.
const NoVariable = -1

// Block is an elementary block: one statement, instruction or test.
type Block struct {
	// Label is the block's name in tables. No two blocks share one.
	Label int
	Pos   ir.Pos
	// Assigns is the target of an assignment or a read, as an index into
	// Program.Variables, or else NoVariable. Program.Defines and
	// Program.MayDefine also know of calls and of stores into arrays.
	Assigns int
	// Next follows the block. A Test goes to Next if it holds and to Else if
	// not; in other blocks the two are equal.
	Next, Else Node
	Test       bool
	// Aborts says that the block's edge to End is a run-time error.
	Aborts bool
	// Procedure is an index into Program.Procedures.
	Procedure int

	action action
	// target is the array of a store, or the place that a block passes a value in.
	target int
	// update is the + of a[i] += x, and otherwise ir.Invalid.
	update ir.Op
	// The block's expressions are terms[start:end].
	start, end int32
}

// action is what a block does once it has evaluated its expressions.
type action uint8

const (
	evaluates action = iota // nothing more: skip, a jump, a test or an output statement
	assigns                 // Assigns := the expression
	reads                   // Assigns := a word of the input
	stores                  // target[the first expression] := the second
	asserts                 // the run goes on only if the expression holds
	passes                  // target := a value that is returned, or an argument in the IR
	enters                  // a procedure receives its parameters
	leaves                  // a procedure hands over its result parameters
	calls                   // a call statement sets out; its expression is the call
	resumes                 // the call statement of the block before has returned
)

// Program is a flow graph of elementary blocks. It is a [dataflow.Graph]. Its
// edges stay within a procedure, and Calls lists the ways between procedures.
type Program struct {
	// Blocks is indexed by Node.
	Blocks []Block
	// Variables starts with those of the top level, sorted bytewise by name. The
	// temporaries follow, and then the variables of each procedure in the same way.
	Variables []Variable
	// Final lists the blocks after which the program may end without an error.
	Final []Node
	// Procedures starts with the main program, at index Main.
	Procedures []Procedure
	// Calls lists every call, by block and then in the order of evaluation.
	Calls []Call

	graph      *dataflow.Digraph[Node]
	terms      []term
	named      int            // how many variables Lookup knows
	shared     []int          // the variables that are Shared
	results    map[Node][]int // the variables that a block which resumes assigns
	sets       *dataflow.Powerset
	aliases    map[nameInProcedure][]int
	places     placeTable
	irStarts   []Node // where each IR block starts, body after body, and then Len
	blockText  func(Node) string
	expression func(n Node, t int32) string
}

// Len returns the number of blocks.
func (p *Program) Len() int { return len(p.Blocks) }

// Initial returns the block that runs first, or End if there is none.
func (p *Program) Initial() Node { return p.Procedures[Main].Entry }

// Successors returns the distinct blocks that may follow n, in order of label.
func (p *Program) Successors(n Node) []Node { return p.graph.Successors(n) }

// Predecessors returns the distinct blocks that n may follow.
func (p *Program) Predecessors(n Node) []Node { return p.graph.Predecessors(n) }

// Text returns a block as the source's core spelling or the IR text has it.
func (p *Program) Text(n Node) string { return p.blockText(n) }

// extremal returns, in order, the blocks at which facts of one direction set
// out: those where a procedure starts, or those after which one may be over.
func (p *Program) extremal(d dataflow.Direction) []Node {
	var nodes []Node
	for n, b := range p.Blocks {
		starts := p.Procedures[b.Procedure].Entry == Node(n)
		ends := b.Next == End || b.Else == End
		if d == dataflow.Forward && starts || d == dataflow.Backward && ends {
			nodes = append(nodes, Node(n))
		}
	}
	return nodes
}

// finish works out all that follows from the blocks.
func (p *Program) finish() {
	p.connect()
	p.findCalls()
	p.sets = dataflow.NewPowerset(len(p.Variables))
	p.findAliases()
	p.summarise()
}

// connect derives the edges and the last blocks from Next and Else.
func (p *Program) connect() {
	successors := make([][]Node, p.Len())
	all := make([]Node, 0, 2*p.Len()) // the lists are cut from one allocation
	for n, b := range p.Blocks {
		if (b.Next == End || b.Else == End) && !b.Aborts {
			procedure := &p.Procedures[b.Procedure]
			procedure.Exits = append(procedure.Exits, Node(n))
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
	p.Final = p.Procedures[Main].Exits
}

func (p *Program) byLabel(a, b Node) int { return p.Blocks[a].Label - p.Blocks[b].Label }
