package passes

import (
	"context"
	"fmt"
	"time"

	"whilec/ir"
	"whilec/passes/internal/edit"
)

// New makes a pass of a function, which must leave the program well formed.
// [OnProgram] and [OnBodies] make passes that can also fail and give remarks.
func New(name string, rewrite func(*ir.Program)) Pass {
	return OnProgram(name, func(_ context.Context, p *ir.Program, _ Remarks) error {
		rewrite(p)
		return nil
	})
}

// OnProgram makes a pass of a function that may change anything in the program,
// or replace it whole with [ir.Program.Replace]. An error from it ends the run.
//
// The driver takes nothing on trust: it verifies the result, and compares it
// with what went in to learn whether the pass changed anything.
func OnProgram(name string, rewrite func(ctx context.Context, p *ir.Program, remarks Remarks) error) Pass {
	return supervised(name, func(m *edit.Module) error { return rewrite(m.Context, m.Root, Remarks{&m.Log}) })
}

func supervised(name string, rewrite func(*edit.Module) error) Pass {
	return Pass{definition: definition{name: name, run: func(m *edit.Module) error { return supervise(m, rewrite) }}}
}

// Remarks is how a pass from another package says what it did and why.
type Remarks struct{ log *edit.Log }

// Did describes a change. The position is usually that of the instruction
// changed, and may be the zero Pos.
func (r Remarks) Did(pos ir.Pos, message string) { r.log.Did(pos, edit.Because(message)) }

// Missed describes a change that the pass considered and could not make.
func (r Remarks) Missed(pos ir.Pos, message string) { r.log.Missed(pos, edit.Because(message)) }

// supervise runs a pass from outside, checks its work, and forgets all that was
// known about the program.
func supervise(m *edit.Module, rewrite func(*edit.Module) error) error {
	start := time.Now()
	before := m.Root.String()
	m.Checking += time.Since(start)

	if err := rewrite(m); err != nil {
		return fmt.Errorf("pass %s failed: %w", m.Pass, err)
	}

	start = time.Now()
	m.Root.Optimised = true
	if err := m.Root.Verify(); err != nil {
		return malformed(m.Pass, err)
	}
	for _, u := range m.Units {
		m.Absorb(&u.Log)
	}
	explained := m.Changed
	m.Changed = m.Root.String() != before
	if m.Changed && !explained {
		m.Did(ir.Pos{}, edit.Because("changed the program, and gave no reason"))
	}
	m.Load()
	m.Checking += time.Since(start)
	return nil
}
