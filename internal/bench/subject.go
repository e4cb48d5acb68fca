package bench

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"whilec/backend/interp"
	"whilec/backend/llvm"
	"whilec/backend/regalloc"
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

// subject is one program with its input, and what is known of it so far.
type subject struct {
	*Options
	path      string
	program   *ir.Program
	stdin     []byte
	arguments []string
	initial   map[ir.Var]int64
	loadErr   error
	// reference is the first run, that of -O0.
	reference *behaviour
	// known saves running the same code twice: most passes leave most programs alone.
	known map[fingerprint]Row
}

func newSubject(path string, opts *Options) *subject {
	s := &subject{Options: opts, path: path, known: map[fingerprint]Row{}}
	s.loadErr = s.load()
	return s
}

func (s *subject) load() (err error) {
	if s.program, err = s.Load(s.path); err != nil {
		return err
	}
	if s.stdin, err = readBeside(s.path, inputExtension); err != nil {
		return err
	}
	words, err := readBeside(s.path, argumentsExtension)
	if err != nil {
		return err
	}
	s.arguments = strings.Fields(string(words))
	if s.initial, err = interp.ParseArguments(s.program, s.arguments); err != nil {
		return fmt.Errorf("%s: %w", beside(s.path, argumentsExtension), err)
	}
	return nil
}

// measure returns the row of a variant. The first must be -O0.
func (s *subject) measure(v variant) Row {
	row, err := Row{}, s.loadErr
	if err == nil {
		row, err = s.compileAndRun(v)
	}
	if err != nil {
		row.fail(Error, err.Error())
	}
	row.Program, row.Pipeline, row.Study, row.Registers = s.path, v.name, v.group.study, v.registers
	return row
}

func (s *subject) compileAndRun(v variant) (Row, error) {
	c, err := s.compileBest(v)
	if err != nil {
		return Row{}, err
	}
	key := c.fingerprint()
	row, known := s.known[key]
	if !known {
		row = s.interpret(c)
		if row.Status == OK && s.Native != nil {
			s.timeNative(c, &row)
		}
		s.known[key] = row
	}
	row.Instructions, row.Spills = new(int64(c.program.Size())), new(int64(len(c.allocation.Spills)))
	row.CompileMS = milliseconds(c.elapsed)
	return row, nil
}

// compiled is a program after the passes and allocation of one variant.
type compiled struct {
	program    *ir.Program
	allocation *regalloc.Allocation
	elapsed    time.Duration
}

func (s *subject) compileBest(v variant) (best *compiled, err error) {
	start := time.Now()
	for range mostCompilations {
		c, err := s.compile(v)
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
func (s *subject) compile(v variant) (c *compiled, err error) {
	c = &compiled{program: s.program.Clone()}
	err = passes.Run(c.program, v.passes, passes.Options{
		VerifyEach: s.VerifyEach,
		After:      func(step passes.Step) { c.elapsed += step.Elapsed },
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
	if err == nil && s.VerifyEach {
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
func (s *subject) interpret(c *compiled) Row {
	run := &behaviour{}
	start := time.Now()
	stats, err := interp.Run(c.program, interp.Options{
		Stdin: bytes.NewReader(s.stdin), Stdout: &run.output, Initial: s.initial,
		Allocation: c.allocation, MaxSteps: s.MaxSteps, Count: true,
	})
	run.err, run.elapsed = err, time.Since(start)
	if errors.Is(err, interp.ErrStepLimit) {
		run.err = fmt.Errorf("%w after %s steps; --max-steps sets the limit", errCutOff, table.Grouped(s.MaxSteps))
	}
	var row Row
	if run.err == nil {
		row.Executed = new(stats.Total())
	}
	if s.reference == nil {
		s.reference = run
		row.Status, row.Detail = run.judgeAlone()
		row.excused = !errors.Is(err, interp.ErrBrokenPromise) && row.Status != OK
	} else {
		row.Status, row.Detail = run.judgeAgainst(s.reference)
	}
	return row
}

// milliseconds keeps three decimals, and is never 0, so that ratios exist.
func milliseconds(d time.Duration) *float64 { return new(float64(max(d.Microseconds(), 1)) / 1000) }
