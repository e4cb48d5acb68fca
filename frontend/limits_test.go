package frontend_test

import (
	"fmt"
	"math/rand/v2"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/frontend"
)

// nest is a program of some depth: prefix, then open and close that many times around core.
type nest struct{ prefix, open, core, close string }

func (n nest) source(depth int) string {
	return n.prefix + strings.Repeat(n.open, depth) + n.core + strings.Repeat(n.close, depth)
}

var nests = []nest{
	{"x := ", "(", "1", ")"},
	{"x := ", "1 - (", "x", ")"},
	{"x := ", "-(", "x", ")"},
	{"print ", "not ", "true", ""},
	{"print ", "not (x > 0 or ", "true", ")"},
	{"", "{", "skip", "}"},
	{"", "begin ", "x := (1)", " end"},
	{"", "while x > 0 do ", "[x := -x]^1", ""},
	{"", "while x > 0 do { skip; ", "skip", "}"},
	{"", "if x > 0 then (", "skip", ") else skip"},
	{"", "while x > 0 do ", "skip", " od"},
	{"", "if x > 0 then skip else ", "skip", "; skip fi"},
	{"x := ", "a[", "0", "]"},
	{"x := ", "x > 0 ? 1 : ", "0", ""},
	{"", "while x > 0 inv x < 9 do ", "skip", ""},
	{"fun f(n) { return n } x := ", "f(", "0", ")"},
	{"", "for i := 1 to 2 do ", "break", ""},
	{"", "for (;;) { ", "continue", " }"},
	{"", "repeat ", "skip", " until x > 0"},
	{"", "do { ", "skip", " } while (x)"},
	{"", "repeat 2 times ", "skip", " end"},
	{"", "try ", "throw", " catch throw end"},
	{"", "let x := x in ", "skip", " end"},
	{"", "if x > 0 -> ", "skip", " [] true -> skip fi"},
}

// useEverywhere takes a program through every consumer of the tree.
func useEverywhere(t *testing.T, src string) {
	t.Helper()
	f := parse(t, src)
	require.NoError(t, frontend.Lower(f).Verify())
	again := parse(t, string(frontend.Format(f)))
	assert.Equal(t, frontend.NewGraph(f).Blocks, frontend.NewGraph(again).Blocks)
	assert.Equal(t, f.ExprLimit(), again.ExprLimit())
}

func assertShortRefusal(t *testing.T, src, want string) {
	t.Helper()
	diagnostics := diagnose(src)
	require.Len(t, diagnostics, 1)
	assert.Contains(t, diagnostics[0].Message, want)
	assert.Less(t, len(diagnostics.String()), 500)
}

func TestNestingLimit(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes seconds")
	}
	for _, n := range nests {
		t.Run(n.source(2), func(t *testing.T) {
			useEverywhere(t, n.source(frontend.MaxNesting))
			assertShortRefusal(t, n.source(frontend.MaxNesting+1), "limit of 10000 levels")
		})
	}
	for _, open := range []string{"(", "{", "[", "[x := 1; ", "not ", "- ", "+ ", "f(", "end[", "do ", "do (", "repeat ", "loop ", "try ", "fun f() ", "for (", "array of ", "minus ", "{ x > 0 } |= ", "inv (", "pre {", "assert ("} {
		for _, prefix := range []string{"", "print "} {
			diagnostics := diagnose(prefix + strings.Repeat(open, 100_000))
			assert.True(t, diagnostics.HasErrors())
			assert.Less(t, len(diagnostics.String()), 5000)
		}
	}
}

func TestChainsAreNotNesting(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20)) // recursion down a chain would be fatal
	const length = 30_000
	t.Run("on a stack that has not grown yet", func(t *testing.T) {
		useEverywhere(t, "x := x"+strings.Repeat(" + x * 2 - 1", length))
		useEverywhere(t, "bool b; b := b"+strings.Repeat(" and x > 0", length)+strings.Repeat(" or b and b", length))
		useEverywhere(t, strings.Repeat("if x = 1 then y := 1 else ", length)+"skip")
		useEverywhere(t, strings.Repeat("if x = 1 then y := 1 else ", length)+strings.Repeat("fi ", length))
		useEverywhere(t, "do "+strings.Repeat("x = 1 -> y := 1 [] ", length)+"false -> skip od")
		useEverywhere(t, "a := ["+strings.Repeat("x, ", length)+"0]; print a"+strings.Repeat(", x", length))
		useEverywhere(t, "assert x < 1"+strings.Repeat(" ==> x < 1", length)+strings.Repeat(" < x", length))
		useEverywhere(t, "if (x"+strings.Repeat(" && x", length)+") skip")
	})
}

func TestRefusalsAreShort(t *testing.T) {
	noise := make([]byte, 4096)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise)
	assertShortRefusal(t, string(noise), "binary file")
	assertShortRefusal(t, strings.ReplaceAll(string(noise), "\x00", "x"), "binary file")
	assertShortRefusal(t, "\xff\xfex\x00 ", "damaged")
	assertShortRefusal(t, "x := "+strings.Repeat("9", 1_000_000), "out of range")
	assertShortRefusal(t, strings.Repeat("x", 1_000_000), "want an operator or a statement")
	assertShortRefusal(t, strings.Repeat(" ", frontend.MaxSourceBytes+1), "limit of 64 MiB")
}

func BenchmarkParseAndLower(b *testing.B) {
	for _, statements := range []int{1_000, 100_000} {
		var src strings.Builder
		for i := range statements / 5 {
			fmt.Fprintf(&src, "x%d := a + b * (x%d - %d);\nif x%d < a then {\n  a := a + 1\n} else {\n  while b > 0 do { b := b - x%d %% 7 }\n};\n",
				i%50, i%47, i%100, i%43, i%41)
		}
		text := []byte(src.String())
		b.Run(fmt.Sprint(statements), func(b *testing.B) {
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			for b.Loop() {
				f, _ := frontend.Parse("p.while", text, frontend.Options{})
				frontend.Lower(f)
			}
		})
	}
}
