package edit

import (
	"cmp"
	"slices"

	"whilec/internal/sys/parallel"
)

// Occasion says when a pass in a pipeline is worth running. The zero value means always.
type Occasion struct {
	// Repeat marks a later round of a stage, which is only for the bodies that fit the budget.
	Repeat bool
	// ForCalls marks a pass that is only for a program that came with procedures.
	ForCalls bool
}

// isDue reports whether the running pass is meant for a body.
func (m *Module) isDue(u *Unit) bool {
	return (u.repeats || !m.occasion.Repeat) && (m.hadProcedures || !m.occasion.ForCalls)
}

// chooseRepeats gives the later rounds to the bodies with the deepest loops, as far as the budget goes.
func (m *Module) chooseRepeats() {
	deepestFirst := slices.Clone(m.Units)
	if m.Size > m.Limits.RepeatAllowance {
		slices.SortStableFunc(deepestFirst, func(a, b *Unit) int { return cmp.Compare(b.Graph.MaxDepth, a.Graph.MaxDepth) })
	}
	room := m.Limits.RepeatAllowance
	for _, u := range deepestFirst {
		size := u.Size()
		u.repeats = size <= room
		if u.repeats {
			room -= size
		}
	}
}

// EachBody makes a pass of a function that rewrites one body. Bodies are
// rewritten in parallel, so the function must touch no other.
func EachBody(rewrite func(*Unit)) func(*Module) error {
	return func(m *Module) error {
		m.Summarise()
		m.eachUnit(func(u *Unit) {
			if m.isDue(u) {
				u.run(rewrite)
			}
		})
		return nil
	}
}

// AcrossCalls makes a pass of a function that may edit any body, and the list of
// procedures. It has nothing to do in a program that has none.
func AcrossCalls(rewrite func(*Module)) func(*Module) error {
	return func(m *Module) error {
		isLeftOut := func(u *Unit) bool { return !m.isDue(u) }
		if len(m.Root.Procedures) == 0 || slices.ContainsFunc(m.Units, isLeftOut) {
			return nil
		}
		m.eachUnit((*Unit).prepare)
		if m.Context.Err() != nil {
			return m.Context.Err()
		}
		rewrite(m)
		m.eachUnit((*Unit).Settle)
		hasChanged := func(u *Unit) bool { return u.Changed }
		if m.improvable || m.Changed || slices.ContainsFunc(m.Units, hasChanged) {
			m.Summaries = nil
			m.shareBudgets()
		}
		return nil
	}
}

// worthSharing is the size of program from which a second core saves more than it costs to wake.
const worthSharing = 2000

// eachUnit calls work for every unit, several at once in a large program.
func (m *Module) eachUnit(work func(*Unit)) {
	workOn := func(i int) {
		if m.Context.Err() == nil {
			work(m.Units[i])
		}
	}
	if m.Size >= worthSharing {
		parallel.Each(len(m.Units), workOn)
		return
	}
	for i := range m.Units {
		workOn(i)
	}
}
