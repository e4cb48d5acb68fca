package format

import (
	"slices"
	"strconv"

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
	case tree.Apply:
		p.write(f.Procedures[f.Lists[n.Arg].Callee].Name, "(")
		p.list(f.Operands(id))
		p.write(")")
	case tree.ArrayLiteral:
		p.write("[")
		p.list(f.Operands(id))
		// [3] is an array only where other uses say so.
		needsComma := p.asSource && len(f.Operands(id)) == 1 && !f.Exprs[id-1].Has(tree.MadeAnArray)
		p.write(pick.If(needsComma, ",]", "]"))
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
