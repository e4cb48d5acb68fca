package llvm_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"whilec/passes"
)

func TestWhereAnArrayLives(t *testing.T) {
	const frame, static, heap = "alloca i64, i32 ", "@static.", "@while.array.new("
	for source, want := range map[string]string{
		"fun f(x) { t := array(4); t[x % 4] := x; return t[1] }; print f(n)": frame,
		"fun f(x) { t := array(257); return t[x] }; print f(n)":              heap,
		"fun f(x) { t := array(x); return t[1] }; print f(n)":                heap,
		"fun f(x) { return a[x] }; a := array(5000); print f(n)":             static,
		"while n > 0 do (a := array(9); n := a[n]; a := array(0)); print n":  static,
		"a := array(1000000); print a[n]":                                    heap,
		"if n > 0 then a := array(9); print a[n]":                            heap,
	} {
		code := functions(t, source)
		for _, place := range []string{frame, static, heap} {
			assert.Equal(t, place == want, strings.Contains(code, place), "%s: %s", source, place)
		}
	}
}

func TestProceduresKnowTheLengthOfAFixedArray(t *testing.T) {
	for _, source := range []string{
		"fun f(i) { return a[i] }; a := array(1000000); print f(n)",
		"fun g(q, i) { if i > 0 then g(q, i - 1); return q[i] }; fun f(p) { return g(p, n) }; a := array(1000000); b := array(1000000); print f(a), f(b)",
	} {
		assert.Regexp(t, `icmp uge i64 %\S+, 1000000\n`, functions(t, source), source)
	}
}

func TestAHomeIsClearedOnlyIfItMayHaveBeenUsed(t *testing.T) {
	assert.NotContains(t, functions(t, "a := array(9); print a[n]"), "memset")
	assert.Contains(t, functions(t, "a := array(9); a[n] := 1; a := array(9); print a[n]"), "memset")
}

func TestLoopsThatFillOrCopyBecomeCalls(t *testing.T) {
	code := functions(t, `read n; a := array(n); b := array(n); read x; a[x] := 1;
for i := 0 to n - 1 do b[i] := a[i]; print b;
for i := 0 to n - 1 do a[i] := -1; print a`, passes.Level(2)...)
	assert.Contains(t, code, "@while.sweep.copy(")
	assert.Contains(t, code, "@while.sweep.fill(")
}

func TestTheCheckedCopyOfALoopIsUnlikely(t *testing.T) {
	const loop = "for i := 0 to n - 1 do s := s * 3 + a[i]; print s"
	assert.Contains(t, functions(t, loop, passes.Level(2)...), "branch_weights")
	assert.NotContains(t, functions(t, "a := array(n); "+loop, passes.Level(2)...), "branch_weights")
}
