// Package steady holds the optimiser to three measures of a good design. Its
// result must not depend on how a program is spelt, running it again must find
// nothing more, and it must not lose what -O1 gains. Each counts operations, so
// no test here depends on the speed of the machine.
package steady

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/internal/testkit/must"
)

func TestSpellingDoesNotMatter(t *testing.T) {
	const (
		loss       = 1.05 // a case that executes more than this, over the program as it is, loses
		mostLosing = 0.02 // as a share of all cases
		worstLoss  = 1.15
	)
	t.Parallel()
	cases, losing := 0, 0
	for _, w := range workloads(t) {
		plain := w.run(t, w.text, "O2")
		for _, way := range ways {
			respelt := w.run(t, respell(t, w.file, way), "O2")
			require.Equal(t, plain.output, respelt.output, "%s, %s", w.name, way.name)
			ratio := respelt.over(plain)
			cases++
			if ratio > loss {
				losing++
				t.Logf("%s, %s: %.3f", w.name, way.name, ratio)
			}
			if ratio > worstLoss {
				t.Fail()
			}
		}
	}
	t.Logf("%d of %d cases lose, and none may pass %v", losing, cases, worstLoss)
	assert.LessOrEqual(t, float64(losing)/float64(cases), mostLosing)
}

func TestASecondO2SavesLittle(t *testing.T) {
	const mostSaved = 0.03
	t.Parallel()
	for _, w := range workloads(t) {
		if saved := 1 - w.run(t, w.text, "O2", "O2").over(w.run(t, w.text, "O2")); saved > mostSaved {
			t.Errorf("%s: a second -O2 saves %.1f%%", w.name, 100*saved)
		}
	}
}

func TestO2KeepsWhatO1Gains(t *testing.T) {
	const mostAdded = 0.03
	t.Parallel()
	for _, w := range workloads(t) {
		added := w.run(t, w.text, "O2").over(w.run(t, w.text, "O1")) - 1
		if w.name == "examples/kernels/collatz" {
			// A known miss. select works out both branches of a test that no processor can guess,
			// which takes a third more operations and much less time.
			assert.InDelta(t, 0.32, added, mostAdded)
		} else if added > mostAdded {
			t.Errorf("%s: -O2 executes %.1f%% more than -O1", w.name, 100*added)
		}
	}
}

// The first test would prove nothing if a way left the program as it was.
func TestEachWayRespells(t *testing.T) {
	file := must.Parse(t, "read n; while i < n do if i * 2 > 3 then print i + 1 else i := i + 1")
	for i, want := range []string{
		"main_0 := (i * 2);\nif (main_0 > 3) then",
		"main_0 := i;\nprint (main_0 + 1);",
		"print ((i - origin) + 1);",
		"if not (3 < (2 * i)) then (\ni := (1 + i);",
		"while true do (\nif not (i < n) then break;",
		"main_more0 := (i < n);\nwhile main_more0 do (",
		"while helped_below(i, n) do (\nif (helped_times(i, 2) > 3) then (\nprint helped_plus(i, 1);",
	} {
		assert.Contains(t, respell(t, file, ways[i]), want, ways[i].name)
	}
}
