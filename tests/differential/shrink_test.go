package differential_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/internal/testkit/generate"
	"whilec/ir"
	"whilec/passes"
)

// shrinkTime is how long a failing case is shrunk before it is shown as it is.
const shrinkTime = 30 * time.Second

// mustAgree fails the test, with a small program and pipeline, if the route changes what the specimen does.
func mustAgree(t *testing.T, s *specimen, r route) {
	t.Helper()
	if err := r.check(s); err != nil {
		t.Fatal(shrink(failure{s, r, err}))
	}
}

// failure is a specimen that goes wrong on a route.
type failure struct {
	specimen *specimen
	route    route
	err      error
}

func (f failure) String() string {
	return fmt.Sprintf("%s\n%s\n%v\n%v", f.specimen.name, f.specimen.text, f.route, f.err)
}

// shrink drops inputs, passes and lines for as long as the case still fails.
func shrink(f failure) failure {
	deadline := time.Now().Add(shrinkTime)
	f.route.remark = func(passes.Remark) {}
	try := func(text string, inputs []generate.Input, r route) bool {
		s, err := load(f.specimen.name, text)
		if err != nil || time.Now().After(deadline) {
			return false
		}
		s.limit = f.specimen.limit
		s.give(inputs...)
		if err = r.check(s); err != nil {
			f = failure{s, r, err}
		}
		return err != nil
	}
	if wrong, ok := errors.AsType[*mismatch](f.err); ok {
		try(f.specimen.text, []generate.Input{wrong.input}, f.route)
	}
	for before := ""; before != f.String(); {
		before = f.String()
		deleteRuns(f.route.pipeline, func(pipeline []passes.Pass) bool {
			shorter := f.route
			shorter.pipeline = pipeline
			return try(f.specimen.text, f.specimen.inputs, shorter)
		})
		deleteRuns(slices.Collect(strings.Lines(f.specimen.text)), func(lines []string) bool {
			return try(strings.Join(lines, ""), f.specimen.inputs, f.route)
		})
	}
	return f
}

// deleteRuns offers the items without one run after another, long runs first, and goes on from each offer that is accepted.
func deleteRuns[T any](items []T, accept func([]T) bool) {
	const everyLength = 16 // below this no length is skipped, so that a whole block can go
	for length := len(items); length > 0; length = max(length/2, min(length-1, everyLength)) {
		for start := 0; start+length <= len(items); {
			if rest := slices.Concat(items[:start], items[start+length:]); accept(rest) {
				items = rest
			} else {
				start += 1 + length/everyLength
			}
		}
	}
}

// sabotage is a pass that applies an edit to every instruction and test.
func sabotage(edit func(*ir.Instr)) passes.Pass {
	return passes.New("wrong", func(p *ir.Program) {
		for b := range p.Blocks {
			for i := range p.Blocks[b].Instrs {
				edit(&p.Blocks[b].Instrs[i])
			}
			edit(&p.Blocks[b].End)
		}
	})
}

func TestAWrongPassIsCaughtAndShrunk(t *testing.T) {
	wrong := sabotage(func(in *ir.Instr) {
		if in.Op == ir.Rem {
			in.Op, in.Flags = ir.URem, 0
		}
	})
	r := route{pipeline: append(passes.Level(1), wrong)}
	for seed := range uint64(100) {
		s := programs.specimen(t, seed)
		if err := r.check(s); err != nil {
			small := shrink(failure{s, r, err})
			assert.Len(t, small.route.pipeline, 1)
			assert.Less(t, len(small.specimen.text), len(s.text))
			assert.Contains(t, small.specimen.text, "%")
			return
		}
	}
	t.Fatal("no program showed the fault")
}

func TestEveryKindOfDifferenceIsSeen(t *testing.T) {
	replace := func(op ir.Op, with ir.Instr) passes.Pass {
		return sabotage(func(in *ir.Instr) {
			if with.Dst = in.Dst; in.Op == op {
				*in = with
			}
		})
	}
	zero, never := ir.Instr{Op: ir.Copy, A: ir.Zero}, ir.Instr{Op: ir.Ne, A: ir.Zero, B: ir.Zero}
	for text, wrong := range map[string]passes.Pass{
		"print 1 + 1":                 replace(ir.Add, zero),
		"x := 1 / 0":                  replace(ir.Div, zero),
		"x := 1 % 0":                  sabotage(func(in *ir.Instr) { in.Pos.Column++ }),
		"read x; print 1":             replace(ir.Read, zero),
		"while x = 0 do skip":         replace(ir.Eq, never),
		"x := 1; while x = 0 do skip": replace(ir.Copy, zero),
	} {
		s, err := load("p.while", text)
		require.NoError(t, err)
		s.give(generate.Input{Words: []string{"5"}})
		require.NoError(t, route{}.check(s), text)
		var difference *mismatch
		assert.ErrorAs(t, route{pipeline: []passes.Pass{wrong}}.check(s), &difference, text)
	}
}
