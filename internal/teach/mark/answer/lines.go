package answer

import (
	"errors"
	"strconv"
	"strings"

	"whilec/internal/sys/lazy"
)

// The groups of unknownPattern are the name of the analysis, the two of sideWords,
// the variable of a chain such as ud(x, 3), and the label.
const unknownPattern = `(?i)(\pL*?)[_ .-]?\(?` + sideWords + `\)?(?: of |[_ ])?[\[(]? ?(?:([\pL_][\pL\pN_]*) ?, ?)?[lℓ]?(\d{1,9}) ?[\])]?`

var (
	// definition is such as "LVentry(3) =", "OUT[3] =" or "in3:".
	definition = lazy.Regexp(unknownPattern + `\**\s*(?::?=|:)\**`)
	// unknown is such as "LVIn3".
	unknown = lazy.Regexp("^" + unknownPattern + "$")
	// labelFirst starts a line such as "3: in = {x}, out = {y}", in which bareSide finds the sides.
	labelFirst = lazy.Regexp(`(?i)^(?:label |[lℓ(])?(\d{1,9})[.:)]?\s+((?:\pL*` + sideWords + `)\s*[=:].*)`)
	bareSide   = lazy.Regexp(`(?i)(` + sideWords + `)\s*[=:]`)

	// labelAbove is a line such as "Block 3:", above lines that start with a bare side.
	labelAbove = lazy.Regexp(`(?i)^(?:(?:label|block|node|line) )?(\d{1,9}):?$`)
	sideFirst  = lazy.Regexp(`(?i)^` + sideWords + `\s*[=:]`)
	// worked is a cell with its working, such as "(Out1 - {x}) ∪ ∅ = {y}", and has the result in a group.
	worked = lazy.Regexp(`^[^=]*(?:[∪∩]|\\ ).*=\s*(\{[^{}=]*\}|∅)[\s.,;]*$`)
	// circle is the notation that sideWords leaves out.
	circle = lazy.Regexp(`[∘◦○•●] ?[(\[]?\d`)

	bullet = lazy.Regexp(`^([-*•>]\s+)?\**`)
	// aside starts a line that is no part of the answer, even if it has a set in it.
	aside = lazy.Regexp(`(?i)^(#|//|%|\pL*_?(gen|kill|use|def)|note\b)`)
)

// IsUnknown reports whether text names a cell, as LVIn3 does.
func IsUnknown(text string) bool { return unknown().MatchString(text) }

// readLines reads lines that each define one cell or more.
func readLines(text string) ([]Cell, error) {
	var cells []Cell
	found := false
	above := "" // the label that heads these lines
	for i, line := range strings.Split(text, "\n") {
		line = bullet().ReplaceAllString(bare(strings.ReplaceAll(line, "&", "")), "")
		if match := labelFirst().FindStringSubmatch(line); match != nil {
			line = bareSide().ReplaceAllString(match[2], "${1}("+match[1]+") =")
		}
		if match := labelAbove().FindStringSubmatch(line); match != nil && (cells == nil || !unfinished(cells[len(cells)-1].Text)) {
			above = match[1]
		}
		if above != "" && sideFirst().MatchString(line) {
			line = bareSide().ReplaceAllString(line, "${1}("+above+") =")
		}
		defined := definitions(line, i+1)
		switch last := len(cells) - 1; {
		case defined != nil:
			found = true
			cells = append(cells, defined...)
		case !found || aside().MatchString(line):
		case depth(cells[last].Text) > 0 || cells[last].Text == "" && strings.HasPrefix(line, "{"):
			cells[last].Text += " " + line
		case strings.ContainsAny(line, "={}∅") || unfinished(cells[last].Text) && line != "":
			return nil, errorAt(i+1, "cannot tell which cell %q belongs to", line)
		}
	}
	switch {
	case found:
		return filled(cells), nil
	case circle().MatchString(text):
		return nil, errors.New("courses differ on whether ∘ or • is the entry; write entry and exit, or in and out")
	}
	return nil, errNoTable
}

// definitions returns the cells of one line. In "In2 = Out2 = {x}" both get the set.
func definitions(line string, number int) []Cell {
	var cells []Cell
	var analysis string
	var variables []string
	previousEnd := 0
	for _, at := range definition().FindAllStringSubmatchIndex(line, -1) {
		group := func(n int) string {
			if at[2*n] < 0 {
				return ""
			}
			return line[at[2*n]:at[2*n+1]]
		}
		before := line[previousEnd:at[0]]
		if cells == nil {
			if before != "" {
				return nil
			}
			analysis = group(1)
		} else {
			// A variable can look like a cell: "min1 = 3", or "in2 = 0" inside a state.
			if !strings.EqualFold(group(1), analysis) || depth(before) > 0 {
				continue
			}
			cells[len(cells)-1].Text = before
		}
		label, _ := strconv.Atoi(group(5)) // nine digits fit
		cells = append(cells, Cell{Label: label, Side: sideOf(group(2)), Text: line[at[1]:], Line: number})
		variables = append(variables, group(4))
		previousEnd = at[1]
	}
	for i := len(cells) - 2; i >= 0; i-- {
		if strings.TrimSpace(cells[i].Text) == "" && strings.Contains(line, "=") {
			cells[i].Text = cells[i+1].Text
		}
	}
	for i := range cells {
		cells[i].Text = strings.TrimSpace(worked().ReplaceAllString(cells[i].Text, "$1"))
		if variables[i] != "" && cells[i].Text != "" {
			cells[i].Text = variables[i] + chainArrow + cells[i].Text
		}
	}
	return cells
}

// chainArrow joins the variable of ud(x, 3) to its labels. Its tab is in no other cell.
const chainArrow = "\t↦ "

// filled drops the empty cells and the punctuation that ends a sentence, and
// gathers the chains of each block's variables.
func filled(cells []Cell) []Cell {
	var kept []Cell
	chains := map[Cell]int{}
	for _, cell := range cells {
		cell.Text = bare(strings.TrimRight(cell.Text, ".,;| \t"))
		isChain := strings.Contains(cell.Text, chainArrow)
		cell.Text = strings.ReplaceAll(cell.Text, "\t", " ")
		place := Cell{Label: cell.Label, Side: cell.Side}
		earlier, gathered := chains[place]
		switch {
		case isChain && gathered:
			kept[earlier].Text += ", " + cell.Text
		case isChain:
			chains[place] = len(kept)
			kept = append(kept, cell)
		case cell.Text != "":
			kept = append(kept, cell)
		}
	}
	return kept
}
