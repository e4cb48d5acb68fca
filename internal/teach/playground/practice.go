package playground

import (
	"context"
	"strings"

	"whilec/internal/teach/mark"
	"whilec/internal/teach/mark/answer"
)

// Cell is what a student has typed at one side of a row.
type Cell struct {
	Label int    `json:"label"`
	Exit  bool   `json:"exit"`
	Text  string `json:"text"`
}

// mark marks the cells that are not empty.
func (r Request) mark(ctx context.Context) (*mark.Result, error) {
	sheet, err := r.solve(ctx)
	if err != nil {
		return nil, err
	}
	marker, err := mark.New(sheet)
	if err != nil {
		return nil, err
	}
	var cells []answer.Cell
	for _, typed := range r.Cells {
		cell := answer.Cell{Label: typed.Label, Side: answer.Entry, Text: strings.TrimSpace(typed.Text)}
		if typed.Exit {
			cell.Side = answer.Exit
		}
		if cell.Text != "" {
			cells = append(cells, cell)
		}
	}
	return new(marker.Cells("", cells)), nil
}
