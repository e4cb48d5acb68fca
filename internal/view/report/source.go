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

// standAlone makes IR text its own source: it points every position into the
// text, since the positions that it has are in a file that is not at hand. It
// returns the text or, if that is empty, a listing of the code to take its place.
func standAlone(code *ir.Program, text string) string {
	if text == "" {
		text = code.Listing()
	}
	lines, next := strings.Split(text, "\n"), 0
	// find passes the lines up to one that starts with these words, and returns its position.
	find := func(words string) ir.Pos {
		const lookAhead = 100 // lines; an instruction may be spelt in another way than it prints
		for i := next; i < min(next+lookAhead, len(lines)); i++ {
			if strings.HasPrefix(strings.Join(strings.Fields(lines[i]), " "), strings.Join(strings.Fields(words), " ")) {
				next = i + 1
				indent := len(lines[i]) - len(strings.TrimLeft(lines[i], " \t"))
				return ir.Pos{Line: int32(i + 1), Column: int32(indent + 1)}
			}
		}
		return ir.Pos{}
	}
	for body := range code.Bodies() {
		for b := range body.Blocks {
			block := &body.Blocks[b]
			find(block.Name() + ":")
			for i := range block.Instrs {
				block.Instrs[i].Pos = find(body.InstrText(&block.Instrs[i]))
			}
			block.End.Pos = find(body.EndText(block))
		}
	}
	return text
}
