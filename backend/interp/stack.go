package interp

import "whilec/backend/internal/stop"

// Recursion may always go promisedDepth calls deep. Past that depth it may use
// up to stackWords of stack, and ownArrayWords for the arrays of its activations.
const (
	promisedDepth = 10_000
	stackWords    = 1 << 22
	ownArrayWords = 1 << 26
)

// stack has, for each call in progress, the kept cells of the callee's frame as
// they were before the call, and then the call's address.
type stack struct {
	words []int64
	top   int
}

func (s *stack) hasRoomFor(f *frame) bool { return s.top+len(f.kept) < len(s.words) }

func (s *stack) push(f *frame, address int) {
	saved := s.words[s.top:]
	for i, cell := range f.kept {
		saved[i] = *cell
	}
	saved[len(f.kept)] = int64(address)
	s.top += len(f.kept) + 1
}

func (s *stack) pop(f *frame) (address int) {
	s.top -= len(f.kept) + 1
	saved := s.words[s.top:]
	for i, cell := range f.kept {
		*cell = saved[i]
	}
	return int(saved[len(f.kept)])
}

// growStack doubles the stack, or says that the recursion has gone too deep.
func (m *machine) growStack() error {
	largest := 0
	for _, f := range m.frames {
		largest = max(largest, len(f.kept)+1)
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
