package parse

// This file reads the operands beyond the core, and literals.

import (
	"math"
	"strconv"

	"whilec/frontend/internal/advice"
	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/report"
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

func (p *parser) otherOperand() tree.ExprID {
	switch kind := p.Tok.Kind; {
	case kind == lex.Name:
		return p.wordOperand()
	case kind == lex.Question, p.atLoneStar():
		return p.File.AddList(tree.Any, nil, p.take().Pos)
	case kind == lex.Real && p.Fragments:
		return p.real()
	case kind == lex.Bad && p.inFormula && p.At(`\result`):
		p.Next()
		return p.variable()
	case kind == lex.Plus:
		p.Next()
		return p.prefixed(tree.BindsNegation)
	case kind == lex.OpenSquare, kind == lex.OpenBrace && (p.Previous == lex.Assign || p.Previous == lex.Equals) && p.atElementsInBraces():
		return p.nestedGroup()
	}
	p.notAnOperand()
	return p.addExpr(tree.Expr{Kind: tree.Number, Pos: p.Tok.Pos})
}

// atLoneStar reports whether a * is any value, and neither a pointer's nor half of **.
func (p *parser) atLoneStar() bool {
	if !p.AtStar() || p.Previous.Binds() >= tree.BindsSum {
		return false
	}
	after := p.Ahead()
	switch {
	case after.Tok.First:
		return true
	case after.Tok.Kind == lex.Name && after.Tok.Start > p.Tok.End:
		return after.Tok.Role != lex.Name || after.AtAssignment() || p.clauseAt(after) != noClause
	case after.Tok.Kind == lex.OpenParen, after.Tok.Kind == lex.OpenSquare:
		return after.AtBox() || holdsStatement(after)
	}
	return !after.Tok.Kind.StartsOperand() && !after.AtStar()
}

// real reads a literal such as 0.5, in a fragment.
func (p *parser) real() tree.ExprID {
	if !p.File.IsFragment {
		p.Warn(report.Fragment, p.Tok.Pos, "%s; it is taken as some constant", p.Problem)
	}
	p.File.IsFragment = true
	literal := p.take()
	return p.addNamed(tree.Real, p.Text(literal), nil, literal.Pos)
}

// addNamed adds an expression that has a list of operands and a text.
func (p *parser) addNamed(kind tree.ExprKind, text string, operands []tree.ExprID, pos ir.Pos) tree.ExprID {
	id := p.File.AddList(kind, operands, pos)
	p.File.Lists[len(p.File.Lists)-1].Text = text
	return id
}

func (p *parser) nestedGroup() tree.ExprID {
	p.descendExpr()
	id := p.group()
	p.exprDepth--
	return id
}

func (p *parser) atElementsInBraces() bool {
	after := p.Ahead().AfterExpression().Tok.Kind
	return p.Awaited == lex.EOF && (after == lex.Comma || after == lex.CloseBrace)
}

// otherOperandAfter reads the rest of a call, an element or the like, if a name starts one.
func (p *parser) otherOperandAfter(name lex.Token) (id tree.ExprID, isLonger bool) {
	switch kind := p.Tok.Kind; {
	case kind == lex.OpenParen && p.atArguments(name):
		return p.callOperand(name), true
	case kind == lex.OpenSquare && p.atIndex(name):
		array := p.array(name)
		p.index()
		return p.addExpr(tree.Expr{Kind: tree.Element, Arg: int32(array), Pos: name.Pos}), true
	case kind == lex.Dot && p.Tok.Start == name.End && p.Ahead().Spells("length"):
		p.Lexer = *p.Ahead().Ahead()
		if p.At("()") {
			p.closeGroup(p.take())
		}
		return p.addExpr(tree.Expr{Kind: tree.Length, Arg: int32(p.array(name)), Pos: name.Pos}), true
	case kind == lex.Assign && p.Awaited == lex.EOF:
		p.fail(report.Syntax, name.Pos, "got an assignment to %s, want an expression", report.Quote(p.Text(name)))
	case kind == lex.Name, kind == lex.Number:
		return p.phraseOperand(name)
	}
	return tree.NoExpr, false
}

// wordOperand reads an operand that starts with a name such as TRUE, NOT or end.
func (p *parser) wordOperand() tree.ExprID {
	s := *p.SymbolOf(p.Tok)
	after := p.Peek()
	switch {
	case after.Kind == lex.OpenParen && s.Procedure:
	case (s.Word == lex.True || s.Word == lex.False) && p.countsAsWord(s.Word):
		return p.truth(s.Word)
	case s.Word == lex.Not && after.Kind.StartsOperand() && after.Kind != lex.Plus && p.countsAsWord(s.Word):
		return p.not()
	case after.Kind == lex.OpenParen && after.Start == p.Tok.End:
	case s.Word == lex.Input && p.InputReads && p.Spells("input") && !p.Ahead().At("()"):
		p.ReadsInput = true
		return p.addExpr(tree.Expr{Kind: tree.Input, Pos: p.take().Pos})
	case s.Word == lex.Read:
		p.doubt(p.Tok, "input, which is written 'input()' inside an expression")
	case p.Tok.First && p.Tok.Role != lex.Name && s.IsKeyword():
		p.doubt(p.Tok, "a keyword after an unfinished expression")
	}
	return p.variable()
}

// phraseOperand reads the rest of call f(x), new int[n], or the minus c of the
// Dragon book, if the name before the current one starts such a phrase.
func (p *parser) phraseOperand(first lex.Token) (id tree.ExprID, isPhrase bool) {
	if p.Tok.First {
		return tree.NoExpr, false
	}
	switch word, touching := p.Text(first), p.ByteAt(p.Offset); {
	case p.SymbolOf(first).Word == lex.Call && touching == '(' && p.Tok.Kind == lex.Name && p.SymbolOf(first).Mention == tree.NoMention:
		return p.apply(p.take(), tree.InExpression), true
	case p.SymbolOf(first).Word == lex.Call && p.Peek().Kind == lex.Comma && p.Ahead().Peek().Kind == lex.Number:
		return p.apply(p.take(), tree.InExpression), true
	case (word == "forall" || word == "exists") && p.Tok.Role == lex.Name && p.Awaited != lex.EOF && !p.inFormula && !p.startsAssignment() && !p.namesProcedure(p.Tok) && p.Peek().Kind != lex.OpenParen:
		p.misplacedQuantifier(first.Pos)
	case word == "new" && p.Tok.Role == lex.IntType && touching == '[':
		p.Next()
		p.index()
		return p.addExpr(tree.Expr{Kind: tree.NewArray, Pos: first.Pos}), true
	case (word == "minus" || word == "uminus") && p.Tok.Role == lex.Name && !p.Spells("in") && p.Peek().EndsLine():
		p.operand()
		return p.addExpr(tree.Expr{Kind: tree.Negate, Op: ir.Neg, Pos: first.Pos}), true
	case (word == "new" || word == "alloc" || word == "malloc") && (p.Tok.Kind == lex.Number || p.Tok.Role == lex.Name && p.atStrayName()):
		p.unsupported(&advice.Pointers, first.Pos)
	}
	return tree.NoExpr, false
}

// atArguments reports whether the ( after a name starts its arguments.
func (p *parser) atArguments(name lex.Token) bool {
	return !p.Tok.First && (!p.atBlockAfter(name) || p.namesProcedure(name))
}

// atIndex reports whether the current token is a [ that starts a name's index.
func (p *parser) atIndex(name lex.Token) bool {
	return p.Tok.Kind == lex.OpenSquare && !p.Tok.First && !p.AtBox() && !p.atBlockAfter(name)
}

// atBlockAfter reports whether the bracket after a name holds a statement, so that
// it is a block after a semicolon that was left out: z := f (w := 1).
func (p *parser) atBlockAfter(name lex.Token) bool {
	return p.Tok.Start != name.End && holdsStatement(&p.Lexer)
}

// holdsStatement reports whether a statement starts inside the bracket at a token.
func holdsStatement(bracket *lex.Lexer) bool {
	inside := bracket.Ahead()
	role, after := inside.Tok.Role, inside.Peek()
	if role == lex.Name {
		return after.Assigns() || after.Kind == lex.Increment
	}
	if role == lex.Skip || role == lex.Writeln {
		return true
	}
	isKeyword := role.StartsStatement() && !role.StartsOperand() && role != lex.Array
	return isKeyword && after.Kind != lex.CloseParen && after.Kind != lex.CloseSquare
}

// index reads [i].
func (p *parser) index() tree.ExprID {
	p.descendExpr()
	opener := p.take()
	id := p.expression()
	p.closeIndex(opener)
	p.exprDepth--
	return id
}

func (p *parser) closeIndex(opener lex.Token) {
	if p.Tok.Kind == lex.Comma {
		p.unsupported(&advice.NestedArrays, p.Tok.Pos)
	}
	end := p.Tok.End
	closed := p.closeGroup(opener)
	startsNextGuard := p.innermost&lex.InGuard != 0 && p.AtBox()
	if closed && p.Tok.Kind == lex.OpenSquare && p.Tok.Start == end && !startsNextGuard {
		p.unsupported(&advice.NestedArrays, p.Tok.Pos)
	}
}

// callOperand reads a call in an expression. A procedure of the file's own goes
// before a built-in function of the same name.
func (p *parser) callOperand(name lex.Token) tree.ExprID {
	s := p.SymbolOf(name)
	word, isLength := s.Word, s.Name == "len" || s.Name == "length" || s.Name == "LEN" || s.Name == "Length"
	isBuiltIn := isLength || word == lex.Array || word == lex.Input || word == lex.Read || word == lex.IntType
	switch {
	case !isBuiltIn || p.namesProcedure(name):
		return p.apply(name, tree.InExpression)
	case isLength:
		return p.length(name)
	case word == lex.Array:
		p.nestedGroup()
		return p.addExpr(tree.Expr{Kind: tree.NewArray, Pos: name.Pos})
	case word == lex.IntType:
		return p.nestedGroup() // Python's int(input())
	}
	p.closeGroup(p.take())
	p.ReadsInput = true
	return p.addExpr(tree.Expr{Kind: tree.Input, Pos: name.Pos})
}

// length reads the (a) of len(a).
func (p *parser) length(name lex.Token) tree.ExprID {
	opener := p.take()
	n := tree.Expr{Kind: tree.Number, Pos: name.Pos}
	if p.Tok.Kind == lex.Name {
		n.Kind, n.Arg = tree.Length, int32(p.array(p.take()))
	} else {
		p.unexpected("the name of an array")
	}
	p.closeGroup(opener)
	return p.addExpr(n)
}

func (p *parser) truth(word lex.Kind) tree.ExprID {
	n := tree.Expr{Kind: tree.Truth, Pos: p.take().Pos}
	if word == lex.True {
		n.Arg = 1
	}
	return p.addExpr(n)
}

func (p *parser) number(pos ir.Pos, negative bool) tree.ExprID {
	digits := p.Text(p.Tok)
	magnitude, err := parseDigits(digits)
	value, limit := int64(magnitude), uint64(math.MaxInt64)
	if negative {
		value, limit = -value, limit+1
	}
	if err != nil || magnitude > limit {
		p.reject(report.Range, p.Tok.Pos, "the number %s is out of range", report.Quote(digits)).
			Help("integers have 64 bits, from %d to %d", int64(math.MinInt64), int64(math.MaxInt64))
	}
	n := tree.Expr{Kind: tree.Number, Arg: int32(value), Pos: pos}
	if int64(n.Arg) != value {
		n.Flags, n.Arg = tree.IsLarge, int32(len(p.File.Large))
		p.File.Large = append(p.File.Large, value)
	}
	p.Next()
	return p.addExpr(n)
}

// parseDigits is strconv.ParseUint, and quicker for a number too short to overflow.
func parseDigits(digits string) (value uint64, err error) {
	const safe = 18
	if len(digits) > safe {
		return strconv.ParseUint(digits, 10, 64)
	}
	for i := range len(digits) {
		value = 10*value + uint64(digits[i]-'0')
	}
	return value, nil
}
