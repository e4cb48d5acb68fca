//go:build unix

package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/tests/internal/tools"
)

func TestMain(m *testing.M) {
	serveAsStopwatch()
	m.Run()
}

// kernel has a recursive function, an array, every operator, and the divisions on which C and While differ.
const kernel = `var calls;
fun fill(a, k) { calls := calls + 1; if k = len(a) then { return 0 }; a[k] := k; return k + fill(a, k + 1) }
read n; d := -1; least := -9223372036854775808;
cells := array(n); total := fill(cells, 0);
for i := 0 to n do { if cells[i] = 3 then { break }; total := total + cells[i] }
print total + calls
while n > 0 and not (n = 2 or false) do { if n % 2 != 0 then s := s - -n * 3 else s := s + 100 / n; n := n - 1 }
print s; print least / d; print least % d`

func TestOnlyTheProgramsOwnOperationsCount(t *testing.T) {
	const module = `define i64 @f(i64 %x) {
  %a = add nsw i64 %x, 1
  %p = getelementptr i64, ptr @g, i64 %a
  %b = load i64, ptr %p
  store i64 %b, ptr @g
  br label %next
next:
  %c = phi i64 [ %b, %0 ]
  %d = tail call i64 @"while.read"()
  switch i64 %d, label %end [
  ]
end:
  ret i64 %c
}
define i64 @"while.read"() {
  %a = add i64 1, 2
  ret i64 %a
}
`
	counts := regexp.MustCompile(`tally\(i64 \d+\)`).FindAllString(instrument(module), -1)
	assert.Equal(t, []string{"tally(i64 3)", "tally(i64 2)"}, counts)
}

func TestAProgramThatCMightRunOtherwiseHasNoTwin(t *testing.T) {
	for _, source := range []string{
		"x := 1",
		"print 1 < 2",
		"fun grow(a) { a := array(2) } b := array(1); grow(b); print len(b)",
		"var b; fun f(a) { b := array(2); return a[1] } b := array(1); print f(b)",
	} {
		file, err := parse("p.while", []byte(source))
		require.NoError(t, err)
		_, err = twinOf(file)
		assert.ErrorContains(t, err, "has no twin", source)
	}
}

// Outside CI it makes one table only.
func TestTables(t *testing.T) {
	for _, name := range []string{"clang", "llc", "tcc"} {
		tools.Need(t, name)
	}
	s := settings{size: 10, runs: 1, seed: 1, patience: 50 * time.Millisecond, programs: t.TempDir()}
	write := func(name, text string) {
		require.NoError(t, os.WriteFile(filepath.Join(s.programs, name), []byte(text), 0o600))
	}
	write("sums.while", kernel)
	write("sums.in", "5\n")
	write("sums.out", "19\n49\n-9223372036854775808\n0\n")
	l, err := newLab(t.Context(), t.TempDir(), s)
	require.NoError(t, err)
	quick, err := choose([]string{"interpreter"})
	require.NoError(t, err)
	chosen := quick
	if tools.Required() {
		chosen = tables
	}
	var out strings.Builder
	require.NoError(t, l.report(&out, chosen))
	assert.Equal(t, len(chosen), strings.Count(out.String(), "\npressure ")+strings.Count(out.String(), "\nsums "), out.String())
	assert.NotRegexp(t, "NaN|Inf", out.String())

	write("sums.out", "50\n")
	assert.ErrorContains(t, l.report(&out, quick), "interpreter: sums: wrong output from")
}
