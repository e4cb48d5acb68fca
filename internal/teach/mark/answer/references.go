package answer

import (
	"slices"
	"strings"

	"whilec/internal/sys/lazy"
)

// This file reads cells that speak of other cells.

var (
	// mention may be the name of a cell, such as "LVexit(3)", "Out3" or "[[x = 1]]".
	mention = lazy.Regexp(`([\pL∘•][\pL_∘•]*)(?:[(\[][^()\[\]]*[)\]]|\d+)|\[\[.*?\]\]`)
	// setOperation is in the working of a cell, and never in its value.
	setOperation = lazy.Regexp(`[∪∩⊔⊓\\∖]|[}∅] *[-U+] *[{(∅]|\) *[-U+] *[{∅]`)
	sameAs       = lazy.Regexp(`(?i)^(=|same as|as|see) *`)
	dittos       = []string{`"`, "〃", "''", "=", "same", "unchanged", "no change", "ditto"}
)

// abbreviation is such as "S1 = {x, y}", which lets a wide table say just S1. B1 and L1 are rows.
var abbreviation = lazy.Regexp(`^([AC-KM-Z]_?\d*) *= *&? *(.+)$`)

// takeAbbreviations returns what each stands for. A name that occurs only once is none.
func (r *reader) takeAbbreviations() map[string]string {
	meanings, text := map[string]string{}, strings.Join(r.lines, "\n")
	for i, line := range r.lines {
		parts := abbreviation().FindStringSubmatch(bare(line))
		if parts != nil && !r.IsVariable(parts[1]) && !r.IsRow(parts[1]) && r.place(parts[1]).column == "" &&
			strings.Count(text, parts[1]) > 1 && !unfinished(parts[2]) {
			meanings[parts[1]], r.lines[i] = parts[2], ""
		}
	}
	return meanings
}

// findReferences drops the working from such as "out(3) ∪ {x} = {x, y}", and sets SameAs and Formula.
func (r *reader) findReferences(cell *Cell) {
	if column, _ := r.column(cell.Column); column.Code {
		return
	}
	for {
		working, sign, result := CutOutsideBrackets(cell.Text, "=")
		if sign == "" || !r.mentionsCell(working) && !setOperation().MatchString(working) {
			break
		}
		cell.Text = strings.TrimSpace(result)
	}
	name := sameAs().ReplaceAllString(cell.Text, "")
	other := r.place(name)
	switch {
	case r.IsVariable(cell.Text) || r.IsRow(cell.Text):
	case cell.Round > 0 && slices.Contains(dittos, strings.ToLower(cell.Text)):
		cell.SameAs = &Address{cell.Row, cell.Column, cell.Round - 1}
	case other.column != "" && other.variable == "" && (other.row != "" || r.isSide(cell.Column)):
		cell.SameAs = new(other.or(place{row: cell.Row}).address())
		if other.round == "" {
			cell.SameAs.Round = cell.Round
		}
	default:
		cell.Formula = r.mentionsCell(cell.Text)
	}
}

func (r *reader) isSide(column string) bool {
	return slices.Contains([]string{r.columns["entry"], r.columns["exit"], Circle, Bullet}, column)
}

func (r *reader) mentionsCell(text string) bool {
	return slices.ContainsFunc(mention().FindAllStringSubmatch(text, -1), func(parts []string) bool {
		p := r.place(parts[0])
		return p.row != "" && p.column != "" && !r.IsVariable(parts[0]) && !r.IsVariable(parts[1])
	})
}
