package parse

// This file reads the labels of the textbooks, as in [x := 1]^1.

import (
	"slices"
	"strconv"
	"strings"

	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/report"
	"whilec/frontend/internal/tree"
	"whilec/internal/sys/lazy"
	"whilec/ir"
)

// maxLabel leaves room above it for the blocks that have no label in the source.
const maxLabel = 999_999_999

// writtenLabel is a label that has been read. One in a test may prove not to be
// on the whole of it.
type writtenLabel struct {
	on    tree.ExprID
	value int32 // NotNumbered for a schematic label such as ℓ
	pos   ir.Pos
}

// nameAsLabel matches the labels that the lexer takes for names: _1, _, ℓ, l2.
var nameAsLabel = lazy.Regexp(`^(_[0-9]*|_?[ℓl]_?[0-9a-z]?)$`)

// atLabel reports whether a label follows a ]: ^1, ^{1}, ¹, _1, [1], ℓ, or a bare
// 1 as pasting from a slide leaves it.
func (p *parser) atLabel() bool {
	// No other token starts a label.
	//exhaustive:ignore
	switch p.Tok.Kind {
	case lex.Caret, lex.Superscript, lex.Subscript:
		return true
	case lex.Number:
		return !p.Tok.First
	case lex.OpenSquare:
		return !p.Tok.First && p.Peek().Kind == lex.Number && p.Ahead().Peek().Kind == lex.CloseSquare
	case lex.Name:
		touches := !lex.IsSpace(rune(p.Src[p.Tok.Start-1]))
		return (touches || p.Spells("ℓ") && !p.Tok.First) && nameAsLabel().MatchString(p.Text(p.Tok)) && !p.AtAssignment()
	default:
		return false
	}
}

func (p *parser) atRaisedLabel() bool {
	return p.Tok.Kind == lex.Caret || p.Tok.Kind == lex.Superscript
}

// atEarlyLabel reports whether a label stands where the ] before it is missing.
func (p *parser) atEarlyLabel() bool {
	if !p.atRaisedLabel() {
		return false
	}
	after := p.Ahead()
	if p.Tok.Kind == lex.Caret {
		if after.Tok.Kind != lex.Number {
			return false
		}
		after.Next()
	}
	return after.Tok.Kind != lex.CloseSquare && after.Tok.Role.Binds() == tree.BindsNothing
}

func (p *parser) missingSquare(opener lex.Token) {
	p.fail(report.Syntax, p.Tok.Pos, "got %s, want ']' before the label", p.describe(p.Tok)).
		Note(opener.Pos, "this '[' is not closed")
	p.label()
	p.recovering = false
}

// label reads a label in any of its spellings.
func (p *parser) label() writtenLabel {
	label := writtenLabel{value: tree.NotNumbered, pos: p.Tok.Pos}
	marked := p.Tok.Kind == lex.Caret || p.AtWord("_")
	if marked {
		p.Next()
	}
	opener := p.Tok.Kind
	bracketed := opener == lex.OpenSquare || marked && (opener == lex.OpenBrace || opener == lex.OpenParen)
	if bracketed {
		p.Next()
	}
	if p.Tok.Kind == lex.Name && strings.Trim(p.Text(p.Tok), "_0123456789") != "" {
		p.schematicLabel()
	} else if number, ok := p.labelNumber(); ok {
		label.value = number
	}
	if !bracketed {
		return label
	}
	if !p.accept(opener.Closer()) {
		p.unexpected(report.Quote(opener.Closer().Spelling()) + " after the label")
	}
	return label
}

// schematicLabel passes a label such as ℓ, ℓ₁ or l'.
func (p *parser) schematicLabel() {
	end := p.take().End
	for p.Tok.Start == end && (p.Tok.Kind == lex.Subscript || p.Tok.Kind == lex.Bad && strings.ContainsAny(p.Text(p.Tok), lex.Primes)) {
		end = p.take().End
	}
}

func (p *parser) labelNumber() (number int32, ok bool) {
	number, ok = smallNumber(strings.Map(plainDigit, strings.TrimPrefix(p.Text(p.Tok), "_")))
	if !ok {
		p.unexpected("a label: a name, or a number from 0 to " + strconv.Itoa(maxLabel))
		return 0, false
	}
	p.Next()
	return number, true
}

func smallNumber(digits string) (number int32, ok bool) {
	value, err := strconv.ParseUint(digits, 10, 32)
	return int32(value), err == nil && value <= maxLabel
}

func plainDigit(c rune) rune {
	if digit := slices.Index([]rune(lex.Superscripts+lex.Subscripts), c); digit >= 0 {
		return '0' + rune(digit%10)
	}
	return c
}

// labelBlock reads the label of a block.
func (p *parser) labelBlock(id tree.StmtID) {
	label := p.label()
	p.setLabel(id, label.value, label.pos)
}

// labelStatement reads the label of the statements from start on: one simple
// statement, or a call with its two blocks.
func (p *parser) labelStatement(start tree.StmtID) {
	stmts := p.File.Stmts[start:]
	if len(stmts) == 2 && stmts[0].Kind == tree.Call && !stmts[0].Has(tree.Labelled) {
		p.labelCall(start)
		return
	}
	label := p.label()
	isList := len(stmts) > 1 && !slices.ContainsFunc(stmts[:len(stmts)-1], func(n tree.Stmt) bool { return !n.Has(tree.Spaced) })
	switch {
	case p.failed():
	case len(stmts) != 1 && !isList, !stmts[0].Kind.IsSimple(), stmts[0].Has(tree.StartsOthers | tree.OpensScope), stmts[0].Has(tree.Labelled):
		p.misplacedLabel(label.pos)
	default:
		p.setLabel(start, label.value, label.pos)
	}
}

// labelCall reads ^9_10: the call's label is raised, and that of the return is lowered.
func (p *parser) labelCall(call tree.StmtID) {
	first, second := call, call+1
	lowered := p.Tok.Kind == lex.Subscript || p.At("_")
	label := p.label()
	if lowered && p.atRaisedLabel() {
		first, second = second, first
	}
	p.setLabel(first, label.value, label.pos)
	if p.atLabel() {
		p.labelBlock(second)
	}
}

func (p *parser) labelExpression(id tree.ExprID) {
	label := p.label()
	switch {
	case p.recovering:
	case p.Awaited == lex.EOF || p.testLabel.on != tree.NoExpr:
		p.misplacedLabel(label.pos)
	default:
		label.on = id
		p.testLabel = label
	}
}

func (p *parser) labelTest(id tree.StmtID, test tree.ExprID) {
	switch label := p.testLabel; label.on {
	case tree.NoExpr:
	case test:
		p.setLabel(id, label.value, label.pos)
	default:
		p.misplacedLabel(label.pos)
	}
}

func (p *parser) misplacedLabel(pos ir.Pos) {
	p.reject(report.Label, pos, "a label belongs on one block: one simple statement or one whole test").
		Help("write '[x := 1]^1' or 'while [x > 0]^2 do'")
}

func (p *parser) setLabel(id tree.StmtID, value int32, pos ir.Pos) {
	if value == tree.NotNumbered {
		return
	}
	if first, seen := p.Numbers[value]; seen {
		p.reject(report.Label, pos, "duplicate label %d", value).Note(first, "it is also used here")
		return
	}
	p.Numbers[value] = pos
	p.File.GrowLabels()
	p.File.Labels[id] = value
	p.File.Stmts[id].Flags |= tree.Labelled
}
