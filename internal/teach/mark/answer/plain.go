package answer

import (
	"html"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"whilec/internal/sys/lazy"
)

// plain undoes what word processors, Markdown and LaTeX do to text. It keeps the lines.
func plain(text string) string {
	if strings.Contains(text, "</td>") {
		text = strings.NewReplacer("</td>", "|", "</th>", "|", "</tr>", "\n").Replace(htmlOpening().ReplaceAllString(text, ""))
	}
	text = width.Fold.String(html.UnescapeString(text))
	text = plainSigns.Replace(strings.Map(plainRune, text))
	text = superscripts().ReplaceAllStringFunc(text, raised)
	if latexCommand().MatchString(text) {
		text = withoutLaTeX(text)
	}
	return text
}

func plainRune(r rune) rune {
	switch {
	case r == '\n' || r == '\t':
		return r
	case unicode.IsSpace(r):
		return ' '
	case unicode.Is(unicode.Cf, r): // zero-width spaces, direction marks
		return -1
	case '₀' <= r && r <= '₉':
		return '0' + r - '₀'
	case r == '−' || r == '–' || r == '—' || r == '‐':
		return '-'
	case r == '“' || r == '”':
		return '"'
	case r == '│' || r == '┃':
		return '|'
	case r == '○' || r == '◦' || r == '°' || r == '◯' || r == '⚬':
		return '∘'
	case r == '●' || r == '∙' || r == '⚫':
		return '•'
	case r == 'ϕ' || r == 'Φ' || r == 'ɸ':
		return 'φ'
	}
	return r
}

var (
	plainSigns   = strings.NewReplacer("|->", "↦", "⟦", "[[", "⟧", "]]", "〚", "[[", "〛", "]]", "<sub>", "_", "</sub>", "", "<sup>", "^", "</sup>", "")
	htmlOpening  = lazy.Regexp(`\s*<t[dh]\b[^>]*>\s*|<tr\b[^>]*>|</?(table|thead|tbody|p|b|i|span|code)\b( [^>]*)?>`)
	superscripts = lazy.Regexp(`[⁰¹²³⁴⁵⁶⁷⁸⁹]+`)
)

// raised writes such as "¹²" as "^12".
func raised(digits string) string {
	return "^" + strings.Map(func(r rune) rune { return '0' + rune(slices.Index([]rune("⁰¹²³⁴⁵⁶⁷⁸⁹"), r)) }, digits)
}

var (
	latexCommand = lazy.Regexp(`\\[a-zA-Z]{2}|\\\{`)
	latexComment = lazy.Regexp(`(?m)(^|[^\\])%.*$`)
	// latexLayout is what sets the page and says nothing.
	latexLayout = lazy.Regexp(`\\(begin|end)\{[a-zA-Z*]+\}(\[\w*\])?` + latexGroup + `*|\\multi(column|row)\{\d+\}` + latexGroup + `|\\(c|cmid)(line|rule)\S*|` +
		`\\(rule|makebox|hspace\*?|vspace\*?|phantom)(\[[^\]]*\])?(\{[^{}]*\})+|` +
		`\\(hline|dotfill|toprule|midrule|bottomrule|endhead|endfirsthead|left|right|big|quad|qquad|newline|allowbreak|raggedright|arraybackslash)\b`)
	// latexFont shows its argument in another type.
	latexFont      = lazy.Regexp(`\\(?:math[a-z]+|text[a-z]*|mbox|changed|underline|emph|operatorname)(?:\{((?:[^{}\\]|\\[^{}])*)\})?`)
	latexSubscript = lazy.Regexp(`([_^])\{([^{}]*)\}`)
	// latexEscapes are how our own tables write the signs in a name.
	latexEscapes = strings.NewReplacer(`\texttt{\symbol{95}}`, "_", `\mathdollar `, `\$`)
	// latexGroups drops the braces that LaTeX does not show.
	latexGroups = strings.NewReplacer(`\\`, rowEnd, `\{`, `\{`, `\}`, `\}`, `\$`, `\$`, "{", "", "}", "", "$", "")

	latexSigns = strings.NewReplacer(
		`\tabularnewline`, rowEnd, `\\`, rowEnd, `\{`, "{", `\}`, "}", `\lbrace`, "{", `\rbrace`, "}", `\$`, "$", "~", " ",
		`\#`, "#", `\%`, "%", `\_`, "_", `\&`, "and", `\,`, " ", `\;`, " ", `\ `, " ", `\(`, "", `\)`, "",
		`\emptyset`, "∅", `\varnothing`, "∅", `\top`, "⊤", `\bot`, "⊥", `\infty`, "∞", `\mapsto`, "↦", `\rightarrow`, "↦", `\to`, "↦",
		`\times`, "*", `\cdot`, "*", `\ast`, "*", `\bmod`, "%", `\leq`, "<=", `\le`, "<=", `\geq`, ">=", `\ge`, ">=", `\neq`, "!=", `\ne`, "!=",
		`\ell`, "ℓ", `\circ`, "∘", `\bullet`, "•", `\langle`, "⟨", `\rangle`, "⟩",
		`\cup`, "∪", `\cap`, "∩", `\setminus`, "∖", `\backslash`, "∖", `\varphi`, "φ", `\phi`, "φ", `\Phi`, "φ", `\gets`, "←",
		`\llbracket`, "[[", `\rrbracket`, "]]", `\!`, "", `\checkmark`, "✓", `\ldots`, "..", `\dots`, "..")
)

// latexGroup is an argument, in which braces nest up to three deep.
const latexGroup = `(\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\})`

// rowEnd stands for LaTeX's \\, which ends a row of a table.
const rowEnd = "\v"

func withoutLaTeX(text string) string {
	// Without an environment it is other text with some formulas, and its own braces are a set's.
	isDocument := strings.Contains(text, `\begin{`)
	if isDocument {
		text = latexComment().ReplaceAllString(text, "$1")
	}
	text = latexEscapes.Replace(text)
	text = latexLayout().ReplaceAllString(text, "")
	text = latexFont().ReplaceAllString(text, "$1")
	text = latexSubscript().ReplaceAllString(text, "$1$2")
	if isDocument {
		text = latexGroups.Replace(text)
	}
	return latexSigns.Replace(text)
}

var (
	markdownEscape = lazy.Regexp(`\\([[:punct:]])`)
	// mathDollar opens or closes a formula. Before a digit it is a temporary's.
	mathDollar   = lazy.Regexp(`\$(\D|$)`)
	inlineMarkup = strings.NewReplacer("<br>", " ", "<br/>", " ", "<br />", " ", "`", "", rowEnd, "", "\n", " ")
)

// bare returns a cell without the space, quotes, emphasis and escapes around and in it.
func bare(text string) string {
	text = strings.TrimSpace(inlineMarkup.Replace(mathDollar().ReplaceAllString(text, "$1")))
	for _, mark := range []string{"**", "__", `"`} {
		if len(text) > 2*len(mark) && strings.HasPrefix(text, mark) && strings.HasSuffix(text, mark) {
			text = text[len(mark) : len(text)-len(mark)]
		}
	}
	// A spreadsheet keeps "-" or "+" from being a formula with a leading apostrophe.
	return strings.TrimSpace(markdownEscape().ReplaceAllString(strings.TrimPrefix(text, "'"), "$1"))
}
