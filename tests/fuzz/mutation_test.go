package fuzz_test

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"whilec/frontend"
	"whilec/internal/check/warnings"
	"whilec/internal/testkit/generate"
	"whilec/internal/testkit/reference"
	"whilec/tests/internal/tools"
)

// piece matches roughly a token, with the white space before it.
var piece = regexp.MustCompile(`\s*([\pL_0-9]+|:=|<-|->|\+\+|--|\[\]|[<>=!+/]=|\S)`)

// mutator splices the seeds token by token, which keeps far more of its programs
// readable than changing bytes does.
type mutator struct {
	*rand.Rand
	seeds [][]string
}

func newMutator(t *testing.T) *mutator {
	t.Helper()
	var m mutator
	for _, seed := range sourceSeeds(t) {
		const longest = 150
		if pieces := piece.FindAllString(string(seed), -1); len(pieces) > 0 && len(pieces) < longest {
			m.seeds = append(m.seeds, pieces)
		}
	}
	return &m
}

func (m *mutator) program(seed uint64) string {
	m.Rand = rand.New(rand.NewPCG(seed, 1))
	pieces := slices.Clone(m.seeds[m.IntN(len(m.seeds))])
	for range 1 + m.IntN(2) {
		pieces = m.mutate(pieces)
	}
	return strings.Join(pieces, "")
}

func (m *mutator) mutate(pieces []string) []string {
	other := m.seeds[m.IntN(len(m.seeds))]
	from, at := m.IntN(len(other)), m.IntN(len(pieces)+1)
	end := min(at+1, len(pieces))
	switch m.IntN(7) {
	case 0:
		return slices.Delete(pieces, at, min(at+1+m.IntN(3), len(pieces)))
	case 1:
		return slices.Replace(pieces, at, end, other[from])
	case 2:
		return slices.Insert(pieces, at, other[from:min(from+1+m.IntN(5), len(other))]...)
	case 3:
		return slices.Insert(pieces, at, slices.Concat([]string{" "}, other, []string{" "})...)
	case 4:
		gaps := []string{"\n", "\n\n", "\n    ", " # a\n", "\n# b\n", " /* c */ ", " L: ", "\n7: "}
		return slices.Insert(pieces, at, gaps[m.IntN(len(gaps))])
	}
	// Rename something throughout, often to a keyword.
	old := strings.TrimSpace(strings.Join(pieces[at:end], ""))
	for i, each := range pieces {
		if old != "" && strings.TrimSpace(each) == old {
			pieces[i] = strings.TrimSuffix(each, old) + strings.TrimSpace(other[from])
		}
	}
	return pieces
}

// TestMutations checks that whatever is accepted survives formatting, can be
// analysed, and lowers to code that does what its tree says.
func TestMutations(t *testing.T) {
	m := newMutator(t)
	for seed := range uint64(tools.Cases(3 * *programs)) {
		src := m.program(seed)
		if file := checkReading(t, []byte(src), frontend.Options{Layout: seed%5 == 0, Fragments: seed%3 == 0}); file != nil {
			warnings.Find(file, nil, warnings.Options{})
			checkLowering(t, src, file)
		}
	}
}

func checkLowering(t *testing.T, src string, file *frontend.File) {
	t.Helper()
	if file.IsFragment() || hasLongNumber.MatchString(src) {
		return
	}
	const steps = 500
	input := reference.Input{Words: []string{"3", "0", "true", "1", "2"}}
	want, got := reference.Evaluate(file, input, steps), reference.Run(frontend.Lower(file), input, steps, nil)
	if !want.Unfinished && !got.Unfinished {
		require.Equal(t, want, got, src)
	}
}

// hasLongNumber finds a program that may ask for a huge array.
var hasLongNumber = regexp.MustCompile(`[0-9]{5}`)

func TestGeneratedProgramsSurviveFormatting(t *testing.T) {
	for seed := range uint64(tools.Cases(*programs / 20)) {
		checkReading(t, []byte(generate.WholeProgram(seed)), frontend.Options{})
	}
}
