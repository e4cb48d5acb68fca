package playground

import (
	"context"
	"fmt"
	"strings"

	"whilec/internal/teach/mark"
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
	var lines strings.Builder
	for _, typed := range r.Cells {
		side := "entry"
		if typed.Exit {
			side = "exit"
		}
		fmt.Fprintf(&lines, "%s(%d) = %s\n", side, typed.Label, strings.Join(strings.Fields(typed.Text), " "))
	}
	return new(marker.File("", []byte(lines.String()))), nil
}
