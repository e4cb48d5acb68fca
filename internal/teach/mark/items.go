package mark

import (
	"regexp"
	"slices"
	"strings"

	"whilec/frontend"
	"whilec/internal/sys/lazy"
	"whilec/internal/teach/mark/answer"
)

const namePattern = `[\pL_$][\pL\pN\pM_.$']*`

var (
	variableName = lazy.Regexp(`^` + namePattern + `$`)
	pair         = lazy.Regexp(`^\( *` + namePattern + ` *[,;] *(\?|\d+|` + namePattern + `) *\)$`)
	definition   = lazy.Regexp(`^\( *` + namePattern + ` *, *(\?|\d+) *\)$`)
	numbered     = lazy.Regexp(`^[dD]_?\d+$`)
	number       = lazy.Regexp(`^\d+$`)
	copyOf       = lazy.Regexp(`^` + namePattern + ` *:?= *` + namePattern + `$`)

	// shortDefinition is such as "x:3", "x@3", "x_3" or "x3".
	shortDefinition = lazy.Regexp(`^(` + namePattern + `?) ?[:@_^]? ?(\?|\d+)$`)
	// otherPair is such as "<x, 3>" or "[x; ?]".
	otherPair = lazy.Regexp(`[<⟨\[(] *(` + namePattern + `) *[,;] *\{?(\?|\d+)\}? *[>⟩\])]`)
)

// form is what the members of an analysis's sets look like. Text of that form
// which the program does not have is a wrong member; any other cannot be read.
type form struct {
	pattern     *regexp.Regexp // nil for expressions
	description string
	hasPairs    bool
}

func (m *Marker) form() form {
	switch name := m.sheet.Name; {
	case name == "reaching" && m.sheet.Options.NumberedDefinitions:
		return form{numbered(), "a definition, such as d1", true}
	case name == "reaching":
		return form{definition(), "a definition, such as (x, 1) or (x, ?)", true}
	case name == "copies":
		return form{copyOf(), "a copy, such as x := y", true}
	case name == "dominators":
		return form{number(), "a label", false}
	case name == "available" || name == "busy":
		return form{nil, "an expression", false}
	}
	return form{variableName(), "a variable", false}
}

func (m *Marker) couldBeItem(text string) bool {
	if pattern := m.form().pattern; pattern != nil {
		return pattern.MatchString(text) && !answer.IsUnknown(text)
	}
	return !variableName().MatchString(text) && shapeOf(text) != ""
}

// find returns the table's name for one member of a set, or one variable of a state.
func (m *Marker) find(at cell, typed string) (string, bool) {
	if name, ok := m.sheet.FindItem(at.row, at.side, typed); ok {
		return name, true
	}
	if parts := shortDefinition().FindStringSubmatch(typed); parts != nil && m.form().pattern == definition() {
		typed = "(" + parts[1] + ", " + parts[2] + ")"
	}
	// Word processors capitalise, and b + a is as good as a + b. Either is
	// allowed only where it leaves no doubt.
	same := func(name string) bool { return strings.EqualFold(squeeze(name), squeeze(typed)) }
	if shape := m.shapeIfExpression(typed); shape != "" {
		same = func(name string) bool { return strings.EqualFold(m.shapeIfExpression(name), shape) }
	}
	matches := slices.DeleteFunc(m.sheet.Universe(at.row, at.side), func(name string) bool { return !same(name) })
	if len(matches) != 1 {
		return "", false
	}
	return matches[0], true
}

func (m *Marker) shapeIfExpression(text string) string {
	if m.form().pattern != nil {
		return ""
	}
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
