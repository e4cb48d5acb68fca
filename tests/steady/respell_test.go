package steady

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"whilec/frontend"
)

// respell writes a program in another way. It knows the statements that the
// workloads use, and writes each for as a while.
func respell(t *testing.T, file *frontend.File, way way) string {
	t.Helper()
	if way.operation == nil {
		way.operation = operation.String
	}
	if way.loop == nil {
		way.loop = plainLoop
	}
	top := &writer{t: t, file: file, way: way, owner: "main"}
	for v, variable := range file.Variables {
		if file.Decl(frontend.VarID(v)).Global {
			top.line("var %s;", variable.Name)
		}
	}
	top.line("%s", way.prelude)
	for _, procedure := range file.Procedures {
		inner := &writer{t: t, file: file, way: way, owner: procedure.Name}
		inner.sequence(procedure.Body)
		names := make([]string, len(procedure.Locals))
		for i, v := range procedure.Locals {
			names[i] = inner.name(v)
		}
		top.line("fun %s(%s) (", procedure.Name, strings.Join(names[:len(procedure.Params)], ", "))
		for _, local := range slices.Concat(names[len(procedure.Params):], inner.added) {
			top.line("var %s;", local)
		}
		top.line("%s);", inner.text.String())
	}
	top.sequence(file.Body())
	return top.text.String()
}

// writer writes one body.
type writer struct {
	t     *testing.T
	file  *frontend.File
	way   way
	owner string
	text  strings.Builder
	// added lists the variables that the way has made up.
	added []string
	// loops counts the flags of this body, and scratched the scratch variables of this statement.
	loops, scratched int
}

func (w *writer) line(format string, args ...any) { fmt.Fprintf(&w.text, format+"\n", args...) }

func (w *writer) name(v frontend.VarID) string { return w.file.Variables[v].Name }

// variable returns a variable of the way's own.
func (w *writer) variable(kind string, number int) string {
	name := fmt.Sprintf("%s_%s%d", w.owner, kind, number)
	if !slices.Contains(w.added, name) {
		w.added = append(w.added, name)
	}
	return name
}

func (w *writer) sequence(s frontend.Sequence) {
	for id := range w.file.Statements(s) {
		w.statement(id)
	}
}

func (w *writer) statement(id frontend.StmtID) {
	s := w.file.Stmt(id)
	w.scratched = 0
	// Nothing may move ahead of a call, which could change it, or out of a loop's test.
	early := !s.Kind.IsLoop() && !slices.ContainsFunc(slices.Collect(w.file.Expressions(id)), w.isCall)
	index, value := w.expression(s.Index, early), w.expression(s.Expr, early)
	//exhaustive:ignore
	switch s.Kind {
	case frontend.Skip, frontend.AfterCall:
	case frontend.Assign, frontend.AssignArray:
		w.line("%s := %s;", w.name(s.Var), value)
	case frontend.Store:
		w.line("%s[%s] %s= %s;", w.name(s.Var), index, s.Op.Symbol(), value)
	case frontend.Read:
		w.line("read %s;", w.name(s.Var))
	case frontend.Print:
		w.line("print %s;", value)
	case frontend.Call:
		w.line("call %s;", value)
	case frontend.Return:
		w.line("return %s;", value)
	case frontend.Break:
		w.line("break;")
	case frontend.If:
		if w.way.swapsBranches {
			value, s.Body, s.Else = "not "+value, s.Else, s.Body
		}
		w.line("if %s then (", value)
		w.sequence(s.Body)
		w.line(") else (")
		w.sequence(s.Else)
		w.line(");")
	case frontend.While, frontend.For:
		w.way.loop(w, value, func() {
			w.sequence(s.Body)
			w.sequence(s.Step)
		})
	default:
		w.t.Fatalf("cannot respell %s", w.file.BlockText(id))
	}
}

func (w *writer) isCall(id frontend.ExprID) bool {
	kind := w.file.Expr(id).Kind
	return kind == frontend.Apply || kind == frontend.Input
}

// expression returns the text of an expression. If its parts may be worked out
// early, it first writes the assignments of those that the way picks.
func (w *writer) expression(id frontend.ExprID, early bool) string {
	if id == frontend.NoExpr {
		return ""
	}
	text := w.inPlace(id, early)
	if !early || w.way.scratch == nil || !w.way.scratch(w.file.Expr(id)) || w.file.TypeOf(id) != frontend.NumberType {
		return text
	}
	scratch := w.variable("", w.scratched)
	w.scratched++
	w.line("%s := %s;", scratch, text)
	return scratch
}

// inPlace is expression, except that the whole gets no scratch variable.
func (w *writer) inPlace(id frontend.ExprID, early bool) string {
	e := w.file.Expr(id)
	left := w.expression(e.Left, early)
	//exhaustive:ignore
	switch e.Kind {
	case frontend.Arithmetic, frontend.Comparison:
		calls := slices.ContainsFunc(slices.Collect(w.file.Subexpressions(id)), w.isCall)
		return w.way.operation(operation{e, left, w.expression(e.Right, early), calls})
	case frontend.And: // the right side may not run at all
		return "(" + left + " and " + w.expression(e.Right, false) + ")"
	case frontend.Or:
		return "(" + left + " or " + w.expression(e.Right, false) + ")"
	case frontend.Not:
		return "(not " + left + ")"
	case frontend.Negate:
		return "(-" + left + ")"
	case frontend.Element:
		return w.name(e.Var) + "[" + left + "]"
	case frontend.NewArray:
		return "array(" + left + ")"
	case frontend.Apply:
		var arguments []string
		for _, argument := range w.file.Operands(id) {
			arguments = append(arguments, w.expression(argument, early))
		}
		return w.file.Procedures[e.Proc].Name + "(" + strings.Join(arguments, ", ") + ")"
	default:
		return w.file.ExprText(id)
	}
}
