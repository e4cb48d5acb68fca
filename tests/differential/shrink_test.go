package differential_test

import (
	"context"
	"errors"
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/backend/interp"
	"whilec/internal/check/shrink"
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
		t.Fatal(failure{s, r, err}.shrunk(t.Context()))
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

// shrunk drops inputs, passes and parts of the program for as long as the case still fails.
func (f failure) shrunk(ctx context.Context) failure {
	ctx, cancel := context.WithTimeout(ctx, shrinkTime)
	defer cancel()
	f.route.remark = func(passes.Remark) {}
	try := func(text string, inputs []generate.Input, r route) bool {
		s, err := load(f.specimen.name, text)
		if err != nil {
			return false
		}
		s.limit = f.specimen.limit
		s.give(inputs...)
		err = r.check(s)
		// Cutting up IR text can make its own promises false, which is no fault of a pass.
		if err == nil || errors.Is(route{}.check(s), interp.ErrBrokenPromise) {
			return false
		}
		f = failure{s, r, err}
		return true
	}
	for _, input := range f.specimen.inputs {
		if try(f.specimen.text, []generate.Input{input}, f.route) {
			break
		}
	}
	for before := ""; before != f.String(); {
		before = f.String()
		shrink.List(ctx, f.route.pipeline, func(pipeline []passes.Pass) bool {
			shorter := f.route
			shorter.pipeline = pipeline
			return try(f.specimen.text, f.specimen.inputs, shorter)
		})
		shrink.Program(ctx, f.specimen.text, func(text string) bool { return try(text, f.specimen.inputs, f.route) })
	}
	return f
}

// sabotage is a pass that applies an edit to every instruction and test.
func sabotage(edit func(*ir.Instr)) passes.Pass {
	return passes.New("wrong", func(p *ir.Program) {
		for body := range p.Bodies() {
			for b := range body.Blocks {
				for i := range len(body.Blocks[b].Instrs) + 1 {
					edit(body.Blocks[b].At(i))
				}
			}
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
			small := failure{s, r, err}.shrunk(t.Context())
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
