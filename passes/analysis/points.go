package analysis

import (
	"slices"

	"whilec/passes/dataflow"
)

// This file builds the graph of a CallStrings. An edge says that the equation of
// one point reads the state after another.

// addPoints gives every activation a point for each of its blocks.
func (c *CallStrings[V]) addPoints(blocksOf [][]Node) {
	p := c.values.program
	for _, blocks := range blocksOf {
		for i, n := range blocks {
			c.position[n] = Node(i)
		}
	}
	for index := range c.activations {
		act := &c.activations[index]
		act.firstPoint = Node(len(c.Points))
		for _, n := range blocksOf[act.procedure] {
			point := Point{Block: n, Context: act.context, Entry: true, Exit: true, activation: index}
			if p.Blocks[n].action == resumes {
				point.role = returnPoint
			}
			c.Points = append(c.Points, point)
		}
		for _, n := range blocksOf[act.procedure] {
			if p.Blocks[n].action != resumes && len(p.CallsBack(n)) > 0 {
				c.cut(c.pointOf(index, n))
			}
		}
	}
}

// cut leaves a point only the start of its block, and adds those that finish it.
func (c *CallStrings[V]) cut(point Node) {
	rest := c.Points[point]
	rest.Entry = false
	first := &c.Points[point]
	first.role, first.Exit, first.after = beforeCalls, false, Node(len(c.Points))
	roles := []pointRole{afterCalls}
	if c.values.program.Blocks[rest.Block].Test {
		roles = []pointRole{afterTrue, afterFalse}
	}
	for _, rest.role = range roles {
		c.Points = append(c.Points, rest)
	}
}

// pointOf returns the point that starts a block in an activation.
func (c *CallStrings[V]) pointOf(activation int, block Node) Node {
	return c.activations[activation].firstPoint + c.position[block]
}

// pointsTowards returns the points that end a block on its way to a successor.
func (c *CallStrings[V]) pointsTowards(activation int, block, successor Node) []Node {
	point := c.pointOf(activation, block)
	first, b := &c.Points[point], &c.values.program.Blocks[block]
	switch {
	case first.role != beforeCalls:
		return []Node{point}
	case !b.Test:
		return []Node{first.after}
	case b.Next == b.Else || !c.values.Learns():
		return []Node{first.after, first.after + 1}
	case successor == b.Next:
		return []Node{first.after}
	}
	return []Node{first.after + 1}
}

// exitPoints returns the points after which an activation returns. No such block is cut.
func (c *CallStrings[V]) exitPoints(activation int) []Node {
	var points []Node
	for _, n := range c.values.program.Procedures[c.activations[activation].procedure].Exits {
		points = append(points, c.pointOf(activation, n))
	}
	return points
}

// connect finds what each point depends on, and returns the graph of that.
func (c *CallStrings[V]) connect() *dataflow.Digraph[Node] {
	sources := make([][]Node, len(c.Points))
	for point := range sources {
		sources[point] = c.sourcesOf(&c.Points[point])
	}
	for index := 1; index < len(c.activations); index++ {
		sources = c.connectEntry(index, sources)
	}
	successors := make([][]Node, len(sources))
	for point, list := range sources {
		slices.Sort(list)
		for _, source := range slices.Compact(list) {
			successors[source] = append(successors[source], Node(point))
		}
	}
	return dataflow.NewDigraph(successors)
}

func (c *CallStrings[V]) sourcesOf(at *Point) []Node {
	p := c.values.program
	var sources []Node
	switch at.role {
	case ordinary, beforeCalls:
		for _, before := range p.Predecessors(at.Block) {
			sources = append(sources, c.pointsTowards(at.activation, before, at.Block)...)
		}
	case afterCalls, afterTrue, afterFalse:
		first, _ := p.callsIn(at.Block)
		sources = c.sourcesBefore(at.activation, at.Block, first+len(p.CallsBack(at.Block)))
	case returnPoint:
		first, made := p.callsIn(at.Block - 1)
		sources = c.sourcesBefore(at.activation, at.Block-1, first+len(made))
	case collector: // connectEntry adds these
	}
	return sources
}

// sourcesBefore returns what it takes to evaluate a block up to, but without, one
// of Program.Calls: the state at its entry, and the end of each earlier callee.
func (c *CallStrings[V]) sourcesBefore(activation int, block Node, end int) []Node {
	sources := []Node{c.pointOf(activation, block)}
	first, _ := c.values.program.callsIn(block)
	for call := first; call < end; call++ {
		sources = append(sources, c.exitPoints(c.activations[activation].callees[call])...)
	}
	return sources
}

// maxFanIn bounds the calls that one point joins. A procedure's entry is visited
// again for each caller that is reached, so with n callers it would take n² steps.
// With a tree of collectors in between it takes n log n.
const maxFanIn = 16

// connectEntry makes the entry of an activation receive its calls.
func (c *CallStrings[V]) connectEntry(index int, sources [][]Node) [][]Node {
	act := &c.activations[index]
	entry := c.pointOf(index, c.values.program.Procedures[act.procedure].Entry)
	addCollector := func(from []Node) Node {
		c.Points = append(c.Points, Point{Block: c.Points[entry].Block, Context: act.context, role: collector, activation: index})
		sources = append(sources, from)
		return Node(len(c.Points) - 1)
	}
	if len(act.callers) <= maxFanIn {
		c.Points[entry].callers = act.callers
		sources[entry] = c.sourcesOfCalls(act.callers)
		return sources
	}
	var level []Node
	for callers := range slices.Chunk(act.callers, maxFanIn) {
		point := addCollector(c.sourcesOfCalls(callers))
		c.Points[point].callers = callers
		level = append(level, point)
	}
	for len(level) > maxFanIn {
		var above []Node
		for group := range slices.Chunk(level, maxFanIn) {
			above = append(above, addCollector(group))
		}
		level = above
	}
	sources[entry] = level
	return sources
}

func (c *CallStrings[V]) sourcesOfCalls(callers []caller) []Node {
	var sources []Node
	for _, from := range callers {
		block := c.values.program.Calls[from.call].Block
		sources = append(sources, c.sourcesBefore(from.activation, block, from.call)...)
	}
	return sources
}
