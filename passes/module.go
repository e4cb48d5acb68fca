package passes

import (
	"context"
	"time"

	"whilec/internal/facts"
	"whilec/internal/facts/budget"
	"whilec/internal/sys/parallel"
	"whilec/ir"
)

// module is the whole program as the driver and the interprocedural passes see
// it: a unit for each body.
type module struct {
	root *ir.Program
	// units[0] is the main program, and units[1+i] is the body of root.Procedures[i].
	units  []*unit
	limits budget.Limits
	// size is what the bodies added up to when the budgets were last shared out.
	size int
	// summaries is nil until it is needed, and again after an interprocedural pass.
	summaries *facts.Summaries

	ctx      context.Context
	listener func(Remark)
	// log is for changes that belong to no one body.
	log
	// checking is the time that this step has spent on checking a pass from outside.
	checking time.Duration
}

func newModule(ctx context.Context, root *ir.Program, listener func(Remark)) *module {
	m := &module{root: root, limits: budget.Current(), ctx: ctx, listener: listener}
	m.listening = listener != nil
	m.load()
	return m
}

// load starts afresh from the program, with nothing known about any body.
func (m *module) load() {
	m.units = []*unit{m.newUnit(facts.Main, "")}
	for id, procedure := range m.root.Procedures {
		m.units = append(m.units, m.newUnit(ir.ProcID(id), procedure.Name))
	}
	m.summaries = nil
	m.shareBudgets()
}

// unitOf returns the unit of a procedure, or of facts.Main.
func (m *module) unitOf(id ir.ProcID) *unit { return m.units[id+1] }

// summarise gives each unit the facts that cross procedures, if it lacks them.
// They are worked out between passes, never while bodies are being rewritten.
func (m *module) summarise() {
	if m.summaries != nil {
		return
	}
	m.eachUnit((*unit).prepare)
	m.summaries = facts.NewSummaries(m.root)
	for _, u := range m.units {
		u.summaries, u.aliases = m.summaries, m.summaries.In(u.Program)
		if len(m.root.Procedures)+len(m.root.Globals) > 0 {
			u.fruitless = u.fruitless[:0] // better facts may bear fruit
		}
	}
}

func (m *module) newUnit(id ir.ProcID, procedure string) *unit {
	return &unit{Program: facts.BodyOf(m.root, id), id: id, log: log{pass: m.pass, procedure: procedure, listening: m.listening}}
}

// shareBudgets divides the program's allowances among its bodies.
func (m *module) shareBudgets() {
	m.size = 0
	for _, u := range m.units {
		m.size += u.Size()
	}
	for _, u := range m.units {
		u.limits = m.limits.Share(u.Size(), m.size)
	}
}

// begin opens the logs for a run of the named pass.
func (m *module) begin(pass string) {
	m.root.Optimised = true
	m.pass, m.checking = pass, 0
	for _, u := range m.units {
		u.pass = pass
	}
}

// finish hands the remarks to the listener, and reports whether the pass changed anything.
func (m *module) finish() (changed bool) {
	for _, u := range m.units {
		m.absorb(&u.log)
	}
	for _, remark := range m.remarks {
		m.listener(remark)
	}
	changed = m.changed
	m.remarks, m.changed = m.remarks[:0], false
	return changed
}

// eachBody makes a pass of a function that rewrites one body. Bodies are
// rewritten in parallel, so the function must touch no other.
func eachBody(rewrite func(*unit)) func(*module) error {
	return func(m *module) error {
		m.summarise()
		m.eachUnit(func(u *unit) { u.run(rewrite) })
		return nil
	}
}

// acrossCalls makes a pass of a function that may edit any body, and the list of
// procedures. It has nothing to do in a program that has none.
func acrossCalls(rewrite func(*module)) func(*module) error {
	return func(m *module) error {
		if len(m.root.Procedures) == 0 {
			return nil
		}
		m.eachUnit((*unit).prepare)
		if m.ctx.Err() != nil {
			return m.ctx.Err()
		}
		rewrite(m)
		m.eachUnit((*unit).settle)
		m.summaries = nil
		m.shareBudgets()
		return nil
	}
}

// worthSharing is the size of program from which a second core saves more than it costs to wake.
const worthSharing = 2000

// eachUnit calls work for every unit, several at once in a large program.
func (m *module) eachUnit(work func(*unit)) {
	workOn := func(i int) {
		if m.ctx.Err() == nil {
			work(m.units[i])
		}
	}
	if m.size >= worthSharing {
		parallel.Each(len(m.units), workOn)
		return
	}
	for i := range m.units {
		workOn(i)
	}
}
