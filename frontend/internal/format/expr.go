package format

import (
	"slices"
	"strconv"
	"strings"

	"whilec/frontend/internal/pick"
	"whilec/frontend/internal/tree"
)

// printer writes expressions and blocks in the core spelling.
type printer struct {
	file *tree.File
	out  []byte
	// asSource writes what will be read again: each variable under the name that the
	// source gave it, and no built-in function that a procedure has displaced.
	asSource   bool
	procedures map[string]bool // the names, for asSource
}

func (p *printer) write(texts ...string) {
	for _, text := range texts {
		p.out = append(p.out, text...)
	}
}

func (p *printer) name(v tree.VarID) string {
	if p.asSource {
		return p.file.Written[v].Name
	}
	return p.file.Variables[v].Name
}

// builtIn returns the first of a function's spellings that no procedure has.
func (p *printer) builtIn(spellings ...string) string {
	for _, spelling := range spellings {
		if !p.procedures[spelling] {
			return spelling
		}
	}
	return spellings[0]
}

// Expr returns an expression in the core spelling, with single spaces and
// the fewest parentheses that keep its tree.
func Expr(f *tree.File, id tree.ExprID) string {
	p := printer{file: f}
	p.expr(id, tree.BindsNothing)
	return string(p.out)
}

// expr writes an expression, in parentheses if it binds less tightly than least.
func (p *printer) expr(id tree.ExprID, least tree.Precedence) {
	f := p.file
	n := &f.Exprs[id]
	if n.Precedence() < least {
		p.enclose("(", id, ")")
		return
	}
	switch n.Kind {
	case tree.Number:
		p.out = strconv.AppendInt(p.out, f.Value(n), 10)
	case tree.Truth:
		p.out = strconv.AppendBool(p.out, n.Arg != 0)
	case tree.Variable:
		p.write(p.name(n.Var()))
	case tree.Not:
		p.write("not ")
		p.expr(id-1, tree.BindsNot)
	case tree.Negate:
		p.negation(id - 1)
	case tree.Arithmetic, tree.Comparison, tree.And, tree.Or:
		p.chain(id)
	case tree.Element:
		p.enclose(p.name(n.Var())+"[", id-1, "]")
	case tree.Length:
		p.write(p.builtIn("len", "length", "LEN"), "(", p.name(n.Var()), ")")
	case tree.Input:
		p.write(p.builtIn("input", "read", "INPUT"), "()")
	case tree.NewArray:
		p.enclose(p.builtIn("array", "ARRAY")+"(", id-1, ")")
	case tree.Apply, tree.Undefined:
		p.application("", id, nil)
	case tree.BuiltIn:
		p.function(p.builtIn(n.Op.String(), f.Lists[n.Arg].Text), id)
	case tree.Any:
		p.anyValue(id)
	case tree.Real:
		p.write(f.Lists[n.Arg].Text)
	case tree.Conditional:
		operands := f.Operands(id)
		p.expr(operands[0], tree.BindsOr)
		p.write(" ? ")
		p.expr(operands[1], tree.BindsOr)
		p.enclose(" : ", operands[2], "")
	case tree.ArrayLiteral:
		p.write("[")
		p.list(f.Operands(id))
		// [3] is an array only where other uses say so.
		needsComma := p.asSource && len(f.Operands(id)) == 1 && !f.Exprs[id-1].Has(tree.MadeAnArray)
		p.write(pick.If(needsComma, ",]", "]"))
	}
}

func (p *printer) function(name string, id tree.ExprID) {
	p.write(name, "(")
	p.list(p.file.Operands(id))
	p.write(")")
}

// application writes a call, with the variables for its results after the values.
func (p *printer) application(keyword string, id tree.ExprID, results []tree.VarID) {
	list := p.file.Lists[p.file.Exprs[id].Arg]
	if len(list.Operands) > 0 {
		if first := &p.file.Exprs[list.Operands[0]]; first.Kind == tree.Variable && p.isParam(first.Var()) {
			p.write("call ", list.Text, ", ", strconv.Itoa(len(list.Operands)))
			return
		}
	}
	p.write(keyword, list.Text, "(")
	p.list(list.Operands)
	for i, v := range results {
		p.write(pick.If(i+len(list.Operands) > 0, ", ", ""), p.name(v))
	}
	p.write(")")
}

// isParam reports whether a variable is to be written as the param statement that it came from.
func (p *printer) isParam(v tree.VarID) bool {
	return p.asSource && p.file.Written[v].Origin == tree.Passed
}

// anyValue writes ?, unless that would lose a range or a type.
func (p *printer) anyValue(id tree.ExprID) {
	list := p.file.Lists[p.file.Exprs[id].Arg]
	switch {
	case len(list.Operands) > 0:
		p.function(p.builtIn("rand", "random", "RAND"), id)
	case strings.EqualFold(list.Text, "brandom"):
		p.function(list.Text, id)
	default:
		p.write("?")
	}
}

func (p *printer) enclose(before string, id tree.ExprID, after string) {
	p.write(before)
	p.expr(id, tree.BindsNothing)
	p.write(after)
}

func (p *printer) list(operands []tree.ExprID) {
	for i, id := range operands {
		p.enclose(pick.If(i > 0, ", ", ""), id, "")
	}
}

func (p *printer) negation(operand tree.ExprID) {
	p.write("-")
	switch n := &p.file.Exprs[operand]; {
	case n.Kind == tree.Number && p.file.Value(n) >= 0:
		p.enclose("(", operand, ")") // -5 would be one literal
		return
	case n.Kind == tree.Number || n.Kind == tree.Negate:
		p.write(" ") // -- could start a comment
	}
	p.expr(operand, tree.BindsNegation)
}

// chain writes a run of operators of one precedence, such as a long sum,
// without recursion down its left side.
func (p *printer) chain(id tree.ExprID) {
	exprs := p.file.Exprs
	level := exprs[id].Precedence()
	chain := make([]tree.ExprID, 0, 8)
	for exprs[id].Precedence() == level && (level != tree.BindsComparison || len(chain) == 0) {
		chain = append(chain, id)
		id = exprs[id].Left()
	}
	p.expr(id, level+1)
	for _, link := range slices.Backward(chain) {
		p.write(" ", exprs[link].Symbol(), " ")
		p.expr(link-1, level+1)
	}
}
