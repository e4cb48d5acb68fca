package passes_test

import (
	"context"
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/ir"
	"whilec/passes"
)

// watch runs one pass, and returns its remarks and whether it changed anything.
func watch(p *ir.Program, pass passes.Pass) (remarks []passes.Remark, changed bool, err error) {
	err = passes.Run(p, []passes.Pass{pass}, passes.Options{
		Remark: func(r passes.Remark) { remarks = append(remarks, r) },
		After:  func(step passes.Step) { changed = step.Changed },
	})
	return remarks, changed, err
}

func TestAChangeIsFoundWhateverThePassSays(t *testing.T) {
	boasts := passes.OnProgram("boasts", func(_ context.Context, _ *ir.Program, r passes.Remarks) error {
		r.Did(ir.Pos{}, "did wonders")
		return nil
	})
	_, changed, err := watch(parse(t, "b1:\nprint a\nhalt"), boasts)
	require.NoError(t, err)
	assert.False(t, changed)

	silent := passes.New("silent", func(p *ir.Program) { p.Blocks[0].Instrs[0].A = ir.One })
	remarks, changed, err := watch(parse(t, "b1:\nprint a\nhalt"), silent)
	require.NoError(t, err)
	assert.True(t, changed)
	assert.Equal(t, []passes.Remark{{Pass: "silent", Message: "changed the program, and gave no reason"}}, remarks)
}

func TestAFailureKeepsItsCauseAndItsRemarks(t *testing.T) {
	cause := errors.New("no luck")
	fails := passes.OnBodies("fails", func(_ context.Context, body *passes.Body) error {
		body.Missed(ir.Pos{Line: 1, Column: 2}, "tried")
		return cause
	})
	remarks, _, err := watch(parse(t, "b1:\nhalt"), fails)
	require.ErrorIs(t, err, cause)
	require.EqualError(t, err, "pass fails failed: no luck")
	assert.Equal(t, []passes.Remark{{Pass: "fails", Pos: ir.Pos{Line: 1, Column: 2}, Message: "tried", Missed: true}}, remarks)
}

func TestMalformedIRIsCaughtWithoutVerifyEach(t *testing.T) {
	_, _, err := watch(parse(t, "b1:\nprint a\nhalt"), passes.New("wrong", func(p *ir.Program) { p.Blocks[0].Instrs[0].A = 99 }))
	require.ErrorContains(t, err, "pass wrong left malformed IR: b1, instruction 1")
}

const withProcedure = "wir 2\nvars x\nb1:\narg x\ncall show\nhalt\nproc show(n)\nvars n, unused\nb1:\nunused := n\nprint n\nreturn 0\n"

func TestLaterPassesSeeAReplacedProgram(t *testing.T) {
	dce, err := passes.Parse("dce")
	require.NoError(t, err)
	replace := passes.New("replace", func(p *ir.Program) { p.Replace(parse(t, withProcedure)) })
	p := parse(t, "b1:\nhalt")
	require.NoError(t, passes.Run(p, []passes.Pass{dce[0], replace, dce[0]}, passes.Options{VerifyEach: true}))
	assert.Contains(t, p.Listing(), "print n")
	assert.NotContains(t, p.Listing(), "unused :=")
	assert.True(t, p.Optimised)
}

func TestCancellingStopsBeforeTheNextBody(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	visits := 0
	cancels := passes.OnBodies("cancels", func(context.Context, *passes.Body) error {
		visits++
		cancel()
		return nil
	})
	err := passes.RunContext(ctx, parse(t, withProcedure), []passes.Pass{cancels, cancels}, passes.Options{})
	assert.Equal(t, context.Canceled, err)
	assert.Equal(t, 1, visits)
}

// onBody runs a function as a pass on a program of one body.
func onBody(t *testing.T, text string, rewrite func(*passes.Body)) (*ir.Program, error) {
	t.Helper()
	p := parse(t, text)
	_, _, err := watch(p, passes.OnBodies("test", func(_ context.Context, body *passes.Body) error {
		rewrite(body)
		return nil
	}))
	return p, err
}

// The blocks are out of order, and b9 is unreachable.
const nest = `b1:
i := 0
goto b2
b5:
halt
b2:
x := a + b
x := x + i
if i < n goto b3 else b5
b3:
if x > 0 goto b3 else b4
b4:
i := i + 1
goto b2
b9:
goto b2
`

func TestABodyAnswersAboutTheCodeAsItIs(t *testing.T) {
	const b1, b5, b2, b3, b4 = 0, 1, 2, 3, 4
	p, err := onBody(t, nest, func(body *passes.Body) {
		x, _ := body.Code.Lookup("x")
		a, _ := body.Code.Lookup("a")
		assert.Equal(t, []ir.BlockID{b1, b2, b3, b4, b5}, body.Blocks())
		assert.Equal(t, []ir.BlockID{b1, b4}, body.Predecessors(b2))
		assert.True(t, body.Dominates(b2, b5))
		assert.False(t, body.Dominates(b3, b5))
		assert.Equal(t, ir.BlockID(b3), body.ImmediateDominator(b4))
		assert.Equal(t, []passes.Loop{{b2, []ir.BlockID{b2, b3, b4}, 1}, {b3, []ir.BlockID{b3}, 2}}, body.Loops())
		assert.Equal(t, []bool{false, true, true, false, true, false}, []bool{
			body.LiveIn(b2, x), body.LiveOut(b2, x), body.LiveAfter(b2, 0, x),
			body.LiveAfter(b4, 0, x), body.LiveAfter(b4, 0, a), body.LiveOut(b5, a),
		})
	})
	require.NoError(t, err)
	assert.Equal(t, parse(t, nest).Listing(), p.Listing(), "a pass that edits nothing changes nothing")
}

func TestEditsWaitForCommit(t *testing.T) {
	p, err := onBody(t, "b1:\nx := a\nprint x\nhalt", func(body *passes.Body) {
		x := body.Code.Blocks[0].Instrs[0].Dst
		body.Insert(0, 0, ir.Instr{Op: ir.Print, A: ir.Zero})
		body.Remove(0, 1)
		body.Insert(0, 2, ir.Instr{Op: ir.Print, A: ir.One})
		assert.True(t, body.LiveAfter(0, 0, x))
		require.NoError(t, body.Commit())
		assert.False(t, body.LiveAfter(0, 1, x))
		body.Remove(0, 1)
	})
	require.NoError(t, err)
	assert.Equal(t, "b1:\n  print 0\n  print 1\n  halt\n", p.Listing())
}

func TestRemovingACallRemovesItsArguments(t *testing.T) {
	p, err := onBody(t, withProcedure, func(body *passes.Body) {
		if body.Procedure == "" {
			body.Remove(0, 1)
		}
	})
	require.NoError(t, err)
	assert.Empty(t, p.Blocks[0].Instrs)
}

func TestMisuseOfABodyIsNamed(t *testing.T) {
	for want, misuse := range map[string]func(*passes.Body){
		"b1 has no place 7":    func(body *passes.Body) { body.Insert(0, 7, ir.Instr{}) },
		"b1 has no place -1":   func(body *passes.Body) { body.Insert(0, -1, ir.Instr{}) },
		"it is unreachable":    func(body *passes.Body) { body.LiveIn(5, 1) },
		"no loop starts at b5": func(body *passes.Body) { body.InsertBeforeLoop(passes.Loop{Header: 1}, ir.Instr{}) },
	} {
		_, err := onBody(t, nest, misuse)
		require.ErrorContains(t, err, want)
	}
	_, err := onBody(t, nest, func(body *passes.Body) {
		body.Code.Blocks[0].Succ[0] = 77
		assert.ErrorContains(t, body.Commit(), "malformed IR: b1, end")
	})
	require.ErrorContains(t, err, "pass test left malformed IR")
}
