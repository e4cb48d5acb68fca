package typeset_test

import (
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"whilec/backend/regalloc"
	"whilec/frontend"
	"whilec/internal/teach/worksheet"
	"whilec/internal/testkit/generate"
	"whilec/internal/testkit/must"
	_ "whilec/internal/testkit/seeded"
	"whilec/internal/view/draw"
	"whilec/internal/view/table"
	"whilec/internal/view/typeset"
	"whilec/ir"
)

func sheet(t *testing.T, name string, listing *worksheet.Listing) *worksheet.Sheet {
	t.Helper()
	s, err := worksheet.New(listing, worksheet.Options{Analysis: name})
	require.NoError(t, err)
	return s
}

// checkView holds the text of a view to 80 columns, and returns its JSON.
func checkView(t *testing.T, write func(io.Writer, typeset.Format) error) (fields map[string]json.RawMessage) {
	t.Helper()
	var text, data strings.Builder
	require.NoError(t, write(&text, typeset.Text))
	for line := range strings.SplitSeq(text.String(), "\n") {
		if table.Width(line) > 80 {
			t.Fatalf("too wide:\n%s", line)
		}
	}
	require.NoError(t, write(&data, typeset.JSON))
	require.NoError(t, json.Unmarshal([]byte(data.String()), &fields))
	return fields
}

func checkAllViews(t *testing.T, listing *worksheet.Listing, code *ir.Program) {
	t.Helper()
	checkView(t, typeset.Flow{Listing: listing}.Write)
	allocation, err := regalloc.Allocate(code, 3)
	require.NoError(t, err)
	checkView(t, func(w io.Writer, f typeset.Format) error {
		return typeset.Registers(w, worksheet.Explain(code, allocation), f)
	})
	for _, name := range worksheet.Names() {
		s := sheet(t, name, listing)
		fields := checkView(t, typeset.Analysis{Sheet: s, WithEquations: true, WithTrace: true}.Write)
		if !s.Iterates() && s.Extended() == nil {
			continue
		}
		var blocks []struct{ In, Out json.RawMessage }
		var trace []struct{ In, Out []json.RawMessage }
		require.NoError(t, json.Unmarshal(fields["blocks"], &blocks))
		require.NoError(t, json.Unmarshal(fields["trace"], &trace))
		for n, b := range blocks {
			last := trace[len(trace)-1]
			require.Equal(t, []json.RawMessage{b.In, b.Out}, []json.RawMessage{last.In[n], last.Out[n]}, "%s: the trace ends at the table", name)
		}
	}
}

// seeds is how many generated programs get every view.
func seeds() uint64 {
	if testing.Short() {
		return 1
	}
	return 4
}

func TestViewsOfSourceFitAndAgree(t *testing.T) {
	long := strings.Repeat("変数", 50)
	sources := []string{
		"",
		long + " := " + long + " + 1; print \"" + strings.Repeat("word ", 40) + "\"",
		strings.Repeat("while x > 0 do ", 30) + "x := x - 1",
	}
	for seed := range seeds() {
		sources = append(sources, generate.Program(seed))
	}
	for _, source := range sources {
		file := must.Parse(t, source)
		checkAllViews(t, worksheet.FromSource(file), frontend.Lower(file))
	}
}

func TestViewsOfAnyGraphFitAndAgree(t *testing.T) {
	for seed := range seeds() {
		code := must.IR(t, generate.Graph(seed))
		checkAllViews(t, worksheet.FromIR(code), code)
	}
}

var allFormats = []typeset.Format{
	typeset.Text, typeset.Markdown, typeset.LaTeX, typeset.JSON, typeset.CSV, typeset.DOT, typeset.SVG, typeset.TikZ,
}

// checkWellFormed holds the formats that have a parser at hand to it.
func checkWellFormed(t *rapid.T, format typeset.Format, text string) {
	switch format {
	case typeset.JSON:
		require.True(t, json.Valid([]byte(text)))
	case typeset.CSV:
		_, err := csv.NewReader(strings.NewReader(text)).ReadAll()
		require.NoError(t, err)
	case typeset.SVG:
		require.NoError(t, xml.Unmarshal([]byte(text), new(struct{})))
	case typeset.Text:
		for line := range strings.SplitSeq(text, "\n") {
			require.LessOrEqual(t, table.Width(line), 80, line)
		}
	case typeset.LaTeX, typeset.TikZ:
		require.Equal(t, strings.Count(text, `\begin{`), strings.Count(text, `\end{`))
	case typeset.Markdown, typeset.DOT:
		require.NotEmpty(t, text)
	}
}

func TestAnyViewIsWellFormedOrRefused(t *testing.T) {
	written := 0
	rapid.Check(t, func(t *rapid.T) {
		flag := func(name string) bool { return rapid.IntRange(0, 3).Draw(t, name) == 3 }
		source := generate.WholeProgram(rapid.Uint64().Draw(t, "seed"))
		if flag("empty") {
			source = rapid.SampledFrom([]string{"", "var x", "proc p is skip end", "throw"}).Draw(t, "source")
		}
		file, _ := frontend.Parse("p.while", []byte(source), frontend.Options{})
		listing := worksheet.FromSource(file)
		if flag("IR") {
			listing = worksheet.FromIR(frontend.Lower(file))
		}
		s, err := worksheet.New(listing, worksheet.Options{
			Analysis: rapid.SampledFrom(worksheet.Names()).Draw(t, "analysis"), Solver: rapid.SampledFrom(worksheet.Solvers()).Draw(t, "solver"),
			Book: rapid.SampledFrom(append(worksheet.BookNames(), "")).Draw(t, "book"), Unbounded: flag("unbounded"), BasicBlocks: flag("basic blocks"),
			Conventions: worksheet.Conventions{NumberedDefinitions: flag("numbered"), BitVectors: flag("bits")},
		})
		require.NoError(t, err)
		view := typeset.Analysis{Sheet: s, WithEquations: flag("equations"), WithTrace: flag("trace"), Blank: flag("blank")}
		if flag("step") {
			view.Step = new(rapid.IntRange(0, 2).Draw(t, "which"))
		}
		format := rapid.SampledFrom(allFormats).Draw(t, "format")
		for _, write := range []func(io.Writer, typeset.Format) error{view.Write, typeset.Flow{Listing: s.Listing}.Write} {
			var text strings.Builder
			err := write(&text, format)
			if _, misused := errors.AsType[*typeset.RequestError](err); misused || errors.Is(err, worksheet.ErrTooLarge) || errors.Is(err, draw.ErrTooLarge) {
				require.Empty(t, text.String())
				continue
			}
			require.NoError(t, err)
			if !view.Blank || format != typeset.Text { // a blank sheet takes the room that it needs
				checkWellFormed(t, format, text.String())
			}
			written++
		}
	})
	if !testing.Short() { // which has too few cases to tell
		assert.Greater(t, written, 100)
	}
}

func TestViewsPastALimitWriteNothing(t *testing.T) {
	var manyVariables strings.Builder
	for v := range 5000 {
		fmt.Fprintf(&manyVariables, "v%d := 0\n", v)
	}
	listing := worksheet.FromSource(must.Parse(t, manyVariables.String()))
	for limit, view := range map[string]typeset.Analysis{
		"limit of 256 MiB":               {Sheet: sheet(t, "constants", listing)},
		"limit is 250000 steps × blocks": {Sheet: sheet(t, "reaching", listing), WithTrace: true},
	} {
		var text strings.Builder
		err := view.Write(&text, typeset.Text)
		require.ErrorIs(t, err, worksheet.ErrTooLarge)
		require.ErrorContains(t, err, limit)
		assert.Empty(t, text.String())
	}
}

func TestLargeAllocationsSayWhatIsLeftOut(t *testing.T) {
	view := func(statements int, format typeset.Format) (string, error) {
		code := frontend.Lower(must.Parse(t, strings.Repeat("x := x + 1\n", statements)))
		allocation, err := regalloc.Allocate(code, 2)
		require.NoError(t, err)
		var text strings.Builder
		err = typeset.Registers(&text, worksheet.Explain(code, allocation), format)
		return strings.ReplaceAll(text.String(), "\n", " "), err
	}
	text, err := view(6000, typeset.Text)
	require.NoError(t, err)
	assert.Contains(t, text, "The chart of live ranges is left out: there are 6002 instructions, and the limit is 5000.")
	text, err = view(30_000, typeset.Text)
	require.NoError(t, err)
	assert.Contains(t, text, "Live ranges and interference are left out")
	text, err = view(30_000, typeset.JSON)
	require.NoError(t, err)
	assert.Contains(t, text, `"omitted": "the interference graph is too large`)
	_, err = view(30_000, typeset.DOT)
	assert.ErrorContains(t, err, "the interference graph is too large")
}
