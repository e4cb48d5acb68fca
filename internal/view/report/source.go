package report

import (
	"fmt"
	"strings"

	"whilec/internal/view/table"
	"whilec/ir"
)

// The limits of the source pane.
const (
	maxSourceLines = 10_000
	maxSourceBytes = 500_000
)

// source is the text that positions refer to.
type source struct {
	Language string   `json:"language"`
	Lines    []string `json:"lines"`
	Refusal  string   `json:"refusal,omitempty"`
}

func newSource(language, text string) source {
	s, room := source{Language: language, Lines: []string{}}, maxSourceBytes
	for line := range strings.Lines(text) {
		if len(s.Lines) == maxSourceLines || room < 0 {
			room = -1
			break
		}
		s.Lines = append(s.Lines, clip(strings.TrimSuffix(line, "\n"), room))
		room -= len(line)
	}
	if room < 0 {
		s.Refusal = fmt.Sprintf("Too large to show the rest: the limits are %s lines and %s bytes.", table.Grouped(maxSourceLines), table.Grouped(maxSourceBytes))
	}
	return s
}

// clip cuts a text to so many bytes, between characters, and marks the cut.
func clip(text string, size int) string {
	if len(text) <= size {
		return text
	}
	return strings.ToValidUTF8(text[:size], "") + "…"
}

// standAlone makes code its own source: it returns the listing, and points
// every position into it. IR text may hold positions in a file that is not at hand.
func standAlone(code *ir.Program) string {
	const column = int32(len("  ") + 1)
	line := int32(0)
	for b := range code.Blocks {
		block := &code.Blocks[b]
		line++ // the label
		for i := range block.Instrs {
			line++
			block.Instrs[i].Pos = ir.Pos{Line: line, Column: column}
		}
		line++
		block.End.Pos = ir.Pos{Line: line, Column: column}
	}
	return code.Listing()
}
