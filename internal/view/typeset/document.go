// Package typeset writes worksheets for people and for scripts: an analysis, a
// flow graph or a register allocation, as text, Markdown, LaTeX, JSON, CSV, DOT,
// SVG or TikZ.
//
// The first three share one document of headings, paragraphs and grids.
//
// # The JSON of analyze
//
// "in" is a block's entry and "out" its exit, whichever way the analysis runs. A set is a
// list of strings, such as "(x, 3)". A state is null for ⊥, or an object by variable: a
// constant is a number or "top", signs are a list, and an interval is [low, high], where an
// unbounded one may have "-inf", "+inf" or numbers past 64 bits. Facts, and lists of
// blocks, have labels even where the table has names.
//
//   - The whole has "analysis" and "blocks". An analysis of values adds the last state
//     "end", and "note" and "wrapped" if wrapping changed a cell; chains adds the "start"
//     of each procedure. Flags add "definitions", "step", "equations", "rules", "trace",
//     "working" and "why".
//   - A block has "label", "text", "line" (0 for none) and "succ"; "in" and "out", unless
//     --blank is given; "gen" and "kill"; "ud" and "du", by variable; "bits"; in the IR its
//     basic "block"; with --basic-blocks its statements' "labels"; its "procedure", which
//     is empty at the top level, and the "contexts" that a run may reach; and its "name",
//     if it has one.
//   - For frontiers a block has "idom" (or null) and "frontier". For postdominators it has
//     the fields of dominators, with "postdominators", "ipdom" and "depends_on".
//   - For loops the whole has "reducible" and "loops", each with "header", "latches",
//     "blocks", "parent" and "depth". A block has "back_edges", "loop" and "depth".
//   - For ssa a block has its statements in "ssa", and "phis", each with "variable",
//     "target", "operands", and the labels that those come "from" (null for the start).
//   - For values and motion a block has a field for each column. "number" is null for a
//     statement with no value.
//   - A member of "wrapped" has "label", "side" (in, out or end) and "variables", of which
//     there are none if the cell would be ⊥.
//   - "trace" has "in" and "out" of every block, at the start and after each step that
//     changed something. A worklist has an entry for each visit, with its "block" and the
//     "worklist" that is left. In motion an entry names its "analysis", as an equation
//     does. The other steps are tables in "working", or in "trace" if nothing iterates,
//     each with "heading", "text", "headers" and "rows".
//   - A member of "why" has "fact", "label", "side" (the column, unless that is in),
//     "holds", "path" (in the order of execution), the "blocks" that decide, and "text".
//
// # The JSON of cfg
//
// It has "initial", "final" and "blocks", and with procedures "procedures" and "calls". A
// test's "branch" has "true" and "false": labels, or null for the end, which is a run-time
// error if the block "aborts". In the IR the blocks are basic blocks, numbered from 1 in
// each procedure.
//
// # The JSON of regalloc
//
// It has "registers", "slots", "method", "instructions", "variables", "spills",
// "interference", "copies", "steps" and "notes", and the like for each of "procedures". In
// a variable's "ranges", 2n is before the instruction n and 2n + 1 after it. "omitted" says
// why a graph was too large.
package typeset

import (
	"bufio"
	"io"

	"whilec/internal/view/table"
)

// Format is a kind of output.
type Format string

// The formats. Each view has some of them.
const (
	Text     Format = "text"
	JSON     Format = "json"
	Markdown Format = "markdown"
	LaTeX    Format = "latex"
	DOT      Format = "dot"
	SVG      Format = "svg"
	TikZ     Format = "tikz"
	CSV      Format = "csv"
)

// isDocument reports whether the format is a medium for a document.
func (f Format) isDocument() bool { return f == Text || f == Markdown || f == LaTeX }

// pageWidth is the columns of a terminal, and about the characters across a sheet of paper.
const pageWidth = 80

// medium is what a document is written in. A bufio.Writer keeps its first
// error, so these methods need not return one.
type medium interface {
	// width is how many characters should go side by side.
	width() int
	// subscript sets the label in the name of an unknown.
	subscript(label string) string
	// marking says in words how a grid shows its Marked cells.
	marking() string
	// reflows reports whether the medium itself can make a grid fit that is wider than width.
	reflows(g *grid) bool

	// frame returns what goes before and after the parts.
	frame(parts []part) (head, foot string)
	heading(text string) string
	paragraph(text string) string
	writeGrid(w *bufio.Writer, g *grid)
	// keepTogether returns what holds a grid on the page of the text before it.
	keepTogether(g *grid) string
}

// document is a series of parts.
type document struct {
	medium medium
	parts  []part
}

// part is a grid, or else text that is already in the medium.
type part struct {
	text string
	grid *grid
}

func newDocument(format Format) *document {
	return &document{medium: map[Format]medium{Text: plain{}, Markdown: markdown{}, LaTeX: latex{}}[format]}
}

// newFragment returns a document of LaTeX that another can \input.
func newFragment() *document { return &document{medium: latex{fragment: true}} }

func (d *document) add(p part)            { d.parts = append(d.parts, p) }
func (d *document) heading(text string)   { d.add(part{text: d.medium.heading(text)}) }
func (d *document) paragraph(text string) { d.add(part{text: d.medium.paragraph(text)}) }
func (d *document) grid(g *grid)          { d.add(part{grid: g}) }
func (d *document) fits(g *grid) bool     { return g.Fits(d.medium.width()) }

func (d *document) write(w io.Writer) error {
	out := bufio.NewWriter(w)
	separator, foot := d.medium.frame(d.parts)
	for i, p := range d.parts {
		if i > 0 && p.grid != nil && d.parts[i-1].grid == nil {
			separator += d.medium.keepTogether(p.grid)
		}
		out.WriteString(separator + p.text)
		if p.grid != nil {
			d.medium.writeGrid(out, p.grid)
		}
		separator = "\n"
	}
	out.WriteString(foot)
	return out.Flush()
}

// style says what a column holds.
type style uint8

const (
	words style = iota
	number
	code
	formula
	// blank is room for a formula that is written by hand.
	blank
)

// grid is a table whose columns have styles.
type grid struct {
	table.Table
	styles []style
	// room is how many characters each blank cell should have room for.
	room int
}

// with adds columns of one style.
func (g *grid) with(s style, headers ...string) *grid {
	for _, header := range headers {
		g.Columns = append(g.Columns, table.Column{Header: header, Right: s == number})
		g.styles = append(g.styles, s)
	}
	return g
}

// plain is text for a terminal.
type plain struct{}

func (plain) width() int                       { return pageWidth }
func (plain) subscript(label string) string    { return label }
func (plain) marking() string                  { return "marked *" }
func (plain) reflows(*grid) bool               { return false }
func (plain) keepTogether(*grid) string        { return "" }
func (plain) heading(text string) string       { return table.Paragraph(text, pageWidth) }
func (plain) paragraph(text string) string     { return table.Paragraph(text, pageWidth) }
func (plain) frame([]part) (head, foot string) { return "", "" }

// writeGrid lets a blank sheet grow past the page, as it is filled in with an editor.
func (plain) writeGrid(w *bufio.Writer, g *grid) {
	width := pageWidth
	for i, s := range g.styles {
		if s == blank {
			g.Columns[i].Room, width = g.room, table.Unlimited
		}
	}
	_ = g.WriteText(w, width)
}

// markdown leaves the wrapping of cells to its viewer, which also has more room.
type markdown struct{}

func (markdown) width() int                         { return 2 * pageWidth }
func (markdown) subscript(label string) string      { return label }
func (markdown) marking() string                    { return "in bold" }
func (markdown) reflows(*grid) bool                 { return false }
func (markdown) keepTogether(*grid) string          { return "" }
func (markdown) heading(text string) string         { return "## " + table.EscapeMarkdown(text) + "\n" }
func (markdown) writeGrid(w *bufio.Writer, g *grid) { w.WriteString(g.Markdown()) }
func (markdown) frame([]part) (head, foot string)   { return "", "" }
func (markdown) paragraph(text string) string       { return table.EscapeMarkdown(text) + "\n" }
