package typeset

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"whilec/cmd/whilec/internal/table"
)

// latex is a whole document in ASCII and Latin letters, which needs only the
// packages that come with LaTeX itself. A long cell is wrapped over several
// rows, as in a terminal, so that a page can break anywhere.
type latex struct{}

func (latex) width() int      { return pageWidth }
func (latex) marking() string { return "underlined" }

func (latex) frame() (head, foot string) {
	return `\documentclass{article}
\usepackage[T1]{fontenc}
\usepackage[a4paper,margin=2cm]{geometry}
\usepackage{longtable}
\setlength{\parindent}{0pt}
\setlength{\parskip}{4pt}
\setlength{\LTleft}{0pt}
\renewcommand{\arraystretch}{1.2}
\newcommand{\changed}[1]{\underline{#1}}
\begin{document}
\raggedright

`, "\n\\end{document}\n"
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

func (latex) grid(g *grid) string {
	var text strings.Builder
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
	text.WriteString(`\begin{longtable}{` + alignment + "}\n")
	if strings.Join(headers, "") != "" {
		text.WriteString(strings.Join(headers, " & ") + " \\\\\n\\hline\n\\endhead\n")
	}
	for row, line := range g.Lines(pageWidth) {
		for i, cell := range line {
			if line[i] = latexCell(cell, g.styles[i]); g.Marked != nil && g.Marked(row, i) {
				line[i] = `\changed{` + line[i] + "}"
			}
		}
		text.WriteString(strings.Join(line, " & ") + " \\\\\n")
	}
	return text.String() + "\\end{longtable}\n"
}

func latexCell(cell string, s style) string {
	switch {
	case cell == "":
		return ""
	case s == code:
		return `\texttt{` + strings.NewReplacer(" ", "~", "'", `\textquotesingle{}`).Replace(latexText(cell)) + "}"
	case s == formula:
		body := strings.TrimLeft(cell, " ")
		return strings.Repeat("~", len(cell)-len(body)) + latexFormula(body)
	}
	return latexText(cell)
}

// latexText returns any text for LaTeX's text mode. A character that pdflatex
// has no glyph for is shown by its number, as <U+5909>.
func latexText(text string) string {
	var escaped strings.Builder
	previous := rune(0)
	for _, r := range text {
		if r == previous && strings.ContainsRune("-<>,", r) {
			escaped.WriteString("{}") // no ligature
		}
		switch symbol := mathSymbol(r); {
		case strings.ContainsRune("#$%&_{}", r):
			escaped.WriteString(`\` + string(r))
		case strings.ContainsRune("\\^~\"`", r):
			escaped.WriteString([...]string{`\textbackslash`, `\textasciicircum`, `\textasciitilde`, `\textquotedbl`, `\textasciigrave`}[strings.IndexRune("\\^~\"`", r)] + "{}")
		case symbol != "":
			escaped.WriteString("$" + symbol + "$")
		case r >= ' ' && r <= '~', isLatin(r):
			escaped.WriteRune(r)
		default:
			fmt.Fprintf(&escaped, "{<U+%04X>}", r)
		}
		previous = r
	}
	return escaped.String()
}

// isLatin reports whether r is an accented letter that the T1 encoding can set.
func isLatin(r rune) bool {
	return r >= 'À' && r <= 'ž' && unicode.IsLetter(r) && !strings.ContainsRune("ĦħĸĿŀŉŦŧ", r)
}

func isSubscript(r rune) bool { return r >= '₀' && r <= '₉' }

func isNamePart(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) || r == '_' || r == '$'
}

// latexFormula returns facts, or an equation, in maths mode.
func latexFormula(text string) string {
	var maths strings.Builder
	for text != "" {
		var token string
		if name := prefix(text, isNamePart); name != "" {
			token, text = latexName(name), text[len(name):]
		} else if label := prefix(text, isSubscript); label != "" {
			token, text = "_{"+strings.Map(func(r rune) rune { return r - '₀' + '0' }, label)+"}", text[len(label):]
		} else {
			token, text = latexSign(text)
		}
		maths.WriteString(token)
	}
	return "$" + maths.String() + "$"
}

func prefix(text string, belongs func(rune) bool) string {
	return text[:len(text)-len(strings.TrimLeftFunc(text, belongs))]
}

func latexName(name string) string {
	switch {
	case name == "if" || name == "and" || name == "or" || name == "not":
		return `\mathrel{\mathrm{` + name + "}}"
	case strings.Trim(name, "0123456789") == "", len(name) == 1 && unicode.IsLetter(rune(name[0])):
		return name
	case name == "MIN" || name == "MAX":
		return `\mathrm{` + name + "}"
	}
	return `\textit{` + latexText(name) + "}"
}

// latexSign translates the sign that text starts with.
func latexSign(text string) (sign, rest string) {
	for _, pair := range [...][2]string{
		{"<=", `\leq `}, {">=", `\geq `}, {"!=", `\neq `}, {">>", `\gg `},
		{"{", `\{`}, {"}", `\}`}, {"%", `\mathbin{\%}`}, {"&", `\mathbin{\&}`}, {"?", "{?}"},
	} {
		if rest, found := strings.CutPrefix(text, pair[0]); found {
			return pair[1], rest
		}
	}
	r, size := utf8.DecodeRuneInString(text)
	switch symbol := mathSymbol(r); {
	case symbol != "":
		return symbol, text[size:]
	case strings.ContainsRune(" +-*/()[]<>=,:", r):
		return string(r), text[size:]
	}
	return `\mbox{` + latexText(string(r)) + "}", text[size:]
}

// mathSymbol returns how maths mode writes a sign or a Greek letter, or "".
func mathSymbol(r rune) string {
	if r < utf8.RuneSelf {
		return ""
	}
	const symbols = `∅\emptyset ∪\cup ∩\cap −- ∈\in ↦\mapsto →\to ⊔\sqcup ⊥\bot ⊤\top ⟦[\![ ⟧]\!] ≤\leq ≥\geq ≠\neq ×\times …\ldots ` +
		`α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda μ\mu ν\nu ξ\xi π\pi ` +
		`ρ\rho ς\varsigma σ\sigma τ\tau υ\upsilon φ\varphi χ\chi ψ\psi ω\omega ` +
		`Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega `
	_, rest, _ := strings.Cut(symbols, string(r))
	symbol, _, _ := strings.Cut(rest, " ")
	return symbol
}
