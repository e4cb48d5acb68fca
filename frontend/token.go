package frontend

import "whilec/ir"

type tokenKind uint8

const (
	tEOF tokenKind = iota
	tBad           // see lexer.problem
	tName
	tNumber
	tString
	tSuperscript // a label such as ¹²
	tSubscript   // a label such as ₁₂

	tAssign    // :=
	tUpdate    // += and its kind
	tEquals    // =, which assigns or compares
	tIncrement // ++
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
	tBox // □, between guarded commands
	tQuestion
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
	tLet
	tGlobal
	tIntType
	tBoolType
	tArray
	tFun
	tProc
	tEndProc
	tCall
	tReturn
	tHalt
	tFor
	tRepeat
	tUntil
	tLoop
	tBreak
	tContinue
	tGoto
	tIfFalse
	tAssert
	tAssume
	tAbort
	tTry
	tCatch
	tEndTry
	tThrow
	tUnsupported

	tokenKinds = iota
)

// tokenTraits is what the grammar knows of a kind of token.
type tokenTraits struct {
	reserved  bool
	statement bool       // it can start a statement
	operand   bool       // it can start an operand
	assigns   bool       // it can be the sign of an assignment
	binds     precedence // as a binary operator
	opens     enclosure
	closer    tokenKind // the usual end of what it opens
	closes    enclosure
}

var traitsOfToken = [tokenKinds]tokenTraits{
	tName:   {statement: true, operand: true},
	tNumber: {operand: true},
	tString: {operand: true},

	tAssign:    {assigns: true},
	tUpdate:    {assigns: true},
	tEquals:    {assigns: true, binds: bindsComparison},
	tIncrement: {statement: true},
	tCompare:   {binds: bindsComparison},
	tHash:      {binds: bindsComparison},
	tPlus:      {operand: true, binds: bindsSum},
	tMinus:     {operand: true, binds: bindsSum},
	tProduct:   {binds: bindsProduct},
	tDiv:       {binds: bindsProduct},
	tMod:       {binds: bindsProduct},

	tOpenParen:   {statement: true, operand: true, opens: inParens, closer: tCloseParen},
	tOpenSquare:  {statement: true, operand: true, opens: inSquare, closer: tCloseSquare},
	tOpenBrace:   {statement: true, opens: inBraces, closer: tCloseBrace},
	tBegin:       {statement: true, opens: inBegin, closer: tEnd},
	tCloseParen:  {closes: inParens},
	tCloseSquare: {closes: inSquare},
	tCloseBrace:  {closes: inBraces},

	tIf:    {reserved: true, statement: true, opens: inIf, closer: tFi},
	tThen:  {reserved: true},
	tElse:  {reserved: true, closes: inThen},
	tWhile: {reserved: true, statement: true, opens: inLoop, closer: tOd},
	tDo:    {reserved: true, opens: inLoop, closer: tOd},
	tSkip:  {reserved: true, statement: true},
	tTrue:  {reserved: true, operand: true},
	tFalse: {reserved: true, operand: true},
	tNot:   {reserved: true, operand: true},
	tAnd:   {reserved: true, binds: bindsAnd},
	tOr:    {reserved: true, binds: bindsOr},

	tElif:    {closes: inThen},
	tEnd:     {closes: inBegin | inIf | inLoop | inProcedure | inCatch},
	tFi:      {closes: inIf},
	tOd:      {closes: inLoop},
	tEndProc: {closes: inProcedure},
	tUntil:   {closes: inRepeat},
	tCatch:   {closes: inTry},
	tEndTry:  {closes: inCatch},

	tVar:    {statement: true, opens: inBegin, closer: tEnd},
	tLet:    {statement: true, opens: inBegin, closer: tEnd},
	tFun:    {statement: true, opens: inProcedure, closer: tEnd},
	tProc:   {statement: true, opens: inProcedure, closer: tEnd},
	tFor:    {statement: true, opens: inLoop, closer: tOd},
	tRepeat: {statement: true, opens: inLoop, closer: tEnd},
	tLoop:   {statement: true, opens: inLoop, closer: tEnd},
	tTry:    {statement: true, opens: inCatch, closer: tEnd},

	tRead: {statement: true}, tInput: {statement: true},
	tPrint: {statement: true}, tOutput: {statement: true}, tWrite: {statement: true}, tWriteln: {statement: true},
	tProgram: {statement: true, opens: inBegin, closer: tEnd}, tGlobal: {statement: true},
	tIntType: {statement: true}, tBoolType: {statement: true}, tArray: {statement: true},
	tCall: {statement: true}, tReturn: {statement: true}, tHalt: {statement: true},
	tBreak: {statement: true}, tContinue: {statement: true}, tGoto: {statement: true}, tIfFalse: {statement: true},
	tAssert: {statement: true}, tAssume: {statement: true}, tAbort: {statement: true}, tThrow: {statement: true},
	tUnsupported: {statement: true},
}

func (k tokenKind) startsOperand() bool { return traitsOfToken[k].operand }
func (k tokenKind) binds() precedence   { return traitsOfToken[k].binds }
func (k tokenKind) closes() enclosure   { return traitsOfToken[k].closes }
func (k tokenKind) closer() tokenKind   { return traitsOfToken[k].closer }

// opensBlock leaves out [, which is more often a label's.
func (k tokenKind) opensBlock() bool { return k == tOpenParen || k == tOpenBrace || k == tBegin }

// opensLabel reports whether a bracket may stand around the label of a line.
func (k tokenKind) opensLabel() bool { return k == tOpenParen || k == tOpenSquare }

func (k tokenKind) isType() bool { return k == tIntType || k == tBoolType }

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
	// for a name such as end or WHILE, unless what follows shows it to be a name.
	role  tokenKind
	op    ir.Op
	first bool // on its line
}

// extent is the offsets of a token in the source.
type extent struct{ start, end int32 }

// assigns reports whether the token can be the sign of an assignment.
func (t class) assigns() bool { return traitsOfToken[t.kind].assigns }

// endsStatement reports whether no statement can go on with the token.
func (t class) endsStatement() bool {
	return t.kind == tEOF || t.kind == tSemicolon || t.role.closes() != 0
}

// endsLine is endsStatement, or the start of a new line.
func (t class) endsLine() bool { return t.first || t.endsStatement() }
