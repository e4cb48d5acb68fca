package bench

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"whilec/internal/view/table"
)

// sheet is what people are shown of one program, or of the means.
type sheet struct {
	title  string
	charts []chart
	// notes say what went wrong, or why the figures may mislead.
	notes []string
}

// chart is a table with a bar on each line.
type chart struct {
	title   string
	headers []string
	// measure names what the bars show.
	measure string
	lines   []line
	// footer names what is left out.
	footer string
}

type line struct {
	cells []string
	bar   float64
	// remark, if set, stands in place of the bar.
	remark string
}

// entry is one variant as a sheet shows it, whether from a row or a mean.
type entry struct {
	variant
	instructions, executed, spills, compile, native, spread figure
	// executedChange and nativeChange compare it with variant.against.
	executedChange, nativeChange string
	remark                       string
	// idle says that each program has the same code as under variant.against.
	idle bool
}

type figure struct {
	value float64
	text  string
}

func measured[T int64 | float64](value *T, format func(T) string) figure {
	if value == nil {
		return figure{}
	}
	return figure{float64(*value), format(*value)}
}

// sheets returns a sheet for each program, and one of the means if several were measured.
func (r *Report) sheets() []sheet {
	var sheets []sheet
	for _, rows := range r.programs {
		sheets = append(sheets, r.programSheet(rows))
	}
	if all := r.mean(0, 0); all != nil && all.Programs > 1 {
		sheets = append(sheets, r.meanSheet(all.Programs))
	}
	return sheets
}

func (r *Report) programSheet(rows []Row) sheet {
	s := sheet{title: table.Printable(rows[0].Program)}
	if rows[0].Status != OK {
		s.notes = []string{fmt.Sprintf("%s: %s", rows[0].Status, table.Printable(rows[0].Detail))}
		return s
	}
	alone := &Report{r.variants, [][]Row{rows}}
	entries := make([]entry, len(rows))
	for i, row := range rows {
		e := &entries[i]
		*e = alone.compared(i)
		e.instructions, e.executed = measured(row.Instructions, table.Grouped), measured(row.Executed, table.Grouped)
		e.spills, e.compile = measured(row.Spills, table.Grouped), measured(row.CompileMS, duration)
		e.native, e.spread = measured(row.NativeMS, duration), measured(row.SpreadMS, duration)
		if row.Status != OK {
			e.remark = string(row.Status)
			s.notes = append(s.notes, fmt.Sprintf("%s: %s: %s", row.Pipeline, row.Status, table.Printable(row.Detail)))
		}
	}
	if rows[0].Note != "" {
		s.notes = append(s.notes, "note: "+rows[0].Note)
	}
	s.charts = charts(entries)
	return s
}

func (r *Report) meanSheet(programs int) sheet {
	s := sheet{title: fmt.Sprintf("Geometric mean of %d programs, relative to -O0 (spills are totals)", programs)}
	entries := make([]entry, len(r.variants))
	for i := range entries {
		e, m := &entries[i], cmp.Or(r.mean(i, 0), &Mean{})
		*e = r.compared(i)
		if m.Programs < programs {
			e.remark = fmt.Sprintf("%d of %d ok", m.Programs, programs)
		}
		if m.Programs > 0 {
			e.instructions, e.executed = measured(&m.Instructions, ratio), measured(&m.Executed, ratio)
			e.spills, e.compile, e.native = measured(&m.Spills, table.Grouped), measured(&m.Compile, ratio), measured(m.Native, ratio)
		}
	}
	s.charts = charts(entries)
	return s
}

// compared starts the entry of a variant with its changes.
func (r *Report) compared(i int) entry {
	e := entry{variant: r.variants[i], idle: true}
	for _, rows := range r.programs {
		if rows[0].Status == OK && (rows[i].Status != OK || rows[i].code != rows[e.against].code) {
			e.idle = false
		}
	}
	if m := r.mean(i, e.against); m != nil {
		e.executedChange, e.nativeChange = change(m.Executed), cell(m.Native, change)
	}
	return e
}

// charts draws each group's counts, and then its native times if there are any.
func charts(entries []entry) (list []chart) {
	native := entries[0].native.text != ""
	for len(entries) > 0 {
		end := slices.IndexFunc(entries, func(e entry) bool { return e.group != entries[0].group })
		if end < 0 {
			end = len(entries)
		}
		shown, footer := foldIdle(entries[:end])
		list = append(list, countsChart(shown))
		if native {
			list = append(list, nativeChart(shown))
		}
		list[len(list)-1].footer = footer
		entries = entries[end:]
	}
	return list
}

// foldIdle takes out of a long study the passes that made no difference to the
// code, and returns a sentence on them.
func foldIdle(entries []entry) (shown []entry, footer string) {
	const shortStudy = 10
	var idle []string
	for _, e := range entries {
		if e.idle {
			idle = append(idle, e.label)
		} else {
			shown = append(shown, e)
		}
	}
	switch study := entries[0].group.study; {
	case len(entries) <= shortStudy || len(idle) == 0 || len(shown) == 0:
	case study == studyEach:
		return shown, fmt.Sprintf("Not shown: %d of the %d steps changed nothing.", len(idle), len(entries))
	case study == studyWithout:
		return shown, "The code is the same without " + strings.Join(idle, ", ") + "."
	}
	return entries, ""
}

func countsChart(entries []entry) chart {
	g := entries[0].group
	title, header := g.describe()
	c := chart{title: title, measure: "executed", headers: []string{header, "instrs", "executed", "change", "spills", "compile"}}
	if g.study == studySweep {
		c.measure, c.headers = "spills", []string{header, "spills", "compile"}
	}
	for _, e := range entries {
		l := line{[]string{e.label, e.instructions.text, e.executed.text, e.executedChange, e.spills.text, e.compile.text}, e.executed.value, e.remark}
		if g.study == studySweep {
			l = line{[]string{e.label, e.spills.text, e.compile.text}, e.spills.value, e.remark}
		}
		c.lines = append(c.lines, l)
	}
	return c
}

func nativeChart(entries []entry) chart {
	_, header := entries[0].group.describe()
	c := chart{measure: "native run time", headers: []string{header, "median", "spread", "change"}}
	for _, e := range entries {
		c.lines = append(c.lines, line{[]string{e.label, e.native.text, e.spread.text, e.nativeChange}, e.native.value, e.remark})
	}
	return c
}

// describe returns the title of a group's table, and the header of its first column.
func (g group) describe() (title, header string) {
	switch g.study {
	case studyEach:
		return g.of + " after each pass; the change is from the line above", "after"
	case studyWithout:
		return g.of + " with each pass left out; the change is from the whole pipeline", "without"
	case studySweep:
		return g.of + " by number of registers", "with"
	case studyPipelines:
		return "", "pipeline"
	}
	panic("bench: unknown study")
}

func ratio(x float64) string { return fmt.Sprintf("%.3f", x) }

func duration(milliseconds float64) string {
	if milliseconds >= 100 {
		return fmt.Sprintf("%.0f ms", milliseconds)
	}
	return fmt.Sprintf("%.2f ms", milliseconds)
}

// change writes a ratio as a percentage, and leaves out one too small to show.
func change(ratio float64) string {
	percent := fmt.Sprintf("%+.1f%%", (ratio-1)*100)
	if percent[1:] == "0.0%" {
		return ""
	}
	return percent
}
