package facts_test

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"whilec/internal/facts"
	"whilec/internal/facts/budget"
	"whilec/ir"
)

// formula is a computation written out, with the variables whose assignment kills it.
type formula struct {
	text   string
	vars   []ir.Var
	height int
}

// holding is the textbook's set of available computations, by text. Nil is all of them.
type holding map[string]formula

func (h holding) kill(v ir.Var) {
	maps.DeleteFunc(h, func(_ string, f formula) bool { return slices.Contains(f.vars, v) })
}

// availableBefore iterates the textbook's equations, an instruction at a time,
// from "everything" down to the greatest fixed point. It returns the set before
// each instruction of each block.
func availableBefore(p *ir.Program, g *facts.Graph, step func(h holding, b ir.BlockID, i int)) [][]holding {
	before, out := make([][]holding, len(p.Blocks)), make([]holding, len(p.Blocks))
	for changed := true; changed; {
		changed = false
		for _, b := range g.Order {
			h := meet(out, g.Preds(b))
			before[b] = []holding{maps.Clone(h)}
			for i := range p.Blocks[b].Instrs {
				step(h, b, i)
				before[b] = append(before[b], maps.Clone(h))
			}
			changed = changed || out[b] == nil || len(h) != len(out[b])
			out[b] = h
		}
	}
	return before
}

func meet(out []holding, preds []ir.BlockID) holding {
	var common holding
	for _, pred := range preds {
		if common == nil {
			common = maps.Clone(out[pred])
		} else if out[pred] != nil {
			maps.DeleteFunc(common, func(text string, _ formula) bool { return out[pred][text].text == "" })
		}
	}
	if common == nil {
		return holding{}
	}
	return common
}

// formulas writes out what each instruction of a block computes. A temporary is
// replaced by its formula while that is still true, up to four operators high.
func formulas(p *ir.Program, block *ir.Block) []formula {
	var result []formula
	behind := map[ir.Var]formula{}
	for _, in := range block.Instrs {
		var f formula
		if in.Op.Computes() && in.Op != ir.Copy {
			var texts []string
			for _, o := range in.Operands() {
				part, nested := behind[o.Var()]
				if !nested || part.height == 4 {
					part = formula{text: fmt.Sprint(int(o))}
					if o.IsVar() {
						part.vars = []ir.Var{o.Var()}
					}
				}
				texts, f.vars, f.height = append(texts, part.text), append(f.vars, part.vars...), max(f.height, part.height+1)
			}
			if in.Op.Commutes() {
				slices.Sort(texts[:2])
			}
			f.text = fmt.Sprint(in.Op, texts)
		}
		result = append(result, f)
		delete(behind, in.Dst)
		if f.text != "" && p.IsTemp(in.Dst) {
			behind[in.Dst] = f
		}
		maps.DeleteFunc(behind, func(_ ir.Var, f formula) bool { return slices.Contains(f.vars, in.Dst) })
	}
	return result
}

// eachRegion scans the program as one region, where the table must be exact, and
// then in tiny regions, where it must be sound.
func eachRegion(p *ir.Program, g *facts.Graph, table *facts.Computations, check func(b ir.BlockID, available facts.Availability, exact bool)) {
	for _, limit := range []int{p.Size(), budget.Tiny().RegionSize} {
		regions := facts.Regions(p, g, limit)
		for i := range regions {
			table.Scan(&regions[i])
			available := table.Available()
			for b := regions[i].First; b < regions[i].End; b++ {
				check(b, available, len(regions) == 1)
			}
		}
	}
}

func TestTheAvailabilityOfCSEIsTheTextbooks(t *testing.T) {
	redundant := 0
	t.Cleanup(func() { require.Greater(t, redundant, 300) })
	eachProgram(t, 100, func(t *testing.T, p *ir.Program, _ uint64) {
		g := arranged(p)
		computed := make([][]formula, len(p.Blocks))
		for b := range p.Blocks {
			computed[b] = formulas(p, &p.Blocks[b])
		}
		want := availableBefore(p, g, func(h holding, b ir.BlockID, i int) {
			if f := computed[b][i]; f.text != "" {
				h[f.text] = f
			}
			h.kill(p.Blocks[b].Instrs[i].Dst)
		})
		table := facts.NewComputations(p, nil, facts.Expressions)
		eachRegion(p, g, table, func(b ir.BlockID, available facts.Availability, exact bool) {
			for i, site := range table.Sites(b) {
				_, holds := want[b][i][computed[b][i].text]
				if found := available.At(b, site); found || exact {
					require.Equal(t, holds, found, "%s in %s", p.InstrText(&p.Blocks[b].Instrs[i]), p.Blocks[b].Name())
				}
				if holds {
					redundant++
				}
			}
		})
	})
}

func TestTheAvailabilityOfCopypropIsTheTextbooks(t *testing.T) {
	copies := 0
	t.Cleanup(func() { require.Greater(t, copies, 300) })
	eachProgram(t, 100, func(t *testing.T, p *ir.Program, _ uint64) {
		g := arranged(p)
		want := availableBefore(p, g, func(h holding, b ir.BlockID, i int) {
			in := &p.Blocks[b].Instrs[i]
			h.kill(in.Dst)
			if in.Op == ir.Copy && in.A.IsVar() && in.A.Var() != in.Dst {
				h[p.InstrText(in)] = formula{text: p.InstrText(in), vars: []ir.Var{in.Dst, in.A.Var()}}
			}
		})
		eachRegion(p, g, facts.NewComputations(p, nil, facts.Copies), func(b ir.BlockID, available facts.Availability, exact bool) {
			sources := make([]ir.Var, p.VarLimit())
			for _, f := range want[b][0] {
				sources[f.vars[0]] = f.vars[1]
				copies++
			}
			for v := ir.Var(1); int(v) < p.VarLimit(); v++ {
				if found := available.CopySource(b, v); found != sources[v] && (exact || found != ir.NoVar) {
					t.Fatalf("they differ on %s at %s", p.VarName(v), p.Blocks[b].Name())
				}
			}
		})
	})
}
