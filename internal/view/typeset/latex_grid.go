package typeset

import (
	"bufio"
	"strings"
)

// pageRows is about how many lines of a table a page has room for.
const pageRows = 40

// keepTogether forbids a page break above a table that is tall, but fits on one page.
func (l latex) keepTogether(g *grid) string {
	const tall = 12
	if len(g.Rows) > pageRows || height(g, l.width()) > pageRows {
		return ""
	}
	if l.fragment || height(g, l.width()) > tall {
		return "\\nopagebreak\n"
	}
	return ""
}

// writeGrid writes a plain tabular, which is easy to paste elsewhere, unless it
// needs several pages. Then a long cell is wrapped over several rows, as in a
// terminal, so that a page can break anywhere.
func (l latex) writeGrid(w *bufio.Writer, g *grid) {
	if l.reflows(g) {
		l.writeFlowing(w, g)
		return
	}
	environment := "tabular"
	if !l.fragment && (len(g.Rows) > pageRows || height(g, l.width()) > pageRows) {
		environment = "longtable"
	}
	begin := l.begin(environment, latexColumns(g, nil), g)
	end := `\end{` + environment + "}\n"
	w.WriteString(begin)
	lines := 0
	for row, line := range g.Lines(l.width()) {
		// A fragment cannot count on longtable, so a long one is several tables.
		if l.fragment && lines > 0 && lines%(pageRows/2) == 0 {
			w.WriteString(end + "\n" + begin)
		}
		lines++
		for i, cell := range line {
			line[i] = l.cell(g, row, i, cell)
		}
		if _, err := w.WriteString(l.finish(strings.Join(line, " & ")) + " \\\\\n"); err != nil {
			return
		}
	}
	w.WriteString(end + l.spaceBelow())
}

// begin opens a table, and gives its headers.
func (l latex) begin(environment, columns string, g *grid) string {
	text := `\begin{` + environment + "}{" + columns + "}\n"
	if l.fragment {
		text = `\noindent` + text
	}
	headers := g.Headers()
	if strings.Join(headers, "") == "" {
		return text
	}
	for i, header := range headers {
		headers[i] = latexText(header)
		if strings.ContainsFunc(header, isSubscript) || strings.ContainsFunc(header, isSubscriptBracket) {
			headers[i] = latexFormula(header)
		}
	}
	return text + l.finish(strings.Join(headers, " & ")) + " \\\\\n\\hline\n"
}

func (l latex) spaceBelow() string {
	if l.fragment {
		return "\\par\\medskip\n"
	}
	return ""
}

// latexColumns returns the alignment of each column, or the one that special has for it.
func latexColumns(g *grid, special map[int]string) string {
	var columns strings.Builder
	for i, column := range g.Columns {
		switch {
		case special[i] != "":
			columns.WriteString(special[i])
		case column.Right:
			columns.WriteString("r")
		default:
			columns.WriteString("l")
		}
	}
	return columns.String()
}

// cell returns some or all of the text of a cell, marked if the cell is.
func (l latex) cell(g *grid, row, column int, text string) string {
	source := latexCell(text, g.styles[column])
	switch {
	case g.Marked == nil || !g.Marked(row, column):
		return source
	case l.fragment:
		return `\underline{` + source + "}"
	}
	return `\changed{` + source + "}"
}

func latexCell(cell string, s style) string {
	if cell == "" && s != blank {
		return ""
	}
	switch s {
	case blank:
		return `\rule{0pt}{3.2ex}\makebox[6em]{\dotfill}`
	case code:
		return latexCode(cell)
	case formula:
		body := strings.TrimLeft(cell, " ")
		return strings.Repeat("~", len(cell)-len(body)) + latexFormula(body)
	case words, number:
	}
	return latexText(cell)
}
