package gvn

import "whilec/passes/internal/edit"

// A test that every path has passed is not made again. That it holds is an expression of
// its own, whose holder is the block that it leads to.

// passed is the ref of such an expression.
const passed = 2

func (s *sweep) numberPassed(test expression) number {
	test = test.ordered()
	test.ref = passed
	return s.intern(test)
}

func negated(test expression) expression {
	test.op = test.op.Negated()
	return test
}

// learnFromTest notes what holds on the only way into the present block.
func (s *sweep) learnFromTest() {
	from, slot, only := s.Graph.OnlyWayIn(s.block)
	if !only || !s.Blocks[from].Branches() {
		return
	}
	test := s.tests[from]
	if slot == 1 {
		test = negated(test)
	}
	s.addHolder(s.numberPassed(test), holder{block: s.block, index: onEntry})
}

// visitTest takes the test that ends the present block, and removes it if an earlier one decides it.
func (s *sweep) visitTest(test expression) {
	s.tests[s.block] = test
	for slot, outcome := range [...]expression{test, negated(test)} {
		for range s.holdersOf(s.numberPassed(outcome)) {
			s.Decide(s.block, slot == 0, edit.Because("an earlier test compared the same values"))
			return
		}
	}
}
