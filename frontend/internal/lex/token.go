package lex

import (
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

// Kind says what a token is, however it is spelt.
type Kind uint8

// The kinds of token.
const (
	EOF Kind = iota
	Bad      // see lexer.problem
	Name
	Number
	Real // a literal such as 0.5; see Lexer.Problem
	String
	Superscript // a label such as ¹²
	Subscript   // a label such as ₁₂

	Assign    // :=
	Update    // += and its kind
	Equals    // =, which assigns or compares
	Increment // ++
	Compare
	Hash // # where it may mean not-equal
	Plus
	Minus
	Product // * / %
	OpenParen
	CloseParen
	OpenBrace
	CloseBrace
	OpenSquare
	CloseSquare
	Semicolon
	Comma
	Colon
	Dot
	Caret
	Arrow
	Implies // =>
	Box     // □, between guarded commands
	Question
	Comment

	// The reserved words.

	If
	Then
	Else
	While
	Do
	Skip
	True
	False
	Not
	And
	Or

	// The words that can also be names.

	Div
	Mod
	Elif
	Begin
	End
	Fi
	Od
	Read
	Input
	Print
	Output
	Write
	Writeln
	Program
	Var
	Let
	Global
	IntType
	BoolType
	Array
	Fun
	Proc
	EndProc
	Call
	Return
	Halt
	For
	Repeat
	Until
	Loop
	Break
	Continue
	Goto
	IfFalse
	Assert
	Assume
	Abort
	Try
	Catch
	EndTry
	Throw
	Unsupported

	// Kinds is their number.
	Kinds = iota
)

// tokenTraits is what the grammar knows of a kind of token.
type tokenTraits struct {
	reserved  bool
	statement bool            // it can start a statement
	operand   bool            // it can start an operand
	assigns   bool            // it can be the sign of an assignment
	binds     tree.Precedence // as a binary operator
	opens     Enclosure
	closer    Kind // the usual end of what it opens
	closes    Enclosure
}

var traitsOfToken = [Kinds]tokenTraits{
	Name:     {statement: true, operand: true},
	Number:   {operand: true},
	String:   {operand: true},
	Real:     {operand: true},
	Question: {operand: true},

	Assign:    {assigns: true},
	Update:    {assigns: true},
	Equals:    {assigns: true, binds: tree.BindsComparison},
	Increment: {statement: true},
	Compare:   {binds: tree.BindsComparison},
	Hash:      {binds: tree.BindsComparison},
	Plus:      {operand: true, binds: tree.BindsSum},
	Minus:     {operand: true, binds: tree.BindsSum},
	Product:   {binds: tree.BindsProduct},
	Div:       {binds: tree.BindsProduct},
	Mod:       {binds: tree.BindsProduct},

	OpenParen:   {statement: true, operand: true, opens: InParens, closer: CloseParen},
	OpenSquare:  {statement: true, operand: true, opens: InSquare, closer: CloseSquare},
	OpenBrace:   {statement: true, opens: InBraces, closer: CloseBrace},
	Begin:       {statement: true, opens: InBegin, closer: End},
	CloseParen:  {closes: InParens},
	CloseSquare: {closes: InSquare},
	CloseBrace:  {closes: InBraces},

	If:    {reserved: true, statement: true, opens: InIf, closer: Fi},
	Then:  {reserved: true},
	Else:  {reserved: true, closes: InThen},
	While: {reserved: true, statement: true, opens: InLoop, closer: Od},
	Do:    {reserved: true, opens: InLoop, closer: Od},
	Skip:  {reserved: true, statement: true},
	True:  {reserved: true, operand: true},
	False: {reserved: true, operand: true},
	Not:   {reserved: true, operand: true},
	And:   {reserved: true, binds: tree.BindsAnd},
	Or:    {reserved: true, binds: tree.BindsOr},

	Elif:    {closes: InThen},
	End:     {closes: InBegin | InIf | InLoop | InProcedure | InCatch},
	Fi:      {closes: InIf},
	Od:      {closes: InLoop},
	EndProc: {closes: InProcedure},
	Until:   {closes: InRepeat},
	Catch:   {closes: InTry},
	EndTry:  {closes: InCatch},

	Var:    {statement: true, opens: InBegin, closer: End},
	Let:    {statement: true, opens: InBegin, closer: End},
	Fun:    {statement: true, opens: InProcedure, closer: End},
	Proc:   {statement: true, opens: InProcedure, closer: End},
	For:    {statement: true, opens: InLoop, closer: Od},
	Repeat: {statement: true, opens: InLoop, closer: End},
	Loop:   {statement: true, opens: InLoop, closer: End},
	Try:    {statement: true, opens: InCatch, closer: End},

	Read: {statement: true}, Input: {statement: true},
	Print: {statement: true}, Output: {statement: true}, Write: {statement: true}, Writeln: {statement: true},
	Program: {statement: true, opens: InBegin, closer: End}, Global: {statement: true},
	IntType: {statement: true}, BoolType: {statement: true}, Array: {statement: true},
	Call: {statement: true}, Return: {statement: true}, Halt: {statement: true},
	Break: {statement: true}, Continue: {statement: true}, Goto: {statement: true}, IfFalse: {statement: true},
	Assert: {statement: true}, Assume: {statement: true}, Abort: {statement: true}, Throw: {statement: true},
	Unsupported: {statement: true},
}

// IsReserved reports whether the usual spelling can never be a name.
func (k Kind) IsReserved() bool { return traitsOfToken[k].reserved }

// StartsStatement reports whether a statement can start with the token.
func (k Kind) StartsStatement() bool { return traitsOfToken[k].statement }

// Opens returns what the token opens.
func (k Kind) Opens() Enclosure { return traitsOfToken[k].opens }

// StartsOperand reports whether an operand can start with the token.
func (k Kind) StartsOperand() bool { return traitsOfToken[k].operand }

// Binds returns its precedence as a binary operator.
func (k Kind) Binds() tree.Precedence { return traitsOfToken[k].binds }

// Closes returns all that the token can close.
func (k Kind) Closes() Enclosure { return traitsOfToken[k].closes }

// Closer returns the usual end of what the token opens.
func (k Kind) Closer() Kind { return traitsOfToken[k].closer }

// OpensBlock leaves out [, which is more often a label's.
func (k Kind) OpensBlock() bool { return k == OpenParen || k == OpenBrace || k == Begin }

// OpensLabel reports whether a bracket may stand around the label of a line.
func (k Kind) OpensLabel() bool { return k == OpenParen || k == OpenSquare }

// IsType reports whether the token names the type of a number or of a truth value.
func (k Kind) IsType() bool { return k == IntType || k == BoolType }

// Token is grouped into four fields, the most that Go keeps in registers.
type Token struct {
	class
	extent
	Symbol int32 // of a name
	Pos    ir.Pos
}

type class struct {
	Kind Kind
	// Role is what the token is where a keyword may stand. It differs from kind
	// for a name such as end or WHILE, unless what follows shows it to be a name.
	Role  Kind
	Op    ir.Op
	First bool // on its line
}

// extent is the offsets of a token in the source.
type extent struct{ Start, End int32 }

// Assigns reports whether the token can be the sign of an assignment.
func (t class) Assigns() bool { return traitsOfToken[t.Kind].assigns }

// EndsStatement reports whether no statement can go on with the token.
func (t class) EndsStatement() bool {
	return t.Kind == EOF || t.Kind == Semicolon || t.Role.Closes() != 0
}

// EndsLine is EndsStatement, or the start of a new line.
func (t class) EndsLine() bool { return t.First || t.EndsStatement() }

// Enclosure is a set of things that are open and wait for a token to end them.
type Enclosure uint16

// The enclosures.
const (
	InParens Enclosure = 1 << iota
	InBraces
	InSquare
	InBegin // or in a let
	InIf    // in closed form, or with guards
	InLoop  // that has a closing word
	InThen  // which else ends
	InProcedure
	InRepeat // which until ends
	InDo     // which the last while ends
	InGuard  // which [] ends
	InTry    // which catch ends
	InCatch

	InBrackets = InParens | InBraces | InSquare
)
