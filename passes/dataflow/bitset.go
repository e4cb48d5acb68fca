package dataflow

import "math/bits"

// bitset is a mutable set of small numbers, for the solvers' own bookkeeping.
type bitset []uint64

func newBitset(size int) bitset { return make(bitset, size/wordBits+1) }

// locate returns the word that holds a number, and its bit in that word.
func locate(i int32) (word, bit uint32) { return uint32(i) / wordBits, uint32(i) % wordBits }

func (s bitset) has(i int32) bool {
	word, bit := locate(i)
	return s[word]&(1<<bit) != 0
}

func (s bitset) add(i int32) {
	word, bit := locate(i)
	s[word] |= 1 << bit
}

func (s bitset) remove(i int32) {
	word, bit := locate(i)
	s[word] &^= 1 << bit
}

// next returns the least member from i on. If there is none below end, it returns end or more.
func (s bitset) next(i, end int32) int32 {
	for i < end {
		word, bit := locate(i)
		rest := s[word] >> bit
		if rest != 0 {
			return i + int32(bits.TrailingZeros64(rest))
		}
		i += int32(wordBits - bit) // the start of the next word
	}
	return end
}
