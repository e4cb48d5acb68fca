package passes_test

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/ir"
	"whilec/passes"
)

var update = flag.Bool("update", false, "rewrite the expected results in testdata")

// parse reads IR text. Blocks without a header get one with the usual variables.
func parse(t testing.TB, text string) *ir.Program {
	t.Helper()
	if !strings.HasPrefix(text, "wir ") {
		text = "wir 1\nvars a, b, c, d, i, n, s, x, y, z\n" + text
	}
	p, err := ir.Parse("t.wir", []byte(text))
	require.NoError(t, err)
	return p
}

// optimise runs a pipeline, and returns its remarks as comment lines.
func optimise(t testing.TB, p *ir.Program, list string) (remarks string, changed bool) {
	t.Helper()
	pipeline, err := passes.Parse(list)
	require.NoError(t, err)
	var text strings.Builder
	require.NoError(t, passes.Run(p, pipeline, passes.Options{
		VerifyEach: true,
		Remark:     func(r passes.Remark) { fmt.Fprintf(&text, "# %s\n", r.Message) },
		After:      func(step passes.Step) { changed = changed || step.Changed },
	}))
	return text.String(), changed
}

// Each pass has a file of cases in testdata. A case is IR text, a line "=>", and
// the result with the remarks. The name of a case that must stay as it is starts
// with "keeps", and its result is the remarks alone.
func TestBeforeAndAfter(t *testing.T) {
	for _, pass := range passes.All() {
		path := "testdata/" + pass.Name() + ".txtar"
		archive, err := txtar.ParseFile(path)
		require.NoError(t, err)
		for i, file := range archive.Files {
			t.Run(pass.Name()+"/"+file.Name, func(t *testing.T) {
				before, want, _ := strings.Cut(string(file.Data), "=>\n")
				p := parse(t, before)
				got, changed := optimise(t, p, pass.Name())
				keeps := strings.HasPrefix(file.Name, "keeps")
				assert.Equal(t, !keeps, changed)
				if keeps {
					assert.Equal(t, parse(t, before).Listing(), p.Listing())
				} else {
					got = p.Listing() + got
				}
				if archive.Files[i].Data = []byte(before + "=>\n" + got); !*update {
					assert.Equal(t, want, got)
				}
			})
		}
		if *update {
			require.NoError(t, os.WriteFile(path, txtar.Format(archive), 0o600))
		}
	}
}

func TestALevelsNameStandsForItsPasses(t *testing.T) {
	pipeline, err := passes.Parse("select, O1, O0, dce")
	require.NoError(t, err)
	var names []string
	for _, pass := range pipeline {
		names = append(names, pass.Name())
	}
	assert.Equal(t, []string{"select", "cse", "copyprop", "dce", "dce"}, names)
}

func TestTheManualHasEveryPass(t *testing.T) {
	page, err := os.ReadFile("../docs/optimiser.md")
	require.NoError(t, err)
	for _, pass := range passes.All() {
		assert.Contains(t, string(page), "\n| `"+pass.Name()+"` |")
	}
}

func TestParseListsThePasses(t *testing.T) {
	_, err := passes.Parse("cse,dec")
	assert.ErrorContains(t, err, `unknown pass "dec"; the passes are cse, `)
}

func TestDriverNamesAFaultyPass(t *testing.T) {
	malformed := passes.New("wrong", func(p *ir.Program) { p.Blocks[0].Instrs[0].A = ir.NoOperand })
	err := passes.Run(parse(t, "b1:\nprint a\nhalt"), []passes.Pass{malformed}, passes.Options{VerifyEach: true})
	require.ErrorContains(t, err, "pass wrong left malformed IR: b1, instruction 1")

	crashing := passes.New("crash", func(*ir.Program) { panic("oops") })
	err = passes.Run(parse(t, "b1:\nhalt"), []passes.Pass{crashing}, passes.Options{})
	require.EqualError(t, err, "pass crash panicked: oops")
}
