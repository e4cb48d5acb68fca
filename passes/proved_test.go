package passes_test

import (
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/internal/check/prove"
	"whilec/internal/testkit/generate"
	"whilec/internal/testkit/proving"
	"whilec/ir"
	"whilec/passes"
)

var provedPrograms = flag.Uint64("proved", 2, "how many programs of each generator to prove -O2 on")

// proofs counts what the prover says of each run of a pass that changes a program.
type proofs struct {
	*proving.Prover
	runs, proved int
	unproved     []string
}

// run fails the test if the prover finds a run that a pass changes.
func (all *proofs) run(t *testing.T, name string, p *ir.Program, list string) {
	t.Helper()
	pipeline, err := passes.Parse(list)
	require.NoError(t, err)
	before := p.Clone()
	require.NoError(t, passes.Run(p, pipeline, passes.Options{After: func(step passes.Step) {
		if !step.Changed {
			return
		}
		result := all.Same(before, p)
		assert.NotEqual(t, prove.Refuted, result.Proof, "%s miscompiles %s:\n%v\n%v", step.Pass.Name(), name, before, p)
		if all.runs++; result.Proof == prove.Proved {
			all.proved++
		} else {
			all.unproved = append(all.unproved, fmt.Sprintf("%s on %s is %s", step.Pass.Name(), name, result.Text()))
		}
		before = p.Clone()
	}}))
}

func (all *proofs) requireShare(t *testing.T, percent int) {
	t.Helper()
	t.Logf("%d of %d runs are proved\n%s", all.proved, all.runs, strings.Join(all.unproved, "\n"))
	require.Positive(t, all.runs)
	require.GreaterOrEqual(t, 100*all.proved, percent*all.runs)
}

func TestTheCasesOfEachPassAreProved(t *testing.T) {
	all := &proofs{Prover: proving.New(t, "z3")}
	all.Effort = 100
	for _, pass := range passes.All() {
		archive, err := txtar.ParseFile("testdata/" + pass.Name() + ".txtar")
		require.NoError(t, err)
		for _, file := range archive.Files {
			before, _, _ := strings.Cut(string(file.Data), "=>\n")
			all.run(t, file.Name, parse(t, before), pass.Name())
		}
	}
	all.requireShare(t, 75)
}

func TestO2IsProvedOnGeneratedPrograms(t *testing.T) {
	all := &proofs{Prover: proving.New(t, "z3")}
	all.Effort = 50
	for seed := range *provedPrograms {
		for kind, program := range []func(uint64) string{generate.Program, generate.WholeProgram, generate.Nest} {
			all.run(t, fmt.Sprintf("seed %d of generator %d", seed, kind), lowered(program(seed)), "O2")
		}
	}
	all.requireShare(t, 75)
}

// operations returns the IR text of each operation on x and one of some operands, either way round.
func operations(x string, operands ...string) (all []string) {
	for op := ir.Add; op <= ir.Ge; op++ {
		for _, y := range operands {
			switch {
			case op == ir.Shr && !slices.Contains([]string{"0", "1", "2"}, y):
			case op == ir.Shr:
				all = append(all, x+" >> "+y)
			case op.Symbol() == "":
				all = append(all, fmt.Sprintf("%v(%s, %s)", op, x, y), fmt.Sprintf("%v(%s, %s)", op, y, x))
			default:
				all = append(all, x+" "+op.Symbol()+" "+y, y+" "+op.Symbol()+" "+x)
			}
		}
	}
	return append(all, "-"+x, "abs("+x+")")
}

// The laws are checked where they are applied: the passes run on small patterns,
// and each result must be proved at 64 bits. Of the pairs of operations, each run takes a fixed sample.
func TestTheLawsOfAlgebraAreProved(t *testing.T) {
	all := &proofs{Prover: proving.New(t, "z3")}
	const least, greatest = "-9223372036854775808", "9223372036854775807"
	check := func(code string) {
		all.run(t, code, parse(t, "b1:\n"+code+"\nhalt\n"), "gvn,simplify,reassociate,ranges")
	}
	operands := []string{"a", "b", "0", "1", "-1", "2", "3", least, greatest}
	for _, only := range operations("a", operands...) {
		check("x := " + only + "\nprint x")
	}
	count := uint64(0)
	for _, first := range operations("a", "b", "1", "2", "-3", least) {
		for _, second := range operations("x", operands...) {
			if count++; count%167 < *provedPrograms {
				check("x := " + first + "\ny := " + second + "\nprint y")
			}
		}
	}
	all.requireShare(t, 100)
}

// The rules for division depend on what is known of the operands.
func TestTheRulesForDivisionAreProved(t *testing.T) {
	all := &proofs{Prover: proving.New(t, "z3")}
	for _, known := range []string{"true", "a >= 0", "a >= 0 and a <= 7", "a >= 0 and a < 14", "a >= -1 and b > 0", "a >= 0 and b > 0", "a % 2 = 0", "b < 0"} {
		for _, divisor := range []string{"b", "2", "7", "8", "(-8)"} {
			for _, shown := range []string{"a / D", "a % D", "a % D = 0", "a % D = 1", "a - a / D * D", "a % D % D"} {
				source := "if " + known + " then print " + strings.ReplaceAll(shown, "D", divisor)
				all.run(t, source, lowered(source), "O2")
			}
		}
	}
	all.requireShare(t, 100)
}
