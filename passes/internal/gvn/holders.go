package gvn

import (
	"iter"
	"slices"

	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// maxSearch is how many holders of a number, or assignments to a variable, are looked through.
const maxSearch = 12

// holder says that an instruction or a φ has put a number in a variable.
type holder struct {
	variable ir.Var // NoVar for a call whose result is dropped
	block    ir.BlockID
	index    int32
	// shared is the value, if the variable has others too. Otherwise it is Unknown, and
	// the variable holds the number wherever the holder dominates.
	shared facts.Value
	next   int32 // in the number's list; 0 ends it
}

// onEntry is the index of a holder that is none of its block's instructions.
const onEntry = -1

func (s *sweep) addHolder(n number, h holder) {
	h.next, s.entries[n].holders = s.entries[n].holders, int32(len(s.holders))
	s.holders = append(s.holders, h)
}

// holdersOf yields the holders of a number that every path to here has passed, latest first.
func (s *sweep) holdersOf(n number) iter.Seq[*holder] {
	return func(yield func(*holder) bool) {
		for i, steps := s.entries[n].holders, 0; i != 0 && steps < maxSearch; i, steps = s.holders[i].next, steps+1 {
			h := &s.holders[i]
			if s.Graph.Dominates(h.block, s.block) && !yield(h) {
				return
			}
		}
	}
}

// stillHolds reports whether a holder's variable has not been assigned again on the way
// here. Of the variable's values that dominate this place, the latest is the one that it has.
func (s *sweep) stillHolds(h *holder) bool {
	if h.shared == facts.Unknown {
		return h.variable != ir.NoVar
	}
	if h.block != s.block && !s.values.Tracked(h.variable) {
		return false // it lacks its φs
	}
	latest := s.names[h.variable].latest
	for range maxSearch {
		if latest == h.shared || s.Graph.Dominates(s.values.Defs[latest].Block, s.block) {
			break
		}
		latest = s.states[latest].earlier
	}
	return latest == h.shared
}

// held returns an operand that has a number here, or NoOperand.
func (s *sweep) held(n number) ir.Operand {
	if n.isConst() {
		return ir.Operand(n)
	}
	for h := range s.holdersOf(n) {
		if s.stillHolds(h) {
			return h.variable.Operand()
		}
	}
	return ir.NoOperand
}

// isHeld is held, where an operand of the present instruction counts too.
func (s *sweep) isHeld(n number) bool {
	return slices.Contains(s.operands[:], n) || s.held(n) != ir.NoOperand
}

func (s *sweep) areHeld(e expression) bool {
	return !slices.ContainsFunc(e.operands[:], func(n number) bool { return n != none && !s.isHeld(n) })
}

// savable returns a holder that has lost its number, but could keep a copy. It is nil
// if the copy would have to be made in a deeper loop than this.
func (s *sweep) savable(n number) *holder {
	for h := range s.holdersOf(n) {
		if s.Graph.Depth(h.block) <= s.Graph.Depth(s.block) {
			return h
		}
	}
	return nil
}

// canFetch reports whether a number is to be had here.
func (s *sweep) canFetch(n number) bool { return s.isHeld(n) || s.savable(n) != nil }

// fetch returns an operand for a number that is to be had. If no variable has it any
// more, a new temporary keeps it from where one did.
func (s *sweep) fetch(n number) ir.Operand {
	if i := slices.Index(s.operands[:], n); i >= 0 {
		return s.in.Operands()[i]
	}
	if o := s.held(n); o != ir.NoOperand {
		return o
	}
	from, temp := *s.savable(n), s.NewTemp()
	if from.variable == ir.NoVar {
		s.SaveIn(from.block, int(from.index), temp)
	} else {
		pos := s.Blocks[from.block].At(max(int(from.index), 0)).Pos
		saving := edit.Assign(temp, edit.CopyOf(from.variable.Operand()), pos)
		s.Insert(from.block, int(from.index)+1, saving)
		s.Did(pos, func() string { return "added " + s.Text(&saving) + ": that value is needed again" })
	}
	s.addHolder(n, holder{variable: temp, block: from.block, index: onEntry})
	return temp.Operand()
}

// bestPlace returns the operand from which to read a value. A variable that is on its way
// to a φ is read as it is, so that what a test finds out about it goes along.
func (s *sweep) bestPlace(v facts.Value) ir.Operand {
	if v.IsConst() {
		return ir.Operand(v)
	}
	state := &s.states[v]
	if state.number.isConst() || !state.carried || state.redundant {
		if o := s.held(state.number); o != ir.NoOperand {
			return o
		}
	}
	return state.variable.Operand()
}

// define records the result of the present instruction. Its number may be none.
func (s *sweep) define(value facts.Value, n number) {
	in, state := s.in, &s.states[value]
	if in.Dst == ir.NoVar {
		if in.Op == ir.Call && n != none {
			s.addHolder(n, holder{block: s.block, index: int32(s.index)})
		}
		return
	}
	s.assign(value, in.Dst, n, int32(s.index))
	if in.Op != ir.Copy || in.A.IsConst() || s.isShared(in.A.Var()) {
		return
	}
	if !state.carried {
		state.variable = in.A.Var()
	} else if s.wasComputedNearby(state.number, in.A.Var()) {
		// After "t := i + 1; i := t" all reads go to i, and dce can do without t.
		s.addHolder(state.number, holder{variable: in.Dst, block: s.block, index: int32(s.index), shared: value})
	}
}

func (s *sweep) wasComputedNearby(n number, v ir.Var) bool {
	latest := s.holders[s.entries[n].holders]
	return latest.variable == v && latest.block == s.block
}

// defineOnEntry records a φ, or what a variable starts with. Its number may be none.
func (s *sweep) defineOnEntry(value facts.Value, v ir.Var, n number) {
	switch {
	case s.states[value].carried:
		s.states[value].redundant = n != none
		s.assign(value, v, n, onEntry)
	case s.names[v].shared: // nothing reads this value, but it hides the one before
		s.states[value].earlier, s.names[v].latest = s.names[v].latest, value
	}
}

// assign gives a value its variable and its number, and makes it a holder if the number has none here.
func (s *sweep) assign(value facts.Value, v ir.Var, n number, index int32) {
	if n == none {
		n = s.fresh()
	}
	state, h := &s.states[value], holder{variable: v, block: s.block, index: index}
	state.variable, state.number = v, n
	if state.carried {
		state.earlier, s.names[v].latest = s.names[v].latest, value
		h.shared = value
	}
	if s.held(n) == ir.NoOperand {
		s.addHolder(n, h)
	}
}
