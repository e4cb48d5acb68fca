package frontend

import (
	"math"
	"slices"

	"whilec/ir"
)

// parser is one reading of a file, by recursive descent with a function for
// each production. It checks types as it goes.
type parser struct {
	lexer
	errorLog
	file   *File
	closed bool // bodies are sequences that end in fi, od or end
	layout bool

	depth     int // of statements
	deepest   int // the greatest depth within the if that is being read
	exprDepth int

	enclosing enclosure // all that is open around the current token
	innermost enclosure
	sawCloser bool // some fi, od or end met an if or a while
	// outdented is the latest opener whose closer stood further left than its
	// line, and so may have been meant for something around it.
	outdented token

	// lead is the column of the first statement that the current sequence has on this line.
	lead indentation
	// outerThen is the indentation of the nearest then that could still take an else.
	outerThen indentation
	// lastIf is the latest if of the current block that found no else.
	lastIf      ir.Pos
	misindented bool

	testLabel    writtenLabel
	labelsSeen   map[int32]ir.Pos
	doubts       []doubt
	writeIsPlain bool // the file has writeln or writes a string, so write ends no line
}

// Most programs have fewer nodes than these suggest, and room that is never
// touched costs nothing.
const (
	bytesPerStmt = 16
	bytesPerExpr = 3
	bytesPerBody = 64
)

func read(name, text string, opts Options, closed bool) *parser {
	p := &parser{
		lexer:     newLexer(text, opts.BraceComments),
		errorLog:  errorLog{reached: math.MaxInt},
		closed:    closed,
		outerThen: noIndentation,
		layout:    opts.Layout,
		file: &File{
			Name: name, source: text,
			stmts:    make([]stmtNode, 0, len(text)/bytesPerStmt),
			exprs:    make([]exprNode, 0, len(text)/bytesPerExpr),
			bodyEnds: make([]bodyEnd, 0, len(text)/bytesPerBody),
		},
	}
	p.next()
	p.header()
	p.sequence()
	if p.failed() {
		// Indentation says little about a program whose structure is in doubt.
		p.dropWarnings()
		return p
	}
	p.settleDoubts()
	p.settleWrites()
	p.settleLabels()
	p.file.comments = p.comments
	return p
}

// accept passes the current token if it has the given role.
func (p *parser) accept(role tokenKind) bool {
	if p.tok.role != role {
		return false
	}
	p.next()
	return true
}

func (p *parser) skipSemicolons() {
	for p.tok.kind == tSemicolon {
		p.next()
	}
}

func (p *parser) addStmt(n stmtNode) StmtID {
	id := StmtID(len(p.file.stmts))
	n.bodyEnd, n.end = id+1, id+1
	p.file.stmts = append(p.file.stmts, n)
	return id
}

func (p *parser) nextStmt() StmtID { return StmtID(len(p.file.stmts)) }

func (p *parser) addExpr(n exprNode) ExprID {
	p.file.exprs = append(p.file.exprs, n)
	return ExprID(len(p.file.exprs) - 1)
}

// descend goes one level deeper into statements; the caller comes back with depth--.
func (p *parser) descend() {
	p.depth++
	p.deepest = max(p.deepest, p.depth)
	p.checkDepth(p.depth, "statements")
}

func (p *parser) checkDepth(depth int, what string) {
	if depth > MaxNesting && !p.stopped {
		p.lost, p.recovering = false, false
		p.fail(codeLimit, p.tok.pos, "%s are nested deeper than the limit of %d levels", what, MaxNesting)
		p.tooDeep = true
		p.stop()
	}
}

func (p *parser) dropWarnings() {
	first := p.diagnostics[p.firstFailure]
	p.diagnostics = slices.DeleteFunc(p.diagnostics, func(d Diagnostic) bool { return d.Severity == Warning })
	p.firstFailure = slices.IndexFunc(p.diagnostics, func(d Diagnostic) bool { return d.Pos == first.Pos })
}
