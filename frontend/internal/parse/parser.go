package parse

// This file has the state of the parser, and the steps by which it takes tokens.

import (
	"math"

	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/report"
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

// parser is one reading of a file. It checks the syntax alone.
type parser struct {
	lex.Lexer
	errorLog
	tree.Draft
	form
	Options

	title       lex.Token // the word program, if the file starts with it
	programName string    // empty if it has none

	depth     int // of statements
	deepest   int // the greatest depth within the if that is being read
	exprDepth int

	surroundings
	// What this reading has seen that speaks for another form.
	couldShareEnd, couldBeFormula, couldBeOutline, sawLogicInBraces bool

	sawBlockBody  bool // in closed form
	closedByBlock bool // the body that was read last needs no closing word
	sawCloser     bool // some fi, od or end met an if or a loop
	// outdented is the latest opener whose closer stood further left than its
	// line, and so may have been meant for something around it.
	outdented lex.Token

	// lead is the column of the first statement that the current sequence has on this line.
	lead         lex.Indentation
	misindented  bool
	sawColonBody bool

	procedure         tree.ProcID // that is being read
	procedureDepth    int         // of the statements of its body
	bodies            int         // how many conditionals, loops and the like are around
	scopes            []hidden
	hiddenByProcedure []hidden

	loops      int           // that are around
	loopJumps  []tree.StmtID // the break and continue statements whose loop has not ended
	throws     []tree.StmtID // that no catch has been found for
	numberUsed map[int32]bool

	routine
	inProcedures tree.StmtID // how many of the statements so far are not the top level's
	hindsight

	clauses       []clause       // that have been passed over, and wait for their place
	gatheredUpTo  int32          // the offset before which a look ahead has gathered them
	asComments    []tree.Comment // the clauses that are not checked
	inFormula     bool
	onlyTruthUpTo int32  // the offset before which and and or take no numbers
	firstClaim    ir.Pos // of a { x = 3 } that starts the program

	testLabel    writtenLabel
	doubts       []doubt
	endedRanges  []endedRange   // in the order of their ends
	likePython   map[int32]bool // by line
	writeIsPlain bool           // the file has writeln or writes a string, so write ends no line
}

// surroundings is what each enclosed sequence starts afresh, and restores at its end.
type surroundings struct {
	enclosing lex.Enclosure // all that is open around the current token
	innermost lex.Enclosure
	// outerThen is the indentation of the nearest then that could still take an else.
	outerThen lex.Indentation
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

func newParser(text string, opts Options, form form) *parser {
	file := &tree.File{
		Source:   text,
		Stmts:    make([]tree.Stmt, 0, len(text)/bytesPerStmt),
		Exprs:    make([]tree.Expr, 0, len(text)/bytesPerExpr),
		BodyEnds: make([]tree.BodyEnd, 0, len(text)/bytesPerBody),
		Around:   map[tree.StmtID][]tree.StmtID{},
		Openers:  map[tree.StmtID]ir.Pos{},
	}
	return &parser{
		Lexer:        lex.New(text, opts.BraceComments),
		errorLog:     errorLog{reached: math.MaxInt},
		Draft:        tree.Draft{File: file, Numbers: map[int32]ir.Pos{}, MayBeFragment: opts.Fragments},
		surroundings: surroundings{outerThen: lex.NoIndentation},
		form:         form,
		Options:      opts,
		procedure:    tree.NoProc,
		routine:      routine{result: tree.NoMention},
		hindsight:    hindsight{ensured: map[tree.ProcID]bool{}},
		numberUsed:   map[int32]bool{},
		likePython:   map[int32]bool{},
	}
}

// accept passes the current token if it has the given role.
func (p *parser) accept(role lex.Kind) bool {
	if p.Tok.Role != role {
		return false
	}
	p.Next()
	return true
}

// acceptWord passes the current token if it is one of some words.
func (p *parser) acceptWord(words ...string) bool {
	if !p.AtWord(words...) {
		return false
	}
	p.Next()
	return true
}

// nextItem passes the comma before another item of a list, unless an error has ended the list.
func (p *parser) nextItem() bool {
	if p.recovering {
		return false
	}
	return p.accept(lex.Comma)
}

// take passes the current token, and returns it.
func (p *parser) take() lex.Token {
	taken := p.Tok
	p.Next()
	return taken
}

// readAgain reads something at another place in the text, and comes back.
func (p *parser) readAgain(at *lex.Lexer, read func()) {
	if p.stopped {
		return
	}
	here := p.Lexer
	p.Lexer = *at
	p.Comments = nil // they are kept when the text is passed in order
	read()
	if !p.stopped {
		p.Lexer = here
	}
}

// expect passes a token of the given role, or reports that it is missing.
func (p *parser) expect(role lex.Kind) {
	if !p.accept(role) {
		p.unexpected(report.Quote(role.Spelling()))
	}
}

func (p *parser) skipSemicolons() {
	for p.Tok.Kind == lex.Semicolon {
		p.Next()
	}
}

func (p *parser) addStmt(n tree.Stmt) tree.StmtID { return p.File.AddStmt(n) }
func (p *parser) addExpr(n tree.Expr) tree.ExprID { return p.File.AddExpr(n) }
func (p *parser) nextStmt() tree.StmtID           { return tree.StmtID(len(p.File.Stmts)) }

// addBare adds a statement that has no expression.
func (p *parser) addBare(kind tree.StmtKind, pos ir.Pos) tree.StmtID {
	return p.addStmt(tree.Stmt{Kind: kind, Pos: pos, Arg: int32(tree.NoStmt), Expr: tree.NoExpr})
}

// descend goes one level deeper into statements; the caller comes back with depth--.
func (p *parser) descend() {
	p.depth++
	p.deepest = max(p.deepest, p.depth)
	p.checkDepth(p.depth, "statements")
}

func (p *parser) checkDepth(depth int, what string) {
	if depth > p.MaxNesting && !p.stopped {
		p.lost, p.recovering = false, false
		p.fail(report.Limit, p.Tok.Pos, "%s are nested deeper than the limit of %d levels", what, p.MaxNesting)
		p.tooDeep = true
		p.stop()
	}
}
