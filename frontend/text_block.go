package frontend

import (
	"strconv"

	"whilec/ir"
)

// BlockText returns a block of the flow graph in the core spelling: a simple
// statement, or the test of a conditional or a loop. The blocks that the source
// does not spell out are "entry of p", "exit of p" and "after call p(a)".
func (f *File) BlockText(id StmtID) string {
	p := printer{file: f}
	p.block(id)
	return string(p.out)
}

func (p *printer) block(id StmtID) {
	f := p.file
	s := f.Stmt(id)
	switch s.Kind {
	case Skip, Break, Continue, Throw, Try:
		p.write(traitsOfStmt[s.Kind].name)
	case Assign, AssignArray:
		p.enclose(p.name(s.Var)+" := ", s.Expr, "")
	case Store:
		p.store(s)
	case Read:
		p.write("read ", p.name(s.Var))
	case Print, PrintText:
		p.output(id, s)
	case If, While, For, DoWhile, RepeatUntil, GuardedIf, GuardedDo, Guard:
		p.expr(s.Expr, bindsNothing)
	case Assert, Assume:
		p.enclose(traitsOfStmt[s.Kind].name+" ", s.Expr, "")
	case Goto:
		p.write("goto ", f.labelName(s.Target))
	case CondGoto:
		p.enclose("if ", s.Expr, " goto "+f.labelName(s.Target))
		if s.ElseTarget != NoStmt {
			p.write(" else goto ", f.labelName(s.ElseTarget))
		}
	case Return:
		p.write("return")
		if s.Expr != NoExpr {
			p.enclose(" ", s.Expr, "")
		}
	case Entry, Exit:
		p.write(traitsOfStmt[s.Kind].name, " of ", f.Procedures[s.Proc].Name)
	case Call:
		p.call(id)
	case AfterCall:
		p.write("after ")
		p.call(id - 1)
	}
}

// labelName returns what a goto calls a block.
func (f *File) labelName(id StmtID) string {
	if name, isNamed := f.labelNames[id]; isNamed {
		return name
	}
	return strconv.Itoa(f.Label(id))
}

func (p *printer) store(s Stmt) {
	if s.Op == ir.Invalid && p.file.exprs[s.Expr].kind == Input {
		p.enclose("read "+p.name(s.Var)+"[", s.Index, "]")
		return
	}
	p.enclose(p.name(s.Var)+"[", s.Index, "] ")
	p.enclose(choose(s.Op == ir.Invalid, ":", s.Op.Symbol())+"= ", s.Expr, "")
}

// call writes a call statement, with the results after the values.
func (p *printer) call(id StmtID) {
	s := p.file.Stmt(id)
	values := p.file.Operands(s.Expr)
	p.write("call ", p.file.Procedures[s.Proc].Name, "(")
	p.list(values)
	for i, v := range p.file.Results(id + 1) {
		p.write(choose(i+len(values) > 0, ", ", ""), p.name(v))
	}
	p.write(")")
}

// output writes print, except in a program that leaves lines open: the core
// cannot say that, and write only means it beside writeln or a string.
func (p *printer) output(id StmtID, s Stmt) {
	keyword := "print"
	switch {
	case s.Spaced || id > 0 && p.file.stmts[id-1].has(spaced):
	case s.SameLine:
		keyword = "write"
	case p.file.leavesLinesOpen && s.Kind == PrintText && s.Text == "":
		p.write("writeln")
		return
	case p.file.leavesLinesOpen:
		keyword = "writeln"
	}
	bracketed := keyword != "print" && !p.procedures[keyword]
	p.write(keyword, choose(bracketed, "(", " "))
	p.value(s)
	p.write(choose(bracketed, ")", ""), choose(s.Spaced, ",", ""))
}

// value writes what an output statement prints.
func (p *printer) value(s Stmt) {
	if s.Kind == Print {
		p.expr(s.Expr, bindsNothing)
		return
	}
	p.write(`"`)
	for _, c := range []byte(s.Text) {
		switch c {
		case '\n':
			p.write(`\n`)
		case '\t':
			p.write(`\t`)
		case '\\', '"':
			p.out = append(p.out, '\\', c)
		default:
			p.out = append(p.out, c)
		}
	}
	p.write(`"`)
}
