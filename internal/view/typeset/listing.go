package typeset

import (
	"strings"

	"whilec/internal/teach/worksheet"
	"whilec/passes/analysis"
)

// maxIndent is the depth of nesting past which a listing moves no further right.
const maxIndent = 8

func indent(depth int) string { return strings.Repeat("  ", min(depth, maxIndent)) }

// newProgramGrid returns a grid whose first columns are for a labelled program.
func newProgramGrid() *grid { return new(grid).with(number, "#").with(code, "program") }

// list adds block n of a program to a grid, with more cells beside it.
func (g *grid) list(s *worksheet.Listing, n analysis.Node, cells ...string) {
	g.listKeywords(s, n)
	line := s.Line(n)
	g.Add(append([]string{s.Label(n), indent(line.Depth) + line.Text}, cells...)...)
}

func (g *grid) listKeywords(s *worksheet.Listing, n analysis.Node) {
	for _, keywords := range keywordsAbove(s, n) {
		g.Add("", keywords)
	}
}

// keywordsAbove returns the lines, such as "else", that come before block n. They stay to the left of it.
func keywordsAbove(s *worksheet.Listing, n analysis.Node) []string {
	var lines []string
	for _, line := range s.Above(n) {
		lines = append(lines, indent(min(line.Depth, maxIndent-1))+line.Before)
	}
	return lines
}

func labels(s *worksheet.Listing, nodes []analysis.Node) []int {
	labels := make([]int, len(nodes))
	for i, n := range nodes {
		labels[i] = s.Blocks[n].Label
	}
	return labels
}
