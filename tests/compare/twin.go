//go:build unix

package main

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"whilec/frontend"
	"whilec/ir"
)

// twinPrelude includes no header, so that the C compilers' time goes to the
// program. It makes the checks that While makes. Elements have a type of their
// own, which tells C what While knows: a store changes no variable or length.
const twinPrelude = `typedef long long number;
typedef long element;
typedef struct { element *data; number length; } array;
int printf(const char *, ...);
int scanf(const char *, ...);
void exit(int);
void *calloc(unsigned long, unsigned long);
void free(void *);
static inline number divide(number a, number b) { if (!b) exit(3); return b == -1 ? -a : a / b; }
static inline number modulo(number a, number b) { if (!b) exit(3); return b == -1 ? 0 : a % b; }
static inline element *place(element *data, number length, number index) {
  if ((unsigned long long)index >= (unsigned long long)length) exit(3);
  return &data[index];
}
static inline array replace(array old, number length) {
  array made = {0, length};
  free(old.data);
  if (length < 0 || length > 268435456) exit(3);
  made.data = calloc(length, sizeof(element));
  return made;
}
__attribute__((noinline)) static number ` + twinRuntime + `input(void) { number n; if (scanf("%lld", &n) != 1) exit(3); return n; }
`

// twinRuntime starts the names of a twin's functions that stand for whilec's runtime.
const twinRuntime = "runtime_"

// twinOf translates a program that reads and prints numbers into C with wrapping
// arithmetic, as a C programmer would write it: an array is passed as its
// address and length. C leaves the order of operands open, so a program that
// depends on it may give another output, which the comparison then reports.
func twinOf(file *frontend.File) ([]byte, error) {
	t := &twin{File: file, passed: map[frontend.VarID]bool{}, current: frontend.NoProc}
	if !file.HasOutput() {
		t.refuse("it prints nothing")
	}
	for id := range frontend.ExprID(file.ExprLimit()) {
		for _, operand := range file.Operands(id) {
			t.passed[file.Expr(operand).Var] = true
		}
	}
	t.printf("%s", twinPrelude)
	t.declare("static ", func(decl frontend.Decl) bool { return decl.Global })
	for id := range file.Procedures {
		t.printf("%s;\n", t.header(frontend.ProcID(id)))
	}
	for id := range file.Procedures {
		t.procedure(frontend.ProcID(id))
	}
	t.current = frontend.NoProc
	t.printf("int main(void) {\n")
	t.declare("", func(decl frontend.Decl) bool { return decl.Owner == frontend.NoProc && !decl.Global })
	t.sequence(file.Body())
	t.printf("return 0;\n}\n")
	if t.refusal != "" {
		return nil, fmt.Errorf("%s has no twin in C: %s", file.Name, t.refusal)
	}
	return t.text.Bytes(), nil
}

type twin struct {
	*frontend.File
	text    bytes.Buffer
	current frontend.ProcID
	// passed has the variables that are arguments of some call.
	passed  map[frontend.VarID]bool
	refusal string
}

func (t *twin) printf(format string, args ...any) { fmt.Fprintf(&t.text, format, args...) }

func (t *twin) refuse(reason string) { t.refusal = cmp.Or(t.refusal, reason) }

func (t *twin) declaration(v frontend.VarID) string {
	if t.Decl(v).Type == frontend.ArrayType {
		return fmt.Sprint("array v", v)
	}
	return fmt.Sprint("number v", v)
}

func (t *twin) define(storage string, v frontend.VarID) {
	zero := "0"
	if t.Decl(v).Type == frontend.ArrayType {
		zero = "{0}"
	}
	t.printf("%s%s = %s;\n", storage, t.declaration(v), zero)
}

func (t *twin) declare(storage string, wanted func(frontend.Decl) bool) {
	for v := range frontend.VarID(len(t.Variables)) {
		if wanted(t.Decl(v)) {
			t.define(storage, v)
		}
	}
}

func (t *twin) header(id frontend.ProcID) string {
	var parameters []string
	for _, v := range t.Procedures[id].Params {
		parameters = append(parameters, t.declaration(v))
	}
	return fmt.Sprintf("static number f%d(%s)", id, cmp.Or(strings.Join(parameters, ", "), "void"))
}

func (t *twin) procedure(id frontend.ProcID) {
	t.current = id
	procedure := &t.Procedures[id]
	if len(procedure.Results) > 0 {
		t.refuse("it has result parameters")
	}
	t.printf("%s {\n", t.header(id))
	for _, v := range procedure.Locals {
		if !slices.Contains(procedure.Params, v) {
			t.define("", v)
		}
	}
	t.sequence(procedure.Body)
	t.printf("return 0;\n}\n")
}

func (t *twin) sequence(body frontend.Sequence) {
	for id := range t.Statements(body) {
		t.statement(t.Stmt(id))
	}
}

func (t *twin) block(head string, body frontend.Sequence) {
	t.printf("%s {\n", head)
	t.sequence(body)
	t.printf("}\n")
}

func (t *twin) statement(s frontend.Stmt) {
	switch s.Kind {
	case frontend.Skip, frontend.AfterCall:
	case frontend.Assign:
		t.printf("v%d = %s;\n", s.Var, t.expression(s.Expr))
	case frontend.AssignArray:
		t.assignArray(s)
	case frontend.Store:
		t.store(s)
	case frontend.Read:
		if t.Variables[s.Var].Truth {
			t.refuse("it reads a truth value")
		}
		t.printf("v%d = %sinput();\n", s.Var, twinRuntime)
	case frontend.Print:
		if s.SameLine || t.TypeOf(s.Expr) != frontend.NumberType {
			t.refuse("it prints something other than a number on a line of its own")
		}
		t.printf("printf(\"%%lld\\n\", (number)%s);\n", t.expression(s.Expr))
	case frontend.If:
		t.block("if ("+t.expression(s.Expr)+")", s.Body)
		if !s.Else.Empty() {
			t.block("else", s.Else)
		}
	case frontend.While, frontend.For:
		t.printf("while (%s) {\n", t.expression(s.Expr))
		t.sequence(s.Body)
		t.sequence(s.Step)
		t.printf("}\n")
	case frontend.Break:
		t.printf("break;\n")
	case frontend.Call:
		t.printf("%s;\n", t.expression(s.Expr))
	case frontend.Return:
		t.returnStatement(s)
	case frontend.PrintText, frontend.DoWhile, frontend.RepeatUntil, frontend.GuardedIf, frontend.GuardedDo, frontend.Guard,
		frontend.Try, frontend.Throw, frontend.Goto, frontend.CondGoto, frontend.Continue, frontend.Assert, frontend.Assume,
		frontend.Entry, frontend.Exit:
		t.refuse("the statement at " + s.Pos.String() + " is of a kind that is not translated")
	}
}

func (t *twin) assignArray(s frontend.Stmt) {
	value := t.Expr(s.Expr)
	if value.Kind != frontend.NewArray {
		t.refuse("the array at " + s.Pos.String() + " is not made by array(n)")
		return
	}
	if t.current != frontend.NoProc {
		isParameter := slices.Contains(t.Procedures[t.current].Params, s.Var)
		if isParameter || t.Decl(s.Var).Global && t.passed[s.Var] {
			t.refuse("the array that is replaced at " + s.Pos.String() + " may have another name")
		}
	}
	t.printf("v%d = replace(v%[1]d, %s);\n", s.Var, t.expression(value.Left))
}

// store finds the value before it checks the index, as While does.
func (t *twin) store(s frontend.Stmt) {
	if s.Op != ir.Invalid {
		t.refuse("the store at " + s.Pos.String() + " is not a plain :=")
	}
	t.printf("{ number value = %s; %s = value; }\n", t.expression(s.Expr), t.element(s.Var, s.Index))
}

func (t *twin) returnStatement(s frontend.Stmt) {
	switch {
	case t.current == frontend.NoProc:
		t.refuse("its top level returns")
	case s.Expr == frontend.NoExpr:
		t.printf("return 0;\n")
	default:
		t.printf("return %s;\n", t.expression(s.Expr))
	}
}

func (t *twin) element(array frontend.VarID, index frontend.ExprID) string {
	return fmt.Sprintf("*place(v%d.data, v%[1]d.length, %s)", array, t.expression(index))
}

func (t *twin) expression(id frontend.ExprID) string {
	e := t.Expr(id)
	switch e.Kind {
	case frontend.Number, frontend.Truth:
		if e.Value == math.MinInt64 {
			return "(-9223372036854775807LL - 1)"
		}
		return fmt.Sprint(e.Value, "LL")
	case frontend.Variable:
		return fmt.Sprint("v", e.Var)
	case frontend.Negate:
		return "(- " + t.expression(e.Left) + ")"
	case frontend.Not:
		return "(!" + t.expression(e.Left) + ")"
	case frontend.And:
		return t.infix(e, "&&")
	case frontend.Or:
		return t.infix(e, "||")
	case frontend.Arithmetic, frontend.Comparison:
		return t.operation(e)
	case frontend.Element:
		return t.element(e.Var, e.Left)
	case frontend.Length:
		return fmt.Sprintf("v%d.length", e.Var)
	case frontend.Input:
		return twinRuntime + "input()"
	case frontend.Apply:
		var arguments []string
		for _, operand := range t.Operands(id) {
			arguments = append(arguments, t.expression(operand))
		}
		return fmt.Sprintf("f%d(%s)", e.Proc, strings.Join(arguments, ", "))
	case frontend.NewArray, frontend.ArrayLiteral:
		t.refuse("the array at " + e.Pos.String() + " has no name")
	case frontend.Conditional, frontend.BuiltIn, frontend.Any, frontend.Undefined, frontend.Real:
		t.refuse("the expression at " + e.Pos.String() + " is of a kind that has no twin")
	}
	return ""
}

func (t *twin) infix(e frontend.Expr, symbol string) string {
	return "(" + t.expression(e.Left) + " " + symbol + " " + t.expression(e.Right) + ")"
}

func (t *twin) operation(e frontend.Expr) string {
	switch {
	case e.Op == ir.Eq:
		return t.infix(e, "==")
	case !e.Op.IsDivision() || t.Expr(e.Right).Value > 0: // a positive literal needs no guard
		return t.infix(e, e.Op.Symbol())
	case e.Op == ir.Div:
		return "divide" + t.infix(e, ",")
	}
	return "modulo" + t.infix(e, ",")
}
