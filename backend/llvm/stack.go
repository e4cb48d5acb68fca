package llvm

import "whilec/ir"

// The system's stack may have only a megabyte, and overflows with a crash. So a
// program that can recurse, or whose frames are large, moves to a stack of its own
// (runtime/stack.ll). A recursive call first compares the address of its caller's
// frame with a limit, and below that limit lies a margin for whatever runs unchecked.

const (
	wordBytes = 8
	mebibyte  = 1 << 20
	// systemStack is how many bytes of frames may go on the system's stack.
	systemStack = 256 << 10
	// promisedDepth is how deep recursion can go however large its frames are. With
	// leastRoom, small frames go much deeper.
	promisedDepth = 10_000
	leastRoom     = 64 * mebibyte
	// arrayDepth is how many frames get more room for the arrays in them.
	arrayDepth = 250_000
	// libcMargin is for the runtime and the C library.
	libcMargin = mebibyte
)

// stackPlan gives the sizes, in bytes, of the program's own stack. Both are 0 if it needs none.
type stackPlan struct{ room, margin int64 }

func (p stackPlan) isOwn() bool { return p.room > 0 }

func (m *module) isRecursive(id ir.ProcID) bool { return m.summaries.Calls.Recursive(id) }

func (m *module) planStack() {
	mostParameters := 0
	for i := range m.bodies {
		mostParameters = max(mostParameters, len(m.bodies[i].parameters))
	}
	var allFrames, largestRecursive, mostElements int64
	for i := range m.bodies {
		b := &m.bodies[i]
		frame := m.frameSize(b, mostParameters)
		allFrames += frame
		if m.isRecursive(b.id) {
			largestRecursive = max(largestRecursive, frame)
			mostElements = max(mostElements, b.elementsInFrame())
		}
	}
	if largestRecursive == 0 && allFrames <= systemStack {
		return
	}
	// No procedure is entered twice between two checks. A code generator that does
	// not optimise may also give every value a word or two of its frame.
	m.stack.margin = libcMargin + allFrames + 16*int64(m.root.TotalSize())
	m.stack.room = leastRoom + promisedDepth*largestRecursive + arrayDepth*wordBytes*mostElements
}

// frameSize is a generous guess at the bytes that one activation takes.
func (m *module) frameSize(b *body, mostArguments int) int64 {
	const (
		// LLVM keeps values of its own in the frame, but reuses their places.
		mostTemporaries = 2048
		savedRegisters  = 32
	)
	words := savedRegisters + b.allocation.Slots + 2*registersUsed(b) + 4*len(b.Arrays) + 2*mostArguments
	words += min(4*b.Size(), mostTemporaries)
	if m.showsVariables() {
		words += len(b.Variables)
	}
	return wordBytes * (int64(words) + b.elementsInFrame())
}

// findStackChecks chooses the calls that check the stack. Every cycle of calls has
// one whose callee comes no later in the program than its caller, so only those
// need to. And the frame does not move, so a call needs no check if one dominates it.
func (e *emitter) findStackChecks() {
	if !e.module.isRecursive(e.id) {
		return
	}
	e.stackChecks = make([]int32, len(e.Blocks))
	checked := make([]bool, len(e.Blocks)) // on every path to the end of the block
	for _, b := range e.graph.Order {
		checked[b] = checked[e.graph.Idom(b)]
		for i, in := range e.Blocks[b].Instrs {
			if !checked[b] && in.Op == ir.Call && e.closesCycle(in.Callee()) {
				e.stackChecks[b] = int32(i + 1)
				checked[b] = true
			}
		}
	}
}

func (e *emitter) closesCycle(callee ir.ProcID) bool {
	return callee <= e.id && e.module.summaries.Calls.SameComponent(e.id, callee)
}

func (e *emitter) checksStack(b ir.BlockID, index int) bool {
	return e.stackChecks != nil && int(e.stackChecks[b]) == index+1
}

func (e *emitter) checkStack(pos ir.Pos) {
	full := condition{number: e.fresh()}
	e.str("  ")
	e.condition(full).str(" = icmp ult i8* %frame, %limit\n")
	e.stopIf(full, ".full", "@while.overflowed")
	e.stopped(pos)
}
