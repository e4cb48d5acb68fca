package frontend

// This file words the errors of type inference.

import (
	"strings"

	"whilec/ir"
)

// place is where a value stands. It is put into words only for an error.
type place struct {
	kind     placeKind
	stmt     StmtKind // for testOf
	operator ExprID   // for operandOf
	mention  int32    // for valueOf and argumentFor
}

type placeKind uint8

const (
	operandOf placeKind = iota
	testOf
	valueOf
	argumentFor
	returnedValue
	readInto
	anIndex
	aSize
	anElement
)

func (c *checker) describe(at place) string {
	switch at.kind {
	case operandOf:
		return "an operand of " + quote(c.file.tokenAt(c.file.exprs[at.operator].pos))
	case testOf:
		return "the test of " + quote(traitsOfStmt[at.stmt].name)
	case valueOf:
		return "the value of " + quote(c.mentions[at.mention].name)
	case argumentFor:
		return "the argument for " + quote(c.mentions[at.mention].name)
	case returnedValue:
		return "the value of 'return'"
	case readInto:
		return "what 'read' assigns"
	case anIndex:
		return "an index"
	case aSize:
		return "the size of an array"
	case anElement:
		return "an element of an array"
	}
	panic("frontend: unknown kind of place")
}

// tokenAt returns the text of the token that starts at a position.
func (f *File) tokenAt(pos ir.Pos) string {
	rest := f.source
	for range pos.Line - 1 {
		_, rest, _ = strings.Cut(rest, "\n")
	}
	column := int32(1)
	for offset := range rest {
		if column == pos.Column {
			l := newLexer(rest[offset:], false)
			l.percentComments = false
			l.scan()
			if l.tok.kind == tEOF { // # and -- are comments on their own
				return strings.Fields(rest[offset:])[0]
			}
			return l.text(l.tok)
		}
		column++
	}
	return ""
}

// isNews records a type error, and reports whether it is the first of its
// statement and of its classes.
func (c *checker) isNews(classes ...classID) bool {
	isNews := !c.mistyped && c.errors < maxErrors
	for _, class := range classes {
		if class != noClass {
			isNews = isNews && !c.types.root(class).conflicts
			c.types.root(class).conflicts = true
		}
	}
	c.mistyped = true
	return isNews
}

// mismatch reports an expression of the wrong type, with the uses that decided
// its own type and, if wantedBy is a class, the wanted one.
func (c *checker) mismatch(id ExprID, wanted Type, wantedBy classID, at place) {
	class, typ := c.classOf(id)
	if !c.isNews(class, wantedBy) {
		return
	}
	if class != noClass {
		typ = c.types.root(class).typ
	}
	pos := c.file.startOf(id)
	d := c.refuse(codeType, pos, "%s must be %s, but this is %s", c.describe(at), wanted, typ)
	c.explain(d, class, "it")
	c.explain(d, wantedBy, choose(at.kind == operandOf, "the other operand", choose(at.kind == returnedValue, "the result", "the variable")))
	c.advise(d, typ, wanted, at)
	for _, each := range [...]classID{class, wantedBy} {
		if each != noClass && c.types.root(each).byTest && typ != ArrayType && wanted != ArrayType {
			d.help(compareIt)
		}
	}
}

const compareIt = "a number is not a test: compare it, as in 'x != 0'"

func (c *checker) advise(d *Diagnostic, typ, wanted Type, at place) {
	switch {
	case typ == ArrayType && at.kind == anElement:
		d.help("nested arrays are not supported: %s", nestedArrays.help)
	case typ == TruthType && at.kind == anElement:
		d.help("%s", truthArrays.help)
	case typ != NumberType || wanted != TruthType:
	case at.kind == operandOf && c.file.exprs[at.operator].has(bitwise):
		d.help("there are no operations on bits; write 'n %% 2 = 1' to test for an odd number")
	case at.kind == operandOf || at.kind == testOf:
		for _, comment := range c.file.comments {
			if comment.opener == "#" && comment.afterOperand && comment.pos.Line == d.Pos.Line {
				d.help("'#' starts a comment unless 'then' or 'do' follows on its line; 'not equal' is '!='")
			}
		}
		d.help(compareIt)
	}
}

// explain adds a note on the use that gave a class its type.
func (c *checker) explain(d *Diagnostic, class classID, subject string) {
	if class != noClass {
		root := c.types.root(class)
		d.note(root.decidedAt, "%s is %s because of this", subject, root.typ)
	}
}

func (c *checker) notAnArray(class classID, name string, pos ir.Pos) {
	if c.isNews(class) {
		c.explain(c.refuse(codeType, pos, "%s is used as an array, but it is %s", quote(name), c.types.root(class).typ), class, "it")
	}
}

func (c *checker) unwantedArray(use notArray) {
	if !c.isNews(use.class) {
		return
	}
	d := c.refuse(codeType, use.pos, "%s cannot be an array", c.describe(use.place))
	c.explain(d, use.class, "it")
	if use.place.kind == returnedValue {
		d.help("a function cannot return an array: %s", returnedArrays.help)
	}
}

// doubtTruthValues reports tt or ture as a test. They would be variables that stay false.
func (c *checker) doubtTruthValues() {
	for id, m := range c.mentions {
		neverSet := m.body == NoProc && m.origin == used && m.assignedAt == (ir.Pos{})
		if !neverSet || c.typeOfMention(mentionID(id)) != TruthType {
			continue
		}
		slip, isSlip := closestWord(m.name, tTrue, tFalse)
		if !isSlip && m.name != "tt" && m.name != "ff" {
			continue
		}
		d := c.refuse(codeAmbiguous, m.pos, "%s is ambiguous: it could be a variable, which nothing assigns, or a truth value", quote(m.name))
		if isSlip {
			d.help("did you mean %s?", quote(slip.text))
		}
		d.help("the truth values are written 'true' and 'false'")
	}
}

// startOf returns the position of the first token of an expression, brackets aside.
func (f *File) startOf(id ExprID) ir.Pos {
	for traitsOfExpr[f.exprs[id].kind].shape == binary {
		id = ExprID(f.exprs[id].arg)
	}
	return f.exprs[id].pos
}
