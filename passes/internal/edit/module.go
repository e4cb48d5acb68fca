package edit

import (
	"context"
	"time"

	"whilec/internal/facts"
	"whilec/internal/facts/budget"
	"whilec/ir"
)

// Module is the whole program as the driver and the interprocedural passes see
// it: a unit for each body.
type Module struct {
	Root *ir.Program
	// Units[0] is the main program, and Units[1+i] is the body of Root.Procedures[i].
	Units  []*Unit
	Limits budget.Limits
	// Size is what the bodies added up to when the budgets were last shared out.
	Size int
	// Summaries is nil until it is needed, and again after an interprocedural pass.
	Summaries *facts.Summaries
	// improvable says that a body has changed since they were made. They are still
	// sound, but new ones may say more.
	improvable    bool
	hadProcedures bool
	occasion      Occasion

	Context  context.Context
	listener func(Remark)
	// Log is for changes that belong to no one body.
	Log
	// Checking is the time that this step has spent on checking a pass from outside.
	Checking time.Duration
}

// NewModule starts work on a program. The listener may be nil.
func NewModule(ctx context.Context, root *ir.Program, listener func(Remark)) *Module {
	m := &Module{Root: root, Limits: budget.Current(), Context: ctx, listener: listener}
	m.Listening = listener != nil
	m.Load()
	return m
}

// Load starts afresh from the program, with nothing known about any body.
func (m *Module) Load() {
	m.Units = []*Unit{m.newUnit(facts.Main, "")}
	for id, procedure := range m.Root.Procedures {
		m.Units = append(m.Units, m.newUnit(ir.ProcID(id), procedure.Name))
	}
	m.Summaries, m.hadProcedures = nil, len(m.Root.Procedures) > 0
	m.shareBudgets()
}

// UnitOf returns the unit of a procedure, or of facts.Main.
func (m *Module) UnitOf(id ir.ProcID) *Unit { return m.Units[id+1] }

// Summarise gives each unit the facts that cross procedures, if it lacks them.
// They are worked out between passes, never while bodies are being rewritten.
func (m *Module) Summarise() {
	if m.Summaries != nil {
		return
	}
	m.eachUnit((*Unit).prepare)
	m.Summaries, m.improvable = facts.NewSummaries(m.Root), false
	m.Summaries.FixLengths(m.UnitOf(facts.Main).Graph)
	m.chooseRepeats()
	for _, u := range m.Units {
		u.Summaries, u.aliases = m.Summaries, m.Summaries.In(u.Program)
		if len(m.Root.Procedures)+len(m.Root.Globals) > 0 {
			u.forget() // better facts may bear fruit
		}
	}
}

func (m *Module) newUnit(id ir.ProcID, procedure string) *Unit {
	return &Unit{Program: facts.BodyOf(m.Root, id), ID: id, Log: Log{Pass: m.Pass, Procedure: procedure, Listening: m.Listening}}
}

// shareBudgets divides the program's allowances among its bodies.
func (m *Module) shareBudgets() {
	m.Size = 0
	for _, u := range m.Units {
		m.Size += u.Size()
	}
	for _, u := range m.Units {
		u.Limits = m.Limits.Share(u.Size(), m.Size)
	}
}

// Begin opens the logs for a run of the named pass.
func (m *Module) Begin(pass string, occasion Occasion) {
	m.Root.Optimised = true
	m.Pass, m.occasion, m.Checking = pass, occasion, 0
	for _, u := range m.Units {
		u.Pass, u.InLaterRound = pass, occasion.Repeat
	}
}

// Finish hands the remarks to the listener, and reports whether the pass changed anything.
func (m *Module) Finish() (changed bool) {
	for _, u := range m.Units {
		m.Absorb(&u.Log)
	}
	for _, remark := range m.remarks {
		m.listener(remark)
	}
	changed = m.Changed
	m.improvable = m.improvable || changed
	m.remarks, m.Changed = m.remarks[:0], false
	return changed
}
