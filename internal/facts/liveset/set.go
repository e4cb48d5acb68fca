// Package liveset stores many similar sets of variables in little space.
//
// A bit for every (block, variable) pair is quadratic, but neighbouring blocks
// differ in a few variables only. So a set is an immutable tree with bitmaps at
// the leaves, and sets share every subtree they have in common. Operations skip
// shared subtrees, and cost about as much as their operands differ.
package liveset

import (
	"iter"
	"math/bits"

	"whilec/ir"
)

// Set is a handle into one Arena. The zero Set is empty, and no other is.
type Set uint32

// node is one cache line: the children of an inner node, or the bits of a leaf.
type node [1 << fanoutBits]uint32

const (
	fanoutBits = 4
	wordBits   = 5
	leafBits   = fanoutBits + wordBits
	chunkBits  = 8
)

// Arena owns sets over the variables below a limit. It is their lattice too.
type Arena struct {
	chunks [][]node // full ones never move, so a large arena grows without copying
	size   Set
	height int // inner levels above the leaves
	leaves int
}

// NewArena returns an arena for sets of variables less than limit.
func NewArena(limit int) *Arena {
	// The first chunk starts short, as most procedures are small.
	a := &Arena{leaves: limit>>leafBits + 1, chunks: [][]node{make([]node, 0, 16)}}
	for 1<<(fanoutBits*a.height) < a.leaves {
		a.height++
	}
	a.add(&node{})
	return a
}

func (a *Arena) node(s Set) *node { return &a.chunks[s>>chunkBits][s&(1<<chunkBits-1)] }

func (a *Arena) add(n *node) Set {
	chunk := int(a.size >> chunkBits)
	if chunk == len(a.chunks) {
		a.chunks = append(a.chunks, make([]node, 0, 1<<chunkBits))
	}
	a.chunks[chunk] = append(a.chunks[chunk], *n)
	a.size++
	return a.size - 1
}

// branch returns which child of a node at the given height leads to a leaf.
func branch(leaf, height int) int { return leaf >> (fanoutBits * (height - 1)) & (1<<fanoutBits - 1) }

func (a *Arena) leaf(s Set, leaf int) *node {
	for height := a.height; height > 0; height-- {
		s = Set(a.node(s)[branch(leaf, height)])
	}
	return a.node(s)
}

func wordOf(v ir.Var) int   { return int(v>>wordBits) & (1<<fanoutBits - 1) }
func bitOf(v ir.Var) uint32 { return 1 << (v & (1<<wordBits - 1)) }

// Has reports whether s holds v.
func (a *Arena) Has(s Set, v ir.Var) bool {
	leaf := int(v >> leafBits)
	return leaf < a.leaves && a.leaf(s, leaf)[wordOf(v)]&bitOf(v) != 0
}

// Bottom returns the empty set.
func (a *Arena) Bottom() Set { return 0 }

// Join returns the variables in either set.
func (a *Arena) Join(s, t Set) Set { return a.union(s, t, a.height) }

// Equal reports whether two sets hold the same variables.
func (a *Arena) Equal(s, t Set) bool { return a.equal(s, t, a.height) }

func (a *Arena) equal(s, t Set, height int) bool {
	if s == t || s == 0 || t == 0 {
		return s == t
	}
	left, right := a.node(s), a.node(t)
	for i, l := range left {
		if l != right[i] && (height == 0 || !a.equal(Set(l), Set(right[i]), height-1)) {
			return false
		}
	}
	return true
}

// union returns s or t itself where it can, so that sets keep sharing.
func (a *Arena) union(s, t Set, height int) Set {
	if s == t || t == 0 {
		return s
	}
	if s == 0 {
		return t
	}
	left, right := a.node(s), a.node(t)
	both := *left
	var beyondLeft, beyondRight uint32
	for i, r := range right {
		if l := left[i]; l != r {
			if height == 0 {
				both[i] = l | r
			} else {
				both[i] = uint32(a.union(Set(l), Set(r), height-1))
			}
			beyondLeft |= both[i] ^ l
			beyondRight |= both[i] ^ r
		}
	}
	switch {
	case beyondLeft == 0:
		return s
	case beyondRight == 0:
		return t
	}
	return a.add(&both)
}

// Subset reports whether t holds everything in s.
func (a *Arena) Subset(s, t Set) bool { return a.difference(s, t, a.height, 0, stop) }

func stop(ir.Var) bool { return false }

// All yields the variables of s in increasing order.
func (a *Arena) All(s Set) iter.Seq[ir.Var] { return a.Difference(s, 0) }

// Difference yields the variables in s but not in t, in increasing order.
func (a *Arena) Difference(s, t Set) iter.Seq[ir.Var] {
	return func(yield func(ir.Var) bool) { a.difference(s, t, a.height, 0, yield) }
}

// difference reports whether it ran to the end; path spells the branches taken so far.
func (a *Arena) difference(s, t Set, height, path int, yield func(ir.Var) bool) bool {
	if s == t || s == 0 {
		return true
	}
	left, right := a.node(s), a.node(t)
	for i, l := range left {
		if l == right[i] {
			continue
		}
		below := path<<fanoutBits | i
		if height > 0 {
			if !a.difference(Set(l), Set(right[i]), height-1, below, yield) {
				return false
			}
			continue
		}
		for word := l &^ right[i]; word != 0; word &= word - 1 {
			if !yield(ir.Var(below<<wordBits | bits.TrailingZeros32(word))) {
				return false
			}
		}
	}
	return true
}
