package passes_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

var cleanUps = flag.Int("clean-ups", 300, "how many programs to generate for the clean-up")

// idioms are statements that meet the rewrites of the clean-up. In each, V is some variable
// and K some constant, chosen afresh; X and Y are two variables, and C a constant, chosen once.
var idioms = []string{
	"V := V", "V := K", "V := V + K", "V := V - V", "V := V * K + V", "V := V * V", "V := -V", "V := V + V + V - V",
	"V := X + Y; V := V - Y", "V := X / C; V := V * C; V := X - V", "V := X - X / Y * Y", "V := X / C / K", "V := X % C % C",
	"if X % C = K then V := V + 1", "if X / C * C = X then print V", "if X - Y = 0 then print 1", "if X + K = X then print 2",
	"ok := V < V; V := V + 1; if not ok then print 3", "if X < Y then print 4; if Y <= X then print 5", "if X > C then V := K; if X > K then print 6",
	"if V < K then X := Y + 1 else X := 1 + Y", "if X >= 0 then V := X - X / 4 * 4",
	"a[i + 1] := V; V := a[i]", "a[i] := a[i]", "a[i] := V; a[i + 2] := V; V := a[i]", "b[i] := b[0] + V", "V := peek(a, i) + peek(a, i)",
	"g := V; V := g", "poke(a, V)", "i := (i + 1) % 3", "print V",
}

func idiomaticProgram(random *rand.Rand) string {
	variable := func() string { return string("pqrs"[random.IntN(4)]) }
	constant := func() string {
		return []string{"0", "1", "2", "3", "4", "8", "(-1)", "4611686018427387904"}[random.IntN(8)]
	}
	var statements func(depth int) string
	statements = func(depth int) string {
		var text strings.Builder
		for range 1 + random.IntN(5) {
			switch kind := random.IntN(8); {
			case kind == 0 && depth < 2:
				fmt.Fprintf(&text, "for k%d := 1 to 2 do { %s};\n", depth, statements(depth+1))
			case kind == 1 && depth < 3:
				fmt.Fprintf(&text, "if %s < %s then { %s} else { %s};\n", variable(), variable(), statements(depth+1), statements(depth+1))
			default:
				idiom := strings.NewReplacer("X", variable(), "Y", variable(), "C", constant()).Replace(idioms[random.IntN(len(idioms))])
				for strings.ContainsAny(idiom, "VK") {
					idiom = strings.Replace(strings.Replace(idiom, "V", variable(), 1), "K", constant(), 1)
				}
				text.WriteString(idiom + ";\n")
			}
		}
		return text.String()
	}
	return "var g; bool ok; fun peek(u, n) { return u[n] + len(u) + g } fun poke(u, n) { u[1] := n }\n" +
		"a := array(5); b := array(3); read p, q, r, s, i;\n" + statements(0) + statements(0) + "print p, q, r, s, a"
}

func TestTheCleanUpKeepsBehaviourAndMakesEveryRewrite(t *testing.T) {
	t.Parallel()
	numbers := []string{"0", "1", "-1", "2", "-3", "4", "8", "17", "9223372036854775807", "-9223372036854775808"}
	var remarks strings.Builder
	for seed := range uint64(*cleanUps) {
		random := rand.New(rand.NewPCG(seed, 1))
		source := idiomaticProgram(random)
		for _, pipeline := range []string{"gvn, dce", "simplify, thread", "ranges, gvn, dse, dce, simplifycfg, thread, gvn"} {
			input := ""
			for range 4 {
				input += numbers[random.IntN(len(numbers))] + " "
			}
			remarks.WriteString(keepsBehaviourOn(t, lowered(source), pipeline, input+fmt.Sprint(random.IntN(3))))
		}
	}
	for _, reason := range []string{
		"meets no other", "what its terms come to", "an earlier instruction", "that value is needed again", "stands on the right",
		"a - a / b * b is", "a / b * b = a says", "a / b / c is", "doing it twice", "a constant apart", "outcome of a comparison",
		"a - b is 0 when", "in the low bits", "is there already", "its call is redundant", "is not needed", "decided on the way",
		"an earlier test compared",
	} {
		assert.Positive(t, strings.Count(remarks.String(), reason), "no remark says %q", reason)
	}
}
