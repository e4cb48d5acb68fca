package frontend

import (
	"strings"

	"whilec/ir"
)

type tokenKind uint8

const (
	tEOF tokenKind = iota
	tBad           // see lexer.problem
	tName
	tNumber
	tString
	tSuperscript // a label such as ¹²

	tAssign // :=
	tUpdate // += and its kind
	tEquals // =, which assigns or compares
	tCompare
	tHash // # where it may mean not-equal
	tPlus
	tMinus
	tProduct // * / %
	tOpenParen
	tCloseParen
	tOpenBrace
	tCloseBrace
	tOpenSquare
	tCloseSquare
	tSemicolon
	tComma
	tColon
	tDot
	tCaret
	tArrow
	tComment

	// The reserved words.
	tIf
	tThen
	tElse
	tWhile
	tDo
	tSkip
	tTrue
	tFalse
	tNot
	tAnd
	tOr

	// The words that can also be names.
	tDiv
	tMod
	tElif
	tBegin
	tEnd
	tFi
	tOd
	tRead
	tInput
	tPrint
	tOutput
	tWrite
	tWriteln
	tProgram
	tVar
	tIntType
	tBoolType
	tUnsupported
)

// token is grouped into four fields, the most that Go keeps in registers.
type token struct {
	class
	extent
	symbol int32 // of a name
	pos    ir.Pos
}

type class struct {
	kind tokenKind
	// role is what the token is where a keyword may stand. It differs from kind
	// for a name such as end or WHILE, unless an assignment sign, : or , follows.
	role  tokenKind
	op    ir.Op
	first bool // on its line
}

// extent is the offsets of a token in the source.
type extent struct{ start, end int32 }

// assigns reports whether the token can be the sign of an assignment.
func (t class) assigns() bool { return tAssign <= t.kind && t.kind <= tEquals }

// sign is one spelling of an operator, a bracket or the start of a comment.
type sign struct {
	text   string
	kind   tokenKind
	op     ir.Op
	closer string // of a block comment
}

// signs lists each spelling before those that are a prefix of it.
var signs = [...]sign{
	{text: ":=", kind: tAssign}, {text: "::=", kind: tAssign}, {text: ":", kind: tColon},
	{text: ";", kind: tSemicolon}, {text: ",", kind: tComma}, {text: ".", kind: tDot}, {text: "^", kind: tCaret},
	{text: "(*", kind: tComment, closer: "*)"}, {text: "(", kind: tOpenParen}, {text: ")", kind: tCloseParen},
	{text: "{-", kind: tComment, closer: "-}"}, {text: "{", kind: tOpenBrace}, {text: "}", kind: tCloseBrace},
	{text: "[", kind: tOpenSquare}, {text: "]", kind: tCloseSquare},
	{text: "+=", kind: tUpdate, op: ir.Add}, {text: "+", kind: tPlus, op: ir.Add},
	{text: "-=", kind: tUpdate, op: ir.Sub}, {text: "->", kind: tArrow}, {text: "-", kind: tMinus, op: ir.Sub},
	{text: "*=", kind: tUpdate, op: ir.Mul}, {text: "*", kind: tProduct, op: ir.Mul},
	{text: "//", kind: tComment}, {text: "/*", kind: tComment, closer: "*/"}, {text: `/\`, kind: tAnd},
	{text: "/=", kind: tUpdate, op: ir.Div}, {text: "/", kind: tProduct, op: ir.Div},
	{text: "%=", kind: tUpdate, op: ir.Rem}, {text: "%", kind: tProduct, op: ir.Rem},
	{text: "==", kind: tCompare, op: ir.Eq}, {text: "=<", kind: tCompare, op: ir.Le}, {text: "=", kind: tEquals, op: ir.Eq},
	{text: "<=", kind: tCompare, op: ir.Le}, {text: "<>", kind: tCompare, op: ir.Ne}, {text: "<", kind: tCompare, op: ir.Lt},
	{text: ">=", kind: tCompare, op: ir.Ge}, {text: ">", kind: tCompare, op: ir.Gt},
	{text: "!=", kind: tCompare, op: ir.Ne}, {text: "!", kind: tNot}, {text: "~", kind: tNot},
	{text: "&&", kind: tAnd}, {text: "&", kind: tAnd},
	{text: "||", kind: tOr}, {text: "|", kind: tOr}, {text: `\/`, kind: tOr},
	{text: "#", kind: tHash, op: ir.Ne},

	{text: "≔", kind: tAssign}, {text: "∶=", kind: tAssign}, {text: "←", kind: tAssign}, {text: "→", kind: tArrow},
	{text: "−=", kind: tUpdate, op: ir.Sub}, {text: "−", kind: tMinus, op: ir.Sub},
	{text: "–=", kind: tUpdate, op: ir.Sub}, {text: "–", kind: tMinus, op: ir.Sub},
	{text: "∗=", kind: tUpdate, op: ir.Mul}, {text: "∗", kind: tProduct, op: ir.Mul},
	{text: "×", kind: tProduct, op: ir.Mul}, {text: "·", kind: tProduct, op: ir.Mul},
	{text: "⋅", kind: tProduct, op: ir.Mul}, {text: "⋆", kind: tProduct, op: ir.Mul}, {text: "÷", kind: tProduct, op: ir.Div},
	{text: "≠", kind: tCompare, op: ir.Ne},
	{text: "≤", kind: tCompare, op: ir.Le}, {text: "⩽", kind: tCompare, op: ir.Le},
	{text: "≥", kind: tCompare, op: ir.Ge}, {text: "⩾", kind: tCompare, op: ir.Ge},
	{text: "¬", kind: tNot}, {text: "∧", kind: tAnd}, {text: "∨", kind: tOr},
}

// word is one spelling of a keyword.
type word struct {
	text string
	kind tokenKind
}

// words lists the usual spelling of each kind first.
var words = [...]word{
	{"if", tIf}, {"then", tThen}, {"else", tElse}, {"while", tWhile}, {"do", tDo}, {"skip", tSkip},
	{"true", tTrue}, {"false", tFalse}, {"not", tNot}, {"and", tAnd}, {"or", tOr},
	{"div", tDiv}, {"mod", tMod},
	{"read", tRead}, {"input", tInput},
	{"print", tPrint}, {"output", tOutput}, {"write", tWrite}, {"writeln", tWriteln},
	{"begin", tBegin}, {"end", tEnd}, {"fi", tFi}, {"endif", tFi},
	{"od", tOd}, {"done", tOd}, {"enddo", tOd}, {"endwhile", tOd},
	{"elif", tElif}, {"elsif", tElif}, {"elseif", tElif},
	{"program", tProgram}, {"var", tVar}, {"declare", tVar},
	{"int", tIntType}, {"integer", tIntType}, {"nat", tIntType}, {"natural", tIntType},
	{"bool", tBoolType}, {"boolean", tBoolType},
}

// lookupWord returns the keyword that a name spells in any letter case, or
// tName, and whether that very spelling is reserved.
func lookupWord(name string) (kind tokenKind, reserved bool) {
	const longest = len("procedure")
	if len(name) > longest || name[len(name)-1] <= '9' {
		return tName, false
	}
	for _, w := range &words {
		if len(w.text) == len(name) && strings.EqualFold(w.text, name) {
			return w.kind, w.kind <= tOr && w.text == name
		}
	}
	if constructNamed(name) != nil {
		return tUnsupported, false
	}
	return tName, false
}

// spelling returns the usual way to write a keyword or a sign.
func (k tokenKind) spelling() string {
	for _, w := range &words {
		if w.kind == k {
			return w.text
		}
	}
	for _, s := range &signs {
		if s.kind == k {
			return s.text
		}
	}
	return ""
}
