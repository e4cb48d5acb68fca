package facts_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/internal/facts"
	"whilec/internal/facts/budget"
	"whilec/internal/interval"
	"whilec/internal/testkit/generate"
	"whilec/internal/testkit/must"
	"whilec/internal/testkit/reference"
	"whilec/ir"
)

func valuesOf(p *ir.Program) *facts.Values {
	return facts.NewValues(p, arranged(p), facts.NewSummaries(p).In(p), budget.Current())
}

// eachOverlay tests whole programs and scalar ones, with an overlay for each body.
func eachOverlay(t *testing.T, test func(t *testing.T, p *ir.Program, overlays map[*ir.Program]*facts.Values, seed uint64)) {
	eachProgram(t, 300, func(t *testing.T, scalar *ir.Program, seed uint64) {
		whole := must.IR(t, generate.WholeGraph(seed))
		for _, p := range []*ir.Program{scalar, whole} {
			graphs := map[*ir.Program]*facts.Graph{}
			for body := range p.Bodies() {
				graphs[body] = arranged(body)
			}
			summaries := facts.NewSummaries(p)
			overlays := map[*ir.Program]*facts.Values{}
			for body, graph := range graphs {
				overlays[body] = facts.NewValues(body, graph, summaries.In(body), budget.Current())
			}
			test(t, p, overlays, seed)
		}
	})
}

func TestRangesCoverEveryRun(t *testing.T) {
	eachOverlay(t, func(t *testing.T, p *ir.Program, overlays map[*ir.Program]*facts.Values, seed uint64) {
		analyses := map[*ir.Program][]*facts.Ranges{}
		for body, values := range overlays {
			analyses[body] = []*facts.Ranges{facts.NewRanges(values), facts.NewConstants(values)}
		}
		check := func(e reference.Event) {
			values, in := overlays[e.Body], e.Body.Blocks[e.Block].At(e.Index)
			value := values.At(e.Block, e.Index)
			for _, ranges := range analyses[e.Body] {
				covered := ranges.Reached(e.Block)
				if in.Dst != ir.NoVar || in.Op.IsComparison() {
					covered = covered && ranges.Of(value).Contains(e.Result)
				}
				for i, read := range values.Reads(value) {
					covered = covered && ranges.Of(read).Contains(e.Operands[i])
				}
				if !covered {
					t.Fatalf("%+v is not covered in\n%v", e, p)
				}
			}
		}
		for _, input := range generate.InputsFor(seed, p, 4) {
			reference.Run(p, input, 1000, check)
		}
	})
}

// An operand that is tied to an instruction reads what that instruction gave when it last ran.
func TestValuesNameTheLastDefinition(t *testing.T) {
	type variable struct {
		activation int
		v          ir.Var
	}
	eachOverlay(t, func(t *testing.T, p *ir.Program, overlays map[*ir.Program]*facts.Values, seed uint64) {
		for _, input := range generate.InputsFor(seed, p, 4) {
			writer := map[variable]facts.Value{}
			reference.Run(p, input, 1000, func(e reference.Event) {
				values, in := overlays[e.Body], e.Body.Blocks[e.Block].At(e.Index)
				value := values.At(e.Block, e.Index)
				for i, read := range values.Reads(value) {
					o, origin := in.Operands()[i], values.Origin(read)
					if !o.IsVar() || values.Is(origin, facts.Phi) {
						continue
					}
					last, written := writer[variable{e.Activation, o.Var()}]
					if written && last != origin || !written && values.Is(origin, facts.Result) {
						t.Fatalf("operand %d of %+v is tied to the wrong definition", i, e)
					}
				}
				writer[variable{e.Activation, in.Dst}] = value
			})
		}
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
	values := valuesOf(p)
	ranges := facts.NewRanges(values)
	assert.Equal(t, interval.Interval{Lo: 1, Hi: 100}, ranges.Of(values.At(2, 0)))
	assert.Equal(t, interval.Point(100), ranges.Of(values.Reads(values.At(3, 0))[0]))
}
