package interp

import "whilec/backend/internal/stop"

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
}

// growStack doubles the stack, or says that the recursion has gone too deep.
func (m *machine) growStack() error {
	largest := 0
	for _, c := range m.calls {
		largest = max(largest, len(c.kept)+1)
	}
	// A chain of calls may pass through every procedure before it recurs.
	limit := max(stackWords, (promisedDepth+len(m.frames))*largest)
	if len(m.stack.words) >= limit {
		return &RuntimeError{Message: stop.TooDeep}
	}
	words, ok := m.memory.allocate(max(1024, 2*len(m.stack.words)))
	if !ok {
		return &RuntimeError{Message: stop.TooDeep}
	}
	copy(words, m.stack.words)
	m.memory.release(m.stack.words)
	m.stack.words = words
	return nil
}
