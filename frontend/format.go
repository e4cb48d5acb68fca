package frontend

import (
	"math"
	"strconv"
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
// every body in parentheses, which no option reads differently. It keeps the
// meaning, the labels, the comments and single blank lines. Formatting its
// result changes nothing.
func Format(f *File) []byte {
	w := formatter{file: f, comments: f.comments, out: make([]byte, 0, len(f.source)), atStart: true}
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
	w.sequence(f.Body(), endOfFile)
	w.commentsBefore(endOfFile)
	return w.out
}

type formatter struct {
	file     *File
	out      []byte
	depth    int
	comments []comment // not yet written
	bodyEnds map[bodyID]ir.Pos
	blank    []bool // for each line of the source
	line     int32  // the latest source line that something was written for
	atStart  bool   // of the file or of a body, where no blank line goes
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

func (w *formatter) write(text string) { w.out = append(w.out, text...) }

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
	case "--":
		return []string{"#" + strings.TrimRightFunc(text, isSpace)}
	}
	lines := strings.Split(strings.TrimFunc(text, isSpace), "\n")
	for i, line := range lines {
		lines[i] = strings.TrimSpace("# " + strings.TrimFunc(line, isSpace))
	}
	return lines
}

// declarations writes those that the meaning depends on.
func (w *formatter) declarations() {
	numbers, truths := w.file.namesToDeclare()
	if len(numbers)+len(truths) == 0 {
		return
	}
	first, pos := w.nextStart(0, endOfFile), w.file.declarations
	if pos == startOfFile || comparePos(first, pos) < 0 {
		pos = first
	}
	w.commentsBefore(pos)
	if pos == endOfFile {
		pos = startOfFile
	}
	for i, names := range [...][]string{numbers, truths} {
		if len(names) > 0 {
			w.startLine(pos)
			w.write([...]string{"var ", "bool "}[i] + strings.Join(names, ", ") + ";\n")
		}
	}
}

// namesToDeclare returns the variables that hold truth values, and the others
// that no statement mentions or that an expression would take for a keyword.
func (f *File) namesToDeclare() (numbers, truths []string) {
	mentioned := make([]bool, len(f.Variables))
	for i := range f.exprs {
		if n := &f.exprs[i]; n.kind == Variable {
			mentioned[n.arg] = true
		}
	}
	for i := range f.stmts {
		if n := &f.stmts[i]; n.kind == Assign || n.kind == Read {
			mentioned[n.arg] = true
		}
	}
	for id, variable := range f.Variables {
		switch word, _ := lookupWord(variable.Name); {
		case variable.Truth:
			truths = append(truths, variable.Name)
		case !mentioned[id] || word == tTrue || word == tFalse || word == tNot || word == tRead:
			numbers = append(numbers, variable.Name)
		}
	}
	return numbers, truths
}

// nextStart returns where a statement starts, or limit if that is sooner or there is none.
func (w *formatter) nextStart(id StmtID, limit ir.Pos) ir.Pos {
	if int(id) < len(w.file.stmts) && comparePos(w.file.stmts[id].pos, limit) < 0 {
		return w.file.stmts[id].pos
	}
	return limit
}

// sequence writes statements; comments from limit on are outside them.
func (w *formatter) sequence(s Sequence, limit ir.Pos) {
	for id := range w.file.Statements(s) {
		n := &w.file.stmts[id]
		w.commentsBefore(n.pos)
		w.startLine(n.pos)
		switch n.kind {
		case If:
			w.conditional(id, limit)
		case While:
			w.head("while ", id, " do ")
			w.body(bodyID{stmt: id}, w.file.Stmt(id).Body, limit)
		default:
			w.block(id)
		}
		if n.end < s.End {
			w.write(";")
		}
		w.endLine(w.nextStart(n.end, limit))
	}
}

func (w *formatter) conditional(id StmtID, limit ir.Pos) {
	for {
		s := w.file.Stmt(id)
		w.head("if ", id, " then ")
		w.body(bodyID{stmt: id}, s.Body, limit)
		if s.Else.Empty() {
			return
		}
		w.write(" else ")
		next := w.file.elseIf(s)
		if next == NoStmt {
			w.body(bodyID{id, true}, s.Else, limit)
			return
		}
		id = next
	}
}

func (w *formatter) head(keyword string, id StmtID, word string) {
	w.write(keyword)
	w.block(id)
	w.write(word)
}

func (w *formatter) block(id StmtID) {
	if !w.file.stmts[id].has(labelled) {
		w.out = w.file.appendBlock(w.out, id)
		return
	}
	w.write("[")
	w.out = w.file.appendBlock(w.out, id)
	w.write("]^" + strconv.Itoa(w.file.Label(id)))
}

func (w *formatter) body(id bodyID, s Sequence, limit ir.Pos) {
	end, closed := w.bodyEnds[id]
	if closed && (s.Empty() || comparePos(w.file.stmts[s.End-1].pos, end) < 0) {
		limit = end
	} else {
		end = startOfFile
	}
	if s.Empty() && !w.commentBefore(end) {
		w.write("()")
		return
	}
	w.write("(")
	w.endLine(w.nextStart(s.Start, limit))
	w.depth++
	w.atStart = true
	w.sequence(s, limit)
	w.commentsBefore(end)
	w.depth--
	w.startLine(startOfFile)
	w.write(")")
}
