package tree

import "whilec/ir"

// Comment is a comment of the source, kept for the formatter.
type Comment struct {
	Pos          ir.Pos
	Opener       string
	Text         string // without the delimiters
	OwnLine      bool   // no token comes before it on its line
	AfterOperand bool
	MayBeOperand bool // its text reads as one, so that a # before it may have meant not-equal
}

// BodyID identifies the body or the else branch of a statement.
type BodyID struct {
	Stmt   StmtID
	IsElse bool
}

// BodyEnd is the token that ends a body, if there is one. It tells the
// formatter which comments are inside.
type BodyEnd struct {
	Body BodyID
	Pos  ir.Pos
}

// WrittenVariable is what the formatter needs to know of a variable.
type WrittenVariable struct {
	Name         string // as in the source, where a let may hide another of that name
	DeclaredType Type
	Origin       Origin
	IsDoubtful   bool // it is an input that only its declaration shows to be a variable
}
