package mark

import (
	"fmt"
	"slices"
	"strings"

	"whilec/internal/sys/lazy"
	"whilec/internal/teach/worksheet"
)

// This file marks φs and statements in SSA form. Books hand out subscripts in different
// orders, so any will do, so long as each use has that of the right definition.

var (
	// phiFunction is such as "x2 = φ(x1, x3)", or just "φ(x)".
	phiFunction = lazy.Regexp(`(?i)(?:(` + namePattern + `) *(?::?=|<-|←) *)?(?:φ|phi) *\(([^()]*)\)`)
	subscript   = lazy.Regexp(`^[_.]?(\d+)$`)
)

// version is a variable with a subscript, which is "" if it was left out.
type version struct{ variable, subscript string }

// versionOf reads such as "x2", "x_2" or "x.2". Of the variables that it could be, it takes the longest.
func versionOf(name string, variables []string) (v version, ok bool) {
	for _, variable := range variables {
		rest, starts := strings.CutPrefix(name, variable)
		digits := subscript().FindStringSubmatch(rest)
		switch {
		case !starts || len(variable) < len(v.variable):
		case digits != nil:
			v, ok = version{variable, digits[1]}, true
		case rest == "":
			v, ok = version{variable: variable}, true
		}
	}
	return v, ok
}

// readPhis reads whole φs, or just the variables that have one. An item's Value is its φ, if that has subscripts.
func readPhis(at cell, text string, g *given) error {
	if saysNothing(text) {
		return nil
	}
	add := func(name, whole string) {
		v, known := versionOf(strings.TrimSpace(name), at.universe())
		if !known || g.facts.Has(v.variable) {
			g.strangers = append(g.strangers, name)
			return
		}
		if v.subscript == "" {
			whole = ""
		}
		g.facts.Items = append(g.facts.Items, worksheet.Item{Name: v.variable, Value: whole})
	}
	for _, parts := range phiFunction().FindAllStringSubmatch(text, -1) {
		if firstOperand, _, _ := strings.Cut(parts[2], ","); parts[1] == "" {
			add(firstOperand, "")
		} else {
			add(parts[1], parts[0])
		}
	}
	for name := range strings.FieldsFuncSeq(phiFunction().ReplaceAllString(text, " "), func(r rune) bool { return strings.ContainsRune("{},; ", r) }) {
		if !variableName().MatchString(name) {
			return fmt.Errorf("write it as in %q, or give just the variables", at.column.Example)
		}
		add(name, "")
	}
	return nil
}

// renaming relates the subscripts of an answer to those of the table, one to one.
type renaming struct {
	variables []string
	right     map[version]version // by the answer's
	own       map[version]version // by the table's
	// differs says that some definition has another subscript than in the table.
	differs bool
}

// occurrence is a token of a statement: a version of a variable, or else a number or an operator.
type occurrence struct {
	version
	other   string
	defines bool
}

func (r *renaming) occurrences(code string) (found []occurrence) {
	tokens := tokensOf(code)
	for i, token := range tokens {
		before, after := "", ""
		if i > 0 {
			before = tokens[i-1]
		}
		if i+1 < len(tokens) {
			after = tokens[i+1]
		}
		v, isVariable := versionOf(token, r.variables)
		switch {
		case before == "goto" || after == ":":
		case isVariable:
			found = append(found, occurrence{version: v, defines: after == "=" || before == "read"})
		case strings.Trim(token, "0123456789+-*/%<>!=") == "" && token != "=":
			found = append(found, occurrence{other: token})
		}
	}
	return found
}

// bind relates two versions of one variable, unless either is taken.
func (r *renaming) bind(own, right version) {
	_, ownTaken := r.right[own]
	_, rightTaken := r.own[right]
	if own.variable == right.variable && !ownTaken && !rightTaken {
		r.right[own], r.own[right] = right, own
	}
}

// means reports whether a use in the answer is of the right definition. Where the answer
// does not show that definition, it must have the table's subscript, if all others do.
func (r *renaming) means(own, right version) bool {
	if r.differs || own == right || own.subscript == "" && right.subscript == "0" {
		r.bind(own, right)
	}
	return r.right[own] == right
}

// aligned is a φ or a run of statements, as the answer and the table have it.
type aligned struct {
	*grade
	own, right []occurrence
	item       worksheet.Item // of the table
	text       string         // of the answer
}

func (a *attempt) regradeSubscripts() {
	phis := a.firstColumn(func(c *column) bool { return c.Holds == worksheet.Phis })
	if phis == nil {
		return
	}
	for procedure := range a.sheet.Procedures {
		r := &renaming{right: map[version]version{}, own: map[version]version{}}
		var parts []aligned
		for i := range a.grades {
			if g := &a.grades[i]; a.sheet.Blocks[g.at.row].Procedure == procedure && !g.isBlank() && g.problem == "" {
				r.variables = phis.Universe(g.at.row)
				parts = append(parts, r.align(g)...)
			}
		}
		r.bindDefinitions(parts)
		for _, part := range parts {
			if !r.agrees(part) {
				part.missing, part.extra = append(part.missing, part.item), append(part.extra, worksheet.Item{Name: part.item.Name, Value: part.text})
			}
		}
		if r.differs {
			a.note("The subscripts are not those of whilec's table, so each use was checked against the answer's own definitions.")
		}
	}
}

// align regrades a cell as far as that needs no subscripts, and returns the parts that do.
func (r *renaming) align(g *grade) (parts []aligned) {
	right := g.at.right()
	if g.at.column.Holds == worksheet.Statements {
		g.difference = difference{}
		whole := worksheet.Item{Name: right.String(), Value: right.String()}
		return []aligned{{g, r.occurrences(g.text), r.occurrences(strings.Join(right.Strings(), "; ")), whole, g.text}}
	}
	if g.at.column.Holds != worksheet.Phis {
		return nil
	}
	g.difference = difference{}
	for _, item := range right.Items {
		if own, placed := byName(g.facts.Items)[item.Name]; !placed {
			g.missing = append(g.missing, item)
		} else if own.Value != "" {
			parts = append(parts, aligned{g, r.occurrences(own.Value), r.occurrences(item.Value), item, own.Value})
		}
	}
	g.extra = slices.DeleteFunc(slices.Clone(g.facts.Items), func(item worksheet.Item) bool { return right.Has(item.Name) })
	for _, name := range g.strangers {
		g.extra = append(g.extra, worksheet.Item{Name: name})
	}
	return parts
}

// bindDefinitions takes first those that have the table's subscript, so that a slip is blamed and not its victim.
func (r *renaming) bindDefinitions(parts []aligned) {
	for _, same := range []bool{true, false} {
		for _, part := range parts {
			isUse := func(o occurrence) bool { return !o.defines || o.subscript == "" }
			own, right := slices.DeleteFunc(slices.Clone(part.own), isUse), slices.DeleteFunc(slices.Clone(part.right), isUse)
			for i := range min(len(own), len(right)) {
				if (own[i].version == right[i].version) == same {
					r.bind(own[i].version, right[i].version)
				}
			}
		}
	}
	for own, right := range r.right {
		r.differs = r.differs || own != right
	}
}

// agrees compares token by token, except that the operands of a φ may come in any order.
func (r *renaming) agrees(part aligned) bool {
	own, right := part.own, part.right
	if len(own) != len(right) {
		return false
	}
	if part.at.column.Holds == worksheet.Phis {
		own, right = r.withoutPairs(own, right)
	}
	for i := range own {
		if own[i].other != right[i].other || own[i].other == "" && !r.means(own[i].version, right[i].version) {
			return false
		}
	}
	return true
}

// withoutPairs takes out of both lists the operands that are known to mean each other.
func (r *renaming) withoutPairs(own, right []occurrence) (ownLeft, rightLeft []occurrence) {
	rightLeft = slices.Clone(right)
	for _, operand := range own {
		meant, isBound := r.right[operand.version]
		if !isBound && !r.differs {
			meant = operand.version
		}
		if i := slices.Index(rightLeft, occurrence{version: meant, defines: operand.defines}); i >= 0 {
			rightLeft = slices.Delete(rightLeft, i, i+1)
		} else {
			ownLeft = append(ownLeft, operand)
		}
	}
	return ownLeft, rightLeft
}
