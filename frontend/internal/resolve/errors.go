package resolve

// This file words the errors of type inference.

import (
	"strings"

	"whilec/frontend/internal/advice"
	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/pick"
	"whilec/frontend/internal/report"
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

// place is where a value stands. It is put into words only for an error.
type place struct {
	kind     placeKind
	stmt     tree.StmtKind // for testOf
	operator tree.ExprID   // for operandOf
	mention  int32         // for valueOf and argumentFor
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
	unknownValue
)

func (c *checker) describe(at place) string {
	switch at.kind {
	case operandOf:
		return "an operand of " + report.Quote(tokenAt(c.File, c.File.Exprs[at.operator].Pos))
	case testOf:
		return "the test of " + report.Quote(at.stmt.Name())
	case valueOf:
		return "the value of " + report.Quote(c.Mentions[at.mention].Name)
	case argumentFor:
		return "the argument for " + report.Quote(c.Mentions[at.mention].Name)
	case returnedValue:
		return "the value of 'return'"
	case readInto:
		return "what 'read' assigns"
	case unknownValue:
		return "this value"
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
func tokenAt(f *tree.File, pos ir.Pos) string {
	rest := f.Source
	for range pos.Line - 1 {
		_, rest, _ = strings.Cut(rest, "\n")
	}
	column := int32(1)
	for offset := range rest {
		if column == pos.Column {
			return lex.FirstToken(rest[offset:])
		}
		column++
	}
	return ""
}

// isNews records a type error, and reports whether it is the first of its
// statement and of its classes.
func (c *checker) isNews(classes ...classID) bool {
	isNews := !c.mistyped && c.Errors < report.MaxErrors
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
func (c *checker) mismatch(id tree.ExprID, wanted tree.Type, wantedBy classID, at place) {
	class, typ := c.classOf(id)
	if !c.isNews(class, wantedBy) {
		return
	}
	if class != noClass {
		typ = c.types.root(class).typ
	}
	pos := firstPos(c.File, id)
	d := c.Refuse(report.Type, pos, "%s must be %s, but this is %s", c.describe(at), wanted, typ)
	c.explain(d, class, "it")
	c.explain(d, wantedBy, pick.If(at.kind == operandOf, "the other operand", pick.If(at.kind == returnedValue, "the result", "the variable")))
	c.advise(d, id, typ, wanted, at)
}

func (c *checker) advise(d *report.Message, id tree.ExprID, typ, wanted tree.Type, at place) {
	switch {
	case typ == tree.ArrayType && at.kind == anElement:
		d.Help("nested arrays are not supported: %s", advice.NestedArrays.Help)
	case typ == tree.ArrayType && at.kind == operandOf && c.File.Exprs[id].Has(tree.MayBeRange):
		d.Help("any number from a to b is written 'rand(a, b)'")
	case typ == tree.TruthType && at.kind == anElement:
		d.Help("%s", advice.TruthArrays.Help)
	case typ == tree.NumberType && wanted == tree.TruthType && at.kind == operandOf:
		d.Help("%s", advice.NumberAfter[tokenAt(c.File, c.File.Exprs[at.operator].Pos)])
	}
}

// explain adds a note on the use that gave a class its type.
func (c *checker) explain(d *report.Message, class classID, subject string) {
	if class != noClass {
		root := c.types.root(class)
		d.Note(root.decidedAt, "%s is %s because of this", subject, root.typ)
	}
}

func (c *checker) notAnArray(class classID, name string, pos ir.Pos) {
	if c.isNews(class) {
		c.explain(c.Refuse(report.Type, pos, "%s is used as an array, but it is %s", report.Quote(name), c.types.root(class).typ), class, "it")
	}
}

func (c *checker) unwantedArray(use notArray) {
	if !c.isNews(use.class) {
		return
	}
	d := c.Refuse(report.Type, use.pos, "%s cannot be an array", c.describe(use.place))
	c.explain(d, use.class, "it")
	if use.place.kind == valueOf {
		d.Help("'param' copies its value; to pass an array, write 'call p(a)'")
	}
	if use.place.kind == returnedValue {
		d.Help("a function cannot return an array: %s", advice.ReturnedArrays.Help)
	}
}

// doubtTruthValues reports tt or ture as a test. They would be variables that stay false.
func (c *checker) doubtTruthValues() {
	for id, m := range c.Mentions {
		neverSet := m.Body == tree.NoProc && m.Origin == tree.Used && m.AssignedAt == (ir.Pos{})
		if !neverSet || c.typeOfMention(tree.MentionID(id)) != tree.TruthType {
			continue
		}
		slip, isSlip := lex.ClosestWord(m.Name, lex.True, lex.False)
		if !isSlip && m.Name != "tt" && m.Name != "ff" {
			continue
		}
		d := c.Refuse(report.Ambiguous, m.Pos, "%s is ambiguous: it could be a variable, which nothing assigns, or a truth value", report.Quote(m.Name))
		if isSlip {
			d.Help("did you mean %s?", report.Quote(slip.Text))
		}
		d.Help("the truth values are written 'true' and 'false'")
	}
}

// firstPos returns the position of the first token of an expression, brackets aside.
func firstPos(f *tree.File, id tree.ExprID) ir.Pos {
	for f.Exprs[id].Kind.Shape() == tree.Binary {
		id = f.Exprs[id].Left()
	}
	return f.Exprs[id].Pos
}
