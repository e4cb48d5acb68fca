package passes

import (
	"slices"

	"whilec/internal/facts"
	"whilec/internal/facts/relation"
	"whilec/internal/interval"
	"whilec/ir"
)

// removeChecks marks an access in-bounds where its index is proved to be in range,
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
func removeChecks(u *unit) {
	if !slices.ContainsFunc(u.Blocks, hasCheck) {
		return
	}
	r := newRelater(u, proofSteps(u))
	for b := range ir.BlockID(len(u.Blocks)) {
		if !r.ranges.Reached(b) {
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

// isChecked reports whether the back end must test something before an access or a division.
func isChecked(in *ir.Instr) bool {
	if in.Op.IsDivision() {
		return in.B.IsVar() && (in.MayStop() || isSignedDivision(in.Op) && in.Flags&ir.NoOverflow == 0)
	}
	return isAccess(in.Op) && in.MayStop()
}

func isAccess(op ir.Op) bool { return op == ir.Load || op == ir.Store }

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
	folder
	prover *relation.Prover
}

func proofSteps(u *unit) int { return u.limits.ProofSteps*u.Size() + u.limits.ProofAllowance }

func newRelater(u *unit, steps int) *relater {
	values := u.values()
	ranges := facts.NewRanges(values)
	return &relater{folder{u, values, ranges}, relation.NewProver(u.graph, values, ranges, steps)}
}

func (r *relater) reportBudget() {
	if r.prover.OverBudget {
		r.missed(ir.Pos{}, because("cut some proofs short: they need more steps than the work budget allows"))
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
	in, value := r.instrAt(s), r.values.At(s.block, s.index)
	with, out := *in, builder{unit: r.unit, pos: in.Pos}
	switch {
	case isAccess(in.Op) && in.MayStop() && r.prover.InBounds(value):
		with.Flags |= ir.InBounds
	case in.Op.IsDivision() && r.isWorthProving(in, value):
		with = cheaperDivision(&out, *in, r.proveDivision(in, value))
	}
	return improvement{s, with, out.code}, with != *in
}

// isWorthProving takes a division. One by a constant has no guard to lose, so it is
// tried only in a loop, and if something is known of its dividend.
func (r *relater) isWorthProving(in *ir.Instr, value facts.Value) bool {
	def := &r.values.Defs[value]
	return in.B.IsVar() || r.graph.Depth(def.Block) > 0 && r.isInformed(def.Args[0])
}

func (r *relater) apply(change improvement, why phrase) {
	r.insertAll(change.block, change.index, change.before)
	r.rewrite(r.instrAt(change.site), change.with, why)
}

func (r *relater) removeCheck(s site) {
	in := r.instrAt(s)
	if !isAccess(in.Op) && !in.Op.IsDivision() {
		return
	}
	change, found := r.improve(s)
	switch {
	case found && isAccess(in.Op):
		r.apply(change, func() string { return r.OperandText(in.A) + " is at least 0 and below " + r.lengthText(in) })
	case found:
		r.apply(change, because("the tests and checks before it bound its operands"))
	case isAccess(in.Op) && in.MayStop():
		r.missed(in.Pos, func() string {
			return "kept the check on " + r.text(in) + ": " + r.OperandText(in.A) + " may be below 0, or not below " + r.lengthText(in)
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
	args := r.values.Defs[value].Args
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
	if known.natural && isRemainder(in.Op) {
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
	return r.ranges.Of(v) != interval.Full || r.values.Is(v, facts.Pi)
}

// decideByRelations tries to prove the outcome of a test, unless it ends a loop.
func (r *relater) decideByRelations(b ir.BlockID) {
	value := r.values.End(b)
	test := &r.values.Defs[value]
	endsLoop := slices.Min(r.graph.Succs(b)) <= b
	if endsLoop || !r.isInformed(test.Args[0]) || !r.isInformed(test.Args[1]) {
		return
	}
	why := because("it follows from the tests, checks and assignments before it")
	if r.prover.Holds(test.Op, test.Args[0], test.Args[1], value) {
		r.decide(b, true, why)
	} else if r.prover.Holds(test.Op.Negated(), test.Args[0], test.Args[1], value) {
		r.decide(b, false, why)
	}
}
