package mark

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"whilec/frontend"
	"whilec/internal/sys/lazy"
	"whilec/internal/teach/mark/answer"
	"whilec/internal/teach/worksheet"
)

const namePattern = `[\pL_$][\pL\pN\pM_.$']*`

var (
	variableName = lazy.Regexp(`^` + namePattern + `$`)
	pair         = lazy.Regexp(`^\( *` + namePattern + ` *[,;] *(\?|\d+|` + namePattern + `) *\)$`)
	definition   = lazy.Regexp(`^\( *` + namePattern + ` *, *(\?|\pL*\d+) *\)$`)
	numbered     = lazy.Regexp(`^[dD]_?\d+$`)
	number       = lazy.Regexp(`^\d+$`)
	copyOf       = lazy.Regexp(`^` + namePattern + ` *:?= *` + namePattern + `$`)

	// shortDefinition is such as "x:3", "x@3", "x_3" or "x3".
	shortDefinition = lazy.Regexp(`^(` + namePattern + `?) ?[:@_^]? ?(\?|\d+)$`)
	// otherPair is such as "<x, 3>" or "[x; ?]".
	otherPair = lazy.Regexp(`[<⟨\[(] *(` + namePattern + `) *[,;] *\{?(\?|\pL*\d+)\}? *[>⟩\])]`)
)

// form is what the members of a column's sets look like. Text of that form
// which the program does not have is a wrong member; any other cannot be read.
type form struct {
	pattern     *regexp.Regexp // nil for expressions
	description string
}

func (c *column) form() form {
	switch holds := c.Holds; {
	case holds == worksheet.Expressions:
		return form{nil, "an expression"}
	case holds == worksheet.Copies:
		return form{copyOf(), "a copy, such as x := y"}
	case c.holdsBlocks():
		return form{numberedName(), "a label"}
	case holds != worksheet.Definitions:
		return form{variableName(), "a variable"}
	case c.sheet.Options.NumberedDefinitions:
		return form{numbered(), "a definition, such as d1"}
	case strings.HasPrefix(c.Example, "("):
		return form{definition(), "a definition, such as (x, 1) or (x, ?)"}
	}
	return form{number(), "a definition, such as 1"}
}

func (c *column) holdsBlocks() bool {
	return c.Holds == worksheet.Blocks || c.Holds == worksheet.OneBlock
}

func (c *column) couldHave(text string) bool {
	if pattern := c.form().pattern; pattern != nil {
		return pattern.MatchString(text)
	}
	return !variableName().MatchString(text) && shapeOf(text) != ""
}

// find returns the table's name for one member of a set, or one variable of a state.
func (a *attempt) find(at cell, typed string) (string, bool) {
	if at.column.holdsBlocks() {
		return a.findBlock(at, typed)
	}
	if at.column.byVariable() { // which a state has may depend on the row
		return a.search(at, typed)
	}
	key := spelling{at.column, a.sheet.Blocks[at.row].Procedure, typed}
	name, known := a.spellings[key]
	if !known {
		name, _ = a.search(at, typed)
		a.spellings[key] = name
	}
	if name == "" && at.column.Holds == worksheet.Definitions {
		return a.definitionBy(at, typed)
	}
	return name, name != ""
}

// spelling is an item as it was typed, in a column and a procedure.
type spelling struct {
	column    *column
	procedure int
	typed     string
}

func (m *Marker) search(at cell, typed string) (string, bool) {
	if name, ok := at.column.Find(typed, at.row); ok {
		return name, true
	}
	if parts := shortDefinition().FindStringSubmatch(typed); parts != nil && at.column.form().pattern == definition() {
		typed = "(" + parts[1] + ", " + parts[2] + ")"
		if name, ok := at.column.Find(typed, at.row); ok {
			return name, true
		}
	}
	// Word processors capitalise, and b + a is as good as a + b. Either is
	// allowed only where it leaves no doubt.
	same := func(name string) bool { return strings.EqualFold(squeeze(name), squeeze(typed)) }
	if at.column.Holds == worksheet.Expressions && m.shape(typed) != "" {
		same = func(name string) bool { return strings.EqualFold(m.shape(name), m.shape(typed)) }
	}
	matches := slices.DeleteFunc(at.universe(), func(name string) bool { return !same(name) })
	if len(matches) != 1 {
		return "", false
	}
	return matches[0], true
}

// findBlock takes a block to be named as the answer names its rows.
func (a *attempt) findBlock(at cell, typed string) (string, bool) {
	if n, found := a.findRow(typed); found {
		return at.column.Find(strconv.Itoa(a.sheet.Blocks[n].Label), at.row)
	}
	if number().MatchString(typed) {
		return "", false
	}
	return at.column.Find(typed, at.row) // a name that only its own procedure makes plain
}

func (m *Marker) shape(text string) string {
	shape, known := m.shapes[text]
	if !known {
		shape = shapeOf(text)
		m.shapes[text] = shape
	}
	return shape
}

// shapeOf writes an expression with the operands of each + and * in a fixed
// order. It returns "" for text that is no expression.
func shapeOf(text string) string {
	f, _ := frontend.Parse("", []byte("print "+text), frontend.Options{})
	if f == nil || f.Body().End != 1 || f.Stmt(0).Kind != frontend.Print {
		return ""
	}
	root := f.Stmt(0).Expr
	shapes := make([]string, f.ExprLimit())
	for id := range f.Subexpressions(root) {
		e := f.Expr(id)
		if e.Kind != frontend.Arithmetic {
			shapes[id] = f.ExprText(id)
			continue
		}
		operands := []string{shapes[e.Left], shapes[e.Right]}
		if e.Op.Commutes() {
			slices.Sort(operands)
		}
		shapes[id] = "(" + strings.Join(operands, e.Op.Symbol()) + ")"
	}
	return shapes[root]
}

// asPairs writes every definition in round brackets.
func asPairs(text string) string { return otherPair().ReplaceAllString(text, "($1, $2)") }

func squeeze(text string) string { return strings.Join(strings.Fields(text), "") }

// withoutBrackets takes off a pair of brackets that encloses the whole text.
func withoutBrackets(text string) (inside string, ok bool) {
	runes := []rune(text)
	open := 0
	for i, r := range runes {
		open += answer.Nesting(r)
		if (open <= 0) != (i == len(runes)-1) {
			return text, false
		}
	}
	if len(runes) < 2 {
		return text, false
	}
	return strings.TrimSpace(string(runes[1 : len(runes)-1])), true
}

// splitOutsideBrackets cuts at each of the separators, and drops empty pieces.
func splitOutsideBrackets(text, separators string) []string {
	var pieces []string
	open, start := 0, 0
	for i, r := range text + separators[:1] {
		open += answer.Nesting(r)
		if (open > 0 || !strings.ContainsRune(separators, r)) && i < len(text) {
			continue
		}
		if piece := strings.TrimSpace(text[start:i]); piece != "" {
			pieces = append(pieces, piece)
		}
		start = i + 1
	}
	return pieces
}
