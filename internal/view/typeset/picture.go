package typeset

import (
	"fmt"
	"io"
	"slices"

	"whilec/internal/teach/worksheet"
	"whilec/internal/view/draw"
	"whilec/internal/view/table"
	"whilec/passes/analysis"
)

const (
	// factsWidth is where the facts in a drawing are wrapped, and factsLines where they are cut short.
	factsWidth = 44
	factsLines = 24
	// blankWidth is the room that a drawing keeps for facts written by hand.
	blankWidth = 26
)

// picture draws each procedure, and then the calls between them.
func (f Flow) picture() draw.Page { return pageOf(f.Listing, f.Panels()) }

func pageOf(l *worksheet.Listing, panels []worksheet.Panel) draw.Page {
	var page draw.Page
	for _, panel := range panels {
		page.Figures = append(page.Figures, draw.Figure{Heading: panel.Name, Graph: panel.Graph})
	}
	if l.HasProcedures() {
		page.Figures = append(page.Figures, draw.Figure{Heading: "calls", Graph: l.CallGraph()})
	} else {
		page.Figures[0].Heading = ""
	}
	return page
}

// picture draws the flow graph with the facts above and below each box.
func (s solved) picture() draw.Page {
	panels := s.Panels()
	witnesses := s.witnesses()
	for _, panel := range panels {
		for i, index := range panel.Boxes {
			box, node := s.Boxes[index], &panel.Nodes[i]
			node.Entry, node.Exit = s.slot(box.First, worksheet.Entry), s.slot(box.Last, worksheet.Exit)
			for n := box.First; n <= box.Last; n++ {
				node.Stressed = node.Stressed || witnesses.blocks[n]
			}
		}
	}
	if s.showsEnd() {
		addEndNode(&panels[analysis.Main].Graph, slotOf(s.table.End.String()))
	}
	page := pageOf(s.Listing, panels)
	if !s.Fragment {
		page.Caption = s.caption()
	}
	return page
}

func (s solved) slot(n analysis.Node, side worksheet.Side) draw.Slot {
	if s.Blank {
		return draw.Slot{Columns: blankWidth, Rows: 2}
	}
	slot := slotOf(s.cell(n, side))
	slot.Stressed = s.Step != nil && s.chain.Changed(*s.Step, n, side)
	return slot
}

func slotOf(facts string) draw.Slot {
	lines := table.Wrap(facts, factsWidth)
	if len(lines) > factsLines {
		lines = append(lines[:factsLines:factsLines], fmt.Sprintf("… (%d)", len(lines)-factsLines))
	}
	slot := draw.Slot{Rows: len(lines), Lines: lines}
	for _, line := range lines {
		slot.Columns = max(slot.Columns, table.Width(line))
	}
	return slot
}

// addEndNode gives the end of the program a node, to show its state in.
func addEndNode(g *draw.Graph, state draw.Slot) {
	end := len(g.Nodes)
	for _, node := range g.Nodes {
		for slices.Contains(node.Succ, draw.End) {
			node.Succ[slices.Index(node.Succ, draw.End)] = end
		}
	}
	g.Nodes = append(g.Nodes, draw.Node{Lines: []string{"(end)"}, Entry: state})
}

// writePicture writes a page as SVG or TikZ.
func writePicture(w io.Writer, page draw.Page, format Format, fragment bool) error {
	var text string
	var err error
	if format == SVG {
		text, err = page.SVG()
	} else {
		text, err = tikzOf(page, fragment)
	}
	if err != nil {
		return err
	}
	_, err = io.WriteString(w, text)
	return err
}

func tikzOf(page draw.Page, fragment bool) (string, error) {
	picture, err := page.TikZ(draw.Typesetter{
		Text: latexText, Code: latexCode,
		Formula: func(line string) string { return latexCell(line, formula) },
	})
	if err != nil {
		return "", err
	}
	if fragment {
		// It shrinks to the line, and to most of a page, but never grows.
		return selfContained(fmt.Sprintf(`%% This needs \usepackage{tikz}.
\begingroup
\dimen0=%.1fpt
\dimen2=\dimexpr 0.8\textheight*%d/%d\relax
\ifdim\dimen0>\dimen2 \dimen0=\dimen2 \fi
\ifdim\dimen0>\linewidth \dimen0=\linewidth \fi
\edef\picturewidth{\the\dimen0}%%
\noindent\resizebox{\picturewidth}{!}{%%
%s}\endgroup
`, picture.Width, int(picture.Width), int(picture.Height), picture.Source)), nil
	}
	const margins = 12 // points
	return fmt.Sprintf(`\documentclass{article}
\usepackage[paperwidth=%.0fpt,paperheight=%.0fpt,margin=4pt]{geometry}
\usepackage{tikz}
%s\pagestyle{empty}
\begin{document}
\noindent
%s\end{document}
`, picture.Width+margins, picture.Height+margins, declareCharacters([]part{{text: picture.Source}}), picture.Source), nil
}
