package typeset

import (
	"strings"

	"whilec/internal/view/worksheet"
	"whilec/passes/analysis"
)

// maxIndent is the depth of nesting past which a listing moves no further right.
const maxIndent = 8

// newProgramGrid returns a grid whose first columns are for a labelled program.
func newProgramGrid() *grid { return new(grid).with(number, "#").with(code, "program") }

// list adds block n of a program to a listing, with more cells beside it.
func (g *grid) list(s *worksheet.Listing, n analysis.Node, cells ...string) {
	line := s.Line(n)
	depth := min(line.Depth, maxIndent)
	if line.Above != "" {
		g.Add("", strings.Repeat("  ", depth-1)+line.Above)
	}
	g.Add(append([]string{s.Label(n), strings.Repeat("  ", depth) + line.Text}, cells...)...)
}

func labels(s *worksheet.Listing, nodes []analysis.Node) []int {
	labels := make([]int, len(nodes))
	for i, n := range nodes {
		labels[i] = s.Blocks[n].Label
	}
	return labels
}
