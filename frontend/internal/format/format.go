// Package format writes a tree, or a part of one, in the core spelling.
package format

import (
	"math"
	"strings"

	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

const (
	indentStep = "  "
	// maxIndent keeps the size of the output linear in that of a deeply nested program.
	maxIndent = 40
)

var (
	startOfFile = ir.Pos{}
	endOfFile   = ir.Pos{Line: math.MaxInt32}
)

// File returns a whole program, a statement to a line, with its labels and comments.
func File(f *tree.File) []byte {
	w := formatter{comments: f.Comments, atStart: true}
	w.printer = printer{file: f, out: make([]byte, 0, len(f.Source)), asSource: true, procedures: map[string]bool{}}
	for _, procedure := range f.Procedures {
		w.procedures[procedure.Name] = true
	}
	program := f.Body()
	for !program.Empty() && f.Stmts[program.End-1].Has(tree.Implicit) {
		program.End--
		w.callsMain = true
	}
	if len(f.Comments) > 0 {
		w.bodyEnds = make(map[tree.BodyID]ir.Pos, len(f.BodyEnds))
		for _, end := range f.BodyEnds {
			w.bodyEnds[end.Body] = end.Pos
		}
	}
	for line := range strings.Lines(f.Source) {
		w.blank = append(w.blank, strings.TrimFunc(line, lex.IsSpace) == "")
	}
	w.declarations()
	w.sequence(program, endOfFile)
	w.commentsBefore(endOfFile)
	return w.out
}

type formatter struct {
	printer
	callsMain bool // implicitly, so the top level must stay without statements
	depth     int
	comments  []tree.Comment // not yet written
	bodyEnds  map[tree.BodyID]ir.Pos
	blank     []bool // for each line of the source
	line      int32  // the latest source line that something was written for
	atStart   bool   // of the file or of a body, where no blank line goes
}

// startLine starts a line for something at pos in the source.
func (w *formatter) startLine(pos ir.Pos) {
	if pos.Line > w.line && !w.atStart && pos.Line >= 2 && w.blank[pos.Line-2] {
		w.out = append(w.out, '\n')
	}
	w.line, w.atStart = max(w.line, pos.Line), false
	for range min(w.depth, maxIndent) {
		w.write(indentStep)
	}
}

// endLine ends a line, with the comment that trails it if there is one before limit.
func (w *formatter) endLine(limit ir.Pos) {
	if w.commentBefore(limit) && !w.comments[0].OwnLine {
		if lines := commentLines(w.comments[0]); len(lines) == 1 {
			w.write(" " + lines[0])
			w.comments = w.comments[1:]
		}
	}
	w.write("\n")
}

func (w *formatter) commentBefore(limit ir.Pos) bool {
	return len(w.comments) > 0 && tree.ComparePos(w.comments[0].Pos, limit) < 0
}

func (w *formatter) commentsBefore(limit ir.Pos) {
	for ; w.commentBefore(limit); w.comments = w.comments[1:] {
		for _, line := range commentLines(w.comments[0]) {
			w.startLine(w.comments[0].Pos)
			w.write(line + "\n")
		}
	}
}

// commentLines returns a comment as comments of the core spelling.
func commentLines(c tree.Comment) []string {
	text := strings.ToValidUTF8(c.Text, "\uFFFD")
	switch c.Opener {
	case "#", "//":
		return []string{c.Opener + strings.TrimRightFunc(text, lex.IsSpace)}
	case "--", "%":
		return []string{"#" + strings.TrimRightFunc(text, lex.IsSpace)}
	}
	lines := strings.Split(strings.TrimFunc(text, lex.IsSpace), "\n")
	for i, line := range lines {
		lines[i] = strings.TrimSpace("# " + strings.TrimFunc(line, lex.IsSpace))
	}
	return lines
}

// startOf returns where the first statement of a sequence starts.
func (w *formatter) startOf(s tree.Sequence) ir.Pos {
	id := w.file.First(s)
	pos, opensEarlier := w.file.Openers[id]
	if body := w.file.BodyOf(id); opensEarlier && body.Start >= s.Start {
		return pos
	}
	return w.file.Node(id).Pos
}

// nextStart returns where the statement that starts with a block starts, or limit
// if that is sooner or there is none.
func (w *formatter) nextStart(id tree.StmtID, limit ir.Pos) ir.Pos {
	rest := tree.Sequence{Start: id, End: w.file.Body().End}
	for !rest.Empty() && w.file.Stmts[rest.Start].Has(tree.InStep|tree.Implicit) {
		rest.Start++
	}
	if rest.Empty() || tree.ComparePos(w.startOf(rest), limit) >= 0 {
		return limit
	}
	return w.startOf(rest)
}

// body writes statements in parentheses.
func (w *formatter) body(id tree.BodyID, s tree.Sequence, limit ir.Pos) {
	end, _ := w.bodyEnd(id, s, limit)
	if s.Empty() && !w.commentBefore(end) {
		w.write("()")
		return
	}
	w.write("(")
	w.indented(id, s, limit)
	w.write(")")
}

// bodyEnd returns the token that ends a body, or startOfFile if it has none, and
// the limit for its comments.
func (w *formatter) bodyEnd(id tree.BodyID, s tree.Sequence, limit ir.Pos) (end, inner ir.Pos) {
	end, closed := w.bodyEnds[id]
	if closed && (s.Empty() || tree.ComparePos(w.file.Stmts[s.End-1].Pos, end) <= 0) {
		return end, end
	}
	return startOfFile, limit
}

// indented ends the line, writes statements one level deeper, and starts the line after them.
func (w *formatter) indented(id tree.BodyID, s tree.Sequence, limit ir.Pos) {
	end, limit := w.bodyEnd(id, s, limit)
	w.startBody(w.nextStart(s.Start, limit))
	w.sequence(s, limit)
	w.endBody(end)
	w.startLine(startOfFile)
}

func (w *formatter) startBody(first ir.Pos) {
	w.endLine(first)
	w.depth++
	w.atStart = true
}

func (w *formatter) endBody(end ir.Pos) {
	w.commentsBefore(end)
	w.depth--
}
