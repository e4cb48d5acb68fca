package typeset

import (
	"fmt"
	"html"
	"io"
	"slices"
	"strings"

	"whilec/internal/view/draw"
	"whilec/internal/view/table"
	"whilec/internal/view/worksheet"
	"whilec/passes/analysis"
)

const (
	// dotWidth is where the text of a node is wrapped.
	dotWidth = 64
	// dotLines is where the text of one cell is cut short. Graphviz cannot draw a node of any size.
	dotLines = 100

	dotFont      = `fontname="Courier", fontsize=11`
	factsColour  = "#1a4f9c"
	factsShade   = "#eef3fb"
	witnessInk   = "#c2410c"
	witnessShade = "#ffedd5"
)

// flowDOT draws a flow graph, with a node for each box.
type flowDOT struct {
	*worksheet.Listing
	title string
	// facts, if set, gives the text above and below a block.
	facts func(analysis.Node, worksheet.Side) string
	// end, if not empty, is written under the end of the program.
	end string
	// The blocks of explanations, and the edges of their paths, are highlighted.
	blocks map[analysis.Node]bool
	edges  map[[2]analysis.Node]bool
}

func (s solved) writeDOT(w io.Writer) error {
	g := flowDOT{
		Listing: s.Listing, title: s.title(), blocks: map[analysis.Node]bool{}, edges: map[[2]analysis.Node]bool{},
		facts: func(n analysis.Node, side worksheet.Side) string { return s.table.At(n, side).String() },
	}
	if !s.HasSets() {
		g.end = s.table.End.String()
	}
	for _, answer := range s.Answers {
		g.title += "\n" + answer.Summary
		for _, n := range slices.Concat(answer.Path, answer.Blocks) {
			g.blocks[n] = true
		}
		for i := 1; i < len(answer.Path); i++ {
			g.edges[[2]analysis.Node{answer.Path[i-1], answer.Path[i]}] = true
		}
	}
	return g.write(w)
}

func (g flowDOT) write(w io.Writer) error {
	var dot strings.Builder
	fmt.Fprintf(&dot, "digraph flow {\n  node [shape=plain, %s];\n  edge [%[1]s];\n", dotFont)
	if g.title != "" {
		fmt.Fprintf(&dot, "  graph [labelloc=t, %s, label=<%s>];\n", dotFont, dotText(g.title))
	}
	dot.WriteString("  start [shape=point, width=0.12];\n")
	if g.Len() == 0 || len(g.Final) > 0 {
		dot.WriteString("  end [" + g.endNode() + "];\n")
	}
	for i, box := range g.Boxes {
		fmt.Fprintf(&dot, "  %s [label=<<table border=\"1\" cellborder=\"0\" cellspacing=\"0\" cellpadding=\"4\">\n%s  </table>>];\n", g.id(i), g.rows(box))
	}
	dot.WriteString("  start -> " + g.id(min(0, g.Len()-1)) + ";\n")
	for i, box := range g.Boxes {
		for way, to := range g.Exits(box) {
			fmt.Fprintf(&dot, "  %s -> %s%s;\n", g.id(i), g.id(to), g.edgeStyle(box, way, to))
		}
	}
	_, err := io.WriteString(w, dot.String()+"}\n")
	return err
}

func (g flowDOT) id(box int) string {
	if box == draw.End {
		return "end"
	}
	return g.Boxes[box].Name
}

func (g flowDOT) endNode() string {
	if g.end == "" {
		return "shape=point, width=0.12, peripheries=2"
	}
	return fmt.Sprintf(`shape=box, style="rounded,filled", fillcolor=%q, fontcolor=%q, label=<%s>`, factsShade, factsColour, dotText(g.end))
}

// rows has the facts above each block of the box, and below the last.
func (g flowDOT) rows(box worksheet.Box) string {
	var rows strings.Builder
	row := func(shade, text string) {
		fmt.Fprintf(&rows, "    <tr><td align=\"left\" balign=\"left\" bgcolor=%q>%s</td></tr>\n", shade, text)
	}
	facts := func(n analysis.Node, side worksheet.Side) {
		if g.facts != nil {
			row(factsShade, fmt.Sprintf("<font color=%q>%s</font>", factsColour, dotText(g.facts(n, side))))
		}
	}
	if g.IsIR {
		row("white", "<b>"+box.Name+"</b>")
	}
	for n := box.First; n <= box.Last; n++ {
		shade := "white"
		if g.blocks[n] {
			shade = witnessShade
		}
		facts(n, worksheet.Entry)
		row(shade, dotText(g.Label(n)+": "+g.Code(n)))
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
