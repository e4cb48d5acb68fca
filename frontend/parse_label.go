package frontend

// This file reads the labels of the textbooks, as in [x := 1]^1.

import (
	"slices"
	"strconv"
	"strings"

	"whilec/internal/sys/lazy"
	"whilec/ir"
)

// maxLabel leaves room above it for the blocks that have no label in the source.
const maxLabel = 999_999_999

// writtenLabel is a label that has been read. One in a test may prove not to be
// on the whole of it.
type writtenLabel struct {
	on    ExprID
	value int32 // notNumbered for a schematic label such as ℓ
	pos   ir.Pos
}

// nameAsLabel matches the labels that the lexer takes for names: _1, _, ℓ, l2.
var nameAsLabel = lazy.Regexp(`^(_[0-9]*|_?[ℓl]_?[0-9a-z]?)$`)

// atLabel reports whether a label follows a ]: ^1, ^{1}, ¹, _1, [1], ℓ, or a bare
// 1 as pasting from a slide leaves it.
func (p *parser) atLabel() bool {
	// No other token starts a label.
	//exhaustive:ignore
	switch p.tok.kind {
	case tCaret, tSuperscript, tSubscript:
		return true
	case tNumber:
		return !p.tok.first
	case tOpenSquare:
		return !p.tok.first && p.peek().kind == tNumber && p.ahead().peek().kind == tCloseSquare
	case tName:
		touches := !isSpace(rune(p.src[p.tok.start-1]))
		return (touches || p.spells("ℓ") && !p.tok.first) && nameAsLabel().MatchString(p.text(p.tok)) && !p.atAssignment()
	default:
		return false
	}
}

func (p *parser) atRaisedLabel() bool { return p.tok.kind == tCaret || p.tok.kind == tSuperscript }

// atEarlyLabel reports whether a label stands where the ] before it is missing.
func (p *parser) atEarlyLabel() bool {
	if !p.atRaisedLabel() {
		return false
	}
	after := p.ahead()
	if p.tok.kind == tCaret {
		if after.tok.kind != tNumber {
			return false
		}
		after.next()
	}
	return after.tok.kind != tCloseSquare && after.tok.role.binds() == bindsNothing
}

func (p *parser) missingSquare(opener token) {
	p.fail(codeSyntax, p.tok.pos, "got %s, want ']' before the label", p.describe(p.tok)).
		note(opener.pos, "this '[' is not closed")
	p.label()
	p.recovering = false
}

// label reads a label in any of its spellings.
func (p *parser) label() writtenLabel {
	label := writtenLabel{value: notNumbered, pos: p.tok.pos}
	marked := p.accept(tCaret) || p.acceptWord("_")
	opener := p.tok
	bracketed := marked && (p.accept(tOpenBrace) || p.accept(tOpenParen)) || p.accept(tOpenSquare)
	isNumber := p.tok.kind != tName || strings.Trim(p.text(p.tok), "_0123456789") == ""
	if isNumber {
		if number, ok := p.labelNumber(); ok {
			label.value = number
		}
	} else {
		p.schematicLabel()
	}
	if bracketed && !p.accept(opener.kind.closer()) {
		p.unexpected(quote(opener.kind.closer().spelling()) + " after the label")
	}
	return label
}

// schematicLabel passes a label such as ℓ, ℓ₁ or l'.
func (p *parser) schematicLabel() {
	end := p.take().end
	for p.tok.start == end && (p.tok.kind == tSubscript || p.tok.kind == tBad && strings.ContainsAny(p.text(p.tok), primes)) {
		end = p.take().end
	}
}

func (p *parser) labelNumber() (number int32, ok bool) {
	number, ok = smallNumber(strings.Map(plainDigit, strings.TrimPrefix(p.text(p.tok), "_")))
	if !ok {
		p.unexpected("a label: a name, or a number from 0 to " + strconv.Itoa(maxLabel))
		return 0, false
	}
	p.next()
	return number, true
}

func smallNumber(digits string) (number int32, ok bool) {
	value, err := strconv.ParseUint(digits, 10, 32)
	return int32(value), err == nil && value <= maxLabel
}

func plainDigit(c rune) rune {
	if digit := slices.Index([]rune(superscripts+subscripts), c); digit >= 0 {
		return '0' + rune(digit%10)
	}
	return c
}

// labelBlock reads the label of a block.
func (p *parser) labelBlock(id StmtID) {
	label := p.label()
	p.setLabel(id, label.value, label.pos)
}

// labelStatement reads the label of the statements from start on: one simple
// statement, or a call with its two blocks.
func (p *parser) labelStatement(start StmtID) {
	stmts := p.file.stmts[start:]
	if len(stmts) == 2 && stmts[0].kind == Call && !stmts[0].has(labelled) {
		p.labelCall(start)
		return
	}
	label := p.label()
	isList := len(stmts) > 1 && !slices.ContainsFunc(stmts[:len(stmts)-1], func(n stmtNode) bool { return !n.has(spaced) })
	switch {
	case p.failed():
	case len(stmts) != 1 && !isList, !traitsOfStmt[stmts[0].kind].simple, stmts[0].has(startsOthers | opensScope), stmts[0].has(labelled):
		p.misplacedLabel(label.pos)
	default:
		p.setLabel(start, label.value, label.pos)
	}
}

// labelCall reads ^9_10: the call's label is raised, and that of the return is lowered.
func (p *parser) labelCall(call StmtID) {
	first, second := call, call+1
	lowered := p.tok.kind == tSubscript || p.at("_")
	label := p.label()
	if lowered && p.atRaisedLabel() {
		first, second = second, first
	}
	p.setLabel(first, label.value, label.pos)
	if p.atLabel() {
		p.labelBlock(second)
	}
}

func (p *parser) labelExpression(id ExprID) {
	label := p.label()
	switch {
	case p.recovering:
	case p.awaited == tEOF || p.testLabel.on != NoExpr:
		p.misplacedLabel(label.pos)
	default:
		label.on = id
		p.testLabel = label
	}
}

func (p *parser) labelTest(id StmtID, test ExprID) {
	switch label := p.testLabel; label.on {
	case NoExpr:
	case test:
		p.setLabel(id, label.value, label.pos)
	default:
		p.misplacedLabel(label.pos)
	}
}

func (p *parser) misplacedLabel(pos ir.Pos) {
	p.reject(codeLabel, pos, "a label belongs on one block: one simple statement or one whole test").
		help("write '[x := 1]^1' or 'while [x > 0]^2 do'")
}

func (p *parser) setLabel(id StmtID, value int32, pos ir.Pos) {
	if value == notNumbered {
		return
	}
	if first, seen := p.numbers[value]; seen {
		p.reject(codeLabel, pos, "duplicate label %d", value).note(first, "it is also used here")
		return
	}
	p.numbers[value] = pos
	p.file.growLabels()
	p.file.labels[id] = value
	p.file.stmts[id].flags |= labelled
}

// growLabels makes room for a label on every statement.
func (f *File) growLabels() {
	f.labels = append(f.labels, make([]int32, len(f.stmts)-len(f.labels))...)
}
