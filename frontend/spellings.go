package frontend

// This file lists the spellings of every sign and keyword. The lexer reduces
// them to kinds of token, so that the parser sees one language.

import (
	"strings"

	"whilec/ir"
)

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
	{text: "+=", kind: tUpdate, op: ir.Add}, {text: "++", kind: tIncrement, op: ir.Add}, {text: "+", kind: tPlus, op: ir.Add},
	{text: "-=", kind: tUpdate, op: ir.Sub}, {text: "->", kind: tArrow}, {text: "-", kind: tMinus, op: ir.Sub},
	{text: "*=", kind: tUpdate, op: ir.Mul}, {text: "*", kind: tProduct, op: ir.Mul},
	{text: "//", kind: tComment}, {text: "/*", kind: tComment, closer: "*/"}, {text: `/\`, kind: tAnd},
	{text: "/=", kind: tUpdate, op: ir.Div}, {text: "/", kind: tProduct, op: ir.Div},
	{text: "%=", kind: tUpdate, op: ir.Rem}, {text: "%", kind: tProduct, op: ir.Rem},
	{text: "===", kind: tCompare, op: ir.Eq}, {text: "!==", kind: tCompare, op: ir.Ne}, {text: "~=", kind: tCompare, op: ir.Ne},
	{text: "==", kind: tCompare, op: ir.Eq}, {text: "=<", kind: tCompare, op: ir.Le}, {text: "=", kind: tEquals, op: ir.Eq},
	{text: "<=", kind: tCompare, op: ir.Le}, {text: "<>", kind: tCompare, op: ir.Ne}, {text: "<", kind: tCompare, op: ir.Lt},
	{text: ">=", kind: tCompare, op: ir.Ge}, {text: ">", kind: tCompare, op: ir.Gt},
	{text: "!=", kind: tCompare, op: ir.Ne}, {text: "!", kind: tNot}, {text: "~", kind: tNot},
	{text: "&&", kind: tAnd}, {text: "&", kind: tAnd},
	{text: "||", kind: tOr}, {text: "|", kind: tOr}, {text: `\/`, kind: tOr},
	{text: "#", kind: tHash, op: ir.Ne}, {text: "?", kind: tQuestion},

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
	{text: "⟵", kind: tAssign}, {text: "⟶", kind: tArrow}, {text: "□", kind: tBox}, {text: "▯", kind: tBox}, {text: "⫿", kind: tBox},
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
	{"program", tProgram}, {"var", tVar}, {"declare", tVar}, {"let", tLet}, {"const", tLet},
	{"int", tIntType}, {"integer", tIntType}, {"nat", tIntType}, {"natural", tIntType},
	{"bool", tBoolType}, {"boolean", tBoolType}, {"array", tArray},
	{"fun", tFun}, {"function", tFun}, {"func", tFun}, {"fn", tFun}, {"def", tFun}, {"void", tFun},
	{"proc", tProc}, {"procedure", tProc}, {"call", tCall}, {"return", tReturn},
	{"halt", tHalt}, {"exit", tHalt}, {"abort", tAbort}, {"assert", tAssert}, {"assume", tAssume},
	{"for", tFor}, {"repeat", tRepeat}, {"until", tUntil}, {"loop", tLoop},
	{"break", tBreak}, {"continue", tContinue}, {"goto", tGoto},
	{"try", tTry}, {"catch", tCatch}, {"throw", tThrow}, {"raise", tThrow},
}

// rareWords are keywords only at the start of a statement. Anywhere else they
// are names beyond doubt, and no misspelling is taken for one.
var rareWords = [...]word{
	{"pass", tSkip}, {"nop", tSkip}, {"noop", tSkip}, {"entry", tSkip}, {"stop", tHalt}, {"ret", tReturn},
	{"havoc", tInput}, {"readln", tInput}, {"println", tPrint},
	{"local", tVar}, {"vars", tVar}, {"global", tGlobal}, {"long", tIntType}, {"longint", tIntType},
	{"jump", tGoto}, {"jmp", tGoto}, {"iffalse", tIfFalse}, {"ifnot", tIfFalse}, {"ifz", tIfFalse},
	{"if_false", tIfFalse}, {"iftrue", tIf}, {"if_true", tIf}, {"ifnz", tIf},
	{"end_if", tFi}, {"end_while", tOd}, {"end_for", tOd}, {"elihw", tOd},
	{"endwh", tOd}, {"wend", tOd}, {"endfor", tOd}, {"rof", tOd}, {"endloop", tOd}, {"endrepeat", tOd},
	{"endp", tEndProc}, {"endproc", tEndProc}, {"endprocedure", tEndProc},
	{"endfun", tEndProc}, {"endfunc", tEndProc}, {"endfunction", tEndProc},
	{"endc", tEndTry}, {"yrt", tEndTry}, {"endtry", tEndTry}, {"endlet", tEnd},
}

// keyword is what a name spells.
type keyword struct {
	kind tokenKind
	rare bool
}

// keywords has every word above, and those that start an unsupported construct.
var keywords = func() map[string]keyword {
	all := map[string]keyword{}
	for _, w := range &words {
		all[w.text] = keyword{kind: w.kind}
	}
	for _, w := range &rareWords {
		all[w.text] = keyword{kind: w.kind, rare: true}
	}
	for _, c := range &constructs {
		for text := range strings.FieldsSeq(c.words) {
			all[text] = keyword{kind: tUnsupported}
		}
		for text := range strings.FieldsSeq(c.rareWords) {
			all[text] = keyword{kind: tUnsupported, rare: true}
		}
	}
	return all
}()

// lookupWord returns the keyword that a name spells in any letter case. Its kind
// is tName if there is none.
func lookupWord(name string) keyword {
	const longest = len("endprocedure")
	if len(name) > longest || isDigit(name[len(name)-1]) {
		return keyword{kind: tName}
	}
	if found, known := keywords[strings.ToLower(name)]; known {
		return found
	}
	return keyword{kind: tName}
}

// reserves reports whether a spelling of the keyword can never be a name.
func (k keyword) reserves(spelling string) bool {
	return traitsOfToken[k.kind].reserved && spelling == k.kind.spelling()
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
