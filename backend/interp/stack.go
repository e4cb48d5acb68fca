package interp

import (
	"unsafe"

	"whilec/backend/internal/stop"
)

// Recursion may always go promisedDepth calls deep. Past that depth it may use
// up to stackWords of stack, and ownArrayWords for the arrays of its activations.
const (
	promisedDepth = 10_000
	stackWords    = 1 << 22
	ownArrayWords = 1 << 26
)

// stack has, for each call in progress, the caller's kept cells and then the call's address.
type stack struct {
	words []int64
	top   int
	// A call needs top to be below limit. Past that there is room for the cells that one more saves.
	limit int
}

// word returns a place of the stack, with no check of bounds.
func (s *stack) word(i int) *int64 { return nth(unsafe.SliceData(s.words), i) }

// growStack doubles the stack, or says that the recursion has gone too deep.
func (m *machine) growStack() error {
	largest := 0
	for _, at := range m.calls {
		largest = max(largest, len(at.frame.kept[at])+1)
	}
	// A chain of calls may pass through every procedure before it recurs.
	most := max(stackWords, (promisedDepth+len(m.frames)+1)*largest)
	if len(m.stack.words) >= most {
		return &RuntimeError{Message: stop.TooDeep}
	}
	words, ok := m.memory.allocate(max(1024, 2*largest, 2*len(m.stack.words)))
	if !ok {
		return &RuntimeError{Message: stop.TooDeep}
	}
	copy(words, m.stack.words)
	m.memory.release(m.stack.words)
	m.stack.words, m.stack.limit = words, len(words)-largest
	return nil
}
