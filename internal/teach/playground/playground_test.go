package playground

import (
	"encoding/json"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/internal/teach/worksheet"
	"whilec/internal/view/report"
)

func request(task Task, text string) Request {
	return Request{Task: task, Text: text, Analysis: worksheet.Options{Analysis: "live"}, Passes: []string{"O2"}, Registers: 4}
}

func answerOf(t *testing.T, r Request) Reply {
	t.Helper()
	reply := r.Answer(t.Context(), io.Discard)
	require.Empty(t, reply.Error)
	return reply
}

func TestMistakesAreRepliedTo(t *testing.T) {
	for text, want := range map[string]Reply{
		`{"task": "run", "text": "x := ;"}`:                              {Error: "line 1:6: ", Rejected: true},
		`{"task": "run", "passes": ["exec:./pass"]}`:                     {Error: "exec:./pass would start a program"},
		`{"task": "run", "text": "x := 1", "values": "y=1"}`:             {Error: `the program has no variable "y"`},
		`{"task": "view", "focus": {"view": "map"}}`:                     {Error: `there is no view "map"`},
		`{"task": "view", "focus": {"view": "passes"}, "registers": -1}`: {Error: "registers"},
		`{"task": "save", "export": "a.out"}`:                            {Error: `there is no file "a.out"`},
		`{"task": "dance"}`:                                              {Error: `there is no task "dance"`},
		`{"task": `:                                                      {Error: "unexpected end"},
	} {
		var got Reply
		require.NoError(t, json.Unmarshal(Serve(t.Context(), []byte(text), io.Discard), &got), text)
		assert.Contains(t, got.Error, want.Error, text)
		assert.Equal(t, want.Rejected, got.Rejected, text)
	}
}

func TestRun(t *testing.T) {
	run := func(r Request) (string, *Ending) {
		var output strings.Builder
		reply := r.Answer(t.Context(), &output)
		require.Empty(t, reply.Error)
		return output.String(), reply.Ending
	}
	r := request(Run, "print x * x;\nread y;\nprint 1 / y")
	r.Values, r.Input = "x=4294967296", "0"
	output, ending := run(r)
	assert.Equal(t, "0\n", output)
	assert.Equal(t, "division by zero", ending.Failure)
	assert.EqualValues(t, 3, ending.Line)

	r.Analysis.Unbounded = true
	output, _ = run(r)
	assert.Equal(t, "18446744073709551616\n", output)

	output, ending = run(request(Run, "for i := 1 to 100000 do print i"))
	assert.Equal(t, "\n… the rest of the output is not shown\n", output[maxOutput:])
	assert.Empty(t, ending.Failure)
}

func TestSplitValues(t *testing.T) {
	assert.Equal(t, []string{"n=5", "a=[3, 1]", "b=true", "c=1,2"}, splitValues(" n = 5, a=[3, 1]; b=true c=1,2"))
	assert.Empty(t, splitValues("  "))
}

func TestAVariableWithAValueIsNotWarnedOf(t *testing.T) {
	r := request(Check, "print n + nn")
	assert.Len(t, answerOf(t, r).Diagnostics, 2)
	r.Values = "n=1"
	found := answerOf(t, r).Diagnostics
	require.Len(t, found, 1)
	assert.Contains(t, found[0].Message, "'nn'")
}

func TestFactsOfALine(t *testing.T) {
	r := request(Facts, "read x;\ny := x; print y")
	r.Line = 2
	assert.Equal(t, []FactsRow{{"2", "y := x", []string{"{x}", "{y}"}}, {"3", "print y", []string{"{y}", "∅"}}}, answerOf(t, r).Facts.Rows)
}

func TestAFragmentIsAnalysedAndNotRun(t *testing.T) {
	const fragment = "x := f(y); print x"
	r := request(View, fragment)
	r.Focus.View = report.PracticeView
	assert.Len(t, answerOf(t, r).Data.Flow.Blocks, 2)
	r.Task, r.Answers = Mark, []Cell{{"1", "in", "y"}, {"1", "out", "x"}}
	assert.Equal(t, 2, answerOf(t, r).Marks.Right)
	r.Task = Check
	assert.Equal(t, "warning", answerOf(t, r).Diagnostics[0].Severity)

	r.Focus.View, r.Export = report.PassesView, "program.ll"
	for _, r.Task = range []Task{View, Run, Save} {
		assert.True(t, r.Answer(t.Context(), io.Discard).Rejected, r.Task)
	}
}

func TestTheBookDecidesHowTheProgramIsRead(t *testing.T) {
	r := request(Facts, "x := input; print x")
	r.Line = 1
	assert.Equal(t, "{input}", answerOf(t, r).Facts.Rows[0].Cells[0])
	r.Analysis.Book = "moller"
	assert.Equal(t, "∅", answerOf(t, r).Facts.Rows[0].Cells[0])
}

func TestTheFileOfAnswersHasOnlyWhatWasTyped(t *testing.T) {
	r := request(Answers, "L1: read x\nprint x")
	r.Answers = []Cell{{"2", "out", "=1+1"}, {"L1", "in", " a,\n\"b\" "}, {"L1", "out", ""}}
	assert.Equal(t, "\uFEFFlabel,program,entry,exit\nL1,read x,\"a, \"\"b\"\"\",\n2,print x,,'=1+1\n", answerOf(t, r).Text)
}

func TestEveryViewAndExportTakesEveryKindOfText(t *testing.T) {
	views := []report.View{
		report.AnalysesView, report.PracticeView, report.PassesView, report.CompareView,
		report.PipelinesView, report.LineView, report.RegistersView, report.CostView,
	}
	for _, text := range []string{
		"fun f(a, i) { if i > 0 then return f(a, i - 1) + a[i]; return 0 }\nb := array(3); assert f(b, 2) = 0; print b",
		"fun unused() { return 1 }",
		"wir 1\nsource \"p\"\nvars x\nb1:\n  print x\n  halt\n",
	} {
		for _, view := range views {
			r := request(View, text)
			r.Focus = report.Focus{View: view, Graphs: true}
			assert.NotEmpty(t, answerOf(t, r).Data.Flow.Blocks, view)
		}
		for _, export := range Exports() {
			r := request(Save, text)
			r.Export = export.File
			mark := map[string]string{"svg": "<svg ", "tex": `\documentclass`, "csv": "label,", "while": text, "wir": "wir ", "ll": "define i32 @main"}
			_, extension, _ := strings.Cut(export.File, ".")
			assert.Contains(t, answerOf(t, r).Text, mark[extension], export.File)
		}
	}
}
