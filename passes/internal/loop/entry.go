package loop

import (
	"slices"

	"whilec/ir"
	"whilec/passes/internal/edit"
)

// maxLookBack is how many instructions before a loop are searched for a variable's start.
const maxLookBack = 128

// onEntry returns what a value is in the first trip, in terms that hold just before the loop.
func (l *description) onEntry(value polynomial) polynomial {
	first, _ := value.substitute(func(v ir.Var) (polynomial, bool) { // one operand for another always fits
		return polynomialOf(l.Unit, l.heldOnEntry(v)), true
	})
	return first
}

// before emits what a value is in the first trip, as code that is to run just
// before the loop. The loop does not assign the result.
func (l *description) before(setup *edit.Builder, value polynomial) ir.Operand {
	result := evaluate(setup, l.onEntry(value))
	if l.invariant(result) {
		return result
	}
	saved := l.NewTemp()
	setup.Code = append(setup.Code, edit.Assign(saved, edit.CopyOf(result), setup.Pos))
	return saved.Operand()
}

// heldOnEntry returns the constant or the variable of which v is a copy whenever the
// loop is entered, or else v.
func (l *description) heldOnEntry(v ir.Var) ir.Operand {
	held, known := l.entries[v]
	if !known {
		outside := func(pred ir.BlockID) bool { return !l.Graph.Contains(l.id, pred) }
		search := copySearch{l.Unit, v, maxLookBack}
		held = search.atStart(l.header, outside)
		l.entries[v] = held
	}
	return held
}

// copySearch walks back to the assignments of one variable. Its methods return what
// the variable is a copy of on every path, or else the variable itself.
type copySearch struct {
	*edit.Unit
	wanted ir.Var
	steps  int // that are left
}

// atStart looks along the edges into b that count. It does not go round a cycle.
func (s *copySearch) atStart(b ir.BlockID, counts func(pred ir.BlockID) bool) ir.Operand {
	itself, common := s.wanted.Operand(), ir.NoOperand
	for _, pred := range s.Graph.Preds(b) {
		if !counts(pred) {
			continue
		}
		if pred >= b {
			return itself
		}
		held := s.atEnd(pred)
		if held == itself || common != ir.NoOperand && held != common {
			return itself
		}
		common = held
	}
	if common == ir.NoOperand { // b is the entry
		return itself
	}
	return common
}

func (s *copySearch) atEnd(b ir.BlockID) ir.Operand {
	itself, instrs := s.wanted.Operand(), s.Blocks[b].Instrs
	since := len(instrs) // the instructions from here on leave the variable alone
	for since > 0 && instrs[since-1].Dst != s.wanted && len(instrs)-since < s.steps {
		since--
	}
	s.steps -= len(instrs) - since + 1
	held := itself
	switch {
	case s.steps < 0:
	case since == 0:
		held = s.atStart(b, func(ir.BlockID) bool { return true })
	case instrs[since-1].Op == ir.Copy:
		held = instrs[since-1].A
	}
	if slices.ContainsFunc(instrs[since:], func(in ir.Instr) bool { return in.Dst.Operand() == held }) {
		return itself // the original has changed since
	}
	return held
}
