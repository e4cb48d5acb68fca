package checks

import (
	"slices"

	"whilec/internal/facts"
	"whilec/internal/facts/relation"
	"whilec/internal/interval"
	"whilec/ir"
	"whilec/passes/internal/classic"
	"whilec/passes/internal/edit"
)

// RemoveChecks marks an access in-bounds where its index is proved to be in range,
// so that it needs no check. The same proofs remove the guards of divisions, and
// decide tests. They follow relations between values, such as i < n and
// n = len(a), which intervals cannot hold. A check that may fail stays where it is.
//
//	a := array(n); i := 0
//	b2: if i < n goto b3 else b4
//	b3: a[i] := i                   →   b3: a[i] := i [in-bounds]
//	    i := i + 1; goto b2
//
// See Bodík, Gupta and Sarkar, "ABCD: Eliminating Array Bounds Checks on Demand"
// (2000), and package relation for the proofs.
func RemoveChecks(u *edit.Unit) {
	if !slices.ContainsFunc(u.Blocks, hasCheck) {
		return
	}
	r := newRelater(u, proofSteps(u))
	r.prover.Hurried = u.InLaterRound
	for b := range ir.BlockID(len(u.Blocks)) {
		if !r.Ranges.Reached(b) || isSeldomRun(u, b) {
			continue
		}
		for i := range u.Blocks[b].Instrs {
			r.removeCheck(site{b, i})
		}
		if u.Blocks[b].Branches() && !r.prover.Spent() {
			r.decideByRelations(b)
		}
	}
	r.reportBudget()
}

// isSeldomRun reports whether b is part of a loop that is kept only for rare cases. It has
// had its proofs before it was set aside, and is not worth the time of more.
func isSeldomRun(u *edit.Unit, b ir.BlockID) bool {
	loop := u.Graph.LoopOf(b)
	return u.IsFallback(loop) || u.IsFallback(u.Graph.Loops[loop].Parent)
}

// isChecked reports whether the back end must test something before an access or a division.
func isChecked(in *ir.Instr) bool {
	if in.Op.IsDivision() {
		return in.B.IsVar() && (in.MayStop() || edit.IsSignedDivision(in.Op) && in.Flags&ir.NoOverflow == 0)
	}
	return edit.IsAccess(in.Op) && in.MayStop()
}

func hasCheck(block ir.Block) bool {
	for i := range block.Instrs {
		if isChecked(&block.Instrs[i]) {
			return true
		}
	}
	return false
}

// relater rewrites what relations between values prove.
type relater struct {
	classic.Folder
	prover *relation.Prover
}

func proofSteps(u *edit.Unit) int { return u.Limits.ProofSteps*u.Size() + u.Limits.ProofAllowance }

func newRelater(u *edit.Unit, steps int) *relater {
	values := u.Values()
	ranges := facts.NewRanges(values)
	return &relater{classic.Folder{Unit: u, Values: values, Ranges: ranges}, relation.NewProver(u.Graph, values, ranges, steps)}
}

func (r *relater) reportBudget() {
	if r.prover.OverBudget {
		r.Missed(ir.Pos{}, edit.Because("cut some proofs short: they need more steps than the work budget allows"))
	}
}

// site is the place of an instruction.
type site struct {
	block ir.BlockID
	index int
}

func (r *relater) instrAt(s site) *ir.Instr { return &r.Blocks[s.block].Instrs[s.index] }

// improvement is a rewrite that has been proved, and is yet to be made.
type improvement struct {
	site
	with   ir.Instr
	before []ir.Instr // code that it needs
}

// improve looks for a cheaper form of an access or a division.
func (r *relater) improve(s site) (improvement, bool) {
	in, value := r.instrAt(s), r.Values.At(s.block, s.index)
	with, out := *in, edit.Builder{Unit: r.Unit, Pos: in.Pos}
	switch {
	case edit.IsAccess(in.Op) && in.MayStop() && r.prover.InBounds(value):
		with.Flags |= ir.InBounds
	case in.Op.IsDivision() && r.isWorthProving(in, value):
		with = cheaperDivision(&out, *in, r.proveDivision(in, value))
	}
	return improvement{s, with, out.Code}, with != *in
}

// isWorthProving takes a division. One by a constant has no guard to lose, so it is
// tried only in a loop, and if something is known of its dividend.
func (r *relater) isWorthProving(in *ir.Instr, value facts.Value) bool {
	def := &r.Values.Defs[value]
	return in.B.IsVar() || r.Graph.Depth(def.Block) > 0 && r.isInformed(def.Args[0])
}

func (r *relater) apply(change improvement, why edit.Phrase) {
	r.InsertAll(change.block, change.index, change.before)
	r.Rewrite(r.instrAt(change.site), change.with, why)
}

func (r *relater) removeCheck(s site) {
	in := r.instrAt(s)
	if in.Op == ir.Min || in.Op == ir.Max {
		r.decideExtreme(s)
	}
	if !edit.IsAccess(in.Op) && !in.Op.IsDivision() {
		return
	}
	change, found := r.improve(s)
	switch {
	case found && edit.IsAccess(in.Op):
		r.apply(change, func() string { return r.OperandText(in.A) + " is at least 0 and below " + r.lengthText(in) })
	case found:
		r.apply(change, edit.Because("the tests and checks before it bound its operands"))
	case edit.IsAccess(in.Op) && in.MayStop():
		r.Missed(in.Pos, func() string {
			return "kept the check on " + r.Text(in) + ": " + r.OperandText(in.A) + " may be below 0, or not below " + r.lengthText(in)
		})
	}
}

func (r *relater) lengthText(access *ir.Instr) string {
	return "len(" + r.Arrays[access.Array()].Name + ")"
}

// proveDivision finds what relations say of a division's operands. Where the prover
// may make assumptions, it assumes only that the divisor is positive: a dividend
// that is negative is too common.
func (r *relater) proveDivision(in *ir.Instr, value facts.Value) (known divisionFacts) {
	args := r.Values.Defs[value].Args
	x, d := r.prover.Form(args[0]), r.prover.Form(args[1])
	holds := func(goal relation.Polynomial) bool { return r.prover.NonNegative(goal, value) }
	least := int64(0) // enough to show d positive, where it is known not to be 0
	if in.MayStop() {
		least = 1
	}
	aboveLeast := d.Shifted(-least)
	positive := holds(aboveLeast) || isChecked(in) && r.prover.Require(aboveLeast, value)
	if !positive {
		known.nonZero = in.MayStop() && holds(d.Scaled(-1).Shifted(-1)) // d < 0
		known.noOverflow = in.B.IsVar() && (holds(d) || holds(x))
		return known
	}
	known = divisionFacts{nonZero: true, noOverflow: true, natural: holds(x)}
	if known.natural && edit.IsRemainder(in.Op) {
		excess := x.Minus(d)
		shortfall := excess.Scaled(-1)
		known.atMostDivisor = holds(shortfall)
		known.belowDivisor = known.atMostDivisor && holds(shortfall.Shifted(-1))
		known.quotientIsOne = !known.atMostDivisor && holds(excess) && holds(d.Minus(excess).Shifted(-1))
	}
	return known
}

// isInformed reports whether anything is known of a value, by its interval or by a
// test. A proof about one that is not would seldom succeed.
func (r *relater) isInformed(v facts.Value) bool {
	return r.Ranges.Of(v) != interval.Full || r.Values.Is(v, facts.Pi)
}

// decideByRelations tries to prove the outcome of a test, unless it ends a loop.
func (r *relater) decideByRelations(b ir.BlockID) {
	value := r.Values.End(b)
	test := &r.Values.Defs[value]
	endsLoop := slices.Min(r.Graph.Succs(b)) <= b
	if endsLoop || !r.isInformed(test.Args[0]) || !r.isInformed(test.Args[1]) {
		return
	}
	why := edit.Because("it follows from the tests, checks and assignments before it")
	if r.prover.Holds(test.Op, test.Args[0], test.Args[1], value) {
		r.Decide(b, true, why)
	} else if r.prover.Holds(test.Op.Negated(), test.Args[0], test.Args[1], value) {
		r.Decide(b, false, why)
	}
}

// decideExtreme tries to prove which operand a min or a max gives. The passes that count
// a loop's trips leave one wherever the loop might be entered past its bound.
func (r *relater) decideExtreme(s site) {
	in, value := r.instrAt(s), r.Values.At(s.block, s.index)
	args, beats := r.Values.Defs[value].Args, ir.Ge
	if in.Op == ir.Min {
		beats = ir.Le
	}
	if !r.isInformed(args[0]) && !r.isInformed(args[1]) {
		return
	}
	for _, winner := range [...]int{1, 0} {
		if r.prover.Holds(beats, args[winner], args[1-winner], value) {
			r.Rewrite(in, edit.CopyOf(in.Operands()[winner]), edit.Because("the tests before it put its operands in order"))
			return
		}
	}
}
