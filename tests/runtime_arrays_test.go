package tests

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/tests/internal/tools"
)

// underLLI builds a file with no passes, and returns the two ways to run it.
func (w workshop) underLLI(t *testing.T, name, text string, flags ...string) commands {
	t.Helper()
	source := w.write(t, name, text)
	require.Zero(t, runToEnd(t, "", append([]string{w.whilec, "build", "-O0", source, "-o", source + ".ll"}, flags...)...))
	return commands{source, []string{w.whilec, "run", "-O0", source}, []string{tools.Need(t, "lli"), source + ".ll"}}
}

// Each line has arrays of its own, which are fixed or only look it.
func (w workshop) testFixedArrays(t *testing.T) {
	c := w.underLLI(t, "p.while", `var c, d, e;
print a; a := array(2); print a;
if n = 1 then b := array(2); print b;
fun showC() { print c }; showC(); c := array(2); showC();
fun growD() { d := array(3) }; d := array(2); growD(); print d;
fun bumpE() { e[1] := e[1] + 1 }; for i := 1 to 2 do (e := array(2); bumpE(); print e);
f := array(2); f := array(0); print f;
g := array(2); print g; g := array(3); print g;
h := array(2); h := g; print h;
j := k; k := array(2); print j;
fun grow(p) { p := array(3) }; l := array(2); grow(l); print l;
fun show(p) { print p }; fun handOn(p) { show(p) }; m := array(2); o := array(3); handOn(m); handOn(o);
fun showAny(p) { print p }; q := array(2); showAny(q); r := array(n); showAny(r);
fun turn(p, p2, depth) { print p; if depth > 0 then turn(p2, p, depth - 1) }; turn(m, o, 2);
fun own(depth) { t := array(2); t[0] := t[0] + depth; if depth > 0 then own(depth - 1); print t }; own(2); own(1);
fun byReference(p) { growD(); p[0] := 7; print p }; s := array(2); byReference(s); byReference(d); print s;
fun lends() { t := array(3); byReference(t); print t }; lends();
print m[n]`)
	for _, arguments := range []string{"n=0", "n=1 a=7,8,9 b=4 e=1,2,3 k=5 m=6", "n=2"} {
		c.agree(t, "", strings.Fields(arguments)...)
	}
}

func (w workshop) testArraysInDeepFrames(t *testing.T) {
	c := w.compile(t, "p.while", `fun f(n) { t := array(256); t[255] := n; if n != 0 then t[0] := f(n - 1); return t[0] + t[255] };
print f(n)`, "-O0")
	assert.Equal(t, ending{"1250025000\n", "", 0}, runToEnd(t, "", c.compiled[0], "n=50000"))
	assert.Contains(t, limited(t, "-v 100000", c.compiled[0], "n=-1").stderr, tooDeep)
}

// A large array may be moved along its block to suit huge pages, if there is memory for that.
func (w workshop) testLargeArrays(t *testing.T) {
	c := w.compile(t, "p.while", `a := array(n); a[0] := 1; a[n - 1] := 2; b := a;
for i := 1 to 3 do (a := array(n); s := s + a[0] + a[n - 1]; a[0] := 9; a[n - 1] := 9);
print s, b[0], b[n - 1]`, "-O0")
	for _, n := range []string{"131071", "131072", "300001", "1000000"} {
		assert.Equal(t, ending{"0 1 2\n", "", 0}, c.agree(t, "", "n="+n))
	}
	assert.Equal(t, ending{"0 1 2\n", "", 0}, limited(t, "-v 5800", c.compiled[0], "n=131072"))
}

// Loops of one block, with every way to test a counter, for no trip after the first and for more.
func (w workshop) testSweeps(t *testing.T) {
	tests := []string{"i < n goto b%d else b%d", "n >= i goto b%d else b%d", "i != n goto b%d else b%d", "n <= i goto b%[2]d else b%[1]d"}
	var text strings.Builder
	text.WriteString("wir 2\nvars n, i, j, t, u\narrays a, b, c, d, e\n")
	for k, test := range tests {
		fmt.Fprintf(&text, `b%d:
  b := copy(e)
  c := copy(e)
  d := copy(e)
  i := 1
  j := 2
  goto b%d
b%[2]d:
  u := j - 1
  t := a[j] [in-bounds]
  b[i] := t [in-bounds]
  i := i + 1
  c[i] := 0 [in-bounds]
  d[u] := -1 [in-bounds]
  j := j + 1
  if %s
b%d:
  print.array b
  print.array c
  print.array d
  print i
  print j
  print t
  print u
  goto b%d
`, 3*k+1, 3*k+2, fmt.Sprintf(test, 3*k+2, 3*k+3), 3*k+3, 3*k+4)
	}
	fmt.Fprintf(&text, "b%d:\n  halt\n", 3*len(tests)+1)
	for _, registers := range []string{"2", "3", "16"} {
		c := w.underLLI(t, "p.wir", text.String(), "--registers", registers)
		for _, n := range []string{"n=2", "n=3", "n=6"} {
			assert.Zero(t, c.agree(t, "", "a=1,2,3,4,5,6,7,8", "e=9,9,9,9,9,9,9,9", n).status)
		}
	}
}
