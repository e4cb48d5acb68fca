package regalloc

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/internal/testkit/generate"
	"whilec/ir"
)

func parse(t *testing.T, text string) *ir.Program {
	t.Helper()
	if !strings.HasPrefix(text, "wir") {
		text = "wir 1\nvars a, b, c, d\n" + text
	}
	p, err := ir.Parse("t.wir", []byte(text))
	require.NoError(t, err)
	return p
}

const a, b, c, d ir.Var = 1, 2, 3, 4

func bothMethods(t *testing.T, p *ir.Program, registers int) []*Allocation {
	t.Helper()
	coloured, err := Allocate(p, registers)
	require.NoError(t, err)
	require.Equal(t, Colouring, coloured.Method)
	return []*Allocation{coloured, newSubject(p).scan(registers)}
}

func TestBothMethodsAreProvedOnAnyGraph(t *testing.T) {
	for seed := range uint64(300) {
		for _, text := range []string{generate.Graph(seed), generate.Tangle(seed)} {
			p := parse(t, text)
			for _, registers := range []int{2, 3, 5, DefaultRegisters, 1 << 30} {
				for _, allocation := range bothMethods(t, p, registers) {
					require.NoError(t, Check(p, allocation), "%v with K = %d of\n%s", allocation.Method, registers, text)
					if registers > p.VarLimit() {
						require.Empty(t, allocation.Spills)
					}
				}
			}
		}
	}
}

func TestCheckRejectsSharedPlaces(t *testing.T) {
	for name, text := range map[string]string{
		"in a block":        "b1:\n a := 1\n b := 2\n print a\n print b\n halt",
		"at the entry":      "b1:\n print a\n print b\n halt",
		"on one path":       "b1:\n if c < 0 goto b2 else b3\nb2:\n b := 2\n goto b3\nb3:\n print a\n halt",
		"round a loop":      "b1:\n goto b2\nb2:\n print a\n b := 2\n goto b2",
		"after a copy":      "b1:\n b := a\n a := 1\n print b\n print a\n halt",
		"a copy on one way": "b1:\n b := 5\n a := 1\n if c < 0 goto b2 else b3\nb2:\n b := a\n goto b3\nb3:\n print b\n halt",
	} {
		p := parse(t, text)
		allocation, err := Allocate(p, 8)
		require.NoError(t, err)
		require.NoError(t, Check(p, allocation), name)
		allocation.Locations[a], allocation.Locations[b] = register(7), register(7)
		assert.ErrorContains(t, Check(p, allocation), "r7 may not hold", name)
	}
}

func TestCheckRejectsPlacesThatDoNotExist(t *testing.T) {
	p := parse(t, "b1:\n a := 1\n print a\n halt")
	for place, want := range map[Location]string{
		register(2): "a is in r2, which does not exist", slot(0): "a is in s0, which does not exist", Nowhere: "b1: a has no place",
	} {
		allocation, err := Allocate(p, 2)
		require.NoError(t, err)
		allocation.Locations[a] = place
		assert.EqualError(t, Check(p, allocation), want)
	}
}

func TestCopiesAreCoalesced(t *testing.T) {
	p := parse(t, "b1:\n read c\n read a\n b := a\n print c\n print a\n d := b\n print d\n halt")
	allocation, err := Allocate(p, 2)
	require.NoError(t, err)
	require.NoError(t, Check(p, allocation))
	assert.Empty(t, allocation.Spills)
	assert.Equal(t, allocation.Locations[a], allocation.Locations[b])
	assert.Equal(t, allocation.Locations[a], allocation.Locations[d])
}

func TestWhatALoopUsesKeepsItsRegister(t *testing.T) {
	p := parse(t, "b1:\n print c\n print c\n goto b2\nb2:\n a := a + 1\n if a < b goto b2 else b3\nb3:\n print c\n halt")
	for _, allocation := range bothMethods(t, p, 2) {
		assert.Equal(t, []Spill{{Var: c, Cost: 3, Rivals: 2}}, allocation.Spills, allocation.Method)
	}
}

func TestSlotsAreReused(t *testing.T) {
	text := "b1:\n"
	for i := 1; i < 30; i += 3 {
		text += fmt.Sprintf("read $%d\nread $%d\nread $%d\nprint $%[1]d\nprint $%d\nprint $%d\n", i, i+1, i+2)
	}
	for _, allocation := range bothMethods(t, parse(t, text+"halt"), 2) {
		assert.Len(t, allocation.Spills, 10, allocation.Method)
		assert.Equal(t, 1, allocation.Slots, allocation.Method)
	}
}

func TestALargeProgramIsScanned(t *testing.T) {
	p := parse(t, "b1:\n"+strings.Repeat("a := a + b\n", maxInstructions)+"print a\nhalt")
	allocation, err := Allocate(p, 2)
	require.NoError(t, err)
	assert.Equal(t, LinearScan, allocation.Method)
	require.NoError(t, Check(p, allocation))
	_, err = Inspect(p)
	assert.ErrorContains(t, err, "the limits are 20000 instructions")
}

func TestOneRegisterIsRefused(t *testing.T) {
	_, err := Allocate(parse(t, "b1:\n halt"), 1)
	assert.EqualError(t, err, "the allocator needs at least 2 registers, not 1")
}

func TestInspect(t *testing.T) {
	seen, err := Inspect(parse(t, "b1:\n b := a + 1\n c := b\n goto b2\nb2:\n print c\n print a\n c := 0\n halt"))
	require.NoError(t, err)
	assert.Equal(t, [][]Range{a: {{0, 8}}, b: {{1, 2}}, c: {{3, 6}, {11, 11}}, d: nil}, seen.Ranges)
	assert.Equal(t, [][2]ir.Var{{a, b}, {a, c}}, seen.Edges)
	assert.Equal(t, [][2]ir.Var{{b, c}}, seen.Copies)
	assert.Equal(t, []float64{0, 2, 2, 3, 0}, seen.Costs)
}
