package typeset

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"whilec/internal/view/table"
)

// latex is a whole document for pdflatex, with only the packages that every
// installation has, or a fragment that needs no package and no preamble.
type latex struct{ fragment bool }

// fragmentWidth is about the characters across the text of LaTeX's own classes.
const fragmentWidth = 64

func (l latex) width() int {
	if l.fragment {
		return fragmentWidth
	}
	return pageWidth
}

func (latex) marking() string { return "underlined" }

func (l latex) frame(parts []part) (head, foot string) {
	if l.fragment {
		return "", ""
	}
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
	characters = slices.DeleteFunc(characters, isLatin)
	if len(characters) > 0 {
		preamble.WriteString(`\newcommand{\codepoint}[2]{` + codepointBox("#1", "#2") + "}\n")
	}
	for _, r := range characters {
		fmt.Fprintf(&preamble, "\\DeclareUnicodeCharacter{%04X}{\\codepoint{%02X}{%02X}}\n", r, r>>8, r&0xff)
	}
	return preamble.String()
}

func codepointBox(high, low string) string {
	return `{\fboxsep=0.3pt\fbox{\normalfont\tiny\ttfamily\shortstack{` + high + `\\[-2pt]` + low + `}}}`
}

// selfContained writes in place what declareCharacters would have put in the preamble.
func selfContained(source string) string {
	var text strings.Builder
	for _, r := range source {
		if r < utf8.RuneSelf || isLatin(r) {
			text.WriteRune(r)
		} else {
			text.WriteString(codepointBox(fmt.Sprintf("%02X", r>>8), fmt.Sprintf("%02X", r&0xff)))
		}
	}
	return text.String()
}

// finish returns LaTeX as the medium needs it.
func (l latex) finish(source string) string {
	if l.fragment {
		return selfContained(source)
	}
	return source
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
		note(p.text)
		if p.grid != nil {
			for _, row := range p.grid.Rows {
				note(row...)
			}
		}
	}
	return slices.DeleteFunc(slices.Sorted(maps.Keys(used)), func(r rune) bool { return mathSymbol(r) != "" || isSubscriptBracket(r) })
}

// isLatin reports whether r is an accented letter that the T1 encoding has.
func isLatin(r rune) bool {
	return r >= 'À' && r <= 'ž' && unicode.IsLetter(r) && !strings.ContainsRune("ĦħĸĿŀŉŦŧ", r)
}

// subscript uses Unicode's subscript digits or, around a name, its subscript brackets. latexFormula then reads those.
func (latex) subscript(label string) string {
	if strings.Trim(label, "0123456789") != "" {
		return openSubscript + label + closeSubscript
	}
	return strings.Map(func(digit rune) rune { return digit - '0' + '₀' }, label)
}

// heading leaves the sections of a fragment to the document around it.
func (l latex) heading(text string) string {
	if l.fragment {
		return l.finish(`\medskip\noindent\textbf{` + latexText(text) + "}\\par\\nopagebreak\n")
	}
	return `\subsection*{` + latexText(text) + "}\n"
}

// paragraph keeps the lines short, as TeX reads each into a buffer of fixed size.
func (l latex) paragraph(text string) string {
	var lines strings.Builder
	if l.fragment {
		lines.WriteString(`\noindent `)
	}
	for line := range strings.Lines(table.Paragraph(text, pageWidth)) {
		lines.WriteString(latexText(strings.TrimSuffix(line, "\n")) + "\n")
	}
	if l.fragment { // the document around it may leave no space between paragraphs
		lines.WriteString("\\par\\smallskip\n")
	}
	return l.finish(lines.String())
}
