package report

import (
	"bytes"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"

	"whilec/backend/interp"
	"whilec/internal/view/table"
	"whilec/ir"
)

// DefaultMaxSteps is a limit that a program which never ends reaches in about a second.
const DefaultMaxSteps = 250_000_000

// Trial is how the program is run to count its instructions.
type Trial struct {
	// Initial gives variables their first values, and Arguments is the same as the user wrote it, such as "x=5".
	Initial   map[ir.Var]int64
	Arguments []string
	// Input is what the program reads. InputName says where that came from, and is empty if none was given.
	Input     []byte
	InputName string
	// MaxSteps bounds each run, unless it is 0.
	MaxSteps int64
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
}

// meter runs the stages of one program, while the passes go on.
type meter struct {
	Trial
	runs []*run
	// futile says that the first run was too short or too long to compare others with.
	futile  bool
	running sync.WaitGroup
	seats   chan struct{}
}

func newMeter(trial Trial) *meter {
	return &meter{Trial: trial, seats: make(chan struct{}, runtime.GOMAXPROCS(0))}
}

func (m *meter) measure(code *ir.Program) run {
	stats, err := interp.Run(code, interp.Options{Stdin: bytes.NewReader(m.Input), Initial: m.Initial, MaxSteps: m.MaxSteps, Count: true})
	return run{Executed: stats.Total(), Complete: !errors.Is(err, interp.ErrStepLimit), err: err}
}

// first runs the code before any pass. It returns nil if there will be no counts.
func (m *meter) first(code *ir.Program) *run {
	r := m.measure(code)
	m.runs = append(m.runs, &r)
	if m.futile = !r.Complete || m.lacksInput(r.err); m.futile {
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
		return fmt.Sprintf("The step limit was hit: the program had not ended after %s instructions. Give it less to do, or raise `--max-steps`.", table.Grouped(m.MaxSteps))
	case m.lacksInput(err):
		return fmt.Sprintf("Input is missing: the program reads at line %d. Give it some with `--input FILE`, or in a file `NAME.in` beside the source.", stop.Pos.Line)
	case stopped:
		return fmt.Sprintf("The program stops with an error at line %d (%s). The counts run up to there.", stop.Pos.Line, stop.Message)
	}
	return "A run failed: " + err.Error() + "."
}
