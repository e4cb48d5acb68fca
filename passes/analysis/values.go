package analysis

import (
	"whilec/ir"
	"whilec/passes/dataflow"
)

// Domain is a lattice whose elements stand for sets of numbers; Bottom stands
// for none. Truth values are the numbers 0 and 1.
type Domain[V any] interface {
	dataflow.Lattice[V]
	// Abstract returns the least element that covers a number.
	Abstract(number int64) V
	// Apply covers every result of [ir.Eval] on numbers that its operands cover,
	// and is monotone. No operand is Bottom; those beyond op's arity cover just 0.
	Apply(op ir.Op, a, b, c V) V
}

// Learner is a Domain that learns from tests.
type Learner[V any] interface {
	// Assume narrows a and b to what can satisfy the comparison: Bottom if nothing can.
	Assume(comparison ir.Op, a, b V) (V, V)
}

// Widener is a Domain with chains too long to climb. Its methods are those of a [dataflow.Problem].
type Widener[V any] interface {
	Widen(previous, next V) V
	Narrow(previous, next V) V
}

// Values is a forward analysis of one Program that finds what each variable may
// hold. Nothing is known about an initial value or an input.
//
// Its Problem takes each procedure by itself: nothing is known about a parameter,
// a shared variable at the entry, or what a call returns or may write.
// WithCallStrings does better.
type Values[V any] struct {
	// Problem can be given to any solver, with the Program as the graph.
	Problem dataflow.Problem[Node, State[V]]

	program *Program
	domain  Domain[V]
	learner Learner[V] // nil if tests are ignored
	states  states[V]
	// anyLength covers the length of every array.
	anyLength V
	// frames holds, for each procedure, the first values of its own variables.
	frames []dataflow.Function[V]
	// anyShared has every shared variable unknown, and sharedMask has them ⊤. All else is ⊥.
	anyShared, sharedMask dataflow.Function[V]
	// loops holds the keys of the places that each simple loop may change, if the domain widens.
	loops map[Node][]int
}

// NewValues returns the analysis of p over a domain, which may also be a Learner and a Widener.
func NewValues[V any](p *Program, domain Domain[V]) *Values[V] {
	a := &Values[V]{program: p, domain: domain, states: states[V]{dataflow.NewFunctions(p.places.count, domain)}}
	a.learner, _ = domain.(Learner[V])
	a.anyLength = a.withinSizes(domain.Top())
	a.prepareFrames()
	a.setUpProblem()
	if widener, ok := domain.(Widener[V]); ok {
		a.loops = p.simpleLoops()
		a.widenWith(widener)
	}
	return a
}

func (a *Values[V]) setUpProblem() {
	p := a.program
	a.Problem = dataflow.Problem[Node, State[V]]{
		Lattice:  a.states,
		Extremal: p.extremal(dataflow.Forward), ExtremalValue: a.Initial(Main),
		Transfer: a.transfer, Edge: a.edge,
	}
	if len(p.Procedures) > 1 {
		a.Problem.ExtremalValueAt = func(n Node) State[V] { return a.Initial(p.Blocks[n].Procedure) }
	}
}

func (a *Values[V]) prepareFrames() {
	p, functions := a.program, a.states.functions
	zero := a.domain.Abstract(0)
	for i, procedure := range p.Procedures {
		frame := State[V]{true, functions.Bottom()}
		for _, v := range procedure.own {
			first := contents[V]{zero, zero}
			if p.Variables[v].given {
				first = a.unknown(v)
			}
			frame = a.set(frame, v, first)
		}
		if i != Main {
			frame = frame.With(p.places.returned, zero)
		}
		a.frames = append(a.frames, frame.values)
	}

	anyShared := State[V]{true, functions.Bottom()}
	mask := anyShared
	for _, v := range p.shared {
		anyShared = a.set(anyShared, v, a.unknown(v))
		mask = a.set(mask, v, contents[V]{a.domain.Top(), a.domain.Top()})
	}
	a.anyShared, a.sharedMask = anyShared.values, mask.values
}

// Initial returns the state in which a procedure starts, if nothing is known of its caller.
func (a *Values[V]) Initial(procedure int) State[V] {
	if procedure == Main {
		return State[V]{true, a.frames[Main]}
	}
	return State[V]{true, a.states.functions.Join(a.anyShared, a.frames[procedure])}
}

// Solve returns the state at every block.
func (a *Values[V]) Solve() dataflow.Solution[State[V]] { return solve(a.program, a.Problem) }

// Domain returns the lattice of the values.
func (a *Values[V]) Domain() Domain[V] { return a.domain }

// Learns reports whether the edges out of a test carry what it found.
func (a *Values[V]) Learns() bool { return a.learner != nil }

// AtEnd returns the state in which the program ends. No block shows it if the last is a test.
func (a *Values[V]) AtEnd(solution dataflow.Solution[State[V]]) State[V] {
	if a.program.Initial() == End {
		return a.Problem.ExtremalValue
	}
	var end State[V]
	for _, n := range a.program.Final {
		end = a.states.Join(end, a.edge(n, End, solution.Exit[n]))
	}
	return end
}

// transfer gives the state at the exit of a block, knowing calls by their summaries.
func (a *Values[V]) transfer(n Node, entry State[V]) State[V] {
	exit := a.newEvaluator(n).run(entry)
	if a.program.Blocks[n].Test && exit.reachable && len(a.program.CallsBack(n)) > 0 {
		// The edges evaluate the test again, so they need the values from before its calls too.
		return a.states.Join(entry, exit)
	}
	return exit
}

// edge keeps what is consistent with a test going the way from → to.
func (a *Values[V]) edge(from, to Node, exit State[V]) State[V] {
	e, learns := a.edgeEvaluator(from)
	if !learns {
		return exit
	}
	holds, fails := e.branch(e.block.end-1, exit)
	if to == e.block.Next {
		return holds
	}
	return fails
}

// edgeEvaluator returns the evaluator for the edges out of a block, and whether they learn anything.
func (a *Values[V]) edgeEvaluator(n Node) (e *evaluator[V], learns bool) {
	b := &a.program.Blocks[n]
	if b.Next == b.Else {
		return nil, false
	}
	e = a.newEvaluator(n)
	if a.program.guardsFailure(b) {
		e.learnFromAssertion()
	}
	return e, e.learner != nil
}

// guardsFailure recognises an assertion as the IR has it: a test with one way that fails at once.
func (p *Program) guardsFailure(b *Block) bool {
	isIR := p.irStarts != nil
	return isIR && (p.Blocks[b.Next].Aborts || p.Blocks[b.Else].Aborts)
}

func (a *Values[V]) isBottom(value V) bool { return a.domain.Equal(value, a.domain.Bottom()) }
