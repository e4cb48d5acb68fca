package loop

import (
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// exit is an edge out of a loop: Succ[slot] of a block, which ends in a test.
type exit struct {
	block ir.BlockID
	slot  int
}

// exits lists the ways out, those from inner loops included.
func (l *description) exits() (all []exit) {
	for b := l.header; b < l.end; b++ {
		for slot, to := range l.Graph.Succs(b) {
			if !l.Graph.Contains(l.id, to) {
				all = append(all, exit{b, slot})
			}
		}
	}
	return all
}

// target returns where an exit now leads.
func (l *description) target(e exit) ir.BlockID { return l.Blocks[e.block].Succ[e.slot] }

// goesOn returns the test that holds where an exit is not taken. If one side is
// invariant, that is the second.
func (l *description) goesOn(e exit) ir.Instr {
	test := l.Blocks[e.block].End
	if e.slot == 0 {
		test.Op = test.Op.Negated()
	}
	if l.invariant(test.A) {
		return edit.Binary(test.Op.Mirrored(), test.B, test.A)
	}
	return edit.Binary(test.Op, test.A, test.B)
}

// countedExit is an exit that every trip passes, and whose test compares a value that
// moves by a constant with an invariant.
type countedExit struct {
	exit
	countedTest
	// The test reads the operand, which holds the value tested.
	operand ir.Operand
	tested  polynomial
}

// counted describes an exit, if it is a counted one. It needs runTrip.
func (l *description) counted(e exit) (c countedExit, ok bool) {
	test := l.goesOn(e)
	tested, known := l.valueAt(test.A, l.endOf(e.block))
	if !known || !l.invariant(test.B) || !l.onEveryTrip(e.block) {
		return c, false
	}
	if test.B.IsVar() && l.heldOnEntry(test.B.Var()).IsConst() {
		test.B = l.heldOnEntry(test.B.Var())
	}
	c = countedExit{exit: e, operand: test.A, tested: tested}
	c.countedTest, ok = newCountedTest(l.Program, test.Op, l.constantGain(tested), test.B)
	return c, ok
}

// countedAtEnd returns the counted exit with which every trip of an innermost loop ends.
func (l *description) countedAtEnd() (c countedExit, ok bool) {
	exits := l.exits()
	if len(exits) == 0 || exits[len(exits)-1].block != l.end-1 {
		return c, false
	}
	return l.counted(exits[len(exits)-1])
}

// tripsUntil returns the number of the trip, from 1, in which an exit is sure to be
// taken if the loop gets so far. It tries the trips up to a limit on the constants
// that the loop starts with, and returns 0 if that does not tell. It needs runTrip.
func (l *description) tripsUntil(e exit, limit int) int {
	test := l.goesOn(e)
	left, leftKnown := l.valueAt(test.A, l.endOf(e.block))
	right, rightKnown := l.valueAt(test.B, l.endOf(e.block))
	for trips := 1; trips <= limit && leftKnown && rightKnown && l.onEveryTrip(e.block); trips++ {
		x, xIsConstant := l.onEntry(left).constant()
		y, yIsConstant := l.onEntry(right).constant()
		if !xIsConstant || !yIsConstant {
			break
		}
		if !ir.Holds(test.Op, x, y) {
			return trips
		}
		left, leftKnown = l.nextTrip(left)
		right, rightKnown = l.nextTrip(right)
	}
	return 0
}
