package bench

import (
	"bytes"
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"slices"
	"time"

	"whilec/backend/interp"
	"whilec/backend/llvm"
	"whilec/backend/regalloc"
	"whilec/internal/check/observe"
	"whilec/internal/check/trial"
	"whilec/internal/sys/files"
	"whilec/internal/sys/lazy"
	"whilec/internal/view/table"
	"whilec/ir"
	"whilec/passes"
)

// A quick compilation is repeated and its best time kept, since one timing of a
// fraction of a millisecond is mostly noise.
const (
	mostCompilations = 5
	compileBudget    = 20 * time.Millisecond
)

// benchmark is one program with its input, and what is known of it so far.
type benchmark struct {
	*Options
	ctx       context.Context
	path      string
	program   *ir.Program
	stdin     []byte
	arguments []string
	loadErr   error
	// reference is the first run, that of -O0.
	reference *timedRun
	// known saves running the same code twice: most passes leave most programs alone.
	known map[fingerprint]Row
	// steps holds one run of each pipeline that is studied a pass at a time.
	steps map[group][]passes.Step
}

func newBenchmark(ctx context.Context, path string, opts *Options) *benchmark {
	b := &benchmark{Options: opts, ctx: ctx, path: path, known: map[fingerprint]Row{}, steps: map[group][]passes.Step{}}
	b.loadErr = b.load()
	return b
}

func (b *benchmark) load() (err error) {
	if b.program, err = b.Load(b.path); err != nil {
		return err
	}
	if b.stdin, err = readBeside(b.path, files.Input); err != nil {
		return err
	}
	text, err := readBeside(b.path, files.Arguments)
	if err != nil {
		return err
	}
	own := argumentWord().FindAllString(string(text), -1)
	if err := trial.CheckArguments(own, []*ir.Program{b.program}); err != nil {
		return fmt.Errorf("%s: %w", files.Beside(b.path, files.Arguments), err)
	}
	b.arguments = slices.Concat(own, b.Arguments)
	return nil
}

// argumentWord matches a word in which brackets may hold spaces, as in a=[3, 1, 2].
var argumentWord = lazy.Regexp(`(\[[^\]]*\]|\S)+`)

// readBeside returns a program's NAME.in or NAME.args, or nothing if it has none.
func readBeside(program, extension string) ([]byte, error) {
	path := files.Beside(program, extension)
	if path == "" {
		return nil, nil
	}
	return os.ReadFile(path)
}

// measure returns the row of a variant, given those before it. The first must be -O0.
func (b *benchmark) measure(v variant, earlier []Row) Row {
	row, err := Row{}, b.loadErr
	if step, idle := b.idleStep(v); idle && earlier[v.against].Status == OK {
		row = earlier[v.against]
		row.Note, row.CompileMS = "", milliseconds(time.Duration(*row.CompileMS*float64(time.Millisecond))+step.Elapsed)
	} else if err == nil {
		row, err = b.compileAndRun(v)
	}
	if err != nil {
		row.fail(Error, err.Error())
	}
	row.Program, row.Pipeline, row.Study, row.Registers = b.path, v.name, v.group.study, v.registers
	return row
}

// idleStep returns the step by which a variant of --each follows the one before,
// if that changes nothing. Most steps of -O2 do not, and need no compilation of their own.
func (b *benchmark) idleStep(v variant) (step passes.Step, idle bool) {
	if v.group.study != studyEach {
		return step, false
	}
	steps, known := b.steps[v.group]
	if !known {
		// If a pass fails, the steps end early, and its own row will say why.
		_ = passes.RunContext(b.ctx, b.program.Clone(), v.whole, passes.Options{After: func(s passes.Step) { steps = append(steps, s) }})
		b.steps[v.group] = steps
	}
	if len(v.passes) > len(steps) {
		return step, false
	}
	step = steps[len(v.passes)-1]
	return step, !step.Changed
}

func (b *benchmark) compileAndRun(v variant) (Row, error) {
	c, err := b.compileBest(v)
	if err != nil {
		return Row{}, err
	}
	key := c.fingerprint()
	row, known := b.known[key]
	if !known {
		row, err = b.interpret(c)
		if err != nil {
			return Row{}, err
		}
		if row.Status == OK && b.Native != nil {
			b.timeNative(c, &row)
		}
		b.known[key] = row
	}
	if known {
		row.Note = "" // once is enough
	}
	row.Instructions, row.Spills = new(int64(c.program.TotalSize())), new(spills(c.allocation))
	row.CompileMS, row.code = milliseconds(c.elapsed), key
	return row, nil
}

// compiled is a program after the passes and allocation of one variant.
type compiled struct {
	program    *ir.Program
	allocation *regalloc.Allocation
	elapsed    time.Duration
}

func (b *benchmark) compileBest(v variant) (best *compiled, err error) {
	start := time.Now()
	for range mostCompilations {
		c, err := b.compile(v)
		if err != nil {
			return nil, err
		}
		if best == nil || c.elapsed < best.elapsed {
			best = c
		}
		if time.Since(start) > compileBudget {
			break
		}
	}
	return best, nil
}

// compile times the way from IR to LLVM text.
func (b *benchmark) compile(v variant) (c *compiled, err error) {
	c = &compiled{program: b.program.Clone()}
	err = passes.RunContext(b.ctx, c.program, v.passes, passes.Options{
		VerifyEach:        b.VerifyEach,
		VerifyTemporaries: b.VerifyEach,
		After:             func(step passes.Step) { c.elapsed += step.Elapsed },
	})
	if err != nil {
		return nil, err
	}
	if err := c.program.Verify(); err != nil {
		return nil, fmt.Errorf("the passes left malformed IR: %w", err)
	}
	start := time.Now()
	if c.allocation, err = regalloc.Allocate(c.program, v.registers); err != nil {
		return nil, err
	}
	err = llvm.Emit(io.Discard, c.program, c.allocation, llvm.Options{})
	c.elapsed += time.Since(start)
	if err == nil && b.VerifyEach {
		err = regalloc.Check(c.program, c.allocation)
	}
	return c, err
}

// fingerprint is equal for two compilations that made the same code.
type fingerprint struct {
	listing   [sha256.Size]byte
	registers int
}

func (c *compiled) fingerprint() fingerprint {
	return fingerprint{sha256.Sum256([]byte(c.program.Listing())), c.allocation.Registers}
}

// interpret runs the allocated code, and judges it against the reference.
func (b *benchmark) interpret(c *compiled) (Row, error) {
	start := time.Now()
	options := interp.Options{Allocation: c.allocation, MaxSteps: b.MaxSteps}
	// By name, since a pass from outside may have listed the variables in another order.
	if err := options.SetArguments(c.program, trial.ArgumentsFor(c.program, b.arguments)); err != nil {
		return Row{}, err
	}
	outcome, err := observe.Run(c.program, options, observe.NewTape(bytes.NewReader(b.stdin)), streamRoom)
	if err != nil {
		return Row{}, err
	}
	run := &timedRun{outcome, time.Since(start), table.Grouped(b.MaxSteps) + " steps; --max-steps sets the limit"}
	var row Row
	if run.Ending == observe.Finished {
		row.Executed = new(run.Steps)
	}
	if b.reference == nil {
		b.reference = run
		row.Status, row.Detail = run.judgeAlone()
		row.excused = run.Ending != observe.BrokenPromise && row.Status != OK
		row.Note = idleNote(c.program, run)
	} else {
		row.Status, row.Detail = run.judgeAgainst(b.reference)
	}
	return row, nil
}

// idleNote warns of a run that does not exercise the program.
func idleNote(p *ir.Program, run *timedRun) string {
	idle := observe.IdleLoops(p, run.Entries)
	if idle == "" || run.Ending != observe.Finished {
		return ""
	}
	return idle + "; give values such as x=5, or a NAME.args or NAME.in file"
}

// spills counts those of the main program and of every procedure.
func spills(a *regalloc.Allocation) int64 {
	count := int64(len(a.Spills))
	for _, procedure := range a.Procedures {
		count += spills(procedure)
	}
	return count
}

// milliseconds keeps three decimals, and is never 0, so that ratios exist.
func milliseconds(d time.Duration) *float64 { return new(float64(max(d.Microseconds(), 1)) / 1000) }
