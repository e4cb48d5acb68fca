package bench

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/frontend"
	"whilec/internal/sys/files"
	"whilec/internal/sys/toolchain"
	"whilec/ir"
	"whilec/passes"
)

const (
	// wasteful has 5 instructions, of which dce removes 3.
	wasteful = "a := 1; b := 2; c := 3; print x"
	// frugal has 2 instructions, and keeps them.
	frugal = "print x"
	summer = "read n; while i < n do { s := s + i * k; i := i + 1 }; print s; print n"
)

func load(path string) (*ir.Program, error) {
	source, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	file, diagnostics := frontend.Parse(path, source, frontend.Options{})
	if len(diagnostics) > 0 {
		return nil, errors.New("rejected")
	}
	return frontend.Lower(file), nil
}

func enter(t *testing.T, contents map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range contents {
		require.NoError(t, os.MkdirAll(filepath.Dir(name), 0o700))
		require.NoError(t, os.WriteFile(name, []byte(text), 0o600))
	}
}

// measure benchmarks a folder of the given files.
func measure(t *testing.T, contents map[string]string, opts Options) *Report {
	t.Helper()
	enter(t, contents)
	paths, err := files.Programs([]string{"."})
	require.NoError(t, err)
	opts.Load, opts.Registers, opts.MaxSteps, opts.VerifyEach = load, 16, 100_000, true
	return Run(t.Context(), paths, opts)
}

func pipeline(t *testing.T, list string) Pipeline {
	t.Helper()
	parsed, err := passes.Parse(list)
	require.NoError(t, err)
	return Pipeline{list, parsed}
}

// wrong is a pipeline of one pass, which does something to every instruction and block end.
func wrong(spoil func(*ir.Program, *ir.Instr)) Pipeline {
	return Pipeline{"wrong", []passes.Pass{passes.New("wrong", func(p *ir.Program) {
		for b := range p.Blocks {
			for i := range p.Blocks[b].Instrs {
				spoil(p, &p.Blocks[b].Instrs[i])
			}
			spoil(p, &p.Blocks[b].End)
		}
	})}}
}

func replace(from, to ir.Op) func(*ir.Program, *ir.Instr) {
	return func(_ *ir.Program, in *ir.Instr) {
		if in.Op == from {
			in.Op = to
		}
	}
}

func TestWrongPassIsCaught(t *testing.T) {
	for _, c := range []struct {
		name   string
		spoil  func(*ir.Program, *ir.Instr)
		status Status
		detail string
	}{
		{"output", replace(ir.Lt, ir.Le), Incorrect, `line 1 of the output is "30", but at -O0 it is "18"`},
		{"stop", func(_ *ir.Program, in *ir.Instr) {
			if in.Op == ir.Mul {
				in.Op, in.B = ir.Div, in.A
			}
		}, Incorrect, "p.while:1:37: division by zero, but -O0 runs to its end"},
		{"endless", replace(ir.Add, ir.Sub), Timeout, "cut off after 100,000 steps; --max-steps sets the limit"},
		{"malformed", replace(ir.Mul, ir.Neg), Error, "pass wrong left malformed IR"},
		{"panic", func(*ir.Program, *ir.Instr) { panic("oops") }, Error, "pass wrong panicked: oops"},
	} {
		t.Run(c.name, func(t *testing.T) {
			contents := map[string]string{"p.while": summer, "p.in": "4", "p.args": "k=3\n"}
			report := measure(t, contents, Options{Plan: Plan{Pipelines: []Pipeline{wrong(c.spoil)}}})
			rows := report.rows()
			require.Len(t, rows, 4)
			assert.Equal(t, OK, rows[2].Status)
			assert.Equal(t, c.status, rows[3].Status)
			assert.Contains(t, rows[3].Detail, c.detail)
			require.EqualError(t, report.Failure(), "p.while at wrong: "+string(c.status))
			assert.Nil(t, report.mean(3, 0), "a failed row must not count towards a mean")
		})
	}
}

func TestFailingProgramCostsOneRow(t *testing.T) {
	for _, c := range []struct {
		source, args string
		status       Status
		fails        bool
	}{
		{"x := 1 / x", "", Error, false},
		{"read x", "", Error, false},
		{"while true do skip", "", Timeout, false},
		{`while true do print "` + strings.Repeat("y", 4096) + `"`, "", Timeout, false},
		{"x := ", "", Error, true},
		{"print x", "y=1", Error, true},
	} {
		report := measure(t, map[string]string{"a.while": c.source, "a.args": c.args, "b.while": frugal}, Options{})
		require.Len(t, report.programs[0], 1)
		assert.Equal(t, c.status, report.programs[0][0].Status)
		assert.Nil(t, report.programs[0][0].Executed)
		assert.Equal(t, c.fails, report.Failure() != nil)
		assert.Equal(t, 1, report.mean(2, 0).Programs)
	}
}

func TestStudiesTakeThePipelineApart(t *testing.T) {
	plan := Plan{Pipelines: []Pipeline{pipeline(t, "copyprop,dce,copyprop")}, Each: true, Without: true, Sweep: []int{8, 2, 8}}
	source := "unused := 1; y := a; print y; print b; print c"
	type figures struct {
		name                 string
		executed, someSpills int64
	}
	var got []figures
	for _, row := range measure(t, map[string]string{"p.while": source}, Options{Plan: plan}).rows()[3:] {
		got = append(got, figures{row.Pipeline, *row.Executed, min(*row.Spills, 1)})
	}
	assert.Equal(t, []figures{
		{"copyprop,dce,copyprop", 4, 0},
		{"copyprop,dce,copyprop after 1 copyprop", 6, 0},
		{"copyprop,dce,copyprop after 2 dce", 4, 0},
		{"copyprop,dce,copyprop after 3 copyprop", 4, 0},
		{"copyprop,dce,copyprop without copyprop", 5, 0},
		{"copyprop,dce,copyprop without dce", 6, 0},
		{"copyprop,dce,copyprop with 2 registers", 4, 1},
		{"copyprop,dce,copyprop with 8 registers", 4, 0},
	}, got)
}

func TestMeanIsGeometric(t *testing.T) {
	report := measure(t, map[string]string{"a.while": wasteful, "b.while": frugal}, Options{})
	mean := report.mean(1, 0)
	assert.Equal(t, 2, mean.Programs)
	assert.InDelta(t, math.Sqrt(2.0/5), mean.Executed, 1e-6)
	assert.InDelta(t, math.Sqrt(2.0/5), mean.Instructions, 1e-6)
}

func TestMedianAndSpread(t *testing.T) {
	median, spread := medianAndSpread([]time.Duration{90, 10, 20})
	assert.Equal(t, []time.Duration{20, 80}, []time.Duration{median, spread})
	median, spread = medianAndSpread([]time.Duration{40, 10, 20, 50})
	assert.Equal(t, []time.Duration{30, 40}, []time.Duration{median, spread})
}

func TestFirstDifference(t *testing.T) {
	for got, want := range map[string]string{
		"1\n":        `line 2 of the output is missing, but at -O0 it is "22"`,
		"1\n22":      `line 2 of the output is "22" with no newline, but at -O0 it is "22"`,
		"1\n22\n3\n": `line 3 of the output is "3", but at -O0 it is missing`,
	} {
		assert.Equal(t, want, firstDifference([]byte(got), []byte("1\n22\n")))
	}
}

func TestValuesGoToTheProgramsThatHaveTheirNames(t *testing.T) {
	const loop = "while i < n do i := i + 1"
	folder := map[string]string{"a.while": loop, "a.args": "n=1", "b.while": frugal, "c.while": loop}
	report := measure(t, folder, Options{Arguments: []string{"n=10"}})
	require.NoError(t, report.Failure())
	assert.Equal(t, *report.programs[0][0].Executed, *report.programs[2][0].Executed, "the command line prevails")
	assert.Greater(t, *report.programs[0][0].Executed, int64(30))
	assert.Empty(t, report.Notes())
}

func TestALoopThatNeverRanGetsANote(t *testing.T) {
	const source = "while i < 2 do i := i + 1;\nwhile j < n do\n  j := j + 1;\nwhile k < m do k := k + 1"
	for arguments, want := range map[string]string{
		"":        "the loops at line 2 and line 4 never ran a full trip",
		"m=1":     "the loop at line 2 never ran a full trip",
		"m=1 n=1": "",
	} {
		rows := measure(t, map[string]string{"p.while": source, "p.args": arguments}, Options{}).rows()
		sentence, _, _ := strings.Cut(rows[0].Note, ";")
		assert.Equal(t, want, sentence)
		assert.Empty(t, rows[1].Note+rows[2].Note)
	}
}

func TestNativeRunsAreTimedAndChecked(t *testing.T) {
	if testing.Short() {
		t.Skip("not in the quick tier")
	}
	tools, err := toolchain.Find()
	if err == nil {
		err = tools.CanLink()
	}
	if err != nil {
		require.Empty(t, os.Getenv("CI"), err)
		t.Skip(err)
	}
	contents := map[string]string{"p.while": summer, "p.in": "4", "p.args": "k=3"}
	opts := Options{Load: load, Plan: Plan{Registers: 2}, Native: tools, Repeats: 3}
	report := measure(t, contents, opts)
	require.NoError(t, report.Failure())
	for _, row := range report.rows() {
		assert.Positive(t, *row.NativeMS)
		assert.NotNil(t, row.SpreadMS)
	}

	// The next run is held to the reference, and only native code takes other values.
	b := newBenchmark(t.Context(), "p.while", &opts)
	row := b.measure(opts.variants()[0], nil)
	code, err := b.compile(opts.variants()[0])
	require.NoError(t, err)
	b.arguments = []string{"k=4"}
	b.timeNative(code, &row)
	assert.Equal(t, Incorrect, row.Status)
	assert.Equal(t, `native code: line 1 of the output is "24", but at -O0 it is "18"`, row.Detail)
}
