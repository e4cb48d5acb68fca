package facts

import (
	"iter"
	"math/bits"
	"slices"
)

// Bits is a set of a region's facts.
type Bits []uint64

// Has reports whether the set holds fact i.
func (s Bits) Has(i int32) bool { return s[uint32(i)/64]&(1<<(uint32(i)%64)) != 0 }

func (s Bits) add(i int32) { s[uint32(i)/64] |= 1 << (uint32(i) % 64) }

func (s Bits) remove(i int32) { s[uint32(i)/64] &^= 1 << (uint32(i) % 64) }

// All yields the facts in increasing order.
func (s Bits) All() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 { // clears the lowest bit
				if !yield(int32(i*64 + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// mustSets is the lattice of facts that hold on all paths: the powerset upside
// down, so that Bottom is every fact and Join is intersection. It hands out
// sets from one buffer, which the next region uses again.
type mustSets struct {
	words      int
	everything Bits
	buffer     []uint64
}

// reset invalidates every set, and makes room for count facts in each new one.
func (m *mustSets) reset(count int) {
	m.words, m.buffer = count/64+1, m.buffer[:0]
	m.everything = m.empty()
	for i := range int32(count) {
		m.everything.add(i)
	}
}

// fresh returns a set whose words the caller must fill.
func (m *mustSets) fresh() Bits {
	if len(m.buffer)+m.words > cap(m.buffer) {
		m.buffer = make([]uint64, 0, 2*cap(m.buffer)+64*m.words)
	}
	m.buffer = m.buffer[:len(m.buffer)+m.words]
	return m.buffer[len(m.buffer)-m.words:]
}

func (m *mustSets) empty() Bits {
	s := m.fresh()
	clear(s)
	return s
}

func (m *mustSets) Bottom() Bits         { return m.everything }
func (m *mustSets) Equal(a, b Bits) bool { return slices.Equal(a, b) }

func (m *mustSets) Join(a, b Bits) Bits {
	if &a[0] == &m.everything[0] { // Bottom itself, which needs no work
		return b
	}
	both := m.fresh()
	for i := range both {
		both[i] = a[i] & b[i]
	}
	return both
}

// transfer returns (in − kill) ∪ gen.
func (m *mustSets) transfer(in, kill, gen Bits) Bits {
	out := m.fresh()
	for i := range out {
		out[i] = in[i]&^kill[i] | gen[i]
	}
	return out
}
