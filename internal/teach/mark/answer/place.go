package answer

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"whilec/internal/sys/lazy"
)

// place is what a heading tells of where a cell belongs. What it does not tell is "".
type place struct {
	row, column, variable string
	// round is a number, or finalRound.
	round string
}

const finalRound = "final"

// or fills in from another place what p does not tell.
func (p place) or(q place) place {
	return place{cmp.Or(p.row, q.row), cmp.Or(p.column, q.column), cmp.Or(p.variable, q.variable), cmp.Or(p.round, q.round)}
}

func (p place) address() Address {
	round, err := strconv.Atoi(p.round)
	if err != nil {
		round = Final
	}
	return Address{p.row, p.column, round}
}

// longestHeading keeps the search for a heading's parts short.
const longestHeading = 60

var (
	semanticBrackets = lazy.Regexp(`^\[\[(.*)\]\]$`)
	// applied is such as "LVentry(3)", "OUT[B]", "ud(x, 3)" or "used[B].out".
	applied = lazy.Regexp(`^([^(\[]+)[(\[](.*)[)\]](\.\pL+)?$`)
	// anyRow stands for the row in such as "LVentry(ℓ)".
	anyRow = lazy.Regexp(`(?i)^(\pL|bb|label|block|node|·|)$`)
)

// place reads a heading such as "entry", "B2", "LV_exit(3)", "IN[B]^2" or "Round 2". It is
// the zero place for any other text.
func (r *reader) place(text string) place {
	text = strings.Trim(text, " :*")
	if inside := semanticBrackets().FindStringSubmatch(text); inside != nil {
		return place{row: cmp.Or(r.row(inside[1]), text), column: Semantic}
	}
	if len(text) > longestHeading || Depth(text) != 0 || strings.Contains(text, "  ") || strings.ContainsAny(text, "\t{|") {
		return place{}
	}
	p, known := r.places[text]
	if !known {
		p = r.named(text)
		isOpen := p == place{} || p.column != "" && strings.Contains(text, "^") // the 2 of "in^2" is no row
		if rest, round := cutRound(text); isOpen && round != "" && (rest == "" || r.named(rest) != place{}) {
			p = r.named(rest).or(place{round: round})
		}
		r.places[text] = p
	}
	return p
}

// named reads a heading that has no round.
func (r *reader) named(text string) place {
	if column := r.exactColumn(text); column != "" && column != Sole {
		return place{column: column}
	}
	if p := r.argument(text); p != (place{}) {
		return p
	}
	if parts := applied().FindStringSubmatch(text); parts != nil {
		if column := r.looseColumn(parts[1] + parts[3]); column != "" {
			return r.applied(column, strings.TrimSpace(parts[2]))
		}
	}
	if !r.mayNameColumn(text) {
		return place{}
	}
	// The two parts may stand side by side, as in "in3", "entry of 3", "B2.out" or "x at exit".
	for i := range text {
		left, right := strings.TrimRight(text[:i], separators), strings.TrimLeft(text[i:], separators)
		apart := len(left)+len(right) < len(text)
		if p := r.argument(right); p.row != "" || apart && p.variable != "" {
			if p.column = r.looseColumn(left); p.column != "" {
				return p
			}
		}
		if p := r.argument(left); apart && p != (place{}) {
			if p.column = r.looseColumn(right); p.column != "" {
				return p
			}
		}
	}
	return place{column: r.looseColumn(text)}
}

const separators = " _.,:-"

// argument reads a row, or else a variable.
func (r *reader) argument(text string) place {
	if r.ByVariable && r.IsVariable(text) && !r.IsRow(text) {
		return place{variable: text}
	}
	return place{row: r.row(text)}
}

// applied reads what stands in the brackets after the name of a column.
func (r *reader) applied(column, inside string) place {
	variable, row, isPair := strings.Cut(inside, ",")
	variable, row = strings.TrimSpace(variable), strings.TrimSpace(row)
	p := r.argument(inside)
	switch {
	case p != place{}, anyRow().MatchString(inside):
	case r.looseColumn(inside) == column: // as in "Entry (live in)"
	case isPair && r.ByVariable && anyRow().MatchString(row):
	case isPair && r.ByVariable && r.row(row) != "":
		p = place{row: r.row(row), variable: variable}
	case r.IsStatement(inside):
		p.row = "[[" + inside + "]]"
	default:
		return place{}
	}
	p.column = column
	return p
}

var (
	// dressedRow is such as "3.", "(3)", "3.0", "block B2:" or "[x := 1]^3". The row is in its group.
	dressedRow = lazy.Regexp(`(?i)^(?:\[.*\][\^_]?|[\[(#] ?|(?:label|(?:basic )?block|node|line|statement|stmt|instruction) )?([\pL\pN_.→>-]+?)(?:[.,]0+|[\]).:]{0,2})$`)
	// numberedRow is what students call a row, whether or not the program does.
	numberedRow = lazy.Regexp(`(?i)^(?:(b|bb|l|ℓ|n|s)[_ ]?)?(\d{1,9})$`)
)

// row returns the name or the label in such as "3." or "Block B2", or "".
func (r *reader) row(text string) string {
	text = strings.ReplaceAll(strings.TrimSpace(text), "↦", "→")
	candidates := []string{text}
	if parts := dressedRow().FindStringSubmatch(text); parts != nil {
		candidates = append(candidates, parts[1])
	}
	for _, candidate := range candidates {
		if r.IsRow(candidate) && !noLabel().MatchString(candidate) {
			return candidate
		}
		if parts := numberedRow().FindStringSubmatch(candidate); parts != nil {
			return parts[1] + parts[2]
		}
	}
	return ""
}

// noLabel is two numbers, or one with a sign.
var noLabel = lazy.Regexp(`\d\s+\d|^[+-]`)

// leadingRow reads a row that other text follows, as in "3: x := 1" or "Block B2 (the test)".
func (r *reader) leadingRow(text string) (row, rest string) {
	words := strings.Fields(strings.TrimLeft(text, "| "))
	for n := 1; n <= min(3, len(words)); n++ {
		first, more := strings.Join(words[:n], " "), strings.Join(words[n:], " ")
		if cut := strings.IndexAny(first, ":,;|"); cut > 0 && !strings.HasPrefix(first[cut:], ":=") {
			first, more = first[:cut], strings.TrimSpace(first[cut+1:]+" "+more)
		}
		if row = r.row(first); row != "" {
			return row, more
		}
	}
	return "", ""
}

const roundWords = `(?:round|iteration|iter\.?|it\.|pass|step|sweep)`

var (
	ordinals = []string{"initial", "first", "second", "third", "fourth", "fifth", "sixth", "seventh"}
	// roundPart has the number or the ordinal in one of its groups.
	roundPart = lazy.Regexp(`(?i)[ ,(]*(?:\bafter (?:the )?)?(?:\b` + roundWords + ` ?#?(\d{1,4})\b|\b(\d{1,4})(?:st|nd|rd|th)(?: ` + roundWords + `)?|` +
		`\b(init|initially|initiali[sz]ation|` + strings.Join(ordinals, "|") + `|final)\b(?: ` + roundWords + `| values?)?)\)?[ ,:]*|\^\(?(\d{1,4})\)?`)
)

// cutRound takes such as "round 2", "2nd" or "^2" out of a heading.
func cutRound(text string) (rest, round string) {
	at := roundPart().FindStringSubmatchIndex(text)
	if at == nil {
		return text, ""
	}
	for group := 2; group < len(at); group += 2 {
		if at[group] >= 0 {
			round = strings.ToLower(text[at[group]:at[group+1]])
		}
	}
	if i := slices.Index(ordinals, round); i >= 0 || strings.HasPrefix(round, "init") {
		round = strconv.Itoa(max(i, 0))
	}
	return strings.TrimSpace(text[:at[0]] + text[at[1]:]), round
}

var (
	titleMarkup = lazy.Regexp(`^[#*=_\s-]+|\\(sub)*section\*?|\\paragraph|[*=_:.,;|/#\s-]+$`)
	remark      = lazy.Regexp(` ?\([\pL ,]{4,}\)$`)
	// finalTitle heads the solution, after the equations or the rounds.
	finalTitle = lazy.Regexp(`(?i)^[\pL ,(]*\b(final|solution|results?|answer|fixed.?point|fixpoint)\b[\pL ,)]*$`)
)

// titleOf returns a line without what makes it a title in Markdown or LaTeX.
func titleOf(line string) string { return bare(titleMarkup().ReplaceAllString(line, "")) }

// title reads a line that heads those below it, such as "Round 2 (no change)" or "Entry sets:".
func (r *reader) title(line string) place {
	if len(line) > 2*longestHeading || strings.ContainsAny(line, "{∅↦") {
		return place{}
	}
	text := titleOf(line)
	p := cmp.Or(r.place(text), r.place(remark().ReplaceAllString(text, "")))
	if p.round == "" && p.row == "" && finalTitle().MatchString(text) {
		p.round = finalRound
	}
	return p
}
