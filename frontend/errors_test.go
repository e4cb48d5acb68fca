package frontend_test

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/frontend"
	"whilec/ir"
)

// TestDiagnostics runs the programs of testdata/diagnostics.txtar, each of which
// lists every message that it must get, under the offending line.
func TestDiagnostics(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/diagnostics.txtar")
	require.NoError(t, err)
	for _, file := range archive.Files {
		t.Run(file.Name, func(t *testing.T) {
			src, want := splitExpectations(string(file.Data))
			f, diagnostics := frontend.Parse("p", []byte(src), frontend.Options{Layout: strings.Contains(file.Name, "--layout")})
			assert.Equal(t, f == nil, diagnostics.HasErrors())
			require.Len(t, diagnostics, len(want), diagnostics.String())
			for i, d := range diagnostics {
				summary := d.String()
				for _, note := range d.Notes {
					summary += " note " + note.Pos.String()
				}
				assert.Regexp(t, want[i], summary+" "+d.Help)
			}
		})
	}
}

// splitExpectations takes out the lines "### column text … text".
func splitExpectations(data string) (src string, patterns []string) {
	var lines []string
	for line := range strings.SplitSeq(strings.TrimSuffix(data, "\n"), "\n") {
		expectation, found := strings.CutPrefix(line, "### ")
		if !found {
			lines = append(lines, line)
			continue
		}
		column, text, _ := strings.Cut(expectation, " ")
		patterns = append(patterns, fmt.Sprintf("^p:%d:%s: .*%s", len(lines), column, strings.ReplaceAll(regexp.QuoteMeta(text), " … ", ".*")))
	}
	return strings.Join(lines, "\n") + "\n", patterns
}

func diagnose(src string) frontend.Diagnostics {
	_, diagnostics := frontend.Parse("p", []byte(src), frontend.Options{})
	return diagnostics
}

func TestRenderShowsLineCaretNoteAndHelp(t *testing.T) {
	assert.Equal(t, `p:2:13: got 'od', want 'fi'
    2 |   then skip od
      |             ^
  note: this 'if' is not closed (p:1:16)
    1 | while a > 0 do if b > 0
      |                ^
  help: in a file that uses 'fi', 'od' or their kind, every 'if' and 'while' needs one
`, diagnose("while a > 0 do if b > 0\n  then skip od").String())
}

func TestCaretCountsCells(t *testing.T) {
	for src, want := range map[string]string{
		"\tx :=\t;":         "p:1:7: got ';', want an expression\n    1 |         x :=    ;\n      |                 ^\n",
		"año ≔ ;":           "p:1:7: got ';', want an expression\n    1 | año ≔ ;\n      |       ^\n",
		"变量 := ;":           "p:1:7: got ';', want an expression\n    1 | 变量 := ;\n      |         ^\n",
		"n\u0303 := ;":      "p:1:7: got ';', want an expression\n    1 | n\u0303 := ;\n      |      ^\n",
		"x := ; # \x1b[31m": "p:1:6: got ';', want an expression\n    1 | x := ; # \uFFFD[31m\n      |      ^\n",
	} {
		assert.Equal(t, want, diagnose(src).String())
	}
}

func TestLongLinesAreClipped(t *testing.T) {
	sum := strings.Repeat("1 + ", 1000)
	lines := strings.Split(diagnose("x := "+sum+"$ "+sum).String(), "\n")
	quoted := []rune(lines[1])
	assert.Less(t, len(quoted), 120)
	assert.Equal(t, '$', quoted[strings.Index(lines[2], "^")])
	assert.Equal(t, 2, strings.Count(lines[1], "…"))
}

func TestColourOnlyAddsEscapes(t *testing.T) {
	diagnostics := diagnose("while a > 0 do\n  x := 1\n  y := true")
	var coloured strings.Builder
	require.NoError(t, diagnostics.Render(&coloured, true))
	assert.NotEqual(t, diagnostics.String(), coloured.String())
	assert.Equal(t, diagnostics.String(), regexp.MustCompile("\x1b\\[[0-9;]*m").ReplaceAllString(coloured.String(), ""))
}

func TestErrorsAreCapped(t *testing.T) {
	diagnostics := diagnose(strings.Repeat("x := ;\n", 1000))
	require.Len(t, diagnostics, 21)
	assert.Equal(t, ir.Pos{Line: 20, Column: 6}, diagnostics[19].Pos)
	assert.Equal(t, "p: too many errors; stopping here", diagnostics[20].String())
}

// TestTheManualsExamples holds the tables of errors, and of the warnings that every command gives.
func TestTheManualsExamples(t *testing.T) {
	manual, err := os.ReadFile("../docs/language.md")
	require.NoError(t, err)
	_, section, _ := strings.Cut(string(manual), "\n## Errors and warnings\n")
	ofParse, _, found := strings.Cut(section, "Only `check` gives these")
	require.True(t, found)
	rows := regexp.MustCompile("(?m)^\\| `([a-z-]+)` \\|.*\\| `(.*)` \\|$").FindAllStringSubmatch(ofParse, -1)
	require.Greater(t, len(rows), 10)
	for _, row := range rows {
		diagnostics := diagnose(row[2])
		require.Len(t, diagnostics, 1, row[2])
		assert.Equal(t, row[1], diagnostics[0].Code, row[2])
	}
}
