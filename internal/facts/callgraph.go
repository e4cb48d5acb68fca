package facts

import (
	"iter"

	"whilec/ir"
)

// Main stands for the main program where a ProcID names a body.
const Main ir.ProcID = -1

// BodyOf returns the body of a procedure of root, or root itself for Main.
func BodyOf(root *ir.Program, id ir.ProcID) *ir.Program {
	if id == Main {
		return root
	}
	return root.Procedures[id].Body
}

// CallSite is where a Call stands.
type CallSite struct {
	Caller, Callee ir.ProcID
	Block          ir.BlockID
	Index          int32
}

// CallGraph says which bodies call which procedures. It covers those that the
// main program can reach. Its sites are stale once a body is edited.
type CallGraph struct {
	// Components lists the strongly connected components bottom up: a body calls
	// only into its own component and earlier ones. Main is alone in the last.
	Components [][]ir.ProcID

	root    *ir.Program
	nodes   []callNode // by ProcID+1
	callers Lists[CallSite]
}

type callNode struct {
	calls     []CallSite
	component int32
	recursive bool

	// For the search: when it reached this node, counting from 1, and the
	// earliest node without a component that it has found a way back to.
	number, lowLink int32
}

const noComponent = -1

// NewCallGraph finds the calls of a whole program.
func NewCallGraph(root *ir.Program) *CallGraph {
	g := &CallGraph{root: root, nodes: make([]callNode, 1+len(root.Procedures))}
	g.findComponents()
	g.callers = Group(len(root.Procedures), func(lists *Lists[CallSite]) {
		for i := range g.nodes {
			for _, site := range g.nodes[i].calls {
				lists.Add(int(site.Callee), site)
			}
		}
	})
	return g
}

func (g *CallGraph) node(id ir.ProcID) *callNode { return &g.nodes[id+1] }

// Reachable reports whether a chain of calls leads from the main program to id.
func (g *CallGraph) Reachable(id ir.ProcID) bool { return g.node(id).number != 0 }

// Recursive reports whether a reachable procedure may call itself, directly or not.
func (g *CallGraph) Recursive(id ir.ProcID) bool { return g.node(id).recursive }

// SameComponent reports whether two reachable bodies are one, or may call each other.
func (g *CallGraph) SameComponent(a, b ir.ProcID) bool {
	return g.node(a).component == g.node(b).component
}

// CallsFrom returns the calls that a body makes, in the order of its blocks.
func (g *CallGraph) CallsFrom(id ir.ProcID) []CallSite { return g.node(id).calls }

// CallsTo returns the calls of a procedure.
func (g *CallGraph) CallsTo(id ir.ProcID) []CallSite { return g.callers.Of(int(id)) }

// BottomUp yields the reachable bodies, callees before callers except in recursion.
func (g *CallGraph) BottomUp() iter.Seq[ir.ProcID] {
	return func(yield func(ir.ProcID) bool) {
		for _, component := range g.Components {
			for _, id := range component {
				if !yield(id) {
					return
				}
			}
		}
	}
}

// Arguments yields the Arg and ArgArray instructions of a call, with their
// places in the list of parameters, last first.
func (g *CallGraph) Arguments(site CallSite) iter.Seq2[int, *ir.Instr] {
	return Arguments(BodyOf(g.root, site.Caller), site.Block, int(site.Index))
}

// Arguments yields the Arg and ArgArray instructions of the Call that stands at
// index in block b, with their places in the list of parameters, last first.
func Arguments(body *ir.Program, b ir.BlockID, index int) iter.Seq2[int, *ir.Instr] {
	return func(yield func(int, *ir.Instr) bool) {
		instrs := body.Blocks[b].Instrs
		place := len(body.Root().Procedures[instrs[index].Callee()].Parameters) - 1
		for i := index - 1; place >= 0; i-- {
			if !IsArgument(instrs[i].Op) {
				continue
			}
			if !yield(place, &instrs[i]) {
				return
			}
			place--
		}
	}
}

// IsArgument reports whether op passes something to the next Call in its block.
func IsArgument(op ir.Op) bool { return op == ir.Arg || op == ir.ArgArray }

// findComponents is Tarjan's algorithm ("Depth-first search and linear graph
// algorithms", 1972), with a stack of its own, as calls may nest very deep.
func (g *CallGraph) findComponents() {
	type frame struct {
		id   ir.ProcID
		done int // how many of its calls have been followed
	}
	var (
		path  []frame
		open  []ir.ProcID // reached, but not yet in a component
		count int32
	)
	enter := func(id ir.ProcID) {
		count++
		*g.node(id) = callNode{calls: g.scan(id), component: noComponent, number: count, lowLink: count}
		path = append(path, frame{id: id})
		open = append(open, id)
	}
	enter(Main)
	for len(path) > 0 {
		top := &path[len(path)-1]
		node := g.node(top.id)
		if top.done == len(node.calls) {
			if node.lowLink == node.number {
				open = g.closeComponent(open, top.id)
			}
			path = path[:len(path)-1]
			continue
		}
		callee := node.calls[top.done].Callee
		if !g.Reachable(callee) {
			enter(callee) // and then look at this call again
			continue
		}
		if g.node(callee).component == noComponent {
			node.lowLink = min(node.lowLink, g.node(callee).lowLink)
			node.recursive = true // the callee is still open, so it leads back here
		}
		top.done++
	}
}

// closeComponent makes a component of head and all that follows it in open, and returns the rest.
func (g *CallGraph) closeComponent(open []ir.ProcID, head ir.ProcID) []ir.ProcID {
	var members []ir.ProcID
	for g.node(head).component == noComponent {
		last := open[len(open)-1]
		open = open[:len(open)-1]
		g.node(last).component = int32(len(g.Components))
		members = append(members, last)
	}
	g.Components = append(g.Components, members)
	return open
}

func (g *CallGraph) scan(caller ir.ProcID) (calls []CallSite) {
	if len(g.root.Procedures) == 0 {
		return nil
	}
	body := BodyOf(g.root, caller)
	for b := range body.Blocks {
		instrs := body.Blocks[b].Instrs
		for i := range instrs {
			if instrs[i].Op == ir.Call {
				calls = append(calls, CallSite{caller, instrs[i].Callee(), ir.BlockID(b), int32(i)})
			}
		}
	}
	return calls
}
