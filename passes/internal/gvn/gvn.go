// Package gvn is the clean-up: one sweep of value numbering that also folds constants,
// sees through copies, collects linear terms and applies the laws of arithmetic. After
// it and dce, it no longer matters how a program was spelt.
//
//	gvn.go      the sweep
//	table.go    a number for each expression
//	sums.go     one way to write each sum
//	laws.go     simpler expressions for the same value
//	tests.go    tests that an earlier one decides
//	memory.go   loads, stores and calls
//	holders.go  which variable has a number, and where
//	names.go    a variable of its own for each value that can have one
//
// This is the dominator-based method of Briggs, Cooper and Simpson, "Value numbering"
// (1997), on the SSA form in facts.Values.
package gvn

import (
	"slices"

	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// NumberValues gives one number to values that are sure to be equal, whatever variables
// they pass through. Each operand then reads the variable that first held its number,
// and a computation whose number is held already becomes a copy, for dce to clear.
//
//	x := a + 1            x := a + 1
//	c := a                c := a
//	y := 1 + c      =>    y := x
//	z := y - a            z := 1
//	print y               print x
//
// So it finds what cse, which goes by names, does not. In turn, cse finds what two
// branches have each computed.
func NumberValues(u *edit.Unit) { newSweep(u, true).run() }

// Simplify is the same sweep, but leaves a repeated computation in its place. What
// remains are the laws: constants, copies, linear terms and identities.
func Simplify(u *edit.Unit) { newSweep(u, false).run() }

// sweep walks through the blocks in order, so it meets each definition before its reads.
type sweep struct {
	*edit.Unit
	table
	reuses bool
	values *facts.Values
	states []valueState // by Value
	names  []nameState  // by Var; those that the sweep adds have none
	// reached marks, by block, those that the tests decided so far still lead to.
	reached []bool
	tests   []expression // by block: the one at its end
	holders []holder
	memoryState

	// The instruction that the walk has come to, and the numbers of its operands.
	block    ir.BlockID
	index    int
	in       *ir.Instr
	operands [3]number
}

func newSweep(u *edit.Unit, reuses bool) *sweep {
	values := u.Values()
	return &sweep{
		Unit: u, table: newTable(u.Program), reuses: reuses, values: values,
		states:      make([]valueState, len(values.Defs)),
		names:       make([]nameState, u.VarLimit()),
		reached:     make([]bool, len(u.Blocks)),
		tests:       make([]expression, len(u.Blocks)),
		holders:     make([]holder, 1, u.Size()),
		memoryState: newMemoryState(u),
	}
}

func (s *sweep) run() {
	s.survey()
	for v := ir.Var(1); !s.IsTemp(v); v++ {
		s.defineOnEntry(s.values.Initial(v), v, none)
	}
	for b := range ir.BlockID(len(s.Blocks)) {
		s.enter(b)
		for s.index = range len(s.Blocks[b].Instrs) + 1 {
			s.in = s.Blocks[b].At(s.index)
			s.visit(s.values.At(b, s.index))
		}
	}
}

// enter starts on a block, and numbers its φs.
func (s *sweep) enter(b ir.BlockID) {
	s.block = b
	s.reached[b] = b == 0 || slices.ContainsFunc(s.Graph.Preds(b), s.mayComeFrom)
	if s.versions != nil {
		s.versions.Enter(b)
	}
	s.learnFromTest()
	first, _ := s.values.Phis(b)
	for i, v := range s.values.PhiVariables(b) {
		phi := first + facts.Value(i)
		if int(v) < len(s.names) { // the others stand for lengths
			s.defineOnEntry(phi, v, s.agreedNumber(phi))
		}
	}
}

// mayComeFrom reports whether a run may first enter this block from a predecessor.
func (s *sweep) mayComeFrom(pred ir.BlockID) bool {
	if pred >= s.block {
		return !s.Graph.Dominates(s.block, pred) // a cycle with several entries
	}
	return s.reached[pred] && slices.Contains(s.Blocks[pred].Successors(), s.block)
}

// agreedNumber returns the number that every way into a live φ brings, or none.
func (s *sweep) agreedNumber(phi facts.Value) (agreed number) {
	if !s.states[phi].carried {
		return none
	}
	for i, pred := range s.Graph.Preds(s.block) {
		incoming := s.values.Incoming(phi)[i]
		switch {
		case pred < s.block && !s.mayComeFrom(pred):
			continue
		case pred < s.block:
		case !s.Graph.Dominates(s.block, pred): // a cycle with several entries
			return none
		case s.originalOf(incoming) == phi: // the loop hands the φ its own value again
			continue
		default: // the loop is yet to be numbered, so only a copy of an older value has a number
			incoming = s.originalOf(incoming)
			if s.values.Defs[incoming].Block >= s.block {
				return none
			}
		}
		n := s.numberOf(incoming)
		if n == none || agreed != none && n != agreed {
			return none
		}
		agreed = n
	}
	return agreed
}

func (s *sweep) numberOf(v facts.Value) number {
	v = s.values.Origin(v)
	if v.IsConst() {
		return number(v)
	}
	return s.states[v].number
}

// visit rewrites the present instruction, and numbers its value.
func (s *sweep) visit(value facts.Value) {
	before := *s.in
	s.readOperands(value)
	s.renameTarget(value)
	if *s.in != before {
		s.Did(before.Pos, func() string { return s.describeNames(&before) })
	}
	var result number
	switch op := s.in.Op; {
	case op == ir.Copy:
		result = s.operands[0]
	case op.Computes():
		result = s.compute(value)
	case facts.IsArgument(op):
		s.addArgument()
	case op.ReadsMemory() || op.WritesMemory():
		result = s.access()
	}
	s.define(value, result)
}

// readOperands numbers the operands, and has each read from the best place.
func (s *sweep) readOperands(value facts.Value) {
	s.operands = [3]number{}
	divisor := s.in.B
	for i, read := range s.values.Reads(value) {
		s.operands[i] = s.numberOf(read)
		if s.operands[i] == none { // a variable that is over the budget for φs
			s.operands[i] = s.fresh()
		} else {
			*edit.OperandsOf(s.in)[i] = s.bestPlace(s.values.Origin(read))
		}
	}
	if s.in.Op.IsDivision() && s.in.B != divisor && s.in.B.IsConst() {
		s.in.Flags = 0 // a constant speaks for itself, and 0 may not be marked even where nothing runs
	}
}

// compute simplifies arithmetic or a test, and returns its number.
func (s *sweep) compute(value facts.Value) number {
	e := s.applyLaws(expression{op: s.in.Op, operands: s.operands}, s.isOnlyTested(value))
	switch {
	case s.in.Op == ir.Jump: // a law has decided the test
		return none
	case s.in.Dst == ir.NoVar:
		s.visitTest(e)
		return none
	case e.op == ir.Copy:
		return e.operands[0]
	case s.isLinear(e):
		return s.computeSum(e)
	}
	n := s.intern(e.ordered())
	s.reuse(n)
	return n
}

// reuse replaces the present instruction by a copy, if its number has been worked out before.
func (s *sweep) reuse(n number) bool {
	if !s.reuses && !n.isConst() || !s.canFetch(n) {
		return false
	}
	s.Reuse(s.block, s.index, s.fetch(n), " has the value of an earlier instruction")
	return true
}

// replace makes the present instruction work out e. It fails if an operand is not to be had.
func (s *sweep) replace(e expression, why string) bool {
	for _, n := range e.operands {
		if n != none && !s.canFetch(n) {
			return false
		}
	}
	with := s.instrFor(e)
	s.operands = e.operands
	switch {
	case s.in.Dst == ir.NoVar && e.op == ir.Copy:
		s.Decide(s.block, with.A != ir.Zero, edit.Because(why))
	case with.Op != s.in.Op || with.Operands() != s.in.Operands():
		s.Rewrite(s.in, with, edit.Because(why))
	}
	return true
}

// instrFor returns an instruction that works out e here. Its operands must be to be had.
func (s *sweep) instrFor(e expression) ir.Instr {
	in := ir.Instr{Op: e.op}
	for i, o := range edit.OperandsOf(&in) {
		if e.operands[i] != none {
			*o = s.fetch(e.operands[i])
		}
	}
	return in
}
