package interp_test

import (
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"whilec/backend/interp"
	"whilec/internal/testkit/must"
	"whilec/ir"
)

// outcome is all that a run shows. Its end is "halt", "limit" or "error".
type outcome struct {
	output, end string
	byOp        map[ir.Op]int64
}

// walk is the plainest interpreter: an instruction at a time, by ir.Eval.
func walk(p *ir.Program, initial map[ir.Var]int64, limit int64) outcome {
	o, values := outcome{end: "limit", byOp: map[ir.Op]int64{}}, maps.Clone(initial)
	value := func(operand ir.Operand) int64 {
		if operand.IsConst() {
			return p.Value(operand)
		}
		return values[operand.Var()]
	}
	block, index := &p.Blocks[0], 0
	for range limit {
		in := append(slices.Clip(block.Instrs), block.End)[index]
		o.byOp[in.Op]++
		index++
		switch {
		case in.Op == ir.Halt:
			o.end = "halt"
			return o
		case in.Op == ir.Print:
			o.output += fmt.Sprintln(value(in.A))
		case index <= len(block.Instrs):
			var ok bool
			if values[in.Dst], ok = ir.Eval(in.Op, value(in.A), value(in.B), value(in.C)); !ok {
				o.end = "error"
				return o
			}
		case in.Op == ir.Jump || ir.Holds(in.Op, value(in.A), value(in.B)):
			block, index = &p.Blocks[block.Succ[0]], 0
		default:
			block, index = &p.Blocks[block.Succ[1]], 0
		}
	}
	return o
}

func run(p *ir.Program, opts interp.Options) outcome {
	var out strings.Builder
	opts.Stdout = &out
	stats, err := interp.Run(p, opts)
	o := outcome{out.String(), "halt", stats.ByOp}
	if errors.Is(err, interp.ErrStepLimit) {
		o.end = "limit"
	} else if err != nil {
		o.end = "error"
	}
	return o
}

// randomGraph returns any graph on three variables, which it prints before it halts.
func randomGraph(random *rand.Rand) *ir.Program {
	p := &ir.Program{Variables: []ir.Variable{{Name: "a"}, {Name: "b"}, {Name: "c"}}}
	variable := func() ir.Var { return ir.Var(1 + random.IntN(3)) }
	instr := func(op ir.Op) ir.Instr {
		var operands [3]ir.Operand
		for i := range op.Arity() {
			if operands[i] = variable().Operand(); random.IntN(3) == 0 {
				operands[i] = p.Const(extremes[random.IntN(len(extremes))])
			}
		}
		if op == ir.Shr {
			operands[1] = p.Const(random.Int64N(64))
		}
		return ir.Instr{Op: op, A: operands[0], B: operands[1], C: operands[2]}
	}
	common := []ir.Op{ir.Copy, ir.Add, ir.Add, ir.Sub, ir.Mul, ir.Rem, ir.And, ir.Print}
	blocks := 2 + random.IntN(5)
	for range blocks - 1 {
		id := p.NewBlock()
		block := &p.Blocks[id]
		for range random.IntN(5) {
			in := instr(common[random.IntN(len(common))])
			if random.IntN(3) == 0 {
				in = instr(ir.Copy + ir.Op(random.IntN(int(ir.Select))))
			}
			if in.Op != ir.Print {
				in.Dst = variable()
			}
			block.Instrs = append(block.Instrs, in)
		}
		if block.End = instr(ir.Jump); random.IntN(3) > 0 {
			block.End = instr(ir.Eq + ir.Op(random.IntN(6)))
		}
		for i := range block.Successors() {
			block.Succ[i] = ir.BlockID(1 + random.IntN(blocks-1))
		}
	}
	last := p.NewBlock()
	for v := range ir.Var(3) {
		p.Blocks[last].Instrs = append(p.Blocks[last].Instrs, ir.Instr{Op: ir.Print, A: (v + 1).Operand()})
	}
	return p
}

func TestRunsAgreeWithAPlainWalk(t *testing.T) {
	random, ends := rand.New(rand.NewPCG(1, 2)), map[string]int{}
	for range 10_000 {
		p, initial := randomGraph(random), map[ir.Var]int64{}
		require.NoError(t, p.Verify())
		for v := range ir.Var(3) {
			initial[v+1] = extremes[random.IntN(len(extremes))]
		}
		limit := 1 + random.Int64N(60)
		want := walk(p, initial, limit)
		ends[want.end]++
		require.Equal(t, want, run(p, interp.Options{Initial: initial, MaxSteps: limit, Count: true}), "%v%v, %d steps", p, initial, limit)
		traced := interp.Options{Initial: initial, MaxSteps: limit, Count: true, Trace: func(interp.Event) {}}
		require.Equal(t, want, run(p, traced), "traced: %v%v, %d steps", p, initial, limit)
		if want.end != "limit" {
			require.Equal(t, want, run(p, interp.Options{Initial: initial, Count: true}), "%v%v", p, initial)
			want.byOp = nil
			require.Equal(t, want, run(p, interp.Options{Initial: initial}), "%v%v", p, initial)
		}
	}
	for _, end := range []string{"halt", "limit", "error"} {
		require.Greater(t, ends[end], 500, "too few runs end by %s", end)
	}
}

func TestStepLimitNamesTheNextInstruction(t *testing.T) {
	p := must.Lower(t, "print 1;\nprint 2")
	stats, err := interp.Run(p, interp.Options{MaxSteps: 1, Count: true})
	require.EqualError(t, err, "p.while:2:1: the step limit was reached")
	require.EqualValues(t, 1, stats.Total())

	_, err = interp.Run(p, interp.Options{MaxSteps: int64(p.Size())})
	require.NoError(t, err)
}
