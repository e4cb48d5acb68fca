package mark_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"whilec/internal/teach/mark"
	"whilec/internal/teach/worksheet"
)

// sample is one answer of testdata/answers.txtar.
type sample struct {
	name, source, text string
	options            worksheet.Options
	// outcome is the counts and the wrong cells, and words a part of what the marking says.
	outcome, words string
}

func readSamples(t testing.TB) (samples []sample) {
	t.Helper()
	archive, err := txtar.ParseFile("testdata/answers.txtar")
	require.NoError(t, err)
	programs := map[string]string{}
	for _, file := range archive.Files {
		if name, isProgram := strings.CutSuffix(file.Name, ".while"); isProgram {
			programs[name] = string(file.Data)
			continue
		}
		parts := append(strings.SplitN(file.Name, " : ", 4), "")
		words := strings.Fields(parts[0])
		samples = append(samples, sample{parts[1], programs[words[0]], string(file.Data), optionsOf(words[1], words[2:]), parts[2], parts[3]})
	}
	return samples
}

func optionsOf(analysis string, words []string) (o worksheet.Options) {
	for _, word := range words {
		switch word {
		case "blocks":
			o.BasicBlocks = true
		case "pruned":
			o.Phis = worksheet.Pruned
		case "round-robin":
			o.Solver = worksheet.RoundRobin
		default:
			book, _ := worksheet.LookupBook(word)
			o = book.Options
		}
	}
	o.Analysis = analysis
	return o
}

func nameOf(p mark.Place) string {
	name := fmt.Sprintf("%s(%s)", strings.Replace(p.Side, "dominators_out", "DOM", 1), p.Row)
	if p.Round != nil {
		name += fmt.Sprintf("@%d", *p.Round)
	}
	return name
}

func outcomeOf(result mark.Result) []string {
	outcome := []string{fmt.Sprintf("%d/%d", result.Right, result.Cells)}
	for _, mistake := range result.Wrong {
		outcome = append(outcome, nameOf(mark.Place{Side: mistake.Side, Row: mistake.Row, Round: mistake.Round}))
	}
	return outcome
}

func textOf(t *testing.T, result mark.Result) string {
	t.Helper()
	var text strings.Builder
	require.NoError(t, mark.Report{Answers: []mark.Result{result}}.WriteText(&text))
	return text.String()
}

func TestAnswersAsStudentsWriteThem(t *testing.T) {
	utf16 := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder()
	for _, s := range readSamples(t) {
		t.Run(s.name, func(t *testing.T) {
			sheet := solve(t, s.source, s.options)
			result := markText(t, sheet, s.text)
			said := textOf(t, result)
			require.ElementsMatch(t, strings.Fields(s.outcome), outcomeOf(result), said)
			assert.Contains(t, said, s.words)

			windows, err := utf16.String(strings.ReplaceAll(s.text, "\n", "\r\n"))
			require.NoError(t, err)
			assert.Equal(t, result, markText(t, sheet, windows))
		})
	}
}

func FuzzMark(f *testing.F) {
	samples := readSamples(f)
	markers := make([]*mark.Marker, len(samples))
	for i, s := range samples {
		var err error
		markers[i], err = mark.New(solve(f, s.source, s.options))
		require.NoError(f, err)
		f.Add(uint8(i), s.text)
	}
	f.Fuzz(func(t *testing.T, exercise uint8, text string) {
		result := markers[int(exercise)%len(markers)].File("answer", []byte(text))
		if result.Error == "" {
			require.Equal(t, result.Cells, result.Right+len(result.Wrong)+len(result.Unanswered))
		}
	})
}
