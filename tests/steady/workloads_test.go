package steady

import (
	"flag"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"whilec/backend/interp"
	"whilec/frontend"
	"whilec/internal/compiler"
	"whilec/internal/testkit/must"
	"whilec/ir"
	"whilec/passes"
	"whilec/tests/internal/tools"
)

var (
	chosen     = flag.String("programs", "", "take only the programs whose paths match this `regexp`")
	realInputs = flag.Bool("real-inputs", false, "give each program the whole of its NAME.in")
)

// folders hold the programs, each with its input in NAME.in.
var folders = []string{"examples/kernels", "examples/algorithms", "tests/testdata/algorithms/*", "tests/testdata/contest/*"}

// smallInputs replace the first words of a program's input. They keep its run
// short, yet long enough for the loops to outweigh what is set up before them.
var smallInputs = map[string]string{
	"addresses": "20", "collatz": "1000", "darts": "10000", "fermat": "3000", "fridays": "20",
	"mandelbrot": "25", "orbit": "10000", "primes": "4000", "totients": "150", "triples": "60",

	"distance": "100", "life": "16 8", "machine": "2000", "matrices": "20 4", "queens": "7",
	"quicksort": "2000", "recursion": "18 5", "sieve": "10000 3",

	"flood": "30 4", "hanoi": "13", "hashing": "8000", "heapsort": "1500", "knapsack": "30 800",
	"mergesort": "2000", "numbers": "1000", "permutations": "6", "tree": "2000", "unionfind": "5000",

	"bignum": "200", "colouring": "8", "fenwick": "2000", "floyd": "25", "insertion": "300",
	"maze": "40", "memo": "3000", "parser": "20", "search": "3000", "subsets": "14",

	"bitset": "1500", "convolution": "24 28", "flow": "150 900", "paths": "25", "polynomials": "50",
	"products": "24", "queries": "9000 15", "radix": "1500", "sparse": "200 8",

	"buckets": "211 2000 100", "butterflies": "8", "digest": "2", "digits": "150 120", "elimination": "35",
	"heat": "14 3", "networks": "100", "sorts": "800", "tables": "100", "transposes": "40 30 6",
}

// workload is a real program, with its input.
type workload struct {
	name, text, input string
	file              *frontend.File
}

func workloads(t *testing.T) (all []workload) {
	t.Helper()
	if testing.Short() {
		t.Skip("compiles hundreds of programs")
	}
	root := os.DirFS(tools.Root())
	for _, folder := range folders {
		names, err := fs.Glob(root, folder+"/*.while")
		require.NoError(t, err)
		require.NotEmpty(t, names, folder)
		for _, name := range names {
			if regexp.MustCompile(*chosen).MatchString(name) {
				all = append(all, readWorkload(t, root, strings.TrimSuffix(name, ".while")))
			}
		}
	}
	require.NotEmpty(t, all)
	return all
}

func readWorkload(t *testing.T, root fs.FS, stem string) workload {
	t.Helper()
	text, err := fs.ReadFile(root, stem+".while")
	require.NoError(t, err)
	input, err := fs.ReadFile(root, stem+".in")
	require.NoError(t, err)
	words := strings.Fields(string(input))
	if !*realInputs {
		copy(words, strings.Fields(smallInputs[path.Base(stem)]))
	}
	return workload{name: stem, text: string(text), input: strings.Join(words, " "), file: must.Parse(t, string(text))}
}

// outcome is what a run printed, and the work that it took.
type outcome struct {
	output     string
	operations int64
}

func (o outcome) over(other outcome) float64 {
	return float64(o.operations) / float64(other.operations)
}

// run takes one spelling of the workload through some levels, and runs it.
func (w workload) run(t *testing.T, text string, levels ...string) outcome {
	t.Helper()
	pipeline, err := compiler.Choice{Passes: levels}.Pipeline()
	require.NoError(t, err)
	p := frontend.Lower(must.Parse(t, text))
	require.NoError(t, passes.Run(p, pipeline, passes.Options{}), w.name)
	var output strings.Builder
	stats, err := interp.Run(p, interp.Options{Stdin: strings.NewReader(w.input), Stdout: &output, Count: true})
	require.NoError(t, err, w.name)
	result := outcome{output: output.String()}
	for i, body := range slices.Collect(p.Bodies()) {
		for b := range body.Blocks {
			for index := range len(body.Blocks[b].Instrs) + 1 {
				result.operations += stats.Entries[i][b] * operations(body.Blocks[b].At(index))
			}
		}
	}
	return result
}

// operations says what an instruction costs. What needs no machine instruction
// once registers are allocated and blocks laid out is free, and a check of an
// index or a divisor costs one more.
func operations(in *ir.Instr) int64 {
	switch {
	case slices.Contains([]ir.Op{ir.Copy, ir.Arg, ir.ArgArray, ir.Length, ir.Jump, ir.Return, ir.Halt}, in.Op):
		return 0
	case in.MayStop() && in.Op != ir.Call:
		return 2
	default:
		return 1
	}
}
