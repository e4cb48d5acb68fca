package lex

// This file lists the spellings of every sign and keyword. The lexer reduces
// them to kinds of token, so that the parser sees one language.

import (
	"slices"
	"strings"

	"whilec/frontend/internal/advice"
	"whilec/internal/text/suggest"
	"whilec/ir"
)

// sign is one spelling of an operator, a bracket or the start of a comment.
type sign struct {
	text   string
	kind   Kind
	op     ir.Op
	closer string // of a block comment
}

// signs lists each spelling before those that are a prefix of it.
var signs = [...]sign{
	{text: ":=", kind: Assign}, {text: "::=", kind: Assign}, {text: ":", kind: Colon},
	{text: ";", kind: Semicolon}, {text: ",", kind: Comma}, {text: ".", kind: Dot}, {text: "^", kind: Caret},
	{text: "(*", kind: Comment, closer: "*)"}, {text: "(", kind: OpenParen}, {text: ")", kind: CloseParen},
	{text: "{-", kind: Comment, closer: "-}"}, {text: "{", kind: OpenBrace}, {text: "}", kind: CloseBrace},
	{text: "[", kind: OpenSquare}, {text: "]", kind: CloseSquare},
	{text: "+=", kind: Update, op: ir.Add}, {text: "++", kind: Increment, op: ir.Add}, {text: "+", kind: Plus, op: ir.Add},
	{text: "-=", kind: Update, op: ir.Sub}, {text: "->", kind: Arrow}, {text: "-", kind: Minus, op: ir.Sub},
	{text: "*=", kind: Update, op: ir.Mul}, {text: "*", kind: Product, op: ir.Mul},
	{text: "//", kind: Comment}, {text: "/*", kind: Comment, closer: "*/"}, {text: `/\`, kind: And},
	{text: "/=", kind: Update, op: ir.Div}, {text: "/", kind: Product, op: ir.Div},
	{text: "%=", kind: Update, op: ir.Rem}, {text: "%", kind: Product, op: ir.Rem},
	{text: "==>", kind: Implies}, {text: "=>", kind: Implies}, {text: "⇒", kind: Implies}, {text: "⟹", kind: Implies},
	{text: "===", kind: Compare, op: ir.Eq}, {text: "!==", kind: Compare, op: ir.Ne}, {text: "~=", kind: Compare, op: ir.Ne},
	{text: "==", kind: Compare, op: ir.Eq}, {text: "=<", kind: Compare, op: ir.Le}, {text: "=", kind: Equals, op: ir.Eq},
	{text: "<=", kind: Compare, op: ir.Le}, {text: "<>", kind: Compare, op: ir.Ne}, {text: "<", kind: Compare, op: ir.Lt},
	{text: ">=", kind: Compare, op: ir.Ge}, {text: ">", kind: Compare, op: ir.Gt},
	{text: "!=", kind: Compare, op: ir.Ne}, {text: "!", kind: Not}, {text: "~", kind: Not},
	{text: "&&", kind: And}, {text: "&", kind: And},
	{text: "||", kind: Or}, {text: "|", kind: Or}, {text: `\/`, kind: Or},
	{text: "#", kind: Hash, op: ir.Ne}, {text: "?", kind: Question},

	{text: "≔", kind: Assign}, {text: "∶=", kind: Assign}, {text: "←", kind: Assign}, {text: "→", kind: Arrow},
	{text: "−=", kind: Update, op: ir.Sub}, {text: "−", kind: Minus, op: ir.Sub},
	{text: "–=", kind: Update, op: ir.Sub}, {text: "–", kind: Minus, op: ir.Sub},
	{text: "∗=", kind: Update, op: ir.Mul}, {text: "∗", kind: Product, op: ir.Mul},
	{text: "×", kind: Product, op: ir.Mul}, {text: "·", kind: Product, op: ir.Mul},
	{text: "⋅", kind: Product, op: ir.Mul}, {text: "⋆", kind: Product, op: ir.Mul}, {text: "÷", kind: Product, op: ir.Div},
	{text: "≠", kind: Compare, op: ir.Ne},
	{text: "≤", kind: Compare, op: ir.Le}, {text: "⩽", kind: Compare, op: ir.Le},
	{text: "≥", kind: Compare, op: ir.Ge}, {text: "⩾", kind: Compare, op: ir.Ge},
	{text: "¬", kind: Not}, {text: "∧", kind: And}, {text: "∨", kind: Or},
	{text: "⟵", kind: Assign}, {text: "⟶", kind: Arrow}, {text: "□", kind: Box}, {text: "▯", kind: Box}, {text: "⫿", kind: Box},
}

// Word is one spelling of a keyword.
type Word struct {
	Text string
	Kind Kind
}

// words lists the usual spelling of each kind first.
var words = [...]Word{
	{"if", If}, {"then", Then}, {"else", Else}, {"while", While}, {"do", Do}, {"skip", Skip},
	{"true", True}, {"false", False}, {"not", Not}, {"and", And}, {"or", Or},
	{"div", Div}, {"mod", Mod},
	{"read", Read}, {"input", Input},
	{"print", Print}, {"output", Output}, {"write", Write}, {"writeln", Writeln},
	{"begin", Begin}, {"end", End}, {"fi", Fi}, {"endif", Fi},
	{"od", Od}, {"done", Od}, {"enddo", Od}, {"endwhile", Od},
	{"elif", Elif}, {"elsif", Elif}, {"elseif", Elif},
	{"program", Program}, {"var", Var}, {"declare", Var}, {"let", Let}, {"const", Let},
	{"int", IntType}, {"integer", IntType}, {"nat", IntType}, {"natural", IntType},
	{"bool", BoolType}, {"boolean", BoolType}, {"array", Array},
	{"fun", Fun}, {"function", Fun}, {"func", Fun}, {"fn", Fun}, {"def", Fun}, {"void", Fun},
	{"proc", Proc}, {"procedure", Proc}, {"call", Call}, {"return", Return},
	{"halt", Halt}, {"exit", Halt}, {"abort", Abort}, {"assert", Assert}, {"assume", Assume},
	{"for", For}, {"repeat", Repeat}, {"until", Until}, {"loop", Loop},
	{"break", Break}, {"continue", Continue}, {"goto", Goto},
	{"try", Try}, {"catch", Catch}, {"throw", Throw}, {"raise", Throw},
}

// rareWords are keywords only at the start of a statement. Anywhere else they
// are names beyond doubt, and no misspelling is taken for one.
var rareWords = [...]Word{
	{"pass", Skip}, {"nop", Skip}, {"noop", Skip}, {"entry", Skip}, {"stop", Halt}, {"ret", Return},
	{"havoc", Input}, {"readln", Input}, {"println", Print},
	{"local", Var}, {"vars", Var}, {"global", Global}, {"long", IntType}, {"longint", IntType},
	{"jump", Goto}, {"jmp", Goto}, {"iffalse", IfFalse}, {"ifnot", IfFalse}, {"ifz", IfFalse},
	{"if_false", IfFalse}, {"iftrue", If}, {"if_true", If}, {"ifnz", If},
	{"end_if", Fi}, {"end_while", Od}, {"end_for", Od}, {"elihw", Od},
	{"endw", Od}, {"endwh", Od}, {"wend", Od}, {"endfor", Od}, {"rof", Od}, {"endloop", Od}, {"endrepeat", Od},
	{"endp", EndProc}, {"endproc", EndProc}, {"endprocedure", EndProc},
	{"endfun", EndProc}, {"endfunc", EndProc}, {"endfunction", EndProc},
	{"endc", EndTry}, {"yrt", EndTry}, {"endtry", EndTry}, {"endlet", End},
}

// Keyword is what a name spells.
type Keyword struct {
	Kind Kind
	rare bool
}

// keywords has every word above, and those that start an unsupported construct.
var keywords = func() map[string]Keyword {
	all := map[string]Keyword{}
	for _, w := range &words {
		all[w.Text] = Keyword{Kind: w.Kind}
	}
	for _, w := range &rareWords {
		all[w.Text] = Keyword{Kind: w.Kind, rare: true}
	}
	for _, c := range &advice.Constructs {
		for text := range strings.FieldsSeq(c.Words) {
			all[text] = Keyword{Kind: Unsupported}
		}
		for text := range strings.FieldsSeq(c.RareWords) {
			all[text] = Keyword{Kind: Unsupported, rare: true}
		}
	}
	return all
}()

// LookupWord returns the keyword that a name spells in any letter case. Its kind
// is Name if there is none.
func LookupWord(name string) Keyword {
	const longest = len("endprocedure")
	if len(name) > longest || isDigit(name[len(name)-1]) {
		return Keyword{Kind: Name}
	}
	if found, known := keywords[strings.ToLower(name)]; known {
		return found
	}
	return Keyword{Kind: Name}
}

// reserves reports whether a spelling of the keyword can never be a name.
func (k Keyword) reserves(spelling string) bool {
	return k.Kind.IsReserved() && spelling == k.Kind.Spelling()
}

// Spelling returns the usual way to write a keyword or a sign.
func (k Kind) Spelling() string {
	for _, w := range &words {
		if w.Kind == k {
			return w.Text
		}
	}
	for _, s := range &signs {
		if s.kind == k {
			return s.text
		}
	}
	return ""
}

// ClosestWord returns the keyword, out of the given kinds, that a name is a slip for.
func ClosestWord(name string, kinds ...Kind) (Word, bool) {
	var spellings []string
	for _, w := range &words {
		if slices.Contains(kinds, w.Kind) {
			spellings = append(spellings, w.Text)
		}
	}
	text, found := suggest.Closest(name, spellings)
	return Word{text, keywords[text].Kind}, found
}
