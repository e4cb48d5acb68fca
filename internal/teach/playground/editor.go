package playground

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"whilec/frontend"
	"whilec/internal/compiler"
	"whilec/internal/teach/worksheet"
)

// This file has the tasks that the editor asks for.

// Diagnostic is a frontend.Diagnostic. Its Line is 0 if it is about the whole program.
type Diagnostic struct {
	// Severity is "error", "warning" or "note".
	Severity string `json:"severity"`
	Line     int32  `json:"line"`
	Column   int32  `json:"column"`
	// Message has any notes and help on lines of their own.
	Message string `json:"message"`
}

func (r Request) check(ctx context.Context) ([]Diagnostic, error) {
	const most = 200
	found, err := compiler.Check(ctx, r.source(), compiler.CheckOptions{Syntax: r.fragmentSyntax(), Unbounded: r.Analysis.Unbounded})
	found = slices.DeleteFunc(found, r.isAnswered)
	var diagnostics []Diagnostic
	for _, d := range found[:min(most, len(found))] {
		lines := []string{d.Message}
		for _, note := range d.Notes {
			lines = append(lines, fmt.Sprintf("line %d: %s", note.Pos.Line, note.Message))
		}
		if d.Help != "" {
			lines = append(lines, "help: "+d.Help)
		}
		diagnostics = append(diagnostics, Diagnostic{d.Severity.String(), d.Pos.Line, d.Pos.Column, strings.Join(lines, "\n")})
	}
	return diagnostics, err
}

// isAnswered reports whether a warning is that a variable has no value, where the page gives it one.
func (r Request) isAnswered(d frontend.Diagnostic) bool {
	return d.Code == "read-before-assignment" && slices.ContainsFunc(splitValues(r.Values), func(value string) bool {
		name, _, _ := strings.Cut(value, "=")
		return strings.HasPrefix(d.Message, "'"+name+"' ")
	})
}

func (r Request) format(ctx context.Context) (string, error) {
	text, _, err := compiler.Format(ctx, r.source(), r.syntax())
	return string(text), err
}

// LineFacts is what an analysis says of the first few blocks on one line.
type LineFacts struct {
	Title string `json:"title"`
	// Headers names the cells of each row.
	Headers []string   `json:"headers"`
	Rows    []FactsRow `json:"rows"`
}

// FactsRow is a row of the table, without gen and kill.
type FactsRow struct {
	Label string   `json:"label"`
	Text  string   `json:"text"`
	Cells []string `json:"cells"`
}

func (r Request) facts(ctx context.Context) (*LineFacts, error) {
	const most = 4
	sheet, err := r.solve(ctx)
	if err != nil {
		return nil, err
	}
	facts := &LineFacts{Title: sheet.Title, Rows: []FactsRow{}}
	columns := slices.DeleteFunc(slices.Clone(sheet.Columns()), func(c worksheet.Column) bool { return c.Given })
	for _, column := range columns {
		facts.Headers = append(facts.Headers, column.Heading)
	}
	for _, row := range sheet.Rows {
		if len(facts.Rows) == most || !touches(sheet, row, r.Line) {
			continue
		}
		var cells []string
		for _, column := range columns {
			cells = append(cells, column.Cell(row.First).String())
		}
		facts.Rows = append(facts.Rows, FactsRow{sheet.RowName(row.First), rowText(sheet, row), cells})
	}
	return facts, nil
}

// rowText is the first statement of a row.
func rowText(sheet *worksheet.Sheet, row worksheet.Row) string {
	if row.Last != row.First {
		return sheet.Code(row.First) + "; …"
	}
	return sheet.Code(row.First)
}

// touches reports whether any block of a row starts on a line.
func touches(sheet *worksheet.Sheet, row worksheet.Row, line int32) bool {
	for _, block := range sheet.Blocks[row.First : row.Last+1] {
		if block.Pos.Line == line {
			return true
		}
	}
	return false
}
