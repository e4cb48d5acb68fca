//go:build unix

package main

import (
	"bytes"
	"fmt"
	"math"
	"slices"

	"whilec/frontend"
	"whilec/ir"
)

// twinPrelude includes no header, so that the C compilers' time goes to the program.
const twinPrelude = `typedef long long number;
int printf(const char *, ...);
int scanf(const char *, ...);
void exit(int);
static inline number divide(number a, number b) { if (!b) exit(3); return b == -1 ? -a : a / b; }
static inline number modulo(number a, number b) { if (!b) exit(3); return b == -1 ? 0 : a % b; }
static number input(void) { number n; if (scanf("%lld", &n) != 1) exit(3); return n; }
int main(void) {
`

// twinOf translates a program that reads and prints numbers into C with wrapping arithmetic.
func twinOf(file *frontend.File) ([]byte, error) {
	if !printsOnlyNumbers(file) {
		return nil, fmt.Errorf("%s has no twin in C: it must print numbers, and neither print nor hold anything else", file.Name)
	}
	t := &twin{File: file}
	t.printf("%s", twinPrelude)
	for v := range file.Variables {
		t.printf("number v%d = 0;\n", v)
	}
	t.sequence(file.Body())
	t.printf("return 0;\n}\n")
	return t.text.Bytes(), nil
}

func printsOnlyNumbers(file *frontend.File) bool {
	for id := range file.Body().End {
		if s := file.Stmt(id); s.Kind == frontend.PrintText || s.SameLine || s.Kind == frontend.Print && file.IsTruth(s.Expr) {
			return false
		}
	}
	return file.HasOutput() && !slices.ContainsFunc(file.Variables, func(v ir.Variable) bool { return v.Truth })
}

type twin struct {
	*frontend.File
	text bytes.Buffer
}

func (t *twin) printf(format string, args ...any) { fmt.Fprintf(&t.text, format, args...) }

func (t *twin) sequence(body frontend.Sequence) {
	for id := range t.Statements(body) {
		switch s := t.Stmt(id); s.Kind {
		case frontend.Assign:
			t.printf("v%d = %s;\n", s.Var, t.expression(s.Expr))
		case frontend.Read:
			t.printf("v%d = input();\n", s.Var)
		case frontend.Print:
			t.printf("printf(\"%%lld\\n\", %s);\n", t.expression(s.Expr))
		case frontend.If:
			t.block("if ("+t.expression(s.Expr)+")", s.Body)
			if !s.Else.Empty() {
				t.block("else", s.Else)
			}
		case frontend.While:
			t.block("while ("+t.expression(s.Expr)+")", s.Body)
		}
	}
}

func (t *twin) block(head string, body frontend.Sequence) {
	t.printf("%s {\n", head)
	t.sequence(body)
	t.printf("}\n")
}

func (t *twin) expression(id frontend.ExprID) string {
	e := t.Expr(id)
	infix := func(symbol string) string {
		return "(" + t.expression(e.Left) + " " + symbol + " " + t.expression(e.Right) + ")"
	}
	switch {
	case e.Value == math.MinInt64:
		return "(-9223372036854775807LL - 1)"
	case e.Kind == frontend.Number || e.Kind == frontend.Truth:
		return fmt.Sprint(e.Value, "LL")
	case e.Kind == frontend.Variable:
		return fmt.Sprint("v", e.Var)
	case e.Kind == frontend.Negate:
		return "(- " + t.expression(e.Left) + ")"
	case e.Kind == frontend.Not:
		return "(!" + t.expression(e.Left) + ")"
	case e.Kind == frontend.And:
		return infix("&&")
	case e.Kind == frontend.Or:
		return infix("||")
	case e.Op == ir.Eq:
		return infix("==")
	case !e.Op.IsDivision() || t.Expr(e.Right).Value > 0: // a positive literal needs no guard
		return infix(e.Op.Symbol())
	case e.Op == ir.Div:
		return "divide" + infix(",")
	}
	return "modulo" + infix(",")
}
