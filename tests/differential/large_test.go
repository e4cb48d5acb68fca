package differential_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/backend/regalloc"
	"whilec/internal/testkit/generate"
	"whilec/passes"
	"whilec/tests/internal/shapes"
	"whilec/tests/internal/tools"
)

// largeShare is how many short programs one large one stands for.
const largeShare = 2000

// largeLimit is more steps than any of these programs takes.
const largeLimit = 10_000_000

// repeat joins the texts for 0 to count-1.
func repeat(count int, text func(i int) string) string {
	var all strings.Builder
	for i := range count {
		all.WriteString(text(i) + "\n")
	}
	return all.String()
}

func printAll(count int) string {
	return repeat(count, func(i int) string { return fmt.Sprintf("print v%d", i) })
}

// twice makes a loop of a program, so that facts must flow back across the whole of it.
func twice(body string) string {
	return "round := 0\nwhile round < 2 do {\n" + body + "round := round + 1\n}\n"
}

// Each program is built to exhaust one work budget, as the remark shows.
var budgets = []struct {
	name, remark string
	text         func(seed uint64) string
}{
	{"regions", "carried no facts between", func(seed uint64) string {
		return twice(generate.LongProgram(seed, 2000, 6))
	}},
	{"one long block", "carried no facts between", func(seed uint64) string {
		random := rand.New(rand.NewPCG(seed, 0))
		return twice(repeat(5000, func(int) string {
			v := random.Perm(5)
			return fmt.Sprintf([]string{"v%[1]d := v%[1]d + v%[2]d * v%[3]d + 1", "t := v%[1]d; v%[1]d := v%[2]d; v%[2]d := t - v%[3]d"}[random.IntN(2)], v[0], v[1], v[2])
		})) + printAll(5)
	}},
	{"merges", "within blocks only", func(seed uint64) string {
		const depth, variables = 150, 400
		return repeat(depth, func(i int) string { return fmt.Sprintf("if round != %d then {", 1000+i) }) +
			repeat(variables, func(i int) string { return fmt.Sprintf("v%d := v%[1]d + %[1]d", i) }) +
			twice(generate.LongProgram(seed, 300, variables)) + strings.Repeat("print round }\n", depth) + printAll(variables)
	}},
	{"strong liveness", "used plain liveness", func(seed uint64) string {
		const row = 600
		return twice(repeat(row, func(i int) string { return fmt.Sprintf("if round = 0 then w%d := w%d", i, i+1) })+
			generate.LongProgram(seed, 60, 4)) + "print w0\n"
	}},
	{"hoisted values", "have already moved out", func(seed uint64) string {
		return twice(repeat(80, func(i int) string { return fmt.Sprintf("s := s * 3 + m / %d", i+2) }) +
			generate.LongProgram(seed, 100, 4) + "print s\n")
	}},
	// These may leave only the inner loop, so it is not the outer one's room that counts.
	{"hoisted loads", "have already moved out", func(uint64) string {
		loads := repeat(80, func(i int) string { return fmt.Sprintf("s := s * 3 + a[%d]", i) })
		return "a := array(80 + m % 2 * (m % 2)); a[m % 2 + 1] := 1\n" + twice("for i := 0 to 1 do {\n"+loads+"}\n") + "print s\n"
	}},
	{"hoisted divisions", "have already moved out", func(uint64) string {
		divisions := repeat(80, func(i int) string { return fmt.Sprintf("s := s * s + %d / d", 1000+i) })
		return "d := m % 2 * 2 + 1\n" + twice("for i := 0 to 1 do {\n"+divisions+"}\n") + "print s\n"
	}},
}

func largeSpecimen(t *testing.T, seed uint64, text string) *specimen {
	t.Helper()
	s, err := load(fmt.Sprintf("seed%d.while", seed), text)
	require.NoError(t, err)
	s.limit = largeLimit
	inputs := generate.Inputs(seed, s.code.Variables, 2)
	for i := range inputs {
		inputs[i].Words = []string{"true", "false"}
	}
	s.give(inputs...)
	for _, want := range s.wanted {
		require.True(t, want.Error == "" && !want.Unfinished, "the run must reach the end: %s", describe(want))
	}
	return s
}

func TestPastTheWorkBudgets(t *testing.T) {
	tools.Long(t)
	t.Parallel()
	for _, budget := range budgets {
		t.Run(budget.name, func(t *testing.T) {
			t.Parallel()
			for seed := *firstSeed; seed <= *firstSeed+*programCount/largeShare; seed++ {
				s, random := largeSpecimen(t, seed, budget.text(seed)), rand.New(rand.NewPCG(seed, 0))
				crossed := false
				listen := func(r passes.Remark) { crossed = crossed || strings.Contains(r.Message, budget.remark) }
				mustAgree(t, s, route{pipeline: passes.Level(2), remark: listen, registers: registerCounts[seed%3]})
				assert.True(t, crossed, "seed %d stays within the budget", seed)
				mustAgree(t, s, route{pipeline: randomPipeline(random)})
				shuffled := passes.All()
				random.Shuffle(len(shuffled), func(i, j int) { shuffled[i], shuffled[j] = shuffled[j], shuffled[i] })
				mustAgree(t, s, route{pipeline: shuffled})
			}
		})
	}
}

// Each tail call, and each return that is inlined, must clear every local, but not with code of its own.
func TestManyWaysOutShareTheClearingOfLocals(t *testing.T) {
	t.Parallel()
	const wayOut = "if n %% 7 = %d then { t%[1]d := t%[1]d + 1; print t%[1]d, len(a%[1]d); a%[1]d := array(2); return %s }"
	for _, test := range []struct{ pass, result, main string }{
		{"tailcall", "f(n - 1) + 1", "print f(20)"},
		{"inline", "n", "for i := 1 to 20 do print f(i)"},
	} {
		ways := repeat(100, func(i int) string { return fmt.Sprintf(wayOut, i, test.result) })
		s := largeSpecimen(t, 1, "fun f(n) {\nif n = 0 then return 0\n"+ways+"}\n"+test.main)
		pipeline, err := passes.Parse(test.pass + ",deadproc")
		require.NoError(t, err)
		c, err := route{pipeline: pipeline}.compile(s.code)
		require.NoError(t, err)
		assert.Less(t, strings.Count(c.Listing(), "call f"), strings.Count(s.code.Listing(), "call f"), test.pass)
		assert.Less(t, c.TotalSize(), 2*s.code.TotalSize(), test.pass)
		require.NoError(t, s.compare(c), test.pass)
		mustAgree(t, s, route{pipeline: passes.Level(2), registers: regalloc.DefaultRegisters})
	}
}

func TestLinearScan(t *testing.T) {
	tools.Long(t)
	t.Parallel()
	for seed := *firstSeed; seed <= *firstSeed+*programCount/largeShare; seed++ {
		const variables = 2000
		s := largeSpecimen(t, seed, twice(generate.LongProgram(seed, 4000, variables))+printAll(variables))
		for i, registers := range registerCounts {
			r := route{pipeline: passes.Level(i), registers: registers}
			mustAgree(t, s, r)
			if i == 0 {
				c, err := r.compile(s.code)
				require.NoError(t, err)
				assert.Equal(t, regalloc.LinearScan, c.allocation.Method)
			}
		}
	}
}

func TestBenchmarkShapes(t *testing.T) {
	tools.Long(t)
	t.Parallel()
	for _, shape := range slices.Concat(shapes.All, shapes.CallGraphs) {
		s, err := load(shape.Name+".while", string(shape.Program(3000, *firstSeed)))
		require.NoError(t, err)
		s.limit = largeLimit
		s.give(generate.Input{Words: []string{shapes.Input}})
		require.NotEmpty(t, s.wanted[0].Output)
		require.False(t, s.wanted[0].Unfinished)
		mustAgree(t, s, route{pipeline: passes.Level(2), registers: regalloc.DefaultRegisters})
	}
}
