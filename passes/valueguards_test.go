package passes_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/require"

	"whilec/internal/facts/budget"
)

func TestGuardsOfThePassesOnValues(t *testing.T) { runGuardCases(t, "values") }

func TestGuardsOfTheCleanUp(t *testing.T) { runGuardCases(t, "cleanup") }

func TestGuardsOfTheProver(t *testing.T) { runGuardCases(t, "proofs") }

func TestGuardsOfCodeMotion(t *testing.T) { runGuardCases(t, "motion") }

// runGuardCases runs a file of programs, each of which goes wrong if one guard is
// taken out. A case's first line is "passes | input", and the rest is While or IR text.
func runGuardCases(t *testing.T, name string) {
	t.Helper()
	archive, err := txtar.ParseFile("testdata/guards/" + name + ".txtar")
	require.NoError(t, err)
	for _, file := range archive.Files {
		t.Run(file.Name, func(t *testing.T) {
			heading, source, _ := strings.Cut(string(file.Data), "\n")
			pipeline, input, _ := strings.Cut(heading, "|")
			input = strings.NewReplacer("MIN", "-9223372036854775808", "MAX", "9223372036854775807").Replace(input)
			if strings.HasSuffix(file.Name, "over budget") {
				t.Cleanup(budget.Set(budget.Tiny()))
			}
			if strings.HasPrefix(source, "wir ") || strings.HasPrefix(source, "b1:") {
				keepsBehaviourOn(t, parse(t, strings.ReplaceAll(source, "; ", "\n")), pipeline, input)
			} else {
				keepsBehaviourOn(t, lowered(source), pipeline, input)
			}
		})
	}
}

// Two paths share more exits than a dominance frontier may list.
func TestALadderKeepsItsValues(t *testing.T) {
	t.Parallel()
	const rungs = 80
	var text strings.Builder
	text.WriteString("b1:\nread n\nread c\nx := 1\nif c = 0 goto b2 else b20\nb2:\nx := 2\ngoto b10\n")
	for i := 1; i <= rungs; i++ {
		fmt.Fprintf(&text, "b%d:\nif n = %d goto b%d else b%d\n", 30*i-20, i, 30*i, 30*i+10)
		fmt.Fprintf(&text, "b%d:\nif n = %d goto b%d else b%d\n", 30*i-10, i, 30*i, 30*i+20)
		fmt.Fprintf(&text, "b%d:\nprint x\nhalt\n", 30*i)
	}
	fmt.Fprintf(&text, "b%d:\nhalt\nb%d:\nhalt\n", 30*rungs+10, 30*rungs+20)
	keepsBehaviourOn(t, parse(t, text.String()), "constprop", fmt.Sprint(rungs, 0))
}
