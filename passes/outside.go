package passes

import (
	"context"
	"fmt"
	"time"

	"whilec/ir"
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
	return Pass{name: name, run: func(m *module) error {
		return m.supervise(func() error { return rewrite(m.ctx, m.root, Remarks{&m.log}) })
	}}
}

// Remarks is how a pass from another package says what it did and why.
type Remarks struct{ log *log }

// Did describes a change. The position is usually that of the instruction
// changed, and may be the zero Pos.
func (r Remarks) Did(pos ir.Pos, message string) { r.log.did(pos, because(message)) }

// Missed describes a change that the pass considered and could not make.
func (r Remarks) Missed(pos ir.Pos, message string) { r.log.missed(pos, because(message)) }

// supervise runs a pass from outside, checks its work, and forgets all that was
// known about the program.
func (m *module) supervise(rewrite func() error) error {
	start := time.Now()
	before := m.root.String()
	m.checking += time.Since(start)

	if err := rewrite(); err != nil {
		return fmt.Errorf("pass %s failed: %w", m.pass, err)
	}

	start = time.Now()
	m.root.Optimised = true
	if err := m.root.Verify(); err != nil {
		return malformed(m.pass, err)
	}
	for _, u := range m.units {
		m.absorb(&u.log)
	}
	explained := m.changed
	m.changed = m.root.String() != before
	if m.changed && !explained {
		m.did(ir.Pos{}, because("changed the program, and gave no reason"))
	}
	m.load()
	m.checking += time.Since(start)
	return nil
}
