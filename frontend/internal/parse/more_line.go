package parse

// This file reads the names and numbers that stand before statements.

import (
	"strconv"
	"strings"

	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/report"
	"whilec/frontend/internal/tree"
)

// atLineLabel reports whether a statement starts with L:, 1:, 1., 1), (1), [1] or just 1.
func (p *parser) atLineLabel() bool {
	// No other token starts a label.
	//exhaustive:ignore
	switch p.Tok.Kind {
	case lex.Name:
		return p.Peek().Kind == lex.Colon && !p.atTypedName()
	case lex.Number:
		after := p.Peek()
		if after.Kind == lex.Colon {
			return true
		}
		punctuated := after.Kind == lex.Dot || after.Kind == lex.CloseParen && after.Start == p.Tok.End
		bare := !after.First && after.Start > p.Tok.End && (after.Role.StartsStatement() || after.Role.Closes() != 0)
		return p.Tok.First && (punctuated || bare)
	case lex.OpenParen, lex.OpenSquare:
		return p.Tok.First && p.Peek().Kind == lex.Number && p.Ahead().Peek().Kind == p.Tok.Kind.Closer()
	default:
		return false
	}
}

// prefixes reads any labels, clauses and assertions before a statement, and reports
// whether there is still a statement to read.
func (p *parser) prefixes() (statementFollows bool) {
	if p.Tok.Role == lex.Name && p.plainAssignmentAhead() && len(p.clauses) == 0 {
		return true
	}
	for !p.recovering {
		goesOn := true
		switch {
		case p.atLineLabel():
			p.lineLabel()
		case p.atClause() && !p.atBareDefinition():
			p.clausesBeforeStatement()
		case p.atClaim():
			goesOn = p.claims()
		case p.atLoop():
			return true
		default:
			p.refuseStrayInvariants()
			return true
		}
		if !goesOn || p.Tok.EndsStatement() || p.innermost&(lex.InGuard|lex.InDo) != 0 && p.atSoftEnd() {
			return false
		}
		p.lead = p.column()
	}
	return true
}

// lineLabel reads a label for the next block.
func (p *parser) lineLabel() {
	afterBrace := p.Previous == lex.OpenBrace && !p.Tok.First
	word := lex.Name
	if p.Tok.Kind == lex.Name && p.SymbolOf(p.Tok).IsKeyword() {
		word = p.SymbolOf(p.Tok).Word
	}
	isClauseWord := clauseWords[strings.ToLower(p.Text(p.Tok))] != noClause
	wasBracketed := p.Tok.Kind.OpensLabel()
	label := p.labelName()
	if p.Tok.Kind == lex.Colon || !p.Tok.First && (p.Tok.Kind == lex.Dot || p.Tok.Kind == lex.CloseParen && !wasBracketed) {
		p.Next()
	}
	switch {
	case label.Number != tree.NotNumbered:
	case isClauseWord && p.atCondition():
		p.fail(report.Syntax, label.Pos, "%s takes no colon before its formula", report.Quote(label.Name))
	case afterBrace:
		label.Otherwise = "the start of a comment, which needs --brace-comments"
	case word == lex.Unsupported, label.Name == "requires", label.Name == "ensures", label.Name == "invariant", word == lex.Try, word == lex.Catch, word == lex.Repeat, word == lex.Loop && p.Tok.First:
		label.Otherwise = "a keyword, which takes no colon"
	}
	p.Labels = append(p.Labels, label)
}

// labelName reads a name or a number, which may be in brackets.
func (p *parser) labelName() tree.LineLabel {
	label := tree.LineLabel{Number: tree.NotNumbered, Pos: p.Tok.Pos, Body: p.procedure, Block: p.nextStmt()}
	opener := p.Tok
	bracketed := opener.Kind.OpensLabel()
	if bracketed {
		p.Next()
	}
	if p.Tok.Kind == lex.Name {
		label.Name = p.SymbolOf(p.take()).Name
	} else if number, ok := p.labelNumber(); ok {
		label.Name, label.Number = strconv.Itoa(int(number)), number
	}
	if bracketed {
		p.closeGroup(opener)
	}
	return label
}

// anchorLabels deals with the labels at the end of a body, which no block
// follows. A skip is made for them, unless they only number the line of a closer.
func (p *parser) anchorLabels() {
	first := len(p.Labels)
	needed := false
	for first > 0 && p.Labels[first-1].Block == p.nextStmt() {
		first--
		label := &p.Labels[first]
		needed = needed || label.Number == tree.NotNumbered || p.numberUsed[label.Number]
	}
	if needed {
		p.addBare(tree.Skip, p.Labels[first].Pos)
	} else {
		p.Labels = p.Labels[:first]
	}
}

// skipNumberOfElse passes the number of a line that starts with else.
func (p *parser) skipNumberOfElse() {
	if p.Tok.Kind == lex.Name || !p.atLineLabel() {
		return
	}
	after := p.Ahead()
	for after.Tok.Kind == lex.Number || after.Tok.Kind == lex.Colon || after.Tok.Kind == lex.Dot || after.Tok.Kind == lex.CloseParen {
		if after.Tok.First {
			return
		}
		after.Next()
	}
	if after.Tok.Role.Closes() == lex.InThen {
		p.Lexer = *after
	}
}

// settleLineNumbers makes the number of each line the label of its first block.
func (p *parser) settleLineNumbers() {
	for i, label := range p.Labels {
		superseded := i+1 < len(p.Labels) && p.Labels[i+1].Block == label.Block && p.Labels[i+1].Number != tree.NotNumbered
		if label.Number == tree.NotNumbered || superseded || p.stopped || p.File.Stmts[label.Block].Has(tree.Labelled) {
			continue
		}
		p.setLabel(label.Block, label.Number, label.Pos)
		p.File.Stmts[label.Block].Flags |= tree.NumberedLine
	}
}
