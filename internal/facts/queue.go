package facts

import (
	"math/bits"
	"slices"
)

// valueQueue is a set of Values that gives up its least first. The first level
// has a bit for each Value, and each further level a bit for each word of the one
// before that is not 0. So no step scans, however far apart the members are.
type valueQueue [][]uint64

func newValueQueue(limit int) (q valueQueue) {
	for words := limit/64 + 1; ; words = words/64 + 1 {
		if q = append(q, make([]uint64, words)); words == 1 {
			return q
		}
	}
}

func (q valueQueue) empty() bool { return q[len(q)-1][0] == 0 }

func (q valueQueue) push(v Value) {
	for _, level := range q {
		old := level[v>>6]
		if level[v>>6] |= 1 << (v & 63); old != 0 {
			return
		}
		v >>= 6
	}
}

// pop removes the least member of a queue that is not empty.
func (q valueQueue) pop() (least Value) {
	for _, level := range slices.Backward(q) {
		least = least<<6 | Value(bits.TrailingZeros64(level[least]))
	}
	word := least
	for _, level := range q {
		word >>= 6
		if level[word] &= level[word] - 1; level[word] != 0 {
			break
		}
	}
	return least
}
