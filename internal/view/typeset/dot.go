package typeset

import (
	"cmp"
	"fmt"
	"html"
	"io"
	"slices"
	"strconv"
	"strings"

	"whilec/internal/teach/worksheet"
	"whilec/internal/view/draw"
	"whilec/internal/view/table"
	"whilec/passes/analysis"
)

const (
	// dotWidth is where the text of a node is wrapped.
	dotWidth = 64
	// dotLines is where the text of one cell is cut short. Graphviz cannot draw a node of any size.
	dotLines = 100

	dotFont      = `fontname="Courier", fontsize=11`
	dotStart     = "shape=point, width=0.12"
	dotEnd       = dotStart + ", peripheries=2"
	factsColour  = "#1a4f9c"
	factsShade   = "#eef3fb"
	callInk      = "#6b21a8"
	witnessInk   = "#c2410c"
	witnessShade = "#ffedd5"
)

// flowDOT draws a flow graph, with a node for each box and a cluster for each procedure.
type flowDOT struct {
	*worksheet.Listing
	title string
	// facts, if set, gives the text above and below a row.
	facts func(analysis.Node, worksheet.Side) string
	// wholeBoxes says that a row is a whole box, and not one block of it.
	wholeBoxes bool
	// end, if not empty, is written under the end of the program.
	end string
	witnesses
}

// witnesses are the blocks of explanations, and the edges of their paths, which a drawing highlights.
type witnesses struct {
	blocks map[analysis.Node]bool
	edges  map[[2]analysis.Node]bool
}

func (s solved) witnesses() witnesses {
	w := witnesses{map[analysis.Node]bool{}, map[[2]analysis.Node]bool{}}
	for _, answer := range s.Answers {
		for _, n := range slices.Concat(answer.Path, answer.Blocks) {
			w.blocks[n] = true
		}
		for i := 1; i < len(answer.Path); i++ {
			w.edges[[2]analysis.Node{s.RowOf(answer.Path[i-1]).Last, answer.Path[i]}] = true
		}
	}
	return w
}

// within reports whether any block from first to last is a witness.
func (w witnesses) within(first, last analysis.Node) bool {
	for n := first; n <= last; n++ {
		if w.blocks[n] {
			return true
		}
	}
	return false
}

// caption returns the paragraphs that go above a drawing.
func (s solved) caption() []string {
	caption := append([]string{s.title()}, s.tableNotes()...)
	for _, answer := range s.Answers {
		caption = append(caption, answer.Summary)
	}
	return caption
}

func (s solved) writeDOT(w io.Writer) error {
	if !s.TwoSided() {
		return writeFiguresDOT(w, s.caption(), s.figures())
	}
	g := flowDOT{
		Listing: s.Listing, title: strings.Join(s.caption(), "\n"),
		facts: s.side, wholeBoxes: s.Options.BasicBlocks, witnesses: s.witnesses(),
	}
	if s.showsEnd() {
		g.end = s.table.End.String()
	}
	return g.write(w)
}

func (g flowDOT) write(w io.Writer) error {
	var dot strings.Builder
	dot.WriteString(dotHead(g.title))
	start := dotStart
	if name, _, named := g.EndNames(); named {
		start = dotNamedMark(name)
	}
	dot.WriteString("  start [" + start + "];\n")
	if g.Initial() == analysis.End || len(g.Final) > 0 {
		dot.WriteString("  end [" + g.endNode() + "];\n")
	}
	g.writeNodes(&dot)
	first := "end"
	if g.Initial() != analysis.End {
		first = g.id(g.BoxOf(g.Initial()))
	}
	dot.WriteString("  start -> " + first + ";\n")
	for i := range g.Boxes {
		g.writeEdges(&dot, i)
	}
	g.writeCalls(&dot)
	_, err := io.WriteString(w, dot.String()+"}\n")
	return err
}

// dotHead opens a graph. The title may be empty.
func dotHead(title string) string {
	head := fmt.Sprintf("digraph flow {\n  node [shape=plain, %s];\n  edge [%[1]s];\n", dotFont)
	if title != "" {
		head += fmt.Sprintf("  graph [labelloc=t, %s, label=<%s>];\n", dotFont, dotText(title))
	}
	return head
}

func dotNamedMark(name string) string { return "shape=box, style=rounded, label=" + name }

// dotCluster opens the frame around a procedure.
func dotCluster(number int, name string) string {
	return fmt.Sprintf("  subgraph cluster%d {\n  graph [style=rounded, color=%q, %s, label=<%s>];\n", number, callInk, dotFont, dotText(name))
}

// dotNode returns a node that is a table of some rows.
func dotNode(id, rows string) string {
	return fmt.Sprintf("  %s [label=<<table border=\"1\" cellborder=\"0\" cellspacing=\"0\" cellpadding=\"4\">\n%s  </table>>];\n", id, rows)
}

func dotRow(shade, markup string) string {
	return fmt.Sprintf("    <tr><td align=\"left\" balign=\"left\" bgcolor=%q>%s</td></tr>\n", shade, markup)
}

func dotFactsRow(facts string) string {
	text := cmp.Or(facts, " ") // Graphviz refuses an empty font element
	return dotRow(factsShade, fmt.Sprintf("<font color=%q>%s</font>", factsColour, dotText(text)))
}

func dotCodeRow(code string, isWitness bool) string {
	if isWitness {
		return dotRow(witnessShade, dotText(code))
	}
	return dotRow("white", dotText(code))
}

func (g flowDOT) writeNodes(dot *strings.Builder) {
	for procedure, panel := range g.Panels() {
		if procedure != analysis.Main {
			dot.WriteString(dotCluster(procedure, panel.Name))
		}
		for _, box := range panel.Boxes {
			dot.WriteString(dotNode(g.id(box), g.rows(g.Boxes[box])))
		}
		if len(panel.Nodes) > len(panel.Boxes) {
			fmt.Fprintf(dot, "  error%d [label=\"run-time error\"];\n", procedure)
		}
		if procedure != analysis.Main {
			dot.WriteString("  }\n")
		}
	}
}

func (g flowDOT) writeEdges(dot *strings.Builder, from int) {
	box := g.Boxes[from]
	last := g.Blocks[box.Last]
	for way, to := range g.Exits(box) {
		target := "end"
		switch {
		case to != draw.End:
			target = g.id(to)
		case last.Aborts:
			target = fmt.Sprint("error", last.Procedure)
		case last.Procedure != analysis.Main: // writeCalls draws where it returns to
			continue
		}
		fmt.Fprintf(dot, "  %s -> %s%s;\n", g.id(from), target, g.edgeStyle(box, way, to))
	}
}

// writeCalls draws a dashed edge into each callee, and a dotted one back.
func (g flowDOT) writeCalls(dot *strings.Builder) {
	drawn := map[string]bool{}
	edge := func(from, to analysis.Node, label, style string) {
		text := fmt.Sprintf("  %s -> %s [label=\" %s \", style=%s, color=%q, fontcolor=%[5]q, constraint=false];\n",
			g.id(g.BoxOf(from)), g.id(g.BoxOf(to)), label, style, callInk)
		if !drawn[text] {
			drawn[text] = true
			dot.WriteString(text)
		}
	}
	for _, call := range g.Calls {
		callee := g.Procedures[call.Callee]
		edge(call.Block, callee.Entry, "call", "dashed")
		for _, exit := range callee.Exits {
			edge(exit, call.Return, "return", "dotted")
		}
	}
}

// id names the node of a box. Each body of the IR has a b1 of its own.
func (g flowDOT) id(box int) string {
	procedure := g.Blocks[g.Boxes[box].First].Procedure
	if g.IsIR && procedure != analysis.Main {
		return fmt.Sprintf("p%d_%s", procedure, g.Boxes[box].Name)
	}
	if g.IsIR {
		return g.Boxes[box].Name
	}
	return strconv.Itoa(g.Boxes[box].Label) // a name could be one of Graphviz's keywords
}

func (g flowDOT) endNode() string {
	_, name, named := g.EndNames()
	switch {
	case g.end == "" && named:
		return dotNamedMark(name)
	case g.end == "":
		return dotEnd
	}
	return fmt.Sprintf(`shape=box, style="rounded,filled", fillcolor=%q, fontcolor=%q, label=<%s>`, factsShade, factsColour, dotText(g.end))
}

// rows has the facts above each row of the box, and below the last.
func (g flowDOT) rows(box worksheet.Box) string {
	var rows strings.Builder
	facts := func(n analysis.Node, side worksheet.Side) {
		if g.facts != nil {
			rows.WriteString(dotFactsRow(g.facts(n, side)))
		}
	}
	label := g.Label
	if g.IsIR {
		label = g.StatementLabel
		rows.WriteString(dotRow("white", "<b>"+box.Name+"</b>"))
	}
	for n := box.First; n <= box.Last; n++ {
		if n == box.First || !g.wholeBoxes {
			facts(n, worksheet.Entry)
		}
		rows.WriteString(dotCodeRow(label(n)+": "+g.Code(n), g.blocks[n]))
	}
	facts(box.Last, worksheet.Exit)
	return rows.String()
}

func (g flowDOT) edgeStyle(from worksheet.Box, way, to int) string {
	var attributes []string
	if g.Blocks[from.Last].Test {
		attributes = append(attributes, fmt.Sprintf(`label=" %t "`, way == 0))
	}
	if to != draw.End && g.edges[[2]analysis.Node{from.Last, g.Boxes[to].First}] {
		attributes = append(attributes, fmt.Sprintf("color=%q, penwidth=2", witnessInk))
	}
	if attributes == nil {
		return ""
	}
	return " [" + strings.Join(attributes, ", ") + "]"
}

// dotText returns text for one of Graphviz's HTML labels, where a backslash still starts an escape.
func dotText(text string) string {
	var lines []string
	for line := range strings.SplitSeq(text, "\n") {
		lines = append(lines, table.Wrap(line, dotWidth)...)
	}
	if len(lines) > dotLines {
		lines = append(lines[:dotLines:dotLines], fmt.Sprintf("… and %d more lines", len(lines)-dotLines))
	}
	for i, line := range lines {
		lines[i] = strings.ReplaceAll(html.EscapeString(line), `\`, `\\`)
	}
	return strings.Join(lines, "<br/>")
}
