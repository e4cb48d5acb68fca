package gvn

import (
	"slices"
	"strings"

	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// Whether a program reuses a name should make no difference to any pass. So values share
// a variable only if they must, because they meet in a φ. Every other value gets a
// variable of its own, which then holds it wherever its definition dominates.
//
//	t := a * b            t$1 := a * b
//	print t               print t$1
//	t := c          =>    t := c
//	y := a * b            y := t$1

// valueState is what the sweep knows of one facts.Value.
type valueState struct {
	number   number
	variable ir.Var
	// original is the value that this one is a copy of, or else itself.
	original facts.Value
	// earlier is the value that the sweep passed before it in a shared variable.
	earlier facts.Value
	// carried says that it must stay in its variable: it is a φ or an initial value that
	// something reads, or it flows into such a φ.
	carried bool
	// redundant marks a φ to which every edge brings the same number.
	redundant bool
	// handedOn says that its own block copies it to a carried value.
	handedOn bool
	// calculated says that something reads it other than a test for equality with a constant.
	calculated bool
}

// nameState is what the sweep knows of one variable.
type nameState struct {
	// shared says that it has a carried value, and latest is the last one passed.
	shared bool
	latest facts.Value
	// ahead counts the assignments to it that the sweep has yet to pass.
	ahead int32
}

func (s *sweep) isShared(v ir.Var) bool { return int(v) < len(s.names) && s.names[v].shared }

// survey finds out how each value is used.
func (s *sweep) survey() {
	var phis []facts.Value // live ones, whose incoming values are yet to be marked
	carry := func(v facts.Value) {
		if v.HasDef() && !s.states[v].carried {
			s.states[v].carried = true
			s.states[s.originalOf(v)].calculated = true
			if s.values.Is(v, facts.Phi) {
				phis = append(phis, v)
			}
		}
	}
	for b := range ir.BlockID(len(s.Blocks)) {
		for i := range len(s.Blocks[b].Instrs) + 1 {
			in, value := s.Blocks[b].At(i), s.values.At(b, i)
			s.noteReads(in, value)
			for k, read := range s.values.Reads(value) {
				// Only a φ or an initial value can be reached by another way than from one instruction.
				if read = s.values.Origin(read); read.HasDef() && !s.values.Is(read, facts.Result) {
					s.names[in.Operands()[k]].shared = true
					carry(read)
				}
			}
			s.names[in.Dst].ahead++
			if in.Dst != ir.NoVar && !s.values.Tracked(in.Dst) {
				s.names[in.Dst].shared = true
				carry(value)
			}
		}
	}
	for len(phis) > 0 {
		phi := phis[0]
		phis = phis[1:]
		for _, incoming := range s.values.Incoming(phi) {
			incoming = s.values.Origin(incoming)
			carry(incoming)
			s.noteHandOver(incoming)
		}
	}
}

// originalOf looks through πs and copies. It gives Unknown for a constant.
func (s *sweep) originalOf(v facts.Value) facts.Value {
	switch v = s.values.Origin(v); {
	case v.IsConst():
		return facts.Unknown
	case s.values.Is(v, facts.Result):
		return s.states[v].original
	}
	return v
}

// noteReads fills in original and calculated.
func (s *sweep) noteReads(in *ir.Instr, value facts.Value) {
	reads := s.values.Reads(value)
	s.states[value].original = value
	switch {
	case in.Op == ir.Copy:
		s.states[value].original = s.originalOf(reads[0])
	case edit.IsEquality(in.Op) && min(s.originalOf(reads[0]), s.originalOf(reads[1])) == facts.Unknown:
	default:
		for _, read := range reads {
			s.states[s.originalOf(read)].calculated = true
		}
	}
}

// noteHandOver takes a value that flows into a φ.
func (s *sweep) noteHandOver(v facts.Value) {
	if !s.values.Is(v, facts.Result) {
		return
	}
	original := s.states[v].original
	if original != v && s.values.Defs[original].Block == s.values.Defs[v].Block {
		s.states[original].handedOn = true
	}
}

// isOnlyTested reports whether tests for equality with a constant are all that need the
// operands of an instruction. If those look through a definition, it is no longer needed.
func (s *sweep) isOnlyTested(value facts.Value) bool {
	args := s.values.Defs[value].Args
	return !s.states[max(s.originalOf(args[0]), s.originalOf(args[1]))].calculated
}

// renameTarget gives the present instruction a target of its own, if it lacks one and may
// have one. The last assignment to a variable can keep the name.
func (s *sweep) renameTarget(value facts.Value) {
	old, state := s.in.Dst, s.states[value]
	name := &s.names[old]
	name.ahead--
	keepsName := name.ahead == 0 && !name.shared && (!state.handedOn || s.IsTemp(old))
	if old == ir.NoVar || state.carried || keepsName {
		return
	}
	stem := s.TempName(old)
	if !s.IsTemp(old) {
		stem = s.VarName(old)
	}
	s.in.Dst = s.NewNamedTemp(stem)
}

// describeNames is the remark for an instruction that has got other operands, or another target.
func (s *sweep) describeNames(before *ir.Instr) string {
	var reasons []string
	for i, now := range s.in.Operands() {
		if old := before.Operands()[i]; old != now {
			reasons = append(reasons, s.OperandText(old)+" is "+s.OperandText(now)+" here")
		}
	}
	if s.in.Dst != before.Dst {
		reasons = append(reasons, "this value of "+s.VarName(before.Dst)+" meets no other")
	}
	return "rewrote " + s.Text(before) + " as " + s.Text(s.in) + ": " + strings.Join(slices.Compact(reasons), ", and ")
}
