package analysis

import "whilec/ir"

// evaluator runs one block on a State, in place of the numbers of a real run.
// Its methods take the state before an expression and return the one after it,
// since a call may change it. A result of ⊥ means that the run is sure to stop.
type evaluator[V any] struct {
	*Values[V]
	node  Node
	block *Block
	// learner narrows the operands of a comparison whose outcome is known. It may be nil.
	learner Learner[V]
	// callee, if set, gives the state at the exit of the procedure that the call
	// at a term enters in some state. Otherwise only its summary is known.
	callee func(call int32, entry State[V]) State[V]
	// observe, if set, is told of each run-time check that is reached.
	observe func(Check[V])
}

func (a *Values[V]) newEvaluator(n Node) *evaluator[V] {
	return &evaluator[V]{Values: a, node: n, block: &a.program.Blocks[n], learner: a.learner}
}

// run is the transfer function of the block.
func (e *evaluator[V]) run(s State[V]) State[V] {
	if !s.reachable {
		return s
	}
	b := e.block
	last := b.end - 1
	switch b.action {
	case evaluates:
		if b.start < b.end {
			_, s = e.evaluateAny(last, s)
		}
	case assigns:
		value, after := e.evaluateAny(last, s)
		s = e.assign(after, b.Assigns, value)
	case reads:
		s = e.set(s, b.Assigns, e.unknown(b.Assigns))
	case stores:
		s = e.store(s)
	case asserts:
		s = e.assert(s)
	case passes:
		value, after := e.evaluate(last, s)
		s = after.With(b.target, value)
	case enters, leaves: // the call has done their work
	case calls:
		_, s = e.arguments(last, s)
	case resumes:
		s = e.resumeBySummary(s)
	}
	return s
}

// store runs a[i] := x or a[i] += x.
func (e *evaluator[V]) store(s State[V]) State[V] {
	b := e.block
	valueRoot := b.end - 1
	indexRoot := e.program.terms[valueRoot].first - 1
	index, s := e.evaluate(indexRoot, s)
	var old V
	if b.update != ir.Invalid {
		old, s = e.element(WholeBlock, b.target, index, s)
	}
	value, s := e.evaluate(valueRoot, s)
	if b.update != ir.Invalid {
		value, s = e.calculate(WholeBlock, b.update, s, old, value)
	}
	_, s = e.element(WholeBlock, b.target, index, s)
	return e.storeElement(s, b.target, value)
}

// assert keeps the part of the state in which the block's expression holds.
func (e *evaluator[V]) assert(s State[V]) State[V] {
	e.learnFromAssertion()
	holds, fails := e.branch(e.block.end-1, s)
	if e.observe != nil && (holds.reachable || fails.reachable) {
		e.observe(Check[V]{Kind: Assertion, Block: e.node, Part: WholeBlock, MayPass: holds.reachable, MayFail: fails.reachable})
	}
	return holds
}

// learnFromAssertion lets even a domain that ignores tests learn that two values are equal.
func (e *evaluator[V]) learnFromAssertion() {
	e.learner = e.Values.learner
	if e.learner == nil {
		e.learner = equalityLearner[V]{e.domain}
	}
}

type equalityLearner[V any] struct{ Domain[V] }

func (l equalityLearner[V]) Assume(comparison ir.Op, a, b V) (V, V) {
	if comparison != ir.Eq {
		return a, b
	}
	both := l.Meet(a, b)
	return both, both
}
