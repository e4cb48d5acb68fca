//go:build unix

package main

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"text/tabwriter"
)

// sheet is rows of cells, and then lines that sum them up.
type sheet struct {
	rows    [][]string
	summary []string
}

func (s *sheet) row(cells ...string) { s.rows = append(s.rows, cells) }

func (s *sheet) summarise(what string, ratios []float64) {
	logs := 0.0
	for _, ratio := range ratios {
		logs += math.Log(ratio)
	}
	s.summary = append(s.summary, fmt.Sprintf("%s: geometric mean %.2f, from %.2f to %.2f",
		what, math.Exp(logs/float64(len(ratios))), slices.Min(ratios), slices.Max(ratios)))
}

func (s *sheet) write(out io.Writer) error {
	columns := tabwriter.NewWriter(out, 0, 0, 3, ' ', 0)
	for _, row := range s.rows {
		fmt.Fprintln(columns, strings.Join(row, "\t"))
	}
	for _, line := range s.summary {
		fmt.Fprintln(columns, line)
	}
	return columns.Flush()
}

func times(ratio float64) string { return fmt.Sprintf("%.2f", ratio) }
