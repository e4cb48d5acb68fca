package analysis

import (
	"encoding/binary"
	"fmt"
	"slices"
)

// maxExtraWork bounds what contexts may add to an analysis: its points, the
// calls in its call strings, and the calls that a point evaluates.
const maxExtraWork = 1_000_000

// maxCallsInBlock bounds the calls in one statement, each of which evaluates those before it again.
const maxCallsInBlock = 1000

// callString is the latest calls that have not returned, oldest first, as indices into Program.Calls.
type callString []int

// after returns the call string in which a call runs: the last k calls, that one included.
func (s callString) after(call, k int) callString {
	longer := slices.Concat(s, callString{call})
	return longer[max(0, len(longer)-k):]
}

func (s callString) key() string {
	var bytes []byte
	for _, call := range s {
		bytes = binary.AppendUvarint(bytes, uint64(call))
	}
	return string(bytes)
}

// activation is one procedure in one context.
type activation struct {
	procedure int
	context   int
	// callees holds the index of the activation that each of the procedure's calls enters.
	callees map[int]int
	// callers lists the calls that enter this one.
	callers []caller
	// firstPoint is the point of the procedure's first block. The other blocks follow in order.
	firstPoint Node
}

// caller is one call, made in one activation.
type caller struct{ activation, call int }

// contextFinder lists the activations that the call graph allows.
type contextFinder struct {
	program *Program
	k       int
	// The blocks and the calls of each procedure.
	blocks [][]Node
	calls  [][]int

	contexts    []callString
	activations []activation
	contextOf   map[string]int
	known       map[[2]int]int // the activation of a procedure and a context
	budget      int
}

func findActivations(p *Program, k int) (*contextFinder, error) {
	const workPerBlock = 8 // enough for any program in which each procedure has one context
	f := &contextFinder{
		program: p, k: k,
		blocks: make([][]Node, len(p.Procedures)), calls: make([][]int, len(p.Procedures)),
		contextOf: map[string]int{}, known: map[[2]int]int{},
		budget: maxExtraWork + workPerBlock*p.Len(),
	}
	for n, b := range p.Blocks {
		f.blocks[b.Procedure] = append(f.blocks[b.Procedure], Node(n))
	}
	for i, call := range p.Calls {
		procedure := p.Blocks[call.Block].Procedure
		f.calls[procedure] = append(f.calls[procedure], i)
	}
	f.activate(Main, nil)
	followed := 0
	for followed < len(f.activations) { // which grows as calls are followed
		if err := f.followCalls(followed); err != nil {
			return nil, err
		}
		followed++
	}
	return f, nil
}

func (f *contextFinder) followCalls(index int) error {
	from := f.activations[index]
	for _, call := range f.calls[from.procedure] {
		site := f.program.Calls[call]
		callee := f.activate(site.Callee, f.contexts[from.context].after(call, f.k))
		from.callees[call] = callee
		f.activations[callee].callers = append(f.activations[callee].callers, caller{index, call})
		first, _ := f.program.callsIn(site.Block)
		f.budget -= 1 + call - first // its arguments may need every earlier call of the block
		if call-first >= maxCallsInBlock {
			return fmt.Errorf("%w: the block with the label %d passes the limit of %d calls in one block",
				ErrTooLarge, f.program.Blocks[site.Block].Label, maxCallsInBlock)
		}
		if f.budget < 0 {
			return fmt.Errorf("%w: with call strings of length %d, it passes the limit of %d blocks and calls in all their contexts",
				ErrTooLarge, f.k, maxExtraWork)
		}
	}
	return nil
}

// activate returns the index of an activation, which it adds if it is new.
func (f *contextFinder) activate(procedure int, calls callString) int {
	f.budget -= len(calls)
	key := calls.key()
	context, known := f.contextOf[key]
	if !known {
		context = len(f.contexts)
		f.contextOf[key] = context
		f.contexts = append(f.contexts, calls)
	}
	index, known := f.known[[2]int{procedure, context}]
	if !known {
		index = len(f.activations)
		f.known[[2]int{procedure, context}] = index
		f.activations = append(f.activations, activation{procedure: procedure, context: context, callees: map[int]int{}})
		f.budget -= len(f.blocks[procedure])
	}
	return index
}
