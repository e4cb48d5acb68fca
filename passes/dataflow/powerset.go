package dataflow

import (
	"fmt"
	"iter"
	"math/bits"
)

// Powerset is the lattice of sets of the numbers 0 to size-1, ordered by ⊆.
// The numbers stand for variables, expressions or whatever the caller lists.
type Powerset struct {
	size  int
	words *Functions[uint64]
	top   Set
}

// Set is an element of one Powerset, and is only made by it. Like a Function,
// it shares memory with similar sets: it is a bit vector, kept as a function
// from the index of a word to its bits.
type Set struct{ words Function[uint64] }

const wordBits = 64

// NewPowerset returns the lattice of sets of size things.
func NewPowerset(size int) *Powerset {
	l := &Powerset{size: size, words: NewFunctions(size/wordBits+1, wordLattice{})}
	// Every word is full but the last, which has only the bits that are left over.
	lastWord := uint64(1)<<(size%wordBits) - 1
	l.top = Set{l.words.Top().With(size/wordBits, lastWord)}
	return l
}

// Of returns the set of the given numbers. It is fastest if they are sorted.
func (l *Powerset) Of(members ...int) Set {
	words := l.words.Bottom()
	var word uint64 // gathers neighbouring members, to be added in one update
	for i, member := range members {
		if member < 0 || member >= l.size {
			panic(fmt.Sprintf("dataflow: %d is not one of a powerset's %d things", member, l.size))
		}
		word |= 1 << (member % wordBits)
		key := member / wordBits
		lastInWord := i+1 == len(members) || members[i+1]/wordBits != key
		if lastInWord {
			words = words.With(key, words.At(key)|word)
			word = 0
		}
	}
	return Set{words}
}

// Bottom returns the empty set.
func (l *Powerset) Bottom() Set { return Set{l.words.Bottom()} }

// Top returns the set of everything.
func (l *Powerset) Top() Set { return l.top }

// Equal reports whether s and t have the same members.
func (l *Powerset) Equal(s, t Set) bool { return l.words.Equal(s.words, t.words) }

// Join returns s ∪ t.
func (l *Powerset) Join(s, t Set) Set { return s.Union(t) }

// Meet returns s ∩ t.
func (l *Powerset) Meet(s, t Set) Set { return Set{l.words.Meet(s.words, t.words)} }

// Union returns s ∪ t.
func (s Set) Union(t Set) Set { return Set{s.words.of.Join(s.words, t.words)} }

// Minus returns s − t.
func (s Set) Minus(t Set) Set {
	difference := operation[uint64]{apply: func(a, b uint64) uint64 { return a &^ b }, keepsLeft: true}
	return Set{s.words.merge(t.words, difference)}
}

// Has reports whether s holds member.
func (s Set) Has(member int) bool {
	word := s.words.At(member / wordBits)
	return word&(1<<(member%wordBits)) != 0
}

// All yields the members of s in increasing order.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		s.words.root.walk(s.words.of.whole, func(key int, word uint64) bool {
			for word != 0 {
				lowest := bits.TrailingZeros64(word)
				if !yield(key*wordBits + lowest) {
					return false
				}
				word &^= 1 << lowest
			}
			return true
		})
	}
}

// wordLattice is the powerset of the bits of one word.
type wordLattice struct{}

func (wordLattice) Bottom() uint64          { return 0 }
func (wordLattice) Top() uint64             { return ^uint64(0) }
func (wordLattice) Join(a, b uint64) uint64 { return a | b }
func (wordLattice) Meet(a, b uint64) uint64 { return a & b }
func (wordLattice) Equal(a, b uint64) bool  { return a == b }
