package frontend

import (
	"math"
	"strings"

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

// Format returns a program in the core spelling, a statement to a line and
// every body in parentheses, which no option reads differently. Scopes are made
// explicit. It keeps the meaning, the labels, the comments and single blank lines. Formatting its
// result changes nothing.
func Format(f *File) []byte {
	w := formatter{comments: f.comments, atStart: true}
	w.printer = printer{file: f, out: make([]byte, 0, len(f.source)), asSource: true, procedures: map[string]bool{}}
	for _, procedure := range f.Procedures {
		w.procedures[procedure.Name] = true
	}
	program := f.Body()
	for !program.Empty() && f.stmts[program.End-1].has(implicit) {
		program.End--
		w.callsMain = true
	}
	if len(f.comments) > 0 {
		w.bodyEnds = make(map[bodyID]ir.Pos, len(f.bodyEnds))
		for _, end := range f.bodyEnds {
			w.bodyEnds[end.body] = end.pos
		}
	}
	for line := range strings.Lines(f.source) {
		w.blank = append(w.blank, strings.TrimFunc(line, isSpace) == "")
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
	comments  []comment // not yet written
	bodyEnds  map[bodyID]ir.Pos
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
	if w.commentBefore(limit) && !w.comments[0].ownLine {
		if lines := w.comments[0].lines(); len(lines) == 1 {
			w.write(" " + lines[0])
			w.comments = w.comments[1:]
		}
	}
	w.write("\n")
}

func (w *formatter) commentBefore(limit ir.Pos) bool {
	return len(w.comments) > 0 && comparePos(w.comments[0].pos, limit) < 0
}

func (w *formatter) commentsBefore(limit ir.Pos) {
	for ; w.commentBefore(limit); w.comments = w.comments[1:] {
		for _, line := range w.comments[0].lines() {
			w.startLine(w.comments[0].pos)
			w.write(line + "\n")
		}
	}
}

// lines returns a comment as comments of the core spelling.
func (c *comment) lines() []string {
	text := strings.ToValidUTF8(c.text, "\uFFFD")
	switch c.opener {
	case "#", "//":
		return []string{c.opener + strings.TrimRightFunc(text, isSpace)}
	case "--", "%":
		return []string{"#" + strings.TrimRightFunc(text, isSpace)}
	}
	lines := strings.Split(strings.TrimFunc(text, isSpace), "\n")
	for i, line := range lines {
		lines[i] = strings.TrimSpace("# " + strings.TrimFunc(line, isSpace))
	}
	return lines
}

// startOf returns where the first statement of a sequence starts.
func (w *formatter) startOf(s Sequence) ir.Pos {
	id := w.file.first(s)
	pos, opensEarlier := w.file.openers[id]
	if body := w.file.Stmt(id).Body; opensEarlier && body.Start >= s.Start {
		return pos
	}
	return w.file.node(id).pos
}

// nextStart returns where the statement that starts with a block starts, or limit
// if that is sooner or there is none.
func (w *formatter) nextStart(id StmtID, limit ir.Pos) ir.Pos {
	rest := Sequence{id, w.file.Body().End}
	for !rest.Empty() && w.file.stmts[rest.Start].has(inStep|implicit) {
		rest.Start++
	}
	if rest.Empty() || comparePos(w.startOf(rest), limit) >= 0 {
		return limit
	}
	return w.startOf(rest)
}

// body writes statements in parentheses.
func (w *formatter) body(id bodyID, s Sequence, limit ir.Pos) {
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
func (w *formatter) bodyEnd(id bodyID, s Sequence, limit ir.Pos) (end, inner ir.Pos) {
	end, closed := w.bodyEnds[id]
	if closed && (s.Empty() || comparePos(w.file.stmts[s.End-1].pos, end) <= 0) {
		return end, end
	}
	return startOfFile, limit
}

// indented ends the line, writes statements one level deeper, and starts the line after them.
func (w *formatter) indented(id bodyID, s Sequence, limit ir.Pos) {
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
