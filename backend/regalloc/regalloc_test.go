package regalloc

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/internal/facts/budget"
	"whilec/internal/testkit/generate"
	"whilec/internal/testkit/must"
	"whilec/ir"
)

func parse(t *testing.T, text string) *ir.Program {
	t.Helper()
	if !strings.HasPrefix(text, "wir") {
		text = "wir 1\nvars a, b, c, d\n" + text
	}
	return must.IR(t, text)
}

const a, b, c, d ir.Var = 1, 2, 3, 4

func bothMethods(t *testing.T, p *ir.Program, registers int) []*Allocation {
	t.Helper()
	coloured, err := Allocate(p, registers)
	require.NoError(t, err)
	require.Equal(t, Colouring, coloured.Method)
	return []*Allocation{coloured, newBody(p).scan(registers)}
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
	p := parse(t, "b1:\n"+strings.Repeat("a := a + b\n", budget.Standard().ColourInstructions)+"print a\nhalt")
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

const twoBodies = `wir 2
vars n
b1:
  arg n
  arg 7
  $1 := call sum
  print $1
  print n
  halt
proc sum(a, b)
vars a, b, c
b1:
  $1 := a + b
  $1 := $1 + c
  return $1
`

func TestEveryBodyIsAllocatedAndChecked(t *testing.T) {
	p := parse(t, twoBodies)
	allocation, err := Allocate(p, 2)
	require.NoError(t, err)
	require.NoError(t, Check(p, allocation))
	sum := allocation.Procedures[0]
	assert.Equal(t, []ir.Var{a, b, c}, sum.Initial)
	assert.Len(t, sum.Spills, 1)

	sum.Locations[a], sum.Locations[b] = register(0), register(0)
	require.EqualError(t, Check(p, allocation), "procedure sum: b1, instruction 1: r0 may not hold a")
	allocation.Procedures = nil
	assert.ErrorIs(t, Check(p, allocation), errAnotherProgram)
}

func TestTheBodiesShareOneBudget(t *testing.T) {
	p := parse(t, twoBodies)
	limits := budget.Standard()
	limits.ColourInstructions = p.TotalSize() - 1
	t.Cleanup(budget.Set(limits))
	allocation, err := Allocate(p, 2)
	require.NoError(t, err)
	require.NoError(t, Check(p, allocation))
	assert.Equal(t, LinearScan, allocation.Method)
	assert.Equal(t, LinearScan, allocation.Procedures[0].Method)
}

func TestTraceOfATriangleWithTwoRegisters(t *testing.T) {
	p := parse(t, "b1:\n read a\n read b\n read d\n c := d\n print a\n print a\n print b\n print c\n print c\n halt")
	steps, err := Trace(p, 2)
	require.NoError(t, err)
	assert.Equal(t, []Step{
		{Action: CoalesceGeorge, Node: c, Other: d},
		{Action: PotentialSpill, Node: b, Neighbours: []ir.Var{a, c}, Cost: 2},
		{Action: Simplify, Node: a, Neighbours: []ir.Var{c}},
		{Action: Simplify, Node: c},
		{Action: Select, Node: c, Place: register(0)},
		{Action: Select, Node: a, Neighbours: []ir.Var{c}, Place: register(1)},
		{Action: ActualSpill, Node: b, Neighbours: []ir.Var{a, c}, Place: slot(0)},
	}, steps)
}

// The steps are the allocator's own: each obeys its rule, and they end in its result.
func TestTraceAgreesWithAllocate(t *testing.T) {
	const registers = 3
	for seed := range uint64(100) {
		p := parse(t, generate.Graph(seed))
		allocation, err := Allocate(p, registers)
		require.NoError(t, err)
		steps, err := Trace(p, registers)
		require.NoError(t, err)
		for _, step := range steps {
			switch step.Action {
			case Simplify:
				assert.Less(t, len(step.Neighbours), registers)
			case PotentialSpill:
				assert.GreaterOrEqual(t, len(step.Neighbours), registers)
			case Select, ActualSpill:
				assert.Equal(t, allocation.Locations[step.Node], step.Place)
				assert.Equal(t, step.Action == Select, step.Place.IsRegister())
			case CoalesceGeorge, CoalesceBriggs:
				assert.Equal(t, allocation.Locations[step.Node], allocation.Locations[step.Other])
			case Constrained, Freeze:
				assert.NotEqual(t, step.Node, step.Other)
			}
		}
	}
}

func TestAQuickAllocationColoursOnlyWhatWouldSpill(t *testing.T) {
	// The interval of a spans those of b and c, though a is dead there.
	p := parse(t, "b1:\n read a\n print a\n read b\n read c\n print b\n print c\n read a\n print a\n halt")
	for registers, method := range map[int]Method{2: Colouring, 3: LinearScan} {
		allocation, err := AllocateQuickly(p, registers)
		require.NoError(t, err)
		require.NoError(t, Check(p, allocation))
		assert.Equal(t, method, allocation.Method)
		assert.Empty(t, allocation.Spills)
	}
}
