// Package suite holds the programs of verify --suite, and the inputs for them.
// Ordinary programs seldom divide a negative number or skip a loop, so a wrong
// pass gets through them. These do little else.
package suite

import (
	"context"
	_ "embed" // for the programs
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/rogpeppe/go-internal/txtar"

	"whilec/internal/check/observe"
	"whilec/internal/check/trial"
	"whilec/internal/check/verify"
	"whilec/internal/compiler"
	"whilec/ir"
)

//go:embed programs.txtar
var archive []byte

// Program is one program of the suite.
type Program struct {
	// Name is such as "suite/fold/division.while", and Text is While or IR text, as that says.
	Name, Text string

	cases int
}

// Programs returns the suite, which is the same each time. The first program is the simplest.
func Programs() []Program {
	short := txtar.Parse(archive)
	e := expander{readLists(string(short.Comment)), rand.New(rand.NewPCG(1, 2))}
	var programs []Program
	for _, file := range short.Files {
		p := Program{Name: "suite/" + file.Name}
		p.Text, p.cases = e.program(string(file.Data))
		programs = append(programs, p)
	}
	return programs
}

// Load returns the program, and the runs to make of it. Those under endless/ have no long run that ends.
func (p Program) Load(ctx context.Context) (compiler.Loaded, verify.Runs, error) {
	loaded, _, err := compiler.Load(ctx, compiler.Source{Name: p.Name, Text: []byte(p.Text)}, compiler.LoadOptions{})
	if err != nil {
		return loaded, verify.Runs{}, err
	}
	trials := p.trials(loaded.Program)
	return loaded, verify.Runs{Given: trials[0], More: trials[1:], Endless: strings.Contains(p.Name, "/endless/")}, nil
}

// edges are the numbers at which rules fail, the likeliest first.
var edges = []int64{
	0, 1, -1, 2, math.MinInt64, 3, -7, math.MaxInt64, 4, -2, 7, 5, -3, 6, -8, math.MaxInt64 - 1, math.MinInt64 + 1,
	1 << 31, -1<<31 - 1, 1 << 32, 1<<53 + 1, 1 << 62, -1<<62 - 1, 3037000500, -1025, 1000,
}

const (
	// maxSteps is far more than a program needs, unless a large number is the bound of a loop.
	maxSteps = 20_000
	// The runs of one program times its size stay near work, and their number within mostRuns.
	work, mostRuns = 60_000, 700
	// mostOperands is how many of the first words of the input are tried in every combination.
	mostOperands = 3
)

// trials returns runs of the program, whose code is given. Each case gets every
// combination of edges for the numbers that the program starts by reading, and
// small numbers after those.
func (p Program) trials(code *ir.Program) []trial.Trial {
	operands := min(reads(code.Blocks[0]), mostOperands)
	cases := max(p.cases, 1)
	random := rand.New(rand.NewPCG(3, 4))
	var trials []trial.Trial
	for _, words := range combinations(operands, min(work/code.TotalSize(), mostRuns)/cases) {
		for range moreWords(code) {
			words = append(words, strconv.Itoa(random.IntN(12)-3))
		}
		input := observe.NewTape(strings.NewReader(strings.Join(words, " ") + "\n"))
		for chosen := range int64(cases) {
			settings := trial.Defaults(code)
			if v, hasCases := code.Lookup(caseVariable); hasCases {
				settings[v-1].Numbers = []int64{chosen + 1}
			}
			trials = append(trials, trial.Trial{Settings: settings, Input: input, MaxSteps: maxSteps, Generated: true})
		}
	}
	return trials
}

// combinations returns all lists of n edges, from as many edges as keep their count within a limit.
func combinations(n, limit int) [][]string {
	const fewestEdges = 4
	count := len(edges)
	for count > fewestEdges && math.Pow(float64(count), float64(n)) > float64(limit) {
		count--
	}
	all := [][]string{nil}
	for range n {
		var longer [][]string
		for _, start := range all {
			for _, edge := range edges[:count] {
				longer = append(longer, append(slices.Clip(start), strconv.FormatInt(edge, 10)))
			}
		}
		all = longer
	}
	return all
}

// moreWords is enough input for reads that stand in short loops.
func moreWords(code *ir.Program) int {
	const trips = 4
	count := 0
	for body := range code.Bodies() {
		for _, block := range body.Blocks {
			count += trips * reads(block)
		}
	}
	return count + trips*trips
}

func reads(block ir.Block) (count int) {
	for _, in := range block.Instrs {
		if in.Op == ir.Read {
			count++
		}
	}
	return count
}
