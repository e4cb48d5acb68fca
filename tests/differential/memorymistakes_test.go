package differential_test

import (
	"fmt"
	"math"
)

// indexAt is the error of an access in the given column of a one-line program.
func indexAt(column int, index, length int64) string {
	return fmt.Sprintf("p.while:1:%d: the index %d is out of range for an array of length %d", column, index, length)
}

// memoryMistakes are those that need procedures or arrays.
var memoryMistakes = []mistake{
	{"an unused load is deleted", "x := a[0]; print 1", nil, outcome{Error: indexAt(6, 0, 0)}},
	{"an unused array of a bad size is deleted", "a := array(n); print 1", values{"n": -1}, outcome{Error: "p.while:1:6: the array size -1 is not between 0 and 268435456"}},
	{"a dead store out of range is deleted", "a := array(1); a[i] := 1; a := array(2); print 1", values{"i": 1}, outcome{Error: indexAt(16, 1, 1)}},
	{"two indexes are taken to differ", "a := array(2); a[i] := 1; a[j] := 2; print a[i]", nil, outcome{Output: "2\n"}},
	{"two parameters are taken to differ", "fun f(a, b) { a[0] := 1; b[0] := 2; return a[0] } c := array(1); print f(c, c)", nil, outcome{Output: "2\n"}},
	{"a parameter and a global are taken to differ", "fun f(a) { a[0] := 1; g[0] := 2; return a[0] } g := array(1); print f(g)", nil, outcome{Output: "2\n"}},
	{
		"a length outlives a call that replaces the array", "a := array(3); for i := 0 to 2 do (a[i] := i; cut(a)); fun cut(b) { b := array(1) }", nil,
		outcome{Error: indexAt(36, 1, 1)},
	},
	{"a copy shares its elements", "a := [1, 2]; b := a; a[0] := 3; print b", nil, outcome{Output: "[1, 2]\n"}},
	{"a load leaves a loop that never runs", "while i < n do (s := s + a[0]; i := i + 1); print s", nil, outcome{Output: "0\n"}},
	{
		"a check before the loop stops it early", "a := array(2); for i := 0 to n do (print i; a[i] := 1)", values{"n": 5},
		outcome{Output: "0\n1\n2\n", Error: indexAt(45, 2, 2)},
	},
	{"a negative index passes for in range", "a := array(2); if i < len(a) then print a[i]", values{"i": -1}, outcome{Error: indexAt(41, -1, 2)}},
	{
		"i + 1 < len(a) is taken to bound i", "a := array(2); if i >= 0 and i + 1 < len(a) then print a[i]", values{"i": math.MaxInt64},
		outcome{Error: indexAt(56, math.MaxInt64, 2)},
	},
	{
		"the checked copy of an inner loop lacks what the outer loop's version added",
		"a := array(3); for i := 0 to 1 do (k := i * x % 1000; for j := n downto 0 do (print j % n; if j > z then print a[k + j]))",
		values{"n": 3, "x": 5, "z": 9}, outcome{Output: "0\n2\n1\n0\n0\n2\n1\n0\n"},
	},
	{"a global is read after the call beside it", "var g; fun f() { g := g + 10; return 0 } g := 1; print g + f(); print g", nil, outcome{Output: "1\n11\n"}},
	{
		"a global stays in a register over a call", "var g; fun f() { print g; g := g * 2 } for i := 1 to 2 do (g := g + 1; f()); print g", nil,
		outcome{Output: "1\n3\n6\n"},
	},
	{"an inlined local keeps its value", "fun f() { var t; t := t + 1; return t } for i := 1 to 2 do print f()", nil, outcome{Output: "1\n1\n"}},
	{"an inlined array keeps its elements", "fun f() { var t; n := len(t); t := array(2); t[0] := 1; return n } for i := 1 to 2 do print f()", nil, outcome{Output: "0\n0\n"}},
	{"a call that never returns is deleted", "fun f(x) { while x = 0 do skip } f(n); print 1", nil, outcome{Unfinished: true}},
	{"a tail call assigns its parameters in turn", "fun f(n, a, b) { if n = 0 then return a - b; return f(n - 1, b, a) } print f(k, 5, 3)", values{"k": 3}, outcome{Output: "-2\n"}},
	{"a tail call keeps its locals", "fun f(n) { var t; t := t + 1; if n = 0 then return t; return f(n - 1) } print f(k)", values{"k": 3}, outcome{Output: "1\n"}},
	{
		"an accumulator reads a global too early", "var g; fun f(n) { if n = 0 then (g := 10; return 0); return f(n - 1) + g } print f(k)", values{"k": 2},
		outcome{Output: "20\n"},
	},
	{"a difference is accumulated like a sum", "fun f(n) { if n = 0 then return 0; return n - f(n - 1) } print f(k)", values{"k": 4}, outcome{Output: "2\n"}},
}
