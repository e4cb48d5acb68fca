package typeset

import (
	"fmt"
	"io"
	"slices"

	"whilec/internal/teach/worksheet"
	"whilec/internal/view/draw"
	"whilec/passes/analysis"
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

// picture draws the solution under its caption.
func (s solved) picture() draw.Page {
	var page draw.Page
	if s.TwoSided() {
		page = pageOf(s.Listing, s.flowPanels())
	} else {
		page.Figures = s.figures()
	}
	if !s.Fragment {
		page.Caption = s.caption()
	}
	return page
}

// figures returns those of a sheet that draws itself.
func (s solved) figures() []draw.Figure {
	panels, witnesses := s.Figures(s.Blank), s.witnesses()
	var figures []draw.Figure
	for _, panel := range panels {
		for i, row := range panel.Boxes {
			panel.Nodes[i].Stressed = witnesses.within(s.Rows[row].First, s.Rows[row].Last)
		}
		figures = append(figures, draw.Figure{Heading: panel.Name, Graph: panel.Graph})
	}
	if len(figures) == 1 {
		figures[0].Heading = ""
	}
	return figures
}

// flowPanels has the facts above and below each box.
func (s solved) flowPanels() []worksheet.Panel {
	panels, witnesses := s.Panels(), s.witnesses()
	for _, panel := range panels {
		for i, index := range panel.Boxes {
			box, node := s.Boxes[index], &panel.Nodes[i]
			node.Entry, node.Exit = s.slot(box.First, worksheet.Entry), s.slot(box.Last, worksheet.Exit)
			node.Stressed = witnesses.within(box.First, box.Last)
		}
	}
	if s.showsEnd() {
		addEndNode(&panels[analysis.Main].Graph, draw.SlotOf(s.table.End.String()))
	}
	return panels
}

// side returns one of the last two columns of a sheet that is TwoSided.
func (s solved) side(n analysis.Node, side worksheet.Side) string {
	return s.cell(s.columns[len(s.columns)-len(worksheet.Sides)+int(side)], n)
}

func (s solved) slot(n analysis.Node, side worksheet.Side) draw.Slot {
	if s.Blank {
		return draw.Slot{Columns: draw.BlankColumns, Rows: 2}
	}
	slot := draw.SlotOf(s.side(n, side))
	slot.Stressed = s.Step != nil && s.chain.Changed(*s.Step, n, side)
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
