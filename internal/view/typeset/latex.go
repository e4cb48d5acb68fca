package typeset

import (
	"bufio"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"whilec/internal/view/table"
)

// latex is a whole document for pdflatex, with only the packages that every
// installation has. A long cell is wrapped over several rows, as in a terminal,
// so that a page can break anywhere.
type latex struct{}

func (latex) width() int      { return pageWidth }
func (latex) marking() string { return "underlined" }

func (latex) frame(parts []part) (head, foot string) {
	return `\documentclass{article}
\usepackage[a4paper,margin=2cm]{geometry}
\usepackage{longtable}
` + declareCharacters(parts) + `\setlength{\parindent}{0pt}
\setlength{\parskip}{8pt}
\setlength{\LTleft}{0pt}
\setcounter{LTchunksize}{1000}
\renewcommand{\arraystretch}{1.2}
\newcommand{\changed}[1]{\underline{#1}}
\begin{document}
\raggedright

`, "\n\\end{document}\n"
}

// declareCharacters lets pdflatex set whatever is not ASCII: Latin letters as
// they are, and any other character as a small box with its number.
func declareCharacters(parts []part) string {
	var preamble strings.Builder
	characters := otherCharacters(parts)
	if slices.ContainsFunc(characters, isLatin) {
		preamble.WriteString("\\usepackage[T1]{fontenc}\n")
	}
	if characters = slices.DeleteFunc(characters, isLatin); len(characters) > 0 {
		preamble.WriteString(`\newcommand{\codepoint}[2]{{\fboxsep=0.3pt\fbox{\normalfont\tiny\ttfamily\shortstack{#1\\[-2pt]#2}}}}` + "\n")
	}
	for _, r := range characters {
		fmt.Fprintf(&preamble, "\\DeclareUnicodeCharacter{%04X}{\\codepoint{%02X}{%02X}}\n", r, r>>8, r&0xff)
	}
	return preamble.String()
}

// otherCharacters lists those in the parts that are neither ASCII nor a mathSymbol.
func otherCharacters(parts []part) []rune {
	used := map[rune]bool{}
	note := func(texts ...string) {
		for _, text := range texts {
			for _, r := range text {
				if r >= utf8.RuneSelf {
					used[r] = true
				}
			}
		}
	}
	for _, p := range parts {
		if note(p.text); p.grid != nil {
			for _, row := range p.grid.Rows {
				note(row...)
			}
		}
	}
	return slices.DeleteFunc(slices.Sorted(maps.Keys(used)), func(r rune) bool { return mathSymbol(r) != "" })
}

// isLatin reports whether r is an accented letter that the T1 encoding has.
func isLatin(r rune) bool {
	return r >= 'À' && r <= 'ž' && unicode.IsLetter(r) && !strings.ContainsRune("ĦħĸĿŀŉŦŧ", r)
}

// subscript uses Unicode's subscript digits, which latexFormula then reads.
func (latex) subscript(label string) string {
	return strings.Map(func(digit rune) rune { return digit - '0' + '₀' }, label)
}

func (latex) heading(text string) string { return `\subsection*{` + latexText(text) + "}\n" }

// paragraph keeps the lines short, as TeX reads each into a buffer of fixed size.
func (latex) paragraph(text string) string {
	var lines strings.Builder
	for line := range strings.Lines(table.Paragraph(text, pageWidth)) {
		lines.WriteString(latexText(strings.TrimSuffix(line, "\n")) + "\n")
	}
	return lines.String()
}

// writeGrid writes a plain tabular, which is easy to paste elsewhere, unless it needs several pages.
func (l latex) writeGrid(w *bufio.Writer, g *grid) {
	const pageRows = 40
	environment := "tabular"
	if len(g.Rows) > pageRows || height(g, l) > pageRows {
		environment = "longtable"
	}
	w.WriteString(`\begin{` + environment + "}" + latexColumns(g))
	for row, line := range g.Lines(pageWidth) {
		for i, cell := range line {
			if line[i] = latexCell(cell, g.styles[i]); g.Marked != nil && g.Marked(row, i) {
				line[i] = `\changed{` + line[i] + "}"
			}
		}
		if _, err := w.WriteString(strings.Join(line, " & ") + " \\\\\n"); err != nil {
			return
		}
	}
	w.WriteString(`\end{` + environment + "}\n")
}

// latexColumns returns the alignment of a grid's columns, and their headers.
func latexColumns(g *grid) string {
	alignment, headers := "", g.Headers()
	for i, header := range headers {
		if g.Columns[i].Right {
			alignment += "r"
		} else {
			alignment += "l"
		}
		if headers[i] = latexText(header); strings.ContainsFunc(header, isSubscript) {
			headers[i] = latexFormula(header)
		}
	}
	if strings.Join(headers, "") == "" {
		return "{" + alignment + "}\n"
	}
	return "{" + alignment + "}\n" + strings.Join(headers, " & ") + " \\\\\n\\hline\n"
}

func latexCell(cell string, s style) string {
	switch {
	case cell == "":
		return ""
	case s == code:
		return latexCode(cell)
	case s == formula:
		body := strings.TrimLeft(cell, " ")
		return strings.Repeat("~", len(cell)-len(body)) + latexFormula(body)
	}
	return latexText(cell)
}
