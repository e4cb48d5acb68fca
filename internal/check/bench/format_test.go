package bench

import (
	"encoding/csv"
	"encoding/json"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/internal/view/table"
	"whilec/ir"
)

func written(t *testing.T, write func(io.Writer) error) string {
	t.Helper()
	var text strings.Builder
	require.NoError(t, write(&text))
	return text.String()
}

// sample has a failed program, an incorrect row, and times that do not vary.
func sample(t *testing.T) *Report {
	t.Helper()
	files := map[string]string{"a.while": wasteful, "b.while": "print x + 1", "=c|.while": "x := 1 / x"}
	report := measure(t, files, Options{Plan: Plan{Pipelines: []Pipeline{wrong(replace(ir.Add, ir.Sub))}}})
	for _, row := range report.rows() {
		*row.CompileMS = 0.25
	}
	return report
}

func TestText(t *testing.T) {
	assert.Equal(t, `=c|.while
error: =c|.while:1:8: division by zero

a.while
pipeline  instrs  executed  change  spills  compile  executed
────────  ──────  ────────  ──────  ──────  ───────  ───────────────────────────
-O0            5         5               0  0.25 ms  ███████████████████████████
-O1            2         2  -60.0%       0  0.25 ms  ██████████▊
-O2            2         2  -60.0%       0  0.25 ms  ██████████▊
wrong          5         5               0  0.25 ms  ███████████████████████████

b.while
pipeline  instrs  executed  spills  compile  executed
────────  ──────  ────────  ──────  ───────  ──────────────────────────────
-O0            3         3       0  0.25 ms  ██████████████████████████████
-O1            3         3       0  0.25 ms  ██████████████████████████████
-O2            3         3       0  0.25 ms  ██████████████████████████████
wrong          3         3       0  0.25 ms  incorrect

wrong: incorrect: line 1 of the output is "-1", but at -O0 it is "1"

Geometric mean of 2 programs, relative to -O0 (spills are totals)
pipeline  instrs  executed  change  spills  compile  executed
────────  ──────  ────────  ──────  ──────  ───────  ───────────────────────────
-O0        1.000     1.000               0    1.000  ███████████████████████████
-O1        0.632     0.632  -36.8%       0    1.000  █████████████████▏
-O2        0.632     0.632  -36.8%       0    1.000  █████████████████▏
wrong      1.000     1.000               0    1.000  1 of 2 ok
`, written(t, sample(t).WriteText))
}

func TestMarkdownKeepsNamesAsText(t *testing.T) {
	text := written(t, sample(t).WriteMarkdown)
	assert.Contains(t, text, "## =c\\|.while\n\nerror: =c\\|.while:1:8: division by zero\n")
	assert.Contains(t, text, "| -O1 | 2 | 2 | -60.0% | 0 | 0.25 ms | ██████ |\n")
}

func TestCSVAndJSONHoldTheSameRows(t *testing.T) {
	report := sample(t)
	records, err := csv.NewReader(strings.NewReader(written(t, report.WriteCSV))).ReadAll()
	require.NoError(t, err)
	assert.Equal(t, "program,pipeline,instructions,executed,spills,compile_ms,status", strings.Join(records[0][:7], ","))
	assert.Equal(t, "./=c|.while,-O0,3,,0,0.250,error,pipelines,16,,,'=c|.while:1:8: division by zero", strings.Join(records[1], ","))
	assert.Equal(t, "a.while,-O1,2,2,0,0.250,ok,pipelines,16,,,", strings.Join(records[3], ","))

	var document struct{ Rows, Means []map[string]json.RawMessage }
	require.NoError(t, json.Unmarshal([]byte(written(t, report.WriteJSON)), &document))
	require.Len(t, document.Rows, len(records)-1)
	assert.Len(t, document.Rows[0], len(records[0])+1, "only JSON has the note")
	for _, column := range records[0] {
		assert.Contains(t, document.Rows[0], column)
	}
	assert.Equal(t, "null", string(document.Rows[0]["executed"]))
	assert.Equal(t, "0.632456", string(document.Means[1]["executed_ratio"]))
}

func TestTextFitsEightyColumns(t *testing.T) {
	long := pipeline(t, strings.Repeat("simplifycfg,dce,", 6)+"cse")
	files := map[string]string{strings.Repeat("長", 70) + ".while": wasteful, "b.while": frugal}
	report := measure(t, files, Options{Plan: Plan{Pipelines: []Pipeline{long}, Each: true, Without: true, Sweep: []int{2}}})
	for _, row := range report.rows() {
		*row.Instructions, *row.Executed, *row.Spills = 3_000_000, 5e9, 100_000
	}
	text := written(t, report.WriteText)
	assert.Contains(t, text, "5,000,000,000")
	for line := range strings.SplitSeq(text, "\n") {
		assert.LessOrEqual(t, table.Width(line), 80, line)
	}
}

func TestALongStudyShowsOnlyThePassesThatMatter(t *testing.T) {
	long := pipeline(t, "licm,rotate,pre,inline,dce,unfold,tailcall,unswitch,hoistif,version,deadproc")
	report := measure(t, map[string]string{"p.while": "unused := 1; print x"}, Options{Plan: Plan{Pipelines: []Pipeline{long}, Each: true, Without: true}})
	text := written(t, report.WriteText)
	assert.Regexp(t, `─\n5 dce +2 +2 +-33.3% .*\nNot shown: 10 of the 11 steps changed nothing`, text)
	assert.Regexp(t, `─\ndce +3 +3 +\+50.0% .*\nThe code is the same without licm, rotate, pre, inline, unfold,`, text)
	assert.Contains(t, written(t, report.WriteMarkdown), "10 of the 11 steps")
	assert.Contains(t, written(t, report.WriteCSV), `after 6 unfold",2,2,`, "the data keep every row")
}

func TestProgressStaysOnOneLine(t *testing.T) {
	var terminal strings.Builder
	progress, erase := ProgressLine(&terminal, 16)
	progress(2, 30, "a\nlong/name.while -O2")
	erase()
	assert.Equal(t, "\r\x1b[K[3/30] a long/n\r\x1b[K", terminal.String())
}
