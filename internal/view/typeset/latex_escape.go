package typeset

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// latexText returns any text for LaTeX's text mode, in a way that suits the OT1
// and the T1 encoding alike. The preamble sees to what is not ASCII.
func latexText(text string) string {
	var escaped strings.Builder
	previous := ' '
	for _, r := range text {
		if r == previous && strings.ContainsRune("-,'", r) {
			escaped.WriteString("{}") // no ligature
		}
		symbol := mathSymbol(r)
		switch {
		case strings.ContainsRune("#%&", r):
			escaped.WriteString(`\` + string(r))
		case strings.ContainsRune("$_{}\\^~\"`<>|", r): // only the typewriter font has them all
			fmt.Fprintf(&escaped, `\texttt{\symbol{%d}}`, r)
		case symbol != "":
			escaped.WriteString("$" + symbol + "$")
		default:
			escaped.WriteRune(r)
		}
		previous = r
	}
	return escaped.String()
}

// latexCode returns text in the typewriter font, with every space kept.
func latexCode(text string) string {
	plain := strings.NewReplacer(" ", "~", `\texttt{\symbol{60}}`, "<{}", `\texttt{\symbol{62}}`, ">{}")
	return `\texttt{` + strings.ReplaceAll(plain.Replace(latexText(text)), "{}~", "~") + "}"
}

func isSubscript(r rune) bool { return r >= '₀' && r <= '₉' }

const (
	openSubscript, closeSubscript = "₍", "₎"
	// A name is set as text, which does not shrink by itself when it is raised or lowered.
	openScript, closeScript = `\mbox{\scriptsize$`, "$}"
)

func isSubscriptBracket(r rune) bool { return strings.ContainsRune(openSubscript+closeSubscript, r) }

func isNamePart(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) || r == '_' || r == '$'
}

// latexFormula returns facts, or an equation, in maths mode.
func latexFormula(text string) string { return "$" + latexMaths(text) + "$" }

// latexMaths is latexFormula for where maths mode is on already.
func latexMaths(text string) string {
	var maths strings.Builder
	for text != "" {
		var token string
		token, text = latexToken(text)
		maths.WriteString(token)
	}
	return maths.String()
}

// latexToken translates the name, the subscript or the sign that text starts with.
func latexToken(text string) (token, rest string) {
	name, label := prefix(text, isNamePart), prefix(text, isSubscript)
	switch {
	case name != "":
		rest = text[len(name):]
		afterSpace, spaced := strings.CutPrefix(rest, " ")
		if name == "global" && spaced && prefix(afterSpace, isNamePart) != "" { // maths mode would drop the space
			return `\mathrm{global}\ `, afterSpace
		}
		return latexName(name), rest
	case label != "":
		digits := strings.Map(func(r rune) rune { return r - '₀' + '0' }, label)
		return "_{" + digits + "}", text[len(label):]
	}
	return latexSign(text)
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
	case name[0] == '$':
		return `\mathdollar ` + name[1:]
	case name == "MIN" || name == "MAX":
		return `\mathrm{` + name + "}"
	}
	return `\textit{` + latexText(name) + "}"
}

// latexSign translates the sign that text starts with.
func latexSign(text string) (sign, rest string) {
	for _, pair := range [...][2]string{
		{openSubscript, "_{" + openScript}, {closeSubscript, closeScript + "}"},
		{"<=", `\leq `}, {">=", `\geq `}, {"!=", `\neq `}, {">>", `\gg `},
		{"{", `\{`}, {"}", `\}`}, {"%", `\mathbin{\%}`}, {"&", `\mathbin{\&}`}, {"?", "{?}"}, {"|", `\mid `},
	} {
		if rest, found := strings.CutPrefix(text, pair[0]); found {
			return pair[1], rest
		}
	}
	r, size := utf8.DecodeRuneInString(text)
	symbol := mathSymbol(r)
	switch {
	case strings.HasPrefix(symbol, `\`) && unicode.IsLetter(firstRune(text[size:])): // a letter must not run into its name
		return symbol + " ", text[size:]
	case symbol != "":
		return symbol, text[size:]
	case strings.ContainsRune(" +-*/()[]<>=,:", r):
		return string(r), text[size:]
	}
	return `\mbox{` + latexText(string(r)) + "}", text[size:]
}

func firstRune(text string) rune {
	r, _ := utf8.DecodeRuneInString(text)
	return r
}

// mathSymbol returns how maths mode writes a sign or a Greek letter, or "".
func mathSymbol(r rune) string {
	if r < utf8.RuneSelf {
		return ""
	}
	if isSubscript(r) {
		return "{}_" + string(r-'₀'+'0')
	}
	const symbols = `∅\emptyset ∪\cup ∩\cap −- ∈\in ↦\mapsto →\to ⊔\sqcup ⊥\bot ⊤\top ⟦[\![ ⟧]\!] ≤\leq ≥\geq ≠\neq ×\times …\ldots ∞\infty ·\cdot ` +
		`α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda μ\mu ν\nu ξ\xi π\pi ` +
		`ρ\rho ς\varsigma σ\sigma τ\tau υ\upsilon φ\varphi χ\chi ψ\psi ω\omega ` +
		`Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega `
	_, rest, _ := strings.Cut(symbols, string(r))
	symbol, _, _ := strings.Cut(rest, " ")
	return symbol
}
