package frontend

import (
	"slices"
	"strconv"

	"whilec/ir"
)

// precedence says how tightly an operator binds.
type precedence uint8

const (
	bindsNothing precedence = iota
	bindsOr
	bindsAnd
	bindsNot
	bindsComparison
	bindsSum
	bindsProduct
	bindsNegation
	bindsLeaf
)

func (n *exprNode) precedence() precedence {
	if n.kind == Arithmetic && n.op != ir.Add && n.op != ir.Sub {
		return bindsProduct
	}
	return traitsOfExpr[n.kind].binds
}

// printer writes expressions and blocks in the core spelling.
type printer struct {
	file *File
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

func (p *printer) name(v VarID) string {
	if p.asSource {
		return p.file.written[v].name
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

// ExprText returns an expression in the core spelling, with single spaces and
// the fewest parentheses that keep its tree.
func (f *File) ExprText(id ExprID) string {
	p := printer{file: f}
	p.expr(id, bindsNothing)
	return string(p.out)
}

// expr writes an expression, in parentheses if it binds less tightly than least.
func (p *printer) expr(id ExprID, least precedence) {
	f := p.file
	n := &f.exprs[id]
	if n.precedence() < least {
		p.enclose("(", id, ")")
		return
	}
	switch n.kind {
	case Number:
		p.out = strconv.AppendInt(p.out, f.value(n), 10)
	case Truth:
		p.out = strconv.AppendBool(p.out, n.arg != 0)
	case Variable:
		p.write(p.name(VarID(n.arg)))
	case Not:
		p.write("not ")
		p.expr(id-1, bindsNot)
	case Negate:
		p.negation(id - 1)
	case Arithmetic, Comparison, And, Or:
		p.chain(id)
	case Element:
		p.enclose(p.name(VarID(n.arg))+"[", id-1, "]")
	case Length:
		p.write(p.builtIn("len", "length", "LEN"), "(", p.name(VarID(n.arg)), ")")
	case Input:
		p.write(p.builtIn("input", "read", "INPUT"), "()")
	case NewArray:
		p.enclose(p.builtIn("array", "ARRAY")+"(", id-1, ")")
	case Apply:
		p.write(f.Procedures[f.lists[n.arg].callee].Name, "(")
		p.list(f.Operands(id))
		p.write(")")
	case ArrayLiteral:
		p.write("[")
		p.list(f.Operands(id))
		// [3] is an array only where other uses say so.
		needsComma := p.asSource && len(f.Operands(id)) == 1 && !f.exprs[id-1].has(madeAnArray)
		p.write(choose(needsComma, ",]", "]"))
	}
}

func (p *printer) enclose(before string, id ExprID, after string) {
	p.write(before)
	p.expr(id, bindsNothing)
	p.write(after)
}

func (p *printer) list(operands []ExprID) {
	for i, id := range operands {
		p.enclose(choose(i > 0, ", ", ""), id, "")
	}
}

func (p *printer) negation(operand ExprID) {
	p.write("-")
	switch n := &p.file.exprs[operand]; {
	case n.kind == Number && p.file.value(n) >= 0:
		p.enclose("(", operand, ")") // -5 would be one literal
		return
	case n.kind == Number || n.kind == Negate:
		p.write(" ") // -- could start a comment
	}
	p.expr(operand, bindsNegation)
}

// chain writes a run of operators of one precedence, such as a long sum,
// without recursion down its left side.
func (p *printer) chain(id ExprID) {
	exprs := p.file.exprs
	level := exprs[id].precedence()
	chain := make([]ExprID, 0, 8)
	for exprs[id].precedence() == level && (level != bindsComparison || len(chain) == 0) {
		chain = append(chain, id)
		id = ExprID(exprs[id].arg)
	}
	p.expr(id, level+1)
	for _, link := range slices.Backward(chain) {
		p.write(" ", exprs[link].symbol(), " ")
		p.expr(link-1, level+1)
	}
}

func (n *exprNode) symbol() string {
	if n.kind == And {
		return "and"
	}
	if n.kind == Or {
		return "or"
	}
	return n.op.Symbol()
}
