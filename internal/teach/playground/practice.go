package playground

import (
	"context"
	"encoding/csv"
	"slices"
	"strings"

	"whilec/internal/teach/mark"
	"whilec/internal/teach/worksheet"
	"whilec/internal/view/table"
)

// Cell is what a student has typed in one cell of the blank table, which may be nothing.
type Cell struct {
	// Row is a row's name, and Column a column's key.
	Row    string `json:"row"`
	Column string `json:"column"`
	Text   string `json:"text"`
}

// answerFile is what the student hands in.
func (r Request) answerFile(ctx context.Context) (string, error) {
	sheet, err := r.solve(ctx)
	if err != nil {
		return "", err
	}
	return asCSV(sheet, r.Answers)
}

// mark marks that same file, so the page says just what the teacher's `whilec mark` will.
func (r Request) mark(ctx context.Context) (*mark.Result, error) {
	sheet, err := r.solve(ctx)
	if err != nil {
		return nil, err
	}
	marker, err := mark.New(sheet)
	if err != nil {
		return nil, err
	}
	if r.BlankGiven {
		marker.RequireGiven()
	}
	file, err := asCSV(sheet, r.Answers)
	if err != nil {
		return nil, err
	}
	return new(marker.File("", []byte(file))), nil
}

// asCSV writes the table with the columns that were asked for, and nothing of the solution.
func asCSV(sheet *worksheet.Sheet, answers []Cell) (string, error) {
	type place struct{ row, column string }
	typed, asked := map[place]string{}, map[string]bool{}
	for _, cell := range answers {
		typed[place{cell.Row, cell.Column}] = onOneLine(cell.Text)
		asked[cell.Column] = true
	}
	columns := slices.DeleteFunc(slices.Clone(sheet.Columns()), func(c worksheet.Column) bool { return !asked[c.Key] })

	header := []string{"label", "program"}
	for _, column := range columns {
		header = append(header, column.Heading)
	}
	records := [][]string{header}
	for _, row := range sheet.Rows {
		name := sheet.RowName(row.First)
		record := []string{name, table.NotFormula("'", rowText(sheet, row))}
		for _, column := range columns {
			record = append(record, table.NotFormula("'", typed[place{name, column.Key}]))
		}
		records = append(records, record)
	}
	const byteOrderMark = "\uFEFF" // without which Excel garbles ∅
	var file strings.Builder
	err := csv.NewWriter(&file).WriteAll(records)
	return byteOrderMark + file.String(), err
}

// onOneLine puts a space in place of each run of white space.
func onOneLine(text string) string { return strings.Join(strings.Fields(text), " ") }
