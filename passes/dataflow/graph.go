package dataflow

import (
	"fmt"
	"slices"
)

// Node is the type of a graph's node ids, which run from 0 to Len()-1.
type Node interface{ ~int32 }

// Graph is a directed graph. The solvers ask for the neighbours of a node at
// every visit and never change them, so the methods should return stored slices.
type Graph[N Node] interface {
	Len() int
	Successors(N) []N
	Predecessors(N) []N
}

// Digraph is a Graph built from successor lists.
type Digraph[N Node] struct{ successors, predecessors [][]N }

// NewDigraph returns the graph in which node n leads to successors[n]. It
// keeps the lists, and panics if one names a node that does not exist.
func NewDigraph[N Node](successors [][]N) *Digraph[N] {
	inDegree := make([]int32, len(successors))
	edges := 0
	for _, targets := range successors {
		for _, to := range targets {
			inDegree[to]++
			edges++
		}
	}
	// The lists of predecessors are cut from one allocation.
	predecessors := make([][]N, len(successors))
	free := make([]N, edges)
	for n, room := range inDegree {
		predecessors[n] = free[:0:room]
		free = free[room:]
	}
	for from, targets := range successors {
		for _, to := range targets {
			predecessors[to] = append(predecessors[to], N(from))
		}
	}
	return &Digraph[N]{successors, predecessors}
}

// NewLabelledDigraph builds a graph whose blocks have labels of the caller's
// choosing: node n is the block labels[n].
func NewLabelledDigraph[L comparable](labels []L, successors map[L][]L) (*Digraph[int32], error) {
	nodes := make(map[L]int32, len(labels))
	for n, label := range labels {
		if _, taken := nodes[label]; taken {
			return nil, fmt.Errorf("two blocks have the label %v", label)
		}
		nodes[label] = int32(n)
	}
	var unknown []string
	lists := make([][]int32, len(labels))
	for from, targets := range successors {
		for _, label := range append([]L{from}, targets...) {
			if _, known := nodes[label]; !known {
				unknown = append(unknown, fmt.Sprint(label))
			}
		}
		for _, to := range targets {
			lists[nodes[from]] = append(lists[nodes[from]], nodes[to])
		}
	}
	if len(unknown) > 0 {
		return nil, fmt.Errorf("no block has the label %s; the labels are %v", slices.Min(unknown), labels)
	}
	return NewDigraph(lists), nil
}

// Len returns the number of nodes.
func (g *Digraph[N]) Len() int { return len(g.successors) }

// Successors returns the nodes that n leads to.
func (g *Digraph[N]) Successors(n N) []N { return g.successors[n] }

// Predecessors returns the nodes that lead to n, in increasing order.
func (g *Digraph[N]) Predecessors(n N) []N { return g.predecessors[n] }

// Direction says which way facts flow.
type Direction uint8

// Facts flow Forward from a node's entry to its exit and on to its successors,
// or Backward from its exit to its entry and on to its predecessors.
const (
	Forward Direction = iota
	Backward
)

// String returns "forward" or "backward".
func (d Direction) String() string { return [...]string{"forward", "backward"}[d] }

// flow returns the neighbours that a node's facts come from and go to.
func flow[N Node](g Graph[N], d Direction) (sources, targets func(N) []N) {
	if d == Backward {
		return g.Successors, g.Predecessors
	}
	return g.Predecessors, g.Successors
}
