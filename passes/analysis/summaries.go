package analysis

import (
	"slices"

	"whilec/passes/dataflow"
)

// summarise finds what a call of each procedure may read and write, of the
// variables that outlive it. That is itself a backward dataflow problem, on the
// call graph: a procedure does what its own blocks do, and what its callees do.
func (p *Program) summarise() {
	if len(p.Procedures) == 1 {
		return
	}
	read := make([][]int, len(p.Procedures))
	written := make([][]int, len(p.Procedures))
	for n, b := range p.Blocks {
		read[b.Procedure] = append(read[b.Procedure], p.mentions(Node(n))...)
		written[b.Procedure] = append(written[b.Procedure], p.targets(Node(n))...)
	}
	graph := newCallGraph(p)
	reads, writes := graph.propagate(read), graph.propagate(written)
	for i := range p.Procedures {
		p.Procedures[i].reads, p.Procedures[i].writes = reads[i], writes[i]
	}
}

// callGraph has a node for each procedure, and an edge to each that it calls.
type callGraph struct {
	*dataflow.Digraph[int32]
	program  *Program
	bindings map[callEdge][]binding // of all the calls along an edge
}

type callEdge struct{ caller, callee int32 }

func newCallGraph(p *Program) callGraph {
	callees := make([][]int32, len(p.Procedures))
	bindings := map[callEdge][]binding{}
	for _, call := range p.Calls {
		edge := callEdge{int32(p.Blocks[call.Block].Procedure), int32(call.Callee)}
		earlier, known := bindings[edge]
		if !known {
			callees[edge.caller] = append(callees[edge.caller], edge.callee)
		}
		bindings[edge] = append(earlier, p.bindings(call.term)...)
	}
	return callGraph{dataflow.NewDigraph(callees), p, bindings}
}

// propagate adds, to the variables that each procedure touches itself, those that its calls touch.
func (g callGraph) propagate(touched [][]int) []dataflow.Set {
	p := g.program
	own := make([]dataflow.Set, len(touched))
	for procedure, variables := range touched {
		own[procedure] = p.outliving(variables)
	}
	shared := p.sets.Of(p.shared...)
	return solve(g, dataflow.Problem[int32, dataflow.Set]{
		Lattice: p.sets, Direction: dataflow.Backward,
		Transfer: func(procedure int32, byCalls dataflow.Set) dataflow.Set { return byCalls.Union(own[procedure]) },
		Edge: func(caller, callee int32, summary dataflow.Set) dataflow.Set {
			passed := boundArrays(g.bindings[callEdge{caller, callee}], summary)
			return p.sets.Meet(summary, shared).Union(p.outliving(passed))
		},
	}).Entry
}

// outliving returns the set of those of some variables that a caller can see.
func (p *Program) outliving(variables []int) dataflow.Set {
	variables = slices.DeleteFunc(variables, func(v int) bool { return !p.outlives(v) })
	slices.Sort(variables)
	return p.sets.Of(variables...)
}

// boundArrays returns the caller's arrays whose parameters are in a summary.
func boundArrays(bindings []binding, summary dataflow.Set) []int {
	var arrays []int
	for _, b := range bindings {
		if summary.Has(b.parameter) {
			arrays = append(arrays, b.array)
		}
	}
	return arrays
}

// sharedIn returns the shared variables of a summary.
func (p *Program) sharedIn(summary dataflow.Set) []int {
	var shared []int
	for v := range summary.All() {
		if p.Variables[v].Shared {
			shared = append(shared, v)
		}
	}
	return shared
}

// writtenBy returns the caller's variables that the call at a term may write, without their aliases.
func (p *Program) writtenBy(call int32) []int {
	summary := p.Procedures[p.terms[call].value].writes
	return append(p.sharedIn(summary), boundArrays(p.bindings(call), summary)...)
}
