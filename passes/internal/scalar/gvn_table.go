package scalar

import (
	"math/bits"

	"whilec/internal/facts"
	"whilec/ir"
)

// valueKey is an operation on value numbers. A number is the first Value to have it.
type valueKey struct {
	op       ir.Op
	operands [3]facts.Value
	ref      int32
	version  facts.Version
}

// leader is the instruction that later ones with its key can copy from.
type leader struct {
	block  ir.BlockID
	index  int32
	number facts.Value // Unknown in an empty leader
	holder ir.Var      // NoVar until one copies from it
}

// maxLeaders is the most leaders that one key keeps, none of which dominates another.
const maxLeaders = 4

// leaderTable is a hash table from valueKey to leaders, with a chain for each bucket.
type leaderTable struct {
	graph   *facts.Graph
	buckets []int32 // the first entry of each; the length is a power of two
	entries []leaderEntry
}

type leaderEntry struct {
	key valueKey
	leader
	next int32 // entry 0 ends every chain
}

func newLeaderTable(graph *facts.Graph, instructions int) leaderTable {
	return leaderTable{
		graph:   graph,
		buckets: make([]int32, 2<<bits.Len(uint(instructions))),
		entries: make([]leaderEntry, 1, instructions+1),
	}
}

// of returns a leader of the key that dominates block b. If there is none, it returns
// an empty one for the caller to fill in. The pointer is good until the next call.
func (t *leaderTable) of(key valueKey, b ir.BlockID) *leader {
	bucket := &t.buckets[key.hash()&(len(t.buckets)-1)]
	others := 0
	for i := *bucket; i != 0; i = t.entries[i].next {
		entry := &t.entries[i]
		if entry.key != key {
			continue
		}
		if entry.number == facts.Unknown || t.graph.Dominates(entry.block, b) {
			return &entry.leader
		}
		others++
		if others == maxLeaders {
			entry.leader = leader{}
			return &entry.leader
		}
	}
	t.entries = append(t.entries, leaderEntry{key: key, next: *bucket})
	*bucket = int32(len(t.entries) - 1)
	return &t.entries[*bucket].leader
}

func (key valueKey) hash() int {
	return facts.Hash(key.op, int32(key.operands[0]), int32(key.operands[1]), int32(key.operands[2]), key.ref, int32(key.version))
}
