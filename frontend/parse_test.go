package frontend_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"whilec/frontend"
)

func parseWith(t testing.TB, src string, opts frontend.Options) *frontend.File {
	t.Helper()
	f, diagnostics := frontend.Parse("p.while", []byte(src), opts)
	require.Empty(t, diagnostics.String())
	return f
}

func parse(t testing.TB, src string) *frontend.File {
	t.Helper()
	return parseWith(t, src, frontend.Options{})
}

// outline shows the structure of a program on one line.
func outline(f *frontend.File, s frontend.Sequence) string {
	var parts []string
	for id := range f.Statements(s) {
		switch stmt, text := f.Stmt(id), f.BlockText(id); {
		case stmt.Kind == frontend.While:
			parts = append(parts, fmt.Sprintf("while %s {%s}", text, outline(f, stmt.Body)))
		case stmt.Kind != frontend.If:
			parts = append(parts, text)
		case stmt.Else.Empty():
			parts = append(parts, fmt.Sprintf("if %s {%s}", text, outline(f, stmt.Body)))
		default:
			parts = append(parts, fmt.Sprintf("if %s {%s} else {%s}", text, outline(f, stmt.Body), outline(f, stmt.Else)))
		}
	}
	return strings.Join(parts, "; ")
}

type reading struct{ src, want string }

// assertReadings also checks that each program survives formatting.
func assertReadings(t *testing.T, opts frontend.Options, readings []reading) {
	t.Helper()
	for _, r := range readings {
		t.Run(r.src, func(t *testing.T) {
			f := parseWith(t, r.src, opts)
			assert.Equal(t, r.want, outline(f, f.Body()))
			formatted := string(frontend.Format(f))
			again := parse(t, formatted)
			assert.Equal(t, r.want, outline(again, again.Body()))
			assert.ElementsMatch(t, f.Variables, again.Variables)
			assert.Equal(t, formatted, string(frontend.Format(again)))
		})
	}
}

func TestStatements(t *testing.T) {
	assertReadings(t, frontend.Options{}, []reading{
		{"", ""},
		{" ;; # nothing", ""},
		{"x := 1 y := 2;; skip;", "x := 1; y := 2; skip"},
		{"while a > 0 do x := 1; y := 2", "while a > 0 {x := 1}; y := 2"},
		{"if a > 0 then if b > 0 then x := 1 else x := 2", "if a > 0 {if b > 0 {x := 1} else {x := 2}}"},
		{"if a > 0 then while b > 0 do x := 1; else x := 2; y := 3", "if a > 0 {while b > 0 {x := 1}} else {x := 2}; y := 3"},
		{"if a > 0 then (if b > 0 then x := 1) else {}", "if a > 0 {if b > 0 {x := 1}}"},
		{"if a = 1 then x := 1 else if a = 2 then x := 2 else x := 3; y := 0", "if a = 1 {x := 1} else {if a = 2 {x := 2} else {x := 3}}; y := 0"},
		{"if a = 1 then x := 1 elif a = 2 then x := 2", "if a = 1 {x := 1} else {if a = 2 {x := 2}}"},
		{"x := a\n(y := 1; z := 2)", "x := a; y := 1; z := 2"},
		{"x := a (y := 1)", "x := a; y := 1"},
		{"x = 1\ny += x - 1\ny -= x - 1\ny *= 2 + x", "x := 1; y := y + (x - 1); y := y - (x - 1); y := y * (2 + x)"},
		{"x ← 1; x /= 2; x %= 3", "x := 1; x := x / 2; x := x % 3"},
		{"while(x>0)do(x:=x-1);if x>0then skip else skip", "while x > 0 {x := x - 1}; if x > 0 {skip} else {skip}"},
		{"while (a < b) { if (a == 0) { } else if (b != 1) { a = 1; } else a = 2; }", "while a < b {if a = 0 {} else {if b != 1 {a := 1} else {a := 2}}}"},
		{"while (a < b)\n{\n  a = a + 1;\n}", "while a < b {a := a + 1}"},
		{"begin while a < 1 do begin a := 1 end; b := 2 end.", "while a < 1 {a := 1}; b := 2"},
	})
}

func TestClosedForm(t *testing.T) {
	assertReadings(t, frontend.Options{}, []reading{
		{"while a > 0 do x := 1; y := 2 od; z := 3", "while a > 0 {x := 1; y := 2}; z := 3"},
		{"while a > 0 do x := 1 done while a > 0 do enddo while a > 0 do skip; end", "while a > 0 {x := 1}; while a > 0 {}; while a > 0 {skip}"},
		{"if a > 0 then x := 1; y := 2; else z := 3; w := 4 fi", "if a > 0 {x := 1; y := 2} else {z := 3; w := 4}"},
		{"if a > 0 then if b > 0 then x := 1 endif else x := 2 end", "if a > 0 {if b > 0 {x := 1}} else {x := 2}"},
		{"if a = 1 then x := 1 else if a = 2 then x := 2 fi fi; y := 0", "if a = 1 {x := 1} else {if a = 2 {x := 2}}; y := 0"},
		{"if a = 1 then x := 1 else if a = 2 then x := 2 fi; y := 0 fi", "if a = 1 {x := 1} else {if a = 2 {x := 2}; y := 0}"},
		{"if a = 1 then x := 1 elsif a = 2 then x := 2 else x := 3 end if; y := 0", "if a = 1 {x := 1} else {if a = 2 {x := 2} else {x := 3}}; y := 0"},
		{"if a = 1 then skip end if a = 2 then skip end", "if a = 1 {skip}; if a = 2 {skip}"},
		{"while a > 0 do (x := 1); y := 2 end while\nz := 3", "while a > 0 {x := 1; y := 2}; z := 3"},
		{"while a > 0 do x := 1; y := 2 end do; z := 3", "while a > 0 {x := 1; y := 2}; z := 3"},
		{"begin while a > 0 do x := 1; y := 2 end end", "while a > 0 {x := 1; y := 2}"},
		{"begin while a > 0 do x := 1; y := 2 end", "while a > 0 {x := 1}; y := 2"},
		{"while done = 0 do done := 1; end := done done", "while done = 0 {done := 1; end := done}"},
		{"WHILE X > 0 AND NOT Y = 1 DO IF TRUE THEN READ X ELSE WRITE X FI OD", "while X > 0 and not Y = 1 {if true {read X} else {print X}}"},
	})
}

func TestExpressions(t *testing.T) {
	assertReadings(t, frontend.Options{}, []reading{
		{"x := ((a + b)) + (c * d) - (e - f) / (g * h)", "x := a + b + c * d - (e - f) / (g * h)"},
		{"x := -(a * b) + (-a) * b - (-1) + -(1) + -(-1) + -(-a)", "x := -(a * b) + -a * b - -1 + -(1) + - -1 + - -a"},
		{"x := -9223372036854775808 + 9223372036854775807 + 09 + 000000000000000000000007", "x := -9223372036854775808 + 9223372036854775807 + 9 + 7"},
		{"print (not (a < b)) and ((c < d) or (true)) or (not (not false))", "print not a < b and (c < d or true) or not not false"},
		{"print not (a < b and c < d)", "print not (a < b and c < d)"},
		{"print (a < b) = (c < d)", "print (a < b) = (c < d)"},
		{"print a == b && a <> b & !(a ≠ b) || ~[a ≤ b] | ¬a ≥ b ∧ a =< b ∨ false", "print a = b and a != b and not a != b or not a <= b or not a >= b and a <= b or false"},
		{"x\u00a0≔\u00a0a − b – c × d ∗ e · f", "x := a - b - c * d * e * f"},
		{"if a # b and b # 0 then skip # not a test", "if a != b and b != 0 {skip}"},
		{"while a > 0 # what to do\ndo skip", "while a > 0 {skip}"},
		{"while (a > 0) # then we do this\n{ skip }", "while a > 0 {skip}"},
		{"if a > 0 and # and then\n b > 0 then x := a # then b", "if a > 0 and b > 0 {x := a}"},
		{"mod ::= 7; x := a div 2 MOD mod", "mod := 7; x := a / 2 % mod"},
		{"b := 1; x := 5--3 - -b --b", "b := 1; x := 5 - -3 - -b - -b"},
	})
}

func TestComments(t *testing.T) {
	assertReadings(t, frontend.Options{}, []reading{
		{"// a\nx /* b */ := (* c *) 1 {- d -} # e", "x := 1"},
		{"--a\n  --b\nx := 1 -- c\ny := 2 ---- d\nz := 3 --", "x := 1; y := 2; z := 3"},
		{"(* a (* nested *) b *) x := 1 {- {- c -} -}", "x := 1"},
		{"(* a (* flat *) x := 1 (* b *)", "x := 1"},
		{"(**) x := 1 /***/ {--}", "x := 1"},
	})
	assertReadings(t, frontend.Options{BraceComments: true}, []reading{
		{"{ it's x := 2 }\nwhile x < 1 { test } do x := 1 {- done}", "while x < 1 {x := 1}"},
	})
}

func TestInputAndOutput(t *testing.T) {
	assertReadings(t, frontend.Options{}, []reading{
		{"read x; read(y); read a, b; input(c, d); e := read; f = read()", "read x; read y; read a; read b; read c; read d; read e; read f"},
		{"x := read y := READ\n(z := input); input := 1", "read x; read y; z := input; input := 1"},
		{"write 1; output 2; print(3); print (1 + 2) * 3; print -1; write(a) < (b)", "print 1; print 2; print 3; print (1 + 2) * 3; print -1; print a < b"},
		{`print "a\n\t\\\"\'"; output('say "hi"'); print “é”`, `print "a\n\t\\\"'"; print "say \"hi\""; print "é"`},
		{`print "# // (* --"`, `print "# // (* --"`},
		{`write 1; write "a"; print 2`, `write(1); write("a"); writeln(2)`},
		{"write 1; writeln\nx := 1; writeln x; writeln(); writeln write 2 writeln y := 2", "write(1); writeln; x := 1; writeln(x); writeln; writeln; write(2); writeln; y := 2"},
		{"begin writeln(1); writeln end", `print 1; print ""`},
		{`WriteLn('x = ', x); output a, b`, `write("x = "); writeln(x); writeln(a); writeln(b)`},
	})
}

func TestNamesAndDeclarations(t *testing.T) {
	assertReadings(t, frontend.Options{}, []reading{
		{"end := 100; output = end; print := 1; for += 1; int := 2; print print", "end := 100; output := end; print := 1; for := for + 1; int := 2; print print"},
		{"program := 1; TRUE := 1; IF := TRUE + 1; x := NOT + 1", "program := 1; TRUE := 1; IF := TRUE + 1; x := NOT + 1"},
		{"read := 1; x := read", "read := 1; x := read"},
		{"an\u0303o := 1; año := año + _x1 + переменная", "año := 1; año := año + _x1 + переменная"},
		{"program\nbegin skip end", "skip"},
		{"program output;\nvar a, b : integer;\n  ok : boolean;\nbegin ok := a < b end.", "ok := a < b"},
		{"var a : int;\n  output : int;\n  end, b : int;\nbegin output := end end", "output := end"},
		{"program p(input, output); begin declare a : natural, b : nat; a := b end", "a := b"},
		{"program\n  var x\n  int y\nbegin x := y end", "x := y"},
		{"int a = 1, b, c = a; var d := 2; bool e = true", "a := 1; c := a; d := 2; e := true"},
		{"bool b; read b; while b and b != false do b := not b", "read b; while b and b != false {b := not b}"},
	})
}

func TestLayout(t *testing.T) {
	assertReadings(t, frontend.Options{Layout: true}, []reading{
		{"while a > 0 do\n  x := 1\n\n  # note\n  y := 2; z := 3\nw := 4", "while a > 0 {x := 1; y := 2; z := 3}; w := 4"},
		{"while a > 0 do x := 1; y := 2", "while a > 0 {x := 1}; y := 2"},
		{"i := 0; while a > 0 do\n\tx := 1\n\ty := 2", "i := 0; while a > 0 {x := 1; y := 2}"},
		{"if a > 0 then\n  if b > 0 then\n    x := 1\nelse\n  y := 2\n  z := 3", "if a > 0 {if b > 0 {x := 1}} else {y := 2; z := 3}"},
		{"if a > 0 then\n  if b > 0 then\n    x := 1\n  else\n    y := 2\n  z := 3", "if a > 0 {if b > 0 {x := 1} else {y := 2}; z := 3}"},
		{"if a > 0\nthen x := 1\n     y := 2\nelse z := 3\n     w := 4\nv := 5", "if a > 0 {x := 1; y := 2} else {z := 3; w := 4}; v := 5"},
		{"if a > 0\n  then x := 1; y := 2\n  else z := 3\nv := 5", "if a > 0 {x := 1; y := 2} else {z := 3}; v := 5"},
		{"if a > 0\nthen if b > 0 then x := 1\nelse y := 2", "if a > 0 {if b > 0 {x := 1}} else {y := 2}"},
		{"if a = 1 then\n  x := 1\nelse if a = 2 then\n  x := 2\n  y := 2\nelse\n  x := 3\nz := 0", "if a = 1 {x := 1} else {if a = 2 {x := 2; y := 2} else {x := 3}}; z := 0"},
		{"if a = 1 then\n  x := 1\nelse\n  if a = 2 then\n    x := 2\n  y := 2\nz := 0", "if a = 1 {x := 1} else {if a = 2 {x := 2}; y := 2}; z := 0"},
		{"while a > 0 do (\nx := 1;\n  y := 2);\nz := 3", "while a > 0 {x := 1; y := 2}; z := 3"},
		{"while a > 0 do\nx := 1\ny := 2\nod", "while a > 0 {x := 1; y := 2}"},
	})
}

func TestLabels(t *testing.T) {
	for src, want := range map[string][]int{
		"x := 1; while x > 0 do read a, b":                           {1, 2, 3, 4},
		"[x := 1]^7 while [x > 0]^2 do [skip]^{30}":                  {7, 2, 30},
		"[x := y]¹² [print x]3; if [x > 0]⁴ then [read x]^0 else {}": {12, 3, 4, 0},
		"[x := 1]^1; [y := 2]; [z := 3]^3; skip; [skip]^2; skip":     {1, 4, 3, 5, 2, 6},
	} {
		f := parse(t, src)
		for _, f := range []*frontend.File{f, parse(t, string(frontend.Format(f)))} {
			var labels []int
			for id := range f.Body().End {
				labels = append(labels, f.Label(id))
			}
			assert.Equal(t, want, labels, src)
		}
	}
}

func TestDamageInUTF8SpoilsOnlyItsOwnPlace(t *testing.T) {
	f := parse(t, "año := 2 × 3 # caf\xe9")
	assert.Equal(t, "año := 2 * 3", f.BlockText(0))
	assert.Contains(t, diagnose("año := 1; print 'caf\xe9'").String(), "p:1:17: this string is damaged")
	assert.Contains(t, diagnose("x := 1\ny := \x002").String(), "zero byte on line 2")
	assert.Contains(t, diagnose("\x1b[32mx := 1").String(), "p:1:1: this is a terminal's colour code")
}

func TestEncodings(t *testing.T) {
	const src = "# año\nwhile x > 0 do\n  año := x × 2 – 1;\nprint \"é\"\n"
	for name, encoder := range map[string]encoding.Encoding{
		"UTF-8 with a mark":  unicode.UTF8BOM,
		"UTF-16 LE":          unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16 BE":          unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16 LE, no mark": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16 BE, no mark": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32 LE":          utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"UTF-32 BE":          utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
		"Windows-1252":       charmap.Windows1252,
	} {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			encoded, err := encoder.NewEncoder().String(strings.ReplaceAll(src, "\n", lineEnd))
			require.NoError(t, err)
			assert.Equal(t, src, parse(t, encoded).Source(), "%s with %q", name, lineEnd)
		}
	}
}

func TestBlocksKeepEveryName(t *testing.T) {
	f := parse(t, "B1:\nd1: i = 1\n7: j = 2\nB2: goto d1")
	for _, f := range []*frontend.File{f, parse(t, string(frontend.Format(f)))} {
		assert.Equal(t, [][]string{{"B1", "d1"}, nil, {"B2"}}, [][]string{f.Names(0), f.Names(1), f.Names(2)})
	}
}

func TestBareInputCanAlwaysRead(t *testing.T) {
	assertReadings(t, frontend.Options{InputReads: true}, []reading{
		{"x = input; y = input + input(); output input", "read x; y := input() + input(); print input()"},
	})
}
