package passes_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/internal/facts/budget"
	"whilec/ir"
)

// keepsBehaviour runs a While program before and after some passes, and returns their remarks.
func keepsBehaviour(t *testing.T, source, list string) (remarks string) {
	t.Helper()
	return keepsBehaviourOn(t, lowered(source), list, "5")
}

// keepsBehaviourOn is keepsBehaviour for any program and input. It runs the interpreter,
// which also reports a broken promise.
func keepsBehaviourOn(t *testing.T, p *ir.Program, list, input string) (remarks string) {
	t.Helper()
	want, ended := behaviour(p, input)
	require.True(t, ended)
	remarks, _ = optimise(t, p, list)
	got, _ := behaviour(p, input)
	require.Equal(t, want, got, p.Listing())
	return remarks
}

func TestGuardAnUnfoldedLocalStartsAtZeroOnEachTrip(t *testing.T) {
	const source = "fun f(n) { var k, i; k := k + 1; print k; if n > 0 then for i := 1 to 2 do f(n - 1) } f(2)"
	assert.Contains(t, keepsBehaviour(t, source, "unfold"), "into itself")
}

func TestGuardPathsAreSeparatedOnlyWhenTheyAreFew(t *testing.T) {
	overlapping := func(start string) string {
		return "fun f(n) {\nvar k;\nif n < 2 then return n;\n" + start + "return f(n - 1) + f(n - 2) + k\n}\nprint f(6)"
	}
	const separated = "its own copy of the calls"
	assert.Contains(t, keepsBehaviour(t, overlapping(""), "unfold"), separated)
	diamonds := strings.Repeat("if n > 3 then k := k + 1;\n", 6)
	assert.NotContains(t, keepsBehaviour(t, overlapping(diamonds), "unfold"), separated)
	twoEntries := "if n > 3 goto b;\na: k := k + 1;\nb: k := k + 2;\nif k < 9 goto a;\n"
	assert.NotContains(t, keepsBehaviour(t, overlapping(twoEntries), "unfold"), separated)
}

func TestGuardFactsFollowRenumberedProcedures(t *testing.T) {
	const unused = "fun unused(n) { return n }\n"
	keepsBehaviour(t, unused+"fun loud(n) { print n } loud(1)", "copyprop,deadproc,dce")
	const countdown = "fun down(n) { print n; if n > 0 then down(n - 1) } down(3)"
	assert.Contains(t, keepsBehaviour(t, unused+countdown, "deadproc,tailcall"), "made a loop")
}

func TestGuardTheHalvesOfACutBlockGrowApart(t *testing.T) {
	t.Cleanup(budget.Set(budget.Tiny()))
	assert.Contains(t, keepsBehaviour(t, "read a;"+strings.Repeat("x := a * a; a := a * a + x; print a;", 12), "cse"), "is available")
}

func TestGuardInliningStopsAtEachLimit(t *testing.T) {
	procedure := func(name string, statements int) string {
		return "fun " + name + "() { " + strings.Repeat("print 1; ", statements) + "}\n"
	}
	inLoop := func(calls string) string { return "for i := 1 to 2 do { " + calls + "}" }
	caller := func(i int) string { return fmt.Sprintf("fun g%d() { f(); f(); f(); f() }\n", i) }
	call := func(i int) string { return fmt.Sprintf("g%d(); ", i) }
	for reason, source := range map[string]string{
		"it is too large to copy":        procedure("f", 300) + inLoop("f(); f()"),
		"the caller is too large":        procedure("f", 3000) + "f()",
		"the budget for growth is spent": procedure("f", 200) + repeated(10, caller) + inLoop(repeated(10, call)),
		"no loop or recursion repeats":   procedure("f", 10) + strings.Repeat("print 1; ", 3000) + "f(); f()",
	} {
		assert.Contains(t, keepsBehaviour(t, source, "inline"), reason)
	}
}

func TestGuardCarryFollowsOnlySoManyElements(t *testing.T) {
	load := func(i int) string { return fmt.Sprintf("print a[%d]; ", i) }
	source := "a := array(20); a[19] := 7; do { " + repeated(20, load) + "i := i + 1 } while i < 2"
	assert.Contains(t, keepsBehaviour(t, source, "simplifycfg,carry"), "copied the loop's first trip")
}

func TestGuardOnlyAShortLoopIsClosed(t *testing.T) {
	loop := func(sums int) string {
		return "do { " + strings.Repeat("s := s + i; ", sums) + "i := i + 1 } while i < 9; print s"
	}
	const closed = "skipped to the end of the loop"
	assert.Contains(t, keepsBehaviour(t, loop(4), "simplifycfg,closedform"), closed)
	assert.NotContains(t, keepsBehaviour(t, loop(40), "simplifycfg,closedform"), closed)
}

func TestGuardALengthThatIsNotFollowedIsUnknown(t *testing.T) {
	create := func(i int) string { return fmt.Sprintf("a%d := array(2); ", i) }
	keepsBehaviour(t, "fun shrink(u) { u := array(1) } "+repeated(70, create)+"shrink(a69); print len(a69)", "constprop")
}
