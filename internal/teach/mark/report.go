package mark

import (
	"bufio"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"whilec/internal/view/table"
)

// Report is the results of all the answers to one exercise.
type Report struct {
	Answers []Result `json:"answers"`
}

// AllRight reports whether every cell of every answer is right.
func (r Report) AllRight() bool {
	return !slices.ContainsFunc(r.Answers, func(result Result) bool { return !result.AllRight() })
}

// WriteJSON writes the report for scripts.
func (r Report) WriteJSON(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(r)
}

// WriteCSV writes a row for each answer. One that could not be read has no counts,
// so that nobody takes it for a mark of 0.
func (r Report) WriteCSV(w io.Writer) error {
	rows := [][]string{{"file", "cells", "right", "wrong", "unanswered", "first_mistakes", "verdict", "why", "working_cells", "working_right", "notes"}}
	for _, result := range r.Answers {
		counts := make([]string, 3)
		if result.Error == "" {
			counts = []string{strconv.Itoa(result.Right), strconv.Itoa(len(result.Wrong)), strconv.Itoa(len(result.Unanswered))}
		}
		var reasons []string
		for _, mistake := range result.Wrong {
			if !mistake.Follows || result.FirstMistakes() == nil {
				reasons = append(reasons, mistake.Why)
			}
		}
		rows = append(rows, slices.Concat(
			[]string{table.NotFormula("./", table.Printable(result.File)), strconv.Itoa(result.Cells)},
			counts,
			[]string{strings.Join(result.FirstMistakes(), "; "), csvText(result.Verdict), csvText(strings.Join(reasons, " "))},
			[]string{strconv.Itoa(result.Working.Cells), strconv.Itoa(result.Working.Right), csvText(strings.Join(result.Notes, " "))}))
	}
	return csv.NewWriter(w).WriteAll(rows)
}

func csvText(text string) string { return table.NotFormula("'", table.Printable(text)) }

// WriteText writes the report for people: the first mistakes, and then what followed from them.
func (r Report) WriteText(w io.Writer) error {
	out := bufio.NewWriter(w)
	line := func(format string, args ...any) { fmt.Fprintln(out, table.Printable(fmt.Sprintf(format, args...))) }
	for _, result := range r.Answers {
		line("%s: %s", result.File, result.Verdict)
		for _, note := range result.Notes {
			line("  note: %s", note)
		}
		for _, follows := range []bool{false, true} {
			for _, mistake := range result.Wrong {
				if mistake.Follows == follows {
					line("  %s", mistake.summary())
					line("    %s", mistake.Why)
				}
			}
		}
		if len(result.Unanswered) > 0 && len(result.Unanswered) < result.Cells {
			line("  unanswered: %s", placeList(result.Unanswered))
		}
	}
	return out.Flush()
}

// summary is such as "entry of 2 is ∅, and should be {x}".
func (m Mistake) summary() string {
	text := fmt.Sprintf("%s is %s, and should be %s", m.Name, m.Given, m.Expected)
	if m.Unreadable {
		text = fmt.Sprintf("%s is written as %q, and should be %s", m.Name, m.Given, m.Expected)
	}
	if m.Follows {
		text += " (it follows from other cells)"
	}
	return text
}

func placeList(places []Place) string {
	names := make([]string, len(places))
	for i, place := range places {
		names[i] = fmt.Sprintf("%s(%s)", place.Side, place.Row)
	}
	return strings.Join(names, ", ")
}
