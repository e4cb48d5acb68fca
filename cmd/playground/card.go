package main

// cardSection is a part of the page's card of syntax.
type cardSection struct {
	Title string `json:"title"`
	Forms []form `json:"forms"`
}

// form is a whole program that shows one construct. In its Meaning, code stands between backquotes.
type form struct {
	Code    string `json:"code"`
	Meaning string `json:"meaning"`
}

var card = []cardSection{
	{"Statements", []form{
		{"x := 1; y := x + 2", "Assignments, in sequence. Variables need no declaration, and start at 0."},
		{"if x < y then m := x else m := y", "`else` may be left out."},
		{"while n > 0 do (\n  s := s + n;\n  n := n - 1\n)", "A body is one statement. Brackets make several into one."},
		{"for i := 1 to n do skip", "There are also `downto`, `break` and `continue`. `skip` does nothing."},
		{"read x; print x", "A program that prints nothing ends by showing its variables."},
		{"assume n >= 0; assert n + 1 > 0", "Each stops the run if it is false."},
	}},
	{"Expressions", []form{
		{"y := -(a + b) * c / 2 % 7", "Integers have 64 bits and wrap. `/` rounds toward zero."},
		{"ok := not (a = b) and (a != 0 or b <= 9)", "A variable may also hold `true` or `false`."},
		{"# a comment", "So is the rest of a line after `//`."},
	}},
	{"Arrays and procedures", []form{
		{"a := array(9); b := [3, 1, 2];\na[0] := len(b)", "`array(9)` is nine zeros. Elements are numbered from 0."},
		{"fun square(n) { return n * n }\nprint square(4)", "What a `fun` assigns is local, unless the top level declares it with `var`."},
		{"proc half(val a, res r) is\n  r := a / 2\nend;\ncall half(9, x)", "Value and result parameters. Other names are global."},
	}},
	{"Specifications and any value", []form{
		{"requires n >= 0;\nwhile i < n invariant i <= n do i := i + 1;\nensures i = n", "A run checks each of them."},
		{"x := ?; if * then skip", "The analyses allow for any value, and a run reads one."},
	}},
	{"As your book writes it", []form{
		{"[x := 1]^1;\nwhile [x < 9]^2 do [x := x * 2]^3 od", "Labels of your own, and closing words such as `od` and `fi`."},
		{"B1: i = 0\nB2: i = i + 1\n    if i < n goto B2\nB3: return i", "Three-address code, with named or numbered lines."},
		{"while (n != 0) { n -= 1; }", "The spellings of C and Pascal work too. Format rewrites any of them as above."},
	}},
}
