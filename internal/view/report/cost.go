package report

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"

	"whilec/backend/interp"
	"whilec/internal/check/observe"
	"whilec/internal/compiler"
	"whilec/internal/view/table"
	"whilec/ir"
)

// DefaultMaxSteps is a limit that a program which never ends reaches in about a second.
const DefaultMaxSteps = 250_000_000

// Trial is how the program is run to count its instructions.
type Trial struct {
	// Arguments are initial values that fit the program, such as "x=5" and "a=[3,1]".
	Arguments []string
	// Input is what the program reads. InputName says where that came from, and is empty if none was given.
	Input     []byte
	InputName string
	// MaxSteps bounds each run, unless it is 0.
	MaxSteps int64
	// MoreInput and MoreSteps are sentences that tell the reader how to supply those.
	MoreInput, MoreSteps string
}

// cost is what a reader must know about the counts in the stages.
type cost struct {
	Setting string   `json:"setting"`
	Notices []string `json:"notices,omitempty"`
}

// run is one stage's trial. If it is not Complete, the step limit cut it short.
type run struct {
	Executed int64 `json:"executed"`
	Complete bool  `json:"complete"`

	err error
	// idle names the loops that never ran.
	idle string
}

// meter runs the stages of one program, while the passes go on.
type meter struct {
	Trial
	ctx       context.Context
	unbounded bool
	runs      []*run
	// futile says that no run is wanted, or that the first was too short or too long to compare others with.
	futile  bool
	running sync.WaitGroup
	seats   chan struct{}
}

func (b *builder) newMeter() *meter {
	return &meter{Trial: b.Trial, ctx: b.ctx, unbounded: b.Analyses.Unbounded, seats: make(chan struct{}, runtime.GOMAXPROCS(0))}
}

func (m *meter) measure(code *ir.Program) run {
	options := interp.Options{Stdin: bytes.NewReader(m.Input), MaxSteps: m.MaxSteps, Count: true}
	if err := options.SetArguments(code, m.Arguments); err != nil {
		return run{err: err}
	}
	stats, err := compiler.Run(m.ctx, code, options)
	r := run{Executed: stats.Total(), Complete: !errors.Is(err, interp.ErrStepLimit), err: err}
	if err == nil {
		r.idle = observe.IdleLoops(code, stats.Entries)
	}
	return r
}

// first runs the code that later runs are compared with. It returns nil if there will be no counts.
func (m *meter) first(code *ir.Program) *run {
	if m.futile {
		return nil
	}
	r := m.measure(code)
	m.runs = append(m.runs, &r)
	m.futile = !r.Complete || m.lacksInput(r.err)
	if m.futile {
		return nil
	}
	return &r
}

// later starts a run of a copy of the code. The result is filled in by the time finish returns.
func (m *meter) later(code *ir.Program) *run {
	if m.futile {
		return nil
	}
	m.seats <- struct{}{}
	r, copied := new(run), code.Clone()
	m.runs = append(m.runs, r)
	m.running.Go(func() {
		*r = m.measure(copied)
		<-m.seats
	})
	return r
}

func (m *meter) finish() cost {
	m.running.Wait()
	c := cost{Setting: m.setting()}
	for _, r := range m.runs {
		if notice := m.notice(r.err); notice != "" && !slices.Contains(c.Notices, notice) {
			c.Notices = append(c.Notices, notice)
		}
	}
	if len(m.runs) > 0 && m.runs[0].idle != "" {
		c.Notices = append(c.Notices, capitalised(m.runs[0].idle)+", so the counts say nothing of what the passes save there. Give the program values that make it run.")
	}
	if len(m.runs) > 0 && m.unbounded {
		c.Notices = append(c.Notices, "The counts are for 64-bit integers, which the passes assume.")
	}
	return c
}

func (m *meter) setting() string {
	var parts []string
	if len(m.Arguments) > 0 {
		parts = append(parts, strings.Join(m.Arguments, " "))
	}
	if m.InputName != "" {
		parts = append(parts, "input from "+m.InputName)
	}
	if m.MaxSteps > 0 {
		parts = append(parts, "at most "+table.Grouped(m.MaxSteps)+" steps")
	}
	return strings.Join(parts, " · ")
}

func (m *meter) lacksInput(err error) bool {
	stop, stopped := errors.AsType[*interp.RuntimeError](err)
	return stopped && m.InputName == "" && strings.HasPrefix(stop.Message, "read:")
}

func (m *meter) notice(err error) string {
	stop, stopped := errors.AsType[*interp.RuntimeError](err)
	switch {
	case err == nil:
		return ""
	case errors.Is(err, interp.ErrStepLimit):
		return fmt.Sprintf("The step limit was hit: the program had not ended after %s instructions. %s", table.Grouped(m.MaxSteps), m.MoreSteps)
	case m.lacksInput(err):
		return fmt.Sprintf("Input is missing: the program reads at line %d. %s", stop.Pos.Line, m.MoreInput)
	case stopped:
		return fmt.Sprintf("The program stops with an error at line %d (%s). The counts run up to there.", stop.Pos.Line, stop.Message)
	}
	return "A run failed: " + err.Error() + "."
}
