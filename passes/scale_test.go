package passes_test

import (
	"fmt"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/internal/facts/budget"
	"whilec/internal/testkit/generate"
	"whilec/internal/testkit/reference"
	"whilec/ir"
	"whilec/passes"
)

// repeated joins what piece gives for each number below n.
func repeated(n int, piece func(i int) string) string {
	var text strings.Builder
	for i := range n {
		text.WriteString(piece(i))
	}
	return text.String()
}

// linked is a program of n procedures. Each uses a global of its own, and then,
// unless its argument has run down to 0, makes the given calls with one less.
func linked(n int, callees func(i int) []int) string {
	call := func(callee int) string {
		return fmt.Sprintf("arg n\narg.array a\n$2 := call f%d\n$1 := $1 + $2\n", callee)
	}
	procedure := func(i int) string {
		calls := repeated(len(callees(i)), func(j int) string { return call(callees(i)[j]) })
		return fmt.Sprintf("proc f%d(n, a[])\nvars n\narrays a\nb1:\n$1 := global g%[1]d\nglobal g%[1]d := n\n", i) +
			"if n <= 0 goto b3 else b2\nb2:\nn := n - 1\n" + calls + "a[0] := $1\ngoto b3\nb3:\nreturn $1\n"
	}
	globals := repeated(n, func(i int) string { return fmt.Sprintf("g%d, ", i) })
	return "wir 2\nvars n\narrays a\nglobals " + globals + "last\nb1:\na := array(1)\nread n\n" +
		call(0) + call(0) + "print $1\nprint.array a\nhalt\n" + repeated(n, procedure)
}

// callShapes are the call graphs on which careless inlining is quadratic, or worse.
var callShapes = map[string]func(n int) string{
	"chain": func(n int) string {
		return linked(n, func(i int) []int { return []int{i + 1}[:min(1, n-1-i)] })
	},
	"doubling": func(n int) string {
		return linked(n, func(i int) []int { return []int{i + 1, i + 1}[:min(2, 2*(n-1-i))] })
	},
	"cycle": func(n int) string {
		return linked(n, func(i int) []int { return []int{(i + 1) % n} })
	},
	"web": func(n int) string {
		return linked(n, func(i int) []int { return []int{(i + 1) % n, i * 7 % n} })
	},
	"popular": func(n int) string {
		return linked(2, func(i int) []int {
			if i == 1 {
				return nil
			}
			callees := make([]int, 3*n)
			for j := range callees {
				callees[j] = 1
			}
			return callees
		})
	},
}

func TestInliningStaysWithinItsBudget(t *testing.T) {
	limits := budget.Standard()
	for name, shape := range callShapes {
		t.Run(name, func(t *testing.T) {
			p := parse(t, shape(1000))
			input := reference.Input{Words: []string{"9"}}
			size, want := p.TotalSize(), reference.Run(p, input, 1_000_000, nil)
			require.False(t, want.Unfinished)
			optimise(t, p, "inline,deadproc")
			// Each call that goes leaves a jump and a copy of the result, which the budget overlooks.
			assert.LessOrEqual(t, p.TotalSize(), size+size*(limits.GrowthPercent+10)/100+limits.GrowthAllowance)
			optimise(t, p, "O2")
			assert.Equal(t, want, reference.Run(p, input, 1_000_000, nil))
		})
	}
}

// The time for each instruction should be about the same at both sizes.
func BenchmarkCallShapes(b *testing.B) {
	for name, shape := range callShapes {
		for _, n := range []int{3000, 30_000} {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				p := parse(b, shape(n))
				for b.Loop() {
					require.NoError(b, passes.Run(p.Clone(), passes.Level(2), passes.Options{}))
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*p.TotalSize()), "ns/instruction")
			})
		}
	}
}

func TestTheNumberOfCoresMakesNoDifference(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	var results []string
	for _, cores := range []int{1, 4} {
		runtime.GOMAXPROCS(cores)
		p := parse(t, callShapes["web"](400))
		remarks, _ := optimise(t, p, "O2")
		results = append(results, p.String()+remarks)
	}
	assert.Equal(t, results[0], results[1])
}

// A run of its own for each pass knows of no earlier run, and so skips nothing.
func TestSkippingFruitlessRunsChangesNothing(t *testing.T) {
	for seed := range uint64(50) {
		whole := lowered(generate.Program(seed))
		piecemeal := whole.Clone()
		var names []string
		for _, pass := range passes.Level(2) {
			names = append(names, pass.Name())
			optimise(t, piecemeal, pass.Name())
		}
		optimise(t, whole, strings.Join(names, ","))
		require.Equal(t, renumbered(piecemeal.Listing()), renumbered(whole.Listing()), seed)
	}
}

// renumbered numbers the temporaries in order, as a pass may try some out and then change nothing.
func renumbered(listing string) string {
	numbers := map[string]int{}
	return regexp.MustCompile(`\$\d+`).ReplaceAllStringFunc(listing, func(temp string) string {
		if numbers[temp] == 0 {
			numbers[temp] = len(numbers) + 1
		}
		return fmt.Sprint("$", numbers[temp])
	})
}

func TestAFruitlessRunIsSkippedUntilSomethingChanges(t *testing.T) {
	const refusal = "kept the unused"
	remarks, _ := optimise(t, parse(t, "b1:\nx := 1 / a\nprint b\nhalt"), "dce,constprop,dce")
	assert.Equal(t, 1, strings.Count(remarks, refusal))
	remarks, _ = optimise(t, parse(t, "b1:\nx := 1 / a\ny := 2 + 3\nprint y\nhalt"), "dce,constprop,dce")
	assert.Equal(t, 2, strings.Count(remarks, refusal))
}

func TestABlockIsNeverCutInsideACall(t *testing.T) {
	t.Cleanup(budget.Set(budget.Tiny()))
	for arguments := 1; arguments < 30; arguments++ {
		names := repeated(arguments, func(i int) string { return fmt.Sprintf(", p%d", i) })[2:]
		call := strings.Repeat("arg x\nread x\n", arguments) + "call f\n"
		p := parse(t, "wir 2\nvars x\nb1:\n"+strings.Repeat(call, 8)+"halt\nproc f("+names+")\nvars "+names+"\nb1:\nprint p0\nreturn 0\n")
		optimise(t, p, "O1") // verifies each step
		for _, block := range p.Blocks {
			assert.LessOrEqual(t, len(block.Instrs), max(budget.Tiny().RegionSize, 2*arguments+1))
		}
		assert.Equal(t, ir.Halt, p.Blocks[len(p.Blocks)-1].End.Op)
	}
}
