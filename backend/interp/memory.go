package interp

import "unsafe"

const (
	wordBytes = 8
	// mappedWords is the size from which a run of words has pages of its own.
	mappedWords = 1 << 15
	// These are the sizes of a page and of a huge page.
	pageWords, hugeWords = 1 << 9, 1 << 18
	// Runs of fewer than smallWords are kept for use again, mostSpares of each size.
	smallWords, mostSpares = 257, 16
	// probeWords is how much the demand may grow before memory checks for room again.
	probeWords = 1 << 20
	// headroomBytes allows for one more of the 64 MiB steps by which Go's heap grows.
	headroomBytes = 96 << 20
)

// memory hands out words, and says when there are none to be had. Go itself ends
// the process when it cannot allocate. So large runs come straight from the
// system, and small ones from Go only while the system has ample room for more.
type memory struct {
	// held is the words taken from Go's heap, and mapped those from the system.
	held, mapped int
	// proved is the greatest demand at which there was found to be headroom.
	proved int
	// grown is the words that roomToGrow has heard of since it last looked.
	grown int
	// spares has released runs, by size. Most are the arrays of calls that have returned.
	spares [smallWords][][]int64
}

// allocate returns so many zeros, perhaps with room for more.
func (m *memory) allocate(words int) ([]int64, bool) {
	room := roomFor(words)
	if room < mappedWords {
		if !m.reserve(room) {
			return nil, false
		}
		return m.fromHeap(room)[:words], true
	}
	if room > addressWords-m.mapped {
		return nil, false
	}
	pages, ok := mapPages(room * wordBytes)
	if !ok {
		return nil, false
	}
	if room >= hugeWords {
		preferHugePages(pages)
	}
	m.mapped += room
	elements := unsafe.Slice((*int64)(unsafe.Pointer(&pages[0])), room)[:words]
	if !m.hasHeadroom() {
		m.release(elements)
		return nil, false
	}
	return elements, true
}

// roomFor rounds all but a small run up to whole pages, in which an array may then grow.
func roomFor(words int) int {
	unit := 1
	if words >= hugeWords/2 {
		unit = hugeWords
	} else if words >= smallWords {
		unit = pageWords
	}
	return (words + unit - 1) / unit * unit
}

func (m *memory) fromHeap(words int) []int64 {
	if words >= smallWords || len(m.spares[words]) == 0 {
		return make([]int64, words)
	}
	last := len(m.spares[words]) - 1
	spare := m.spares[words][last]
	m.spares[words] = m.spares[words][:last]
	clear(spare)
	return spare
}

// release takes back what allocate gave, of which the caller may have cut the length.
func (m *memory) release(elements []int64) {
	words := cap(elements)
	if 0 < words && words < smallWords && len(m.spares[words]) < mostSpares {
		m.spares[words] = append(m.spares[words], elements[:words])
	}
	if words < mappedWords {
		m.unreserve(words)
		return
	}
	m.mapped -= words
	unmapPages(unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(elements))), words*wordBytes))
}

// reserve reports whether Go's heap can be asked for so many more words.
func (m *memory) reserve(words int) bool {
	m.held += words
	if !m.hasHeadroom() {
		m.unreserve(words)
		return false
	}
	return true
}

func (m *memory) unreserve(words int) { m.held -= words }

// roomToGrow is for words that Go has handed out and nobody will release.
func (m *memory) roomToGrow(words int) bool {
	m.grown += words
	if m.grown < probeWords {
		return true
	}
	m.grown = 0
	return canMap(headroomBytes)
}

// hasHeadroom reports whether Go's heap could double, as it may between two
// collections, and then grow once more.
func (m *memory) hasHeadroom() bool {
	demand := 2*m.held + m.mapped
	if demand <= m.proved+probeWords {
		return true
	}
	if demand > addressWords || !canMap(m.held*wordBytes+headroomBytes) {
		return false
	}
	m.proved = demand
	return true
}
