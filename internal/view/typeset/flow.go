package typeset

import (
	"io"
	"slices"
	"strings"

	"whilec/internal/teach/worksheet"
	"whilec/internal/view/draw"
	"whilec/passes/analysis"
)

// Flow is a view of a program's flow graph.
type Flow struct {
	*worksheet.Listing
	// Fragment makes LaTeX or TikZ for \input, and not a whole document.
	Fragment bool
}

// Write writes the graph as a table, as data or as a drawing. In LaTeX it is the
// labelled program. There is no CSV.
func (f Flow) Write(w io.Writer, format Format) error {
	if err := checkFragment(f.Fragment, format); err != nil {
		return err
	}
	switch format {
	case JSON:
		return f.writeJSON(w)
	case DOT:
		return flowDOT{Listing: f.Listing}.write(w)
	case SVG, TikZ:
		return writePicture(w, f.picture(), format, f.Fragment)
	case LaTeX:
		return f.labelledProgram().write(w)
	case CSV:
		return badRequest("a flow graph cannot be written as CSV")
	case Text, Markdown:
	}
	return f.document(format).write(w)
}

func (f Flow) document(format Format) *document {
	d := newDocument(format)
	if f.Len() == 0 {
		d.paragraph("The program has no blocks.")
		return d
	}
	sources := f.sources()
	g := newProgramGrid().with(words, "from", "to")
	for i, box := range f.Boxes {
		for n := box.First; n <= box.Last; n++ {
			var from, to string
			if n == box.First {
				from = strings.Join(sources[i], ", ")
			}
			if n == box.Last {
				to = f.exitsText(box)
			}
			g.list(f.Listing, n, from, to)
		}
	}
	d.grid(g)
	if len(f.Calls) > 0 {
		d.heading("Calls")
		d.grid(f.calls())
	}
	return d
}

// sources names, for each box, where control may come from.
func (f Flow) sources() [][]string {
	sources := make([][]string, len(f.Boxes))
	start, _, _ := f.EndNames()
	for i, procedure := range f.Procedures {
		switch {
		case procedure.Entry == analysis.End:
		case i == analysis.Main:
			sources[f.BoxOf(procedure.Entry)] = []string{start}
		default:
			sources[f.BoxOf(procedure.Entry)] = []string{"a call"}
		}
	}
	for _, box := range f.Boxes {
		for _, to := range f.successors(box) {
			sources[to] = append(sources[to], box.Name)
		}
	}
	return sources
}

// calls is the interprocedural flow: where each call leaves, enters, exits and returns.
func (f Flow) calls() *grid {
	g := new(grid).with(words, "caller", "callee", "call", "entry", "exit", "return")
	for _, call := range f.Calls {
		callee := f.Procedures[call.Callee]
		caller := f.ProcedureName(call.Block)
		if caller == "" {
			caller = "(" + worksheet.MainTitle + ")"
		}
		var exits []string
		for _, n := range callee.Exits {
			exits = append(exits, f.Label(n))
		}
		g.Add(caller, callee.Name, f.Label(call.Block), f.Label(callee.Entry), strings.Join(exits, ", "), f.Label(call.Return))
	}
	return g
}

// successors returns the distinct boxes that may follow one, in order of label.
func (f Flow) successors(box worksheet.Box) []int {
	exits := slices.DeleteFunc(slices.Compact(f.Exits(box)), func(to int) bool { return to == draw.End })
	slices.SortFunc(exits, func(a, b int) int { return f.Boxes[a].Label - f.Boxes[b].Label })
	return exits
}

func (f Flow) exitsText(box worksheet.Box) string {
	last := f.Blocks[box.Last]
	_, end, _ := f.EndNames()
	var names []string
	for _, to := range f.Exits(box) {
		switch {
		case to != draw.End:
			names = append(names, f.Boxes[to].Name)
		case last.Aborts:
			names = append(names, "error")
		case last.Procedure != analysis.Main:
			names = append(names, "the caller")
		default:
			names = append(names, end)
		}
	}
	return strings.Join(names, " if true, else ")
}
