package frontend

// The parser works by recursive descent, with a function for each production of
// this grammar. docs/language.md has it in full, with every spelling.
//
//	sequence  = { statement | ";" }                                  parse_block.go
//	statement = { label ":" } ( simple | compound | declaration )    parse_stmt.go
//	simple    = "skip" | place ":=" expression | "assert" test       parse_stmt.go
//	          | "read" places | "print" values                       parse_io.go
//	          | "call" name arguments | "return" [ expression ]      parse_call.go
//	          | "goto" label | "break" | "continue" | "throw"        parse_jump.go
//	compound  = "(" sequence ")"                                     parse_block.go
//	          | "if" test "then" body [ "else" body ]                parse_if.go
//	          | "while" test "do" body | "repeat" … "until" test     parse_loop.go
//	          | "for" name ":=" expression "to" expression "do" body parse_for.go
//	          | "if" guards "fi" | "do" guards "od"                  parse_guard.go
//	          | "try" sequence "catch" sequence "end"                parse_jump.go
//	          | "let" name ":=" expression "in" sequence "end"       parse_decl.go
//	          | "fun" name "(" parameters ")" block                  parse_proc.go
//	expression: operators by precedence                              parse_expr.go
//	operand   = number | name | name "[" expression "]" | call | …   parse_operand.go

import (
	"math"
	"slices"

	"whilec/ir"
)

// parser is one reading of a file. It checks the syntax alone.
type parser struct {
	lexer
	errorLog
	draft
	form
	layout bool

	title       token  // the word program, if the file starts with it
	programName string // empty if it has none

	depth     int // of statements
	deepest   int // the greatest depth within the if that is being read
	exprDepth int

	surroundings
	couldShareEnd bool
	sawBlockBody  bool // in closed form
	closedByBlock bool // the body that was read last needs no closing word
	sawCloser     bool // some fi, od or end met an if or a loop
	// outdented is the latest opener whose closer stood further left than its
	// line, and so may have been meant for something around it.
	outdented token

	// lead is the column of the first statement that the current sequence has on this line.
	lead         indentation
	misindented  bool
	sawColonBody bool

	procedure         ProcID // that is being read
	procedureDepth    int    // of the statements of its body
	bodies            int    // how many conditionals, loops and the like are around
	scopes            []hidden
	hiddenByProcedure []hidden

	loops      int      // that are around
	loopJumps  []StmtID // the break and continue statements whose loop has not ended
	throws     []StmtID // that no catch has been found for
	numberUsed map[int32]bool

	testLabel    writtenLabel
	doubts       []doubt
	endedRanges  []endedRange   // in the order of their ends
	likePython   map[int32]bool // by line
	writeIsPlain bool           // the file has writeln or writes a string, so write ends no line
}

// form is what only the whole file can tell, by whether it can be read that way.
type form struct {
	closed bool // the bodies of if, while and for are sequences that end in fi, od or end
	// sharedEnd lets the body after is, in or times end itself, with no end of
	// its own: proc p is begin S end.
	sharedEnd bool
	// blocksClose lets a body that is a block do without its closing word, in closed form.
	blocksClose bool
	// programEnds gives the header an end of its own: program p S end.
	programEnds bool
}

// surroundings is what each enclosed sequence starts afresh, and restores at its end.
type surroundings struct {
	enclosing enclosure // all that is open around the current token
	innermost enclosure
	// outerThen is the indentation of the nearest then that could still take an else.
	outerThen indentation
	// lastIf is the latest if of the current block that found no else.
	lastIf ir.Pos
}

// Most programs have fewer nodes than these suggest, and room that is never
// touched costs nothing.
const (
	bytesPerStmt = 16
	bytesPerExpr = 3
	bytesPerBody = 64
)

// read parses a file in one form. A procedure may have any name and be defined
// after its calls, so if len(…) or print(…) proves to have been one, the file is
// read once more with that knowledge.
func read(name, text string, opts Options, form form) *parser {
	p := newParser(name, text, opts, form)
	p.program()
	if !slices.ContainsFunc(p.names.symbols, mayBeMisread) {
		return p
	}
	again := newParser(name, text, opts, form)
	for _, procedure := range p.file.Procedures {
		id := again.names.intern(procedure.Name)
		again.names.symbols[id].procedure = true
	}
	again.program()
	return again
}

func mayBeMisread(s symbol) bool { return s.procedure && (s.presumed || s.word != tName) }

func newParser(name, text string, opts Options, form form) *parser {
	file := &File{
		Name: name, source: text,
		stmts:    make([]stmtNode, 0, len(text)/bytesPerStmt),
		exprs:    make([]exprNode, 0, len(text)/bytesPerExpr),
		bodyEnds: make([]bodyEnd, 0, len(text)/bytesPerBody),
		around:   map[StmtID][]StmtID{},
		openers:  map[StmtID]ir.Pos{},
	}
	return &parser{
		lexer:        newLexer(text, opts.BraceComments),
		errorLog:     errorLog{reporter: reporter{about: file}, reached: math.MaxInt},
		draft:        draft{file: file, numbers: map[int32]ir.Pos{}},
		surroundings: surroundings{outerThen: noIndentation},
		form:         form,
		layout:       opts.Layout,
		procedure:    NoProc,
		numberUsed:   map[int32]bool{},
		likePython:   map[int32]bool{},
	}
}

func (p *parser) program() {
	p.next()
	p.programHeader()
	if p.programEnds {
		p.bodyOfHeader()
	} else {
		p.sequence()
	}
	p.endStatements(0)
	if p.failed() {
		// Indentation says little about a program whose structure is in doubt.
		p.dropWarnings()
		return
	}
	p.settleDoubts()
	p.settleWrites()
	p.settleLineNumbers()
	p.file.comments = p.comments
}

// accept passes the current token if it has the given role.
func (p *parser) accept(role tokenKind) bool {
	if p.tok.role != role {
		return false
	}
	p.next()
	return true
}

// acceptWord passes the current token if it is one of some words.
func (p *parser) acceptWord(words ...string) bool {
	if !p.atWord(words...) {
		return false
	}
	p.next()
	return true
}

// take passes the current token, and returns it.
func (p *parser) take() token {
	taken := p.tok
	p.next()
	return taken
}

// expect passes a token of the given role, or reports that it is missing.
func (p *parser) expect(role tokenKind) {
	if !p.accept(role) {
		p.unexpected(quote(role.spelling()))
	}
}

func (p *parser) skipSemicolons() {
	for p.tok.kind == tSemicolon {
		p.next()
	}
}

func (f *File) addStmt(n stmtNode) StmtID {
	id := StmtID(len(f.stmts))
	n.bodyEnd, n.end = id+1, id+1
	f.stmts = append(f.stmts, n)
	return id
}

func (f *File) addExpr(n exprNode) ExprID {
	f.exprs = append(f.exprs, n)
	return ExprID(len(f.exprs) - 1)
}

func (p *parser) addStmt(n stmtNode) StmtID { return p.file.addStmt(n) }
func (p *parser) addExpr(n exprNode) ExprID { return p.file.addExpr(n) }
func (p *parser) nextStmt() StmtID          { return StmtID(len(p.file.stmts)) }

// addBare adds a statement that has no expression.
func (p *parser) addBare(kind StmtKind, pos ir.Pos) StmtID {
	return p.addStmt(stmtNode{kind: kind, pos: pos, arg: int32(NoStmt), expr: NoExpr})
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
