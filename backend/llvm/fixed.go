package llvm

import (
	"whilec/internal/facts"
	"whilec/ir"
)

// An array is fixed if it has the same constant length wherever it is used, as
// after "t := array(16)". Its checks then compare with a constant, and if it is
// small it needs no heap (storage.go). It may be made any number of times, and
// "t := array(0)", by which inlining releases a local, may come between its lives.

// fixedArray is what is known of an array under one name. The zero value knows nothing.
type fixedArray struct {
	// length is a constant, or NoOperand if the array is not fixed.
	length ir.Operand
	// remade says that one activation may make it more than once.
	remade  bool
	storage storage
}

// findFixedArrays fills in the fixed arrays of every body, and chooses their storage.
func (m *module) findFixedArrays() {
	if m.hasArrays && len(m.root.Procedures) > 0 {
		m.summaries.FixLengths(facts.NewGraph(m.root))
	}
	for i := range m.bodies {
		b := &m.bodies[i]
		b.fixed = make([]fixedArray, len(b.Arrays))
		if len(b.Arrays) == 0 || m.showsVariables() { // a debugger needs the variable of every array
			continue
		}
		findOwnFixedArrays(b, m.summaries.In(b.Program))
		b.chooseStorage()
		m.findSharedFixedArrays(b)
	}
}

// findSharedFixedArrays adds the arrays that a procedure has from its callers.
func (m *module) findSharedFixedArrays(b *body) {
	for id, array := range b.Arrays {
		switch array.Kind {
		case ir.GlobalArray:
			b.fixed[id] = m.body(facts.Main).fixed[array.Global]
		case ir.ParameterArray:
			length := m.summaries.In(b.Program).Length(ir.ArrayID(id))
			if length.IsPoint() && length.Lo < ir.MaxLength { // a constant that every body has
				b.fixed[id].length = b.Const(length.Lo)
			}
		case ir.OwnArray:
		}
	}
}

// lives is a forward analysis of the own arrays that may turn out fixed. A set of
// them has a bit for each candidate.
type lives struct {
	*body
	aliases    *facts.Aliases
	candidates []ir.ArrayID
	bit        []uint64 // by ArrayID; 0 for any other array
	// These are the findings: the candidates that are not fixed, and those that are remade.
	spoiled, remade uint64
}

// lifeState says what may be true of the candidates at one point.
type lifeState struct {
	// unmade have not been made yet, or have been released. made have been made before.
	unmade, made uint64
}

func findOwnFixedArrays(b *body, aliases *facts.Aliases) {
	const bitsInSet = 64
	lengths := constantLengths(b.Program)
	l := lives{body: b, aliases: aliases, bit: make([]uint64, len(b.Arrays))}
	for id, length := range lengths {
		if length.IsConst() && b.Arrays[id].Kind == ir.OwnArray && len(l.candidates) < bitsInSet {
			l.bit[id] = 1 << len(l.candidates)
			l.candidates = append(l.candidates, ir.ArrayID(id))
		}
	}
	if len(l.candidates) == 0 {
		return
	}
	l.solve()
	for _, id := range l.candidates {
		if l.spoiled&l.bit[id] == 0 {
			b.fixed[id] = fixedArray{length: lengths[id], remade: l.remade&l.bit[id] != 0}
		}
	}
}

// constantLengths returns the one length other than 0 that a body gives each array by
// name. Where there is no such constant, it has an operand that is none.
func constantLengths(p *ir.Program) []ir.Operand {
	const varied = ir.Operand(1)
	lengths := make([]ir.Operand, len(p.Arrays))
	for b := range p.Blocks {
		for i := range p.Blocks[b].Instrs {
			in := &p.Blocks[b].Instrs[i]
			if in.Op != ir.CopyArray && (in.Op != ir.NewArray || in.A == ir.Zero) {
				continue
			}
			length := &lengths[in.Array()]
			if in.Op == ir.NewArray && !in.MayStop() && (*length == ir.NoOperand || *length == in.A) {
				*length = in.A
			} else {
				*length = varied
			}
		}
	}
	return lengths
}

// solve visits a block again whenever its state gains a bit.
func (l *lives) solve() {
	states, reached := make([]lifeState, len(l.Blocks)), make([]bool, len(l.Blocks))
	states[0].unmade = ^uint64(0)
	for work := []ir.BlockID{0}; len(work) > 0; {
		b := work[len(work)-1]
		work = work[:len(work)-1]
		after := l.transfer(b, states[b])
		for _, to := range l.Blocks[b].Successors() {
			joined := lifeState{states[to].unmade | after.unmade, states[to].made | after.made}
			if joined != states[to] || !reached[to] {
				states[to], reached[to] = joined, true
				work = append(work, to)
			}
		}
	}
}

// transfer goes through a block, and spoils each candidate that is used while it may be unmade.
func (l *lives) transfer(b ir.BlockID, state lifeState) lifeState {
	for i := range l.Blocks[b].Instrs {
		switch in := &l.Blocks[b].Instrs[i]; {
		case in.Op == ir.NewArray && in.A == ir.Zero:
			state.unmade |= l.bit[in.Array()]
		case in.Op == ir.NewArray:
			l.remade |= state.made & l.bit[in.Array()]
			state.unmade &^= l.bit[in.Array()]
			state.made |= l.bit[in.Array()]
		case in.Op == ir.CopyArray:
			l.spoiled |= state.unmade & l.bit[in.Original()]
		case in.Op == ir.Call:
			l.noteCall(l.aliases.Call(b, i), state)
		case in.Op.NamesArray() && in.Op != ir.ArgArray:
			l.spoiled |= state.unmade & l.bit[in.Array()]
		}
	}
	return state
}

func (l *lives) noteCall(call facts.Call, state lifeState) {
	for _, id := range l.candidates {
		access := call.Array(id)
		if access&facts.Replaces != 0 || access != 0 && state.unmade&l.bit[id] != 0 {
			l.spoiled |= l.bit[id]
		}
	}
}
