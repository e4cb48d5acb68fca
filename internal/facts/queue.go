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
		q = append(q, make([]uint64, words))
		if words == 1 {
			return q
		}
	}
}

func (q valueQueue) empty() bool { return q[len(q)-1][0] == 0 }

func (q valueQueue) push(v Value) {
	for _, level := range q {
		word, bit := v>>6, v&63
		wasEmpty := level[word] == 0
		level[word] |= 1 << bit
		if !wasEmpty {
			return // the levels above know of this word already
		}
		v = word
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
		level[word] &= level[word] - 1 // clears the lowest bit that is set
		if level[word] != 0 {
			break
		}
	}
	return least
}
