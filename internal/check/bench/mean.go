package bench

import "math"

// Mean sums up one variant over the programs for which it is OK. Its ratios are
// geometric means of each figure over the same figure at -O0. It is a member of
// "means" in JSON, and CSV has none.
type Mean struct {
	Pipeline     string  `json:"pipeline"`
	Study        Study   `json:"study"`
	Programs     int     `json:"programs"`
	Instructions float64 `json:"instructions_ratio"`
	Executed     float64 `json:"executed_ratio"`
	// Spills is a total, since most counts are 0.
	Spills  int64    `json:"total_spills"`
	Compile float64  `json:"compile_ratio"`
	Native  *float64 `json:"native_ratio"`
}

// mean compares two variants, by index, over the programs for which both are OK.
// It is nil if there is no such program.
func (r *Report) mean(variant, against int) *Mean {
	m := &Mean{Pipeline: r.variants[variant].name, Study: r.variants[variant].group.study}
	var instructions, executed, compile, native geometric
	for _, rows := range r.programs {
		if rows[0].Status != OK || rows[variant].Status != OK || rows[against].Status != OK {
			continue
		}
		row, base := rows[variant], rows[against]
		m.Programs++
		m.Spills += *row.Spills
		instructions.add(float64(*row.Instructions) / float64(*base.Instructions))
		executed.add(float64(*row.Executed) / float64(*base.Executed))
		compile.add(*row.CompileMS / *base.CompileMS)
		if row.NativeMS != nil {
			native.add(*row.NativeMS / *base.NativeMS)
		}
	}
	if m.Programs == 0 {
		return nil
	}
	m.Instructions, m.Executed, m.Compile = instructions.mean(), executed.mean(), compile.mean()
	if native.count > 0 {
		m.Native = new(native.mean())
	}
	return m
}

// geometric gathers positive numbers for their geometric mean.
type geometric struct {
	logarithms float64
	count      int
}

func (g *geometric) add(x float64) {
	g.logarithms += math.Log(x)
	g.count++
}

// mean keeps six decimals, so that machines agree on it.
func (g *geometric) mean() float64 {
	return math.Round(math.Exp(g.logarithms/float64(g.count))*1e6) / 1e6
}
