package analysis

import "whilec/passes/dataflow"

// CallStrings is an analysis of Values that follows calls, as in section 2.5 of
// Nielson, Nielson and Hankin. It keeps a state for each block in each context:
// the last k calls that are under way. A call returns only to the contexts that
// can have made it, so two calls of one procedure need not spoil each other.
//
// The equations have a node for each block in each context, which is a Point.
// A procedure that nothing calls has none.
type CallStrings[V any] struct {
	// Problem can be given to any solver, with Graph.
	Problem dataflow.Problem[Node, State[V]]
	Graph   dataflow.Graph[Node]
	// Points says what each node of Graph stands for.
	Points []Point
	// Contexts holds each call string as indices into Program.Calls, oldest
	// first. Contexts[0] is the empty one.
	Contexts [][]int

	values      *Values[V]
	activations []activation
	position    []Node // of each block among those of its procedure
}

// Point is a block in a context. A block that makes calls in the middle of its
// expressions is cut in two, the point before them and the one after.
type Point struct {
	Block Node
	// Context is an index into CallStrings.Contexts.
	Context int
	// Entry says that the point starts the block, and Exit that it ends it. The
	// state at a block's exit is the join over the points that end it.
	Entry, Exit bool

	role       pointRole
	activation int
	// after is the first of the points that finish a block which was cut.
	after Node
	// callers are those that a point which receives calls has to evaluate.
	callers []caller
}

// pointRole says which equations a point has.
type pointRole uint8

const (
	// ordinary has the equations of its block.
	ordinary pointRole = iota
	// beforeCalls only holds the state at the entry of a block that was cut.
	beforeCalls
	// afterCalls is the state at its exit. A test has afterTrue and afterFalse instead.
	afterCalls
	afterTrue
	afterFalse
	// returnPoint is the second block of a call statement.
	returnPoint
	// collector joins some of the calls of a procedure that has many.
	collector
)

// WithCallStrings returns the analysis with call strings of at most k calls.
// Its only error wraps ErrTooLarge, if the contexts are too many.
func (a *Values[V]) WithCallStrings(k int) (*CallStrings[V], error) {
	found, err := findActivations(a.program, max(k, 0))
	if err != nil {
		return nil, err
	}
	c := &CallStrings[V]{values: a, activations: found.activations, position: make([]Node, a.program.Len())}
	for _, context := range found.contexts {
		c.Contexts = append(c.Contexts, context)
	}
	c.addPoints(found.blocks)
	c.Graph = c.connect()
	c.Problem = dataflow.Problem[Node, State[V]]{
		Lattice: a.states, ExtremalValue: a.Initial(Main),
		Transfer: c.transfer, Edge: c.edge, Combine: c.combine,
		Widen: a.Problem.Widen, Narrow: a.Problem.Narrow,
	}
	if a.program.Initial() != End {
		c.Problem.Extremal = []Node{c.pointOf(0, a.program.Initial())}
	}
	return c, nil
}

// Solve returns the state at every Point.
func (c *CallStrings[V]) Solve() dataflow.Solution[State[V]] { return solve(c.Graph, c.Problem) }

// AtEnd returns the state in which the program ends.
func (c *CallStrings[V]) AtEnd(solution dataflow.Solution[State[V]]) State[V] {
	a := c.values
	if a.program.Initial() == End {
		return c.Problem.ExtremalValue
	}
	var end State[V]
	for _, n := range a.program.Final {
		for _, last := range c.pointsTowards(0, n, End) {
			end = a.states.Join(end, c.leave(last, End, solution.Exit[last]))
		}
	}
	return end
}

// Checks returns those that the block of an Entry point may get to, in its context.
func (c *CallStrings[V]) Checks(point Node, solution dataflow.Solution[State[V]]) []Check[V] {
	at := &c.Points[point]
	after := func(source Node) State[V] { return solution.Exit[source] }
	return c.evaluatorIn(at.activation, at.Block, after).checks(solution.Entry[point])
}

func (c *CallStrings[V]) transfer(point Node, entry State[V]) State[V] {
	at := &c.Points[point]
	if at.role != ordinary {
		return entry // combine has done the work
	}
	return c.values.transfer(at.Block, entry)
}

func (c *CallStrings[V]) edge(from, to Node, exit State[V]) State[V] {
	if c.Points[from].role == collector {
		return exit
	}
	block := c.Points[to].Block
	return c.values.carry(c.Points[from].Block, block, c.leave(from, block, exit))
}

// leave returns what goes from the end of a point to a block that follows.
func (c *CallStrings[V]) leave(from, to Node, exit State[V]) State[V] {
	at := &c.Points[from]
	if at.role != ordinary {
		return exit
	}
	return c.values.edge(at.Block, to, exit)
}

// afterPoints gives the state after each point that an equation depends on.
type afterPoints[V any] func(source Node) State[V]

// combine has the equations of the points that involve another procedure.
func (c *CallStrings[V]) combine(point Node, after func(Node) State[V]) (State[V], bool) {
	at := &c.Points[point]
	if at.callers != nil {
		return c.receive(at.callers, after), true
	}
	switch at.role {
	case afterCalls:
		before := after(c.pointOf(at.activation, at.Block))
		return c.evaluatorIn(at.activation, at.Block, after).run(before), true
	case afterTrue, afterFalse:
		return c.decide(at, after), true
	case returnPoint:
		statement := at.Block - 1
		e := c.evaluatorIn(at.activation, statement, after)
		before := after(c.pointOf(at.activation, statement))
		_, s := e.call(e.block.end-1, before, e.program.results[at.Block])
		return s, true
	case ordinary, beforeCalls, collector:
	}
	return State[V]{}, false
}

// decide returns the state in which a test that makes calls goes the way of one point.
func (c *CallStrings[V]) decide(at *Point, after afterPoints[V]) State[V] {
	e := c.evaluatorIn(at.activation, at.Block, after)
	holds, fails := e.branch(e.block.end-1, after(c.pointOf(at.activation, at.Block)))
	if at.role == afterTrue {
		return holds
	}
	return fails
}

// receive joins the states in which some calls enter their procedure.
func (c *CallStrings[V]) receive(callers []caller, after afterPoints[V]) State[V] {
	var entry State[V]
	for _, from := range callers {
		call := c.values.program.Calls[from.call]
		e := c.evaluatorIn(from.activation, call.Block, after)
		earlierCall := e.callee
		e.callee = func(term int32, s State[V]) State[V] {
			if term < call.term {
				return earlierCall(term, s)
			}
			if term == call.term {
				entry = c.values.states.Join(entry, s)
			}
			return State[V]{} // the rest of the block does not matter
		}
		before := after(c.pointOf(from.activation, call.Block))
		if call.Return != call.Block {
			e.call(call.term, before, nil)
		} else {
			e.run(before)
		}
	}
	return entry
}

// evaluatorIn returns an evaluator for a block whose calls get what their callees end with.
func (c *CallStrings[V]) evaluatorIn(activation int, block Node, after afterPoints[V]) *evaluator[V] {
	p := c.values.program
	e := c.values.newEvaluator(block)
	e.callee = func(term int32, _ State[V]) State[V] {
		var exit State[V]
		for _, last := range c.exitPoints(c.activations[activation].callees[p.callAt(term)]) {
			exit = c.values.states.Join(exit, after(last))
		}
		return exit
	}
	return e
}
