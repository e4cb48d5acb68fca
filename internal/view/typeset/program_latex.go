package typeset

import (
	"fmt"
	"strings"

	"whilec/internal/teach/worksheet"
	"whilec/internal/view/table"
	"whilec/passes/analysis"
)

// labelledProgram sets the program as the textbooks do, with each block in
// brackets and its label above them.
func (f Flow) labelledProgram() *document {
	medium := latex{fragment: f.Fragment}
	var lines []string
	outline := f.Outline()
	for i := 0; i < len(outline); i++ {
		line := outline[i]
		labels := ""
		if line.Block != analysis.End {
			labels = "^{" + f.latexLabel(line.Block) + "}"
		}
		// The two blocks of a call statement share a line, with the return label below.
		if i+1 < len(outline) && f.returnsFrom(outline[i+1].Block, line.Block) {
			i++
			labels += "_{" + f.latexLabel(outline[i].Block) + "}"
			line.Punctuation = outline[i].Punctuation
		}
		lines = append(lines, f.latexLine(line, labels))
	}
	source := "\\begin{flushleft}\\ttfamily\n" + strings.Join(lines, "\\\\\n") + "\\mbox{}\n\\end{flushleft}\n"
	return &document{medium: medium, parts: []part{{text: medium.finish(source)}}}
}

// latexLabel returns the label of a block for maths mode.
func (f Flow) latexLabel(n analysis.Node) string {
	if f.NameOf(n) == "" {
		return f.Label(n)
	}
	return openScript + latexMaths(f.Label(n)) + closeScript
}

// returnsFrom reports whether a block is where the call statement of another returns.
func (f Flow) returnsFrom(block, call analysis.Node) bool {
	if block == analysis.End {
		return false
	}
	calls := f.CallsBack(block)
	return len(calls) > 0 && calls[0].Block == call
}

func (f Flow) latexLine(line worksheet.Line, labels string) string {
	text := breakableCode(line.Before)
	switch {
	case line.Keywords != "":
		text = breakableCode(line.Keywords) + "$" + labels + "$"
	case line.Block != analysis.End:
		text += breakableCode("["+f.Code(line.Block)+"]") + "$" + labels + "$" + breakableCode(line.After)
	}
	return fmt.Sprintf(`\hspace*{%dem}%s%s`, 2*min(line.Depth, maxIndent), text, breakableCode(line.Punctuation))
}

// breakableCode is latexCode for text that may be longer than a line.
func breakableCode(text string) string {
	if text == "" {
		return ""
	}
	if table.Width(text) <= fragmentWidth {
		return latexCode(text)
	}
	var pieces []string
	for _, piece := range table.Wrap(text, fragmentWidth/2) {
		pieces = append(pieces, latexCode(strings.TrimSpace(piece)))
	}
	return strings.Join(pieces, "\n")
}
