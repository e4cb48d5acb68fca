package format

import (
	"strconv"

	"whilec/frontend/internal/pick"
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

// Block returns a block of the flow graph: a simple statement, or a test.
func Block(f *tree.File, id tree.StmtID) string {
	p := printer{file: f}
	p.block(id)
	return string(p.out)
}

func (p *printer) block(id tree.StmtID) {
	f := p.file
	s := f.Node(id)
	switch s.Kind {
	case tree.Skip:
		if s.Expr == tree.NoExpr {
			p.write("skip")
		} else {
			p.application("call ", s.Expr, nil)
		}
	case tree.Break, tree.Continue, tree.Throw, tree.Try:
		p.write(s.Kind.Name())
	case tree.Assign, tree.AssignArray:
		p.enclose(pick.If(p.isParam(s.Var()), "param ", p.name(s.Var())+" := "), s.Expr, "")
	case tree.Store:
		p.store(s)
	case tree.Read:
		p.write("read ", p.name(s.Var()))
	case tree.Print, tree.PrintText:
		p.output(id, s)
	case tree.If, tree.While, tree.For, tree.DoWhile, tree.RepeatUntil, tree.GuardedIf, tree.GuardedDo, tree.Guard:
		p.expr(s.Expr, tree.BindsNothing)
	case tree.Assert, tree.Assume:
		p.enclose(pick.If(s.Has(tree.Invariant), "invariant", s.Kind.Name())+" ", s.Expr, "")
	case tree.Goto:
		p.write("goto ", labelName(f, s.Target()))
	case tree.CondGoto:
		p.enclose("if ", s.Expr, " goto "+labelName(f, s.Target()))
		if s.ElseTarget() != tree.NoStmt {
			p.write(" else goto ", labelName(f, s.ElseTarget()))
		}
	case tree.Return:
		p.write("return")
		if s.Expr != tree.NoExpr {
			p.enclose(" ", s.Expr, "")
		}
	case tree.Entry, tree.Exit:
		p.write(s.Kind.Name(), " of ", f.Procedures[s.Proc()].Name)
	case tree.Call:
		p.application("call ", s.Expr, f.Results(id+1))
	case tree.AfterCall:
		p.write("after ")
		p.application("call ", f.Stmts[id-1].Expr, f.Results(id))
	}
}

// labelName returns what a goto calls a block.
func labelName(f *tree.File, id tree.StmtID) string {
	if names := f.Names[id]; names != nil {
		return names[0]
	}
	return strconv.Itoa(f.Label(id))
}

func (p *printer) store(s *tree.Stmt) {
	if s.Op == ir.Invalid && p.file.Exprs[s.Expr].Kind == tree.Input {
		p.enclose("read "+p.name(s.Var())+"[", s.Index(), "]")
		return
	}
	p.enclose(p.name(s.Var())+"[", s.Index(), "] ")
	p.enclose(pick.If(s.Op == ir.Invalid, ":", s.Op.Symbol())+"= ", s.Expr, "")
}

// output writes print, except in a program that leaves lines open: the core
// cannot say that, and write only means it beside writeln or a string.
func (p *printer) output(id tree.StmtID, s *tree.Stmt) {
	keyword := "print"
	switch {
	case s.Has(tree.Spaced) || id > 0 && p.file.Stmts[id-1].Has(tree.Spaced):
	case s.Has(tree.SameLine):
		keyword = "write"
	case p.file.LeavesLinesOpen && s.Kind == tree.PrintText && p.file.Texts[s.Arg] == "":
		p.write("writeln")
		return
	case p.file.LeavesLinesOpen:
		keyword = "writeln"
	}
	bracketed := keyword != "print" && !p.procedures[keyword]
	p.write(keyword, pick.If(bracketed, "(", " "))
	p.value(s)
	p.write(pick.If(bracketed, ")", ""), pick.If(s.Has(tree.Spaced), ",", ""))
}

// value writes what an output statement prints.
func (p *printer) value(s *tree.Stmt) {
	if s.Kind == tree.Print {
		p.expr(s.Expr, tree.BindsNothing)
		return
	}
	p.write(`"`)
	for _, c := range []byte(p.file.Texts[s.Arg]) {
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
