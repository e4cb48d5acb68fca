package scalar

import (
	"slices"

	"whilec/ir"
	"whilec/passes/internal/edit"
)

// Simplify applies laws of 64-bit arithmetic to each instruction and to the
// definitions that reach its operands, whatever their names and wherever they
// stand. No law here removes a division that may stop the program, or assumes that
// a sum does not wrap.
//
//	q := a / b
//	p := q * b          →   $1 := a % b
//	x := a - p              x := $1
//
// This is peephole optimisation: see McKeeman, "Peephole Optimization" (1965), and
// for the laws, Warren, "Hacker's Delight".
func Simplify(u *edit.Unit) {
	s := simplifier{reachingDefs: newReachingDefs(u)}
	for b := range ir.BlockID(len(u.Blocks)) {
		block := &u.Blocks[b]
		s.enter(b)
		for i := range block.Instrs {
			in := &block.Instrs[i]
			s.applyLaws(in)
			if in.Op == ir.Copy {
				s.updateInPlace(in)
			}
			s.pass(in.Dst)
		}
		s.applyLaws(&block.End)
	}
}

type simplifier struct {
	*reachingDefs
	added []source // what assigns each new temporary, in order
}

// applyLaws rewrites an instruction or a test until no law fits.
func (s *simplifier) applyLaws(in *ir.Instr) {
	for in.Op != ir.Copy && in.Op.Computes() {
		simpler, law := edit.Identity(s.Unit, *in)
		if law == "" {
			simpler, law = s.combine(*in)
		}
		switch {
		case law == "":
			return
		case in.Dst == ir.NoVar && simpler.Op == ir.Copy:
			s.Decide(s.here.block, simpler.A != ir.Zero, edit.Because(law))
		default:
			s.Rewrite(in, simpler, edit.Because(law))
		}
	}
}

// source is the definition behind an operand. The zero source matches no law.
type source struct {
	*ir.Instr
	definition
}

// sourceOf looks through copies to the instruction that worked out o.
func (s *simplifier) sourceOf(o ir.Operand) source {
	def, in := s.reaching(o)
	if in.Op == ir.Copy {
		o = s.original(o)
		def, in = s.reaching(o)
	}
	if int(o) >= len(s.vars) {
		return s.added[int(o)-len(s.vars)]
	}
	return source{in, def}
}

// same reports whether an operand of a source had, there, the value that o has here.
func (s *simplifier) same(from source, operand, o ir.Operand) bool {
	return s.unchanged(operand, from.definition) && s.original(operand) == s.original(o)
}

// keep returns an operand that holds, here, what an operand of a source held there.
func (s *simplifier) keep(from source, operand ir.Operand) ir.Operand {
	if s.unchanged(operand, from.definition) {
		return operand
	}
	return s.addBefore(from.definition, edit.CopyOf(operand))
}

// addBefore adds a computation before an instruction, and returns its result. It
// may read only what that instruction reads.
func (s *simplifier) addBefore(place definition, in ir.Instr) ir.Operand {
	added := edit.Assign(s.NewTemp(), in, s.Blocks[place.block].At(int(place.index)).Pos)
	s.Insert(place.block, int(place.index), added)
	s.Did(added.Pos, func() string { return "added " + s.Text(&added) + ": a simpler form of what follows reads it" })
	s.added = append(s.added, source{&added, place})
	return added.Dst.Operand()
}

// maxUpdateSpan is how many instructions may stand between a new value and its copy.
const maxUpdateSpan = 16

// updateInPlace turns "t := i + 1; i := t" into "i := i + 1; t := i", which is the
// form in which the loop passes know a counter. Most often t then goes.
func (s *simplifier) updateInPlace(copying *ir.Instr) {
	def, update := s.reaching(copying.A)
	target, spare := copying.Dst, copying.A.Var()
	nearby := def.block == s.here.block && s.here.index-def.index <= maxUpdateSpan
	if !nearby || update.Op != ir.Add && update.Op != ir.Sub || target == spare || !edit.Reads(*update, target) {
		return
	}
	mentionsEither := func(in ir.Instr) bool { return in.Dst == target || edit.Reads(in, target) || edit.Reads(in, spare) }
	if slices.ContainsFunc(s.Blocks[def.block].Instrs[def.index+1:s.here.index], mentionsEither) {
		return
	}
	before := *update
	update.Dst = target
	s.Did(update.Pos, func() string {
		return "rewrote " + s.Text(&before) + " as " + s.Text(update) + ": the result is copied back to " + s.VarName(target)
	})
	copying.Dst, copying.A = spare, target.Operand()
	s.Did(copying.Pos, func() string {
		return "turned the copy round, to " + s.Text(copying) + ": the sum now goes straight there"
	})
	s.vars[target].latest = def
	s.vars[spare].final = max(s.vars[spare].final, s.here.time)
}
