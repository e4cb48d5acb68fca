package dataflow

import "math/bits"

// bitset is a mutable set of small numbers, for the solvers' own bookkeeping.
type bitset []uint64

func newBitset(size int) bitset { return make(bitset, size/64+1) }

func (s bitset) has(i int32) bool { return s[i>>6]>>(i&63)&1 != 0 }
func (s bitset) add(i int32)      { s[i>>6] |= 1 << (i & 63) }
func (s bitset) remove(i int32)   { s[i>>6] &^= 1 << (i & 63) }

// next returns the least member from i on, or something not below end if there is none below end.
func (s bitset) next(i, end int32) int32 {
	for ; i < end; i = (i | 63) + 1 {
		if word := s[i>>6] >> (i & 63); word != 0 {
			return i + int32(bits.TrailingZeros64(word))
		}
	}
	return end
}
