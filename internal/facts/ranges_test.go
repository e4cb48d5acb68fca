package facts_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/internal/budget"
	"whilec/internal/facts"
	"whilec/internal/facts/interval"
	"whilec/internal/testkit/generate"
	"whilec/internal/testkit/reference"
	"whilec/ir"
)

// watchRuns calls a new watcher for each of a few runs of p.
func watchRuns(p *ir.Program, seed uint64, watcher func() func(reference.Event)) {
	for _, input := range generate.Inputs(seed, p.Variables, 4) {
		reference.Walk(p, input.Values(p.Variables), input.Words, 1000, watcher())
	}
}

func instrAt(p *ir.Program, e reference.Event) *ir.Instr {
	block := &p.Blocks[e.Block]
	if e.Index == len(block.Instrs) {
		return &block.End
	}
	return &block.Instrs[e.Index]
}

func TestRangesCoverEveryRun(t *testing.T) {
	eachProgram(t, 300, func(t *testing.T, p *ir.Program, seed uint64) {
		values := facts.NewValues(p, arranged(p), budget.Current())
		for _, ranges := range []*facts.Ranges{facts.NewRanges(values), facts.NewConstants(values)} {
			check := func(e reference.Event) {
				value := values.At(e.Block, e.Index)
				covered := ranges.Reached(e.Block) && ranges.Of(value).Contains(e.Result)
				for i, read := range values.Reads(value) {
					covered = covered && ranges.Of(read).Contains(e.Operands[i])
				}
				if !covered {
					t.Fatalf("%+v is not covered", e)
				}
			}
			watchRuns(p, seed, func() func(reference.Event) { return check })
		}
	})
}

// An operand that is tied to an instruction reads what that instruction gave when it last ran.
func TestValuesNameTheLastDefinition(t *testing.T) {
	eachProgram(t, 300, func(t *testing.T, p *ir.Program, seed uint64) {
		values := facts.NewValues(p, arranged(p), budget.Current())
		watchRuns(p, seed, func() func(reference.Event) {
			writer := map[ir.Var]facts.Value{}
			return func(e reference.Event) {
				in, value := instrAt(p, e), values.At(e.Block, e.Index)
				for i, read := range values.Reads(value) {
					o, origin := in.Operands()[i], values.Origin(read)
					if merged := origin > 0 && values.Defs[origin].Kind == facts.Phi; !o.IsVar() || merged {
						continue
					}
					last, written := writer[o.Var()]
					if written && last != origin || !written && origin > 0 && values.Defs[origin].Kind != facts.Initial {
						t.Fatalf("operand %d of %+v is tied to the wrong definition", i, e)
					}
				}
				writer[in.Dst] = value
			}
		})
	})
}

// Covering is easy for an analysis that knows nothing.
func TestRangesAreSharp(t *testing.T) {
	p, err := ir.Parse("p.wir", []byte(`wir 1
vars i
b1:
  i := 0
  goto b2
b2:
  if i < 100 goto b3 else b4
b3:
  i := i + 1
  goto b2
b4:
  print i
  halt
`))
	require.NoError(t, err)
	values := facts.NewValues(p, arranged(p), budget.Current())
	ranges := facts.NewRanges(values)
	assert.Equal(t, interval.Interval{Lo: 1, Hi: 100}, ranges.Of(values.At(2, 0)))
	assert.Equal(t, interval.Point(100), ranges.Of(values.Reads(values.At(3, 0))[0]))
}
