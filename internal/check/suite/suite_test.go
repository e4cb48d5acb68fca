package suite_test

import (
	"context"
	"math"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/internal/check/observe"
	"whilec/internal/check/suite"
	"whilec/internal/check/trial"
	"whilec/internal/check/verify"
	"whilec/ir"
	"whilec/passes"
)

// student is a pass of the kind that a course sets, and the mistakes that are made in it.
type student struct {
	rewrite func(flaw, *passes.Body)
	flaws   []flaw
}

func onCode(rewrite func(flaw, *ir.Program)) func(flaw, *passes.Body) {
	return func(f flaw, body *passes.Body) { rewrite(f, body.Code) }
}

var students = map[string]student{
	"fold": {onInstructions(fold), []flaw{
		"rounds division down", "gives a remainder the divisor's sign", "divides floats", "computes in 32 bits", "folds 1 / 0 to 0", "saturates",
	}},
	"identities": {onInstructions(identities), []flaw{
		"0 - x = x", "1 / x = x", "0 / x = 0", "x / x = 1", "x % x = 0", "x / 2 = x >> 1", "x % 2 = x & 1", "x % -1 = x", "(x <= x) = 0",
	}},
	"reassociate": {onCode(reassociate), []flaw{"x * c / c = x", "x / c * c = x", "x + 1 > x", "x - y < 0 is x < y"}},
	"numbering": {onCode(numbering), []flaw{
		"keeps facts from the block above", "takes - for commutative", "takes / for commutative", "takes < for commutative",
		"overlooks that read assigns", "overlooks that a call assigns", "kills by the left operand only", "keeps a copy whose source changes",
		"reuses a holder that was overwritten", "shares reads", "makes x + 1 available after x := x + 1",
		"thinks that two arrays cannot be one", "thinks that two indexes cannot be equal", "keeps a global across a call",
		"keeps an element across a call", "thinks that a length never changes",
	}},
	"sweep": {onCode(sweep), []flaw{
		"follows only the first successor", "overlooks the final state", "overlooks what a store uses", "kills after it generates",
		"makes one round", "makes two rounds", "removes a division", "removes a remainder", "removes a read",
		"removes a read of a truth value", "removes a load",
	}},
	"hoist": {hoist, []flaw{
		"hoists a division", "hoists a load", "ignores a second assignment", "ignores that the target is live", "overlooks that read assigns",
	}},
	"branches": {onCode(branches), []flaw{"takes <= for <", "compares unsigned", "leaves a loop that does nothing", "drops an assert"}},
}

type loadedProgram struct {
	name string
	code *ir.Program
	runs verify.Runs
}

var loadSuite = sync.OnceValues(func() (loaded []loadedProgram, err error) {
	for _, p := range suite.Programs() {
		program, runs, err := p.Load(context.Background())
		if err != nil {
			return nil, err
		}
		loaded = append(loaded, loadedProgram{p.Name, program.Program, runs})
	}
	return loaded, nil
})

// firstFault returns the first program on which a pass changes a run, and how many programs it rewrote.
func firstFault(t *testing.T, name string, f flaw) (fault string, rewritten int) {
	t.Helper()
	pass := passes.OnBodies(name, func(_ context.Context, body *passes.Body) error {
		students[name].rewrite(f, body)
		return nil
	})
	rightPass := passes.OnBodies(name, func(_ context.Context, body *passes.Body) error {
		students[name].rewrite("", body)
		return nil
	})
	programs, err := loadSuite()
	require.NoError(t, err)
	for _, p := range programs {
		if f != "" && rewrite(t, p.code, pass) == rewrite(t, p.code, rightPass) {
			continue // the test of the right pass makes these runs
		}
		result, err := verify.Pipeline(t.Context(), p.code.Clone(), []passes.Pass{pass}, p.runs, verify.Options{})
		require.NoError(t, err, p.name)
		if result.Change != nil {
			return p.name + ": " + result.Text(false), rewritten
		}
		rewritten += len(result.Changed)
	}
	return "", rewritten
}

func rewrite(t *testing.T, code *ir.Program, pass passes.Pass) string {
	t.Helper()
	code = code.Clone()
	require.NoError(t, passes.Run(code, []passes.Pass{pass}, passes.Options{}))
	return code.String()
}

func TestEveryWrongPassIsCaughtAndNoRightOne(t *testing.T) {
	if testing.Short() {
		t.Skip("it runs the suite many times")
	}
	for name, s := range students {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			fault, rewritten := firstFault(t, name, "")
			assert.Empty(t, fault)
			assert.Positive(t, rewritten)
			for _, f := range s.flaws {
				fault, _ := firstFault(t, name, f)
				assert.NotEmpty(t, fault, "not caught: %s", f)
			}
		})
	}
}

func onInstructions(rewrite func(flaw, *ir.Program, ir.Instr) (ir.Instr, bool)) func(flaw, *passes.Body) {
	return onCode(func(f flaw, p *ir.Program) {
		for _, block := range p.Blocks {
			for i, in := range block.Instrs {
				if better, found := rewrite(f, p, in); found {
					better.Dst, better.Pos = in.Dst, in.Pos
					block.Instrs[i] = better
				}
			}
		}
	})
}

func copyOf(operand ir.Operand) ir.Instr { return ir.Instr{Op: ir.Copy, A: operand} }

func fold(f flaw, p *ir.Program, in ir.Instr) (ir.Instr, bool) {
	if !in.Op.Computes() || in.Op.Arity() != 2 || !in.A.IsConst() || !in.B.IsConst() {
		return in, false
	}
	a, b := p.Value(in.A), p.Value(in.B)
	if in.Op.IsDivision() && b == 0 {
		return copyOf(ir.Zero), f == "folds 1 / 0 to 0"
	}
	value, _ := ir.Eval(in.Op, a, b, 0)
	inexactNegative := in.Op.IsDivision() && a%b != 0 && (a < 0) != (b < 0)
	switch {
	case f == "rounds division down" && in.Op == ir.Div && inexactNegative:
		value--
	case f == "gives a remainder the divisor's sign" && in.Op == ir.Rem && inexactNegative:
		value += b
	case f == "divides floats" && in.Op == ir.Div:
		value = int64(float64(a) / float64(b))
	case f == "computes in 32 bits":
		value = int64(int32(value))
	case f == "saturates" && in.Op == ir.Add && a > 0 && b > 0 && value < 0:
		value = math.MaxInt64
	}
	return copyOf(p.Const(value)), true
}

func identities(f flaw, p *ir.Program, in ir.Instr) (ir.Instr, bool) {
	x, two := in.A, p.Const(2)
	for _, law := range []struct {
		flaw   flaw
		op     ir.Op
		a, b   ir.Operand
		result ir.Instr
	}{
		{"", ir.Sub, x, ir.Zero, copyOf(x)},
		{"", ir.Sub, x, x, copyOf(ir.Zero)},
		{"", ir.Mul, x, two, ir.Instr{Op: ir.Add, A: x, B: x}},
		{"0 - x = x", ir.Sub, ir.Zero, in.B, copyOf(in.B)},
		{"1 / x = x", ir.Div, ir.One, in.B, copyOf(in.B)},
		{"0 / x = 0", ir.Div, ir.Zero, in.B, copyOf(ir.Zero)},
		{"x / x = 1", ir.Div, x, x, copyOf(ir.One)},
		{"x % x = 0", ir.Rem, x, x, copyOf(ir.Zero)},
		{"x / 2 = x >> 1", ir.Div, x, two, ir.Instr{Op: ir.Shr, A: x, B: ir.One}},
		{"x % 2 = x & 1", ir.Rem, x, two, ir.Instr{Op: ir.And, A: x, B: ir.One}},
		{"x % -1 = x", ir.Rem, x, p.Const(-1), copyOf(x)},
		{"(x <= x) = 0", ir.Le, x, x, copyOf(ir.Zero)},
	} {
		hasVariable := in.A.IsVar() || in.B.IsVar()
		if (law.flaw == "" || law.flaw == f) && hasVariable && in.Op == law.op && in.A == law.a && in.B == law.b {
			return law.result, true
		}
	}
	return in, false
}

// reassociate looks at each instruction together with the one above it.
func reassociate(f flaw, p *ir.Program) {
	for b := range p.Blocks {
		block := &p.Blocks[b]
		for i, first := range block.Instrs {
			second := block.At(i + 1)
			if first.Dst == ir.NoVar || !p.IsTemp(first.Dst) || second.A != first.Dst.Operand() || first.A == second.A {
				continue
			}
			is := func(a, b ir.Op) bool { return first.Op == a && second.Op == b }
			undoes := is(ir.Add, ir.Sub) || f == "x * c / c = x" && is(ir.Mul, ir.Div) || f == "x / c * c = x" && is(ir.Div, ir.Mul)
			switch {
			case undoes && first.B == second.B && first.B.IsConst():
				*second = ir.Instr{Op: ir.Copy, Dst: second.Dst, A: first.A, Pos: second.Pos}
			case f == "x + 1 > x" && is(ir.Add, ir.Gt) && first.B == ir.One && second.B == first.A:
				second.A, second.B = ir.One, ir.Zero
			case second.B == ir.Zero && (is(ir.Sub, ir.Eq) || f == "x - y < 0 is x < y" && is(ir.Sub, ir.Lt)):
				second.A, second.B = first.A, first.B
			}
		}
	}
}

func branches(f flaw, p *ir.Program) {
	for b := range p.Blocks {
		block := &p.Blocks[b]
		if !block.Branches() {
			continue
		}
		take := func(side int) { block.End, block.Succ = ir.Instr{Op: ir.Jump}, [2]ir.BlockID{block.Succ[side]} }
		test := block.End
		switch {
		case test.A.IsConst() && test.B.IsConst():
			left, right := p.Value(test.A), p.Value(test.B)
			if f == "takes <= for <" && test.Op == ir.Le {
				test.Op = ir.Lt
			}
			if f == "compares unsigned" {
				left, right = left^math.MinInt64, right^math.MinInt64
			}
			holds, _ := ir.Eval(test.Op, left, right, 0)
			take(int(1 - holds))
		case f == "leaves a loop that does nothing" && len(block.Instrs) == 0 && block.Succ[0] == ir.BlockID(b):
			take(1)
		case f == "drops an assert" && p.Blocks[block.Succ[1]].End.Op == ir.Fail:
			take(0)
		}
	}
}

// hoist moves the invariant instructions of each loop in front of it.
func hoist(f flaw, body *passes.Body) {
	moved := map[*ir.Instr]bool{}
	for _, loop := range body.Loops() {
		assignments := map[ir.Operand]int{}
		for _, b := range loop.Blocks {
			for _, in := range body.Code.Blocks[b].Instrs {
				if in.Dst != ir.NoVar && (in.Op != ir.Read || f != "overlooks that read assigns") {
					assignments[in.Dst.Operand()]++
				}
			}
		}
		for _, b := range loop.Blocks {
			for i := range body.Code.Blocks[b].Instrs {
				in := &body.Code.Blocks[b].Instrs[i]
				safe := in.Op.Computes() && in.Movable() || f == "hoists a division" && in.Op == ir.Div || f == "hoists a load" && in.Op == ir.Load
				invariant := assignments[in.A]+assignments[in.B]+assignments[in.C] == 0
				if !safe || !invariant || moved[in] {
					continue
				}
				alone := assignments[in.Dst.Operand()] == 1 || f == "ignores a second assignment"
				if alone && (!body.LiveIn(loop.Header, in.Dst) || f == "ignores that the target is live") {
					body.InsertBeforeLoop(loop, *in)
					body.Remove(b, i)
					moved[in] = true
				}
			}
		}
	}
}

// A program that stops halfway by mistake would test nothing after that point.
func TestEveryProgramCanRunToItsEnd(t *testing.T) {
	programs, err := loadSuite()
	require.NoError(t, err)
	for _, p := range programs {
		finishes := func(run trial.Trial) bool {
			outcome, err := run.Run(t.Context(), p.code)
			require.NoError(t, err)
			require.False(t, outcome.InputEnded, p.name)
			return outcome.Ending == observe.Finished
		}
		runs := append([]trial.Trial{p.runs.Given}, p.runs.More...)
		for run := range trial.Generate(p.runs.Given, trial.Plan{Count: 3}, p.code) {
			runs = append(runs, run)
		}
		assert.True(t, slices.ContainsFunc(runs, finishes), p.name)
	}
}
