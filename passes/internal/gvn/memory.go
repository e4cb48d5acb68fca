package gvn

import (
	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// A load, or a call that changes nothing, is numbered with the version of the memory that
// it reads. A store gives its number to the loads that see its version, and goes if the
// version before had that number there already.

// maxStoresPassed is how many stores to other elements a load looks past.
const maxStoresPassed = 8

type memoryState struct {
	memory   *facts.Memory // nil in a body without any
	versions *facts.Versions
	stores   map[facts.Version]store
	// arguments numbers the list of arguments that has been passed to the next call.
	arguments number
}

// store is what started a version: it left a number for one load, whose version is the one before.
type store struct {
	load   expression
	stored number
}

func newMemoryState(u *edit.Unit) memoryState {
	memory := u.Memory()
	if memory == nil {
		return memoryState{}
	}
	return memoryState{memory: memory, versions: memory.NewVersions(u.Graph), stores: map[facts.Version]store{}}
}

// addArgument numbers a list as its last argument and the list before that.
func (s *sweep) addArgument() {
	s.arguments = s.intern(expression{op: s.in.Op, operands: [3]number{s.operands[0], s.arguments}, ref: s.in.Ref})
}

// access deals with an instruction that touches memory, and returns the number of its result.
func (s *sweep) access() number {
	footprint := s.memory.At(s.block, s.index)
	load, stored := edit.LoadAfter(s.in)
	switch {
	case s.in.Op == ir.Call:
		return s.call(footprint)
	case stored != ir.NoOperand:
		s.store(&load, footprint.Writes)
	case s.in.Dst != ir.NoVar:
		n := s.contents(s.loadHere(&load))
		s.reuse(n)
		return n
	default:
		s.versions.Write(footprint.Writes)
	}
	return none
}

func (s *sweep) call(footprint facts.Footprint) number {
	arguments := s.arguments
	s.arguments = none
	s.versions.Write(footprint.Writes)
	if !s.memory.Callee(s.in).ReadOnly() {
		return none
	}
	n := s.intern(expression{op: ir.Call, operands: [3]number{arguments}, ref: s.in.Ref, version: s.versions.Of(footprint.Reads)})
	s.reuse(n)
	return n
}

// loadHere returns the expression for a load whose index, if it has one, is the present instruction's.
func (s *sweep) loadHere(load *ir.Instr) expression {
	e := expression{op: load.Op, ref: load.Ref, version: s.versions.Of(s.memory.Source(load))}
	if load.Op == ir.Load {
		e.operands[0] = s.operands[0]
	}
	return e
}

// contents returns the number that a load fetches. It looks back past the stores to the
// same array whose index is a constant away from its own, as a[i + 1] is from a[i].
func (s *sweep) contents(load expression) number {
	base, offset := s.split(load.operands[0])
	for range maxStoresPassed {
		last := s.stores[load.version]
		lastBase, lastOffset := s.split(last.load.operands[0])
		if last.load.op != load.op || last.load.ref != load.ref || lastBase != base {
			break
		}
		if lastOffset == offset {
			return last.stored
		}
		load.version = last.load.version
	}
	return s.intern(load)
}

func (s *sweep) store(fetching *ir.Instr, writes facts.Locations) {
	in, load := s.in, s.loadHere(fetching)
	stored := s.operands[in.Op.Arity()-1]
	// A new array of the old length is no idle store: it clears the elements.
	if s.reuses && in.Op != ir.NewArray && s.contents(load) == stored {
		s.Did(in.Pos, func() string { return "removed " + s.Text(in) + ": that value is there already" })
		s.Remove(in)
		return
	}
	s.versions.Write(writes)
	s.stores[s.versions.Of(writes)] = store{load, stored}
}
