package answer

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"whilec/internal/sys/lazy"
)

// This file reads a table whose headings are unknown or missing, by the order of its columns.

// otherWords are entry and exit in some other languages. They keep a table with the exit first from being misread.
var otherWords = [][2]string{
	{"eingang", "ausgang"}, {"entrée", "sortie"}, {"entrada", "salida"}, {"entrada", "saída"}, {"ingresso", "uscita"},
	{"ingang", "uitgang"}, {"wejście", "wyjście"}, {"вход", "выход"}, {"入口", "出口"}, {"input", "output"},
}

// inEnglish replaces the first such pair that a text has. The note says so, or is "".
func inEnglish(text string) (translated, note string) {
	lower := strings.ToLower(text)
	for _, pair := range otherWords {
		if strings.Contains(lower, pair[0]) && strings.Contains(lower, pair[1]) {
			entry, exit := regexp.MustCompile("(?i)"+pair[0]), regexp.MustCompile("(?i)"+pair[1])
			note = fmt.Sprintf("What stands under %q and %q was taken as entry and exit.", entry.FindString(text), exit.FindString(text))
			return exit.ReplaceAllString(entry.ReplaceAllString(text, "entry"), "exit"), note
		}
	}
	return text, ""
}

// guessColumns looks for a table with as many columns of cells as the exercise has.
func (r *reader) guessColumns() {
	for _, l := range layouts {
		for _, t := range r.tablesOf(l.split(r)) {
			if r.guessed = r.guess(t, l); r.guessed {
				return
			}
		}
	}
}

func (r *reader) guess(t *table, l layout) bool {
	labels := r.labelStub(t, nil)
	isLabelled := func(row row) bool {
		return len(row.fields) > 1 && (r.stubRow(row.field(labels)) != "" || r.IsStatement(row.field(labels)))
	}
	first := slices.IndexFunc(t.rows, isLabelled)
	// Prose has numbers too, but not at the start of several lines.
	if labels == none || first < 0 || !slices.ContainsFunc(t.rows[first+1:], isLabelled) || l.bySpaces && labels > 0 {
		return false
	}
	width := len(t.rows[first].fields)
	if t.heads == nil {
		t.header = row{line: t.rows[first].line, fields: make([]string, width)}
		if first > 0 && len(t.rows[first-1].fields) >= len(trimEmpty(t.rows[first].fields)) {
			t.header = t.rows[first-1]
		}
		t.heads, t.rows = make([]place, len(t.header.fields)), t.rows[first:]
	}
	columns := r.columnsOfCells(t, labels, isLabelled)
	meant := r.meantBy(len(columns))
	if meant == nil {
		return false
	}
	var typed, taken []string
	for i, column := range columns {
		t.heads[column].column = meant[i].Key
		typed, taken = append(typed, fmt.Sprintf("%q", t.header.fields[column])), append(taken, meant[i].Names[0])
	}
	for i, row := range t.rows {
		if l.bySpaces && len(row.fields) != len(t.heads) {
			t.rows[i].problem = unclearColumns
		}
	}
	if strings.Join(t.header.fields, "") == "" {
		r.Notes = append(r.Notes, fmt.Sprintf("The table has no headings, so what stands beside the labels was taken as %s.", List(taken)))
	} else {
		r.Notes = append(r.Notes, fmt.Sprintf("What stands under %s was taken as %s.", List(typed), List(taken)))
	}
	r.readTable(t)
	return true
}

// columnsOfCells returns the unknown columns in which most fields could be cells of the exercise.
func (r *reader) columnsOfCells(t *table, labels int, isLabelled func(row) bool) (columns []int) {
	fits := func(text string) bool {
		return slices.ContainsFunc(r.Columns, func(c Column) bool { return c.Required && r.Fits(c.Key, text) })
	}
	for column := labels + 1; column < len(t.heads); column++ {
		balance := 0
		for _, row := range t.rows {
			switch text := row.field(column); {
			case text == "" || text == "/" || !isLabelled(row):
			case !r.IsStatement(text) && (fits(text) || setOfNames().MatchString(text)):
				balance++
			default:
				balance--
			}
		}
		if balance > 0 && t.heads[column] == (place{}) && !flowHeading().MatchString(t.header.fields[column]) {
			columns = append(columns, column)
		}
	}
	return columns
}

var (
	// setOfNames may be a cell even if it does not fit, as a wrong one may not.
	setOfNames = lazy.Regexp(`^\{\D`)
	// flowHeading is over sets of labels that are no answer.
	flowHeading = lazy.Regexp(`(?i)^(succ|pred)`)
)

// meantBy returns the columns that a table with so many has: the required ones, or gen and kill too.
func (r *reader) meantBy(count int) []Column {
	required := slices.DeleteFunc(slices.Clone(r.Columns), func(c Column) bool { return !c.Required })
	withGiven := slices.DeleteFunc(slices.Clone(r.Columns), func(c Column) bool { return !c.Required && !c.Given })
	switch {
	case count == len(required):
		return required
	case count == len(withGiven):
		return withGiven
	case count == 1 && r.columns["dom"] != "" && r.analysis != nil:
		dominators, _ := r.column(r.columns["dom"])
		if dominators.Required {
			return []Column{dominators}
		}
	}
	return nil
}
