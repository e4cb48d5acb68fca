package loop

import (
	"slices"

	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

const (
	// maxReduced is the most values that are reduced in one loop; each wants a register.
	maxReduced = 6
	// multiplicationCost is what a multiplication counts as, where an addition is 1.
	multiplicationCost = 2
)

// ReduceStrength finds the values a * counter + b of an innermost loop, where a and
// b are invariant. Such a value becomes a counter of its own, a follower that is
// stepped beside the first: one addition in place of a multiplication or a chain.
// One that keeps pace with a counter already there is worked out from that instead,
// and one that is a step behind, as i - 1 is, is a copy taken before the step. All of
// this is exact under wrapping.
//
//	b1: goto b2                           b1: $1 := i * 8
//	                                          goto b2
//	b2: x := i * 8                        b2: x := $1
//	    i := i + 1                  =>        i := i + 1
//	                                          $1 := $1 + 8
//	    if i < n goto b2 else b3              if i < n goto b2 else b3
//
// Where a counter only serves to index arrays and to end the loop, the test moves to
// an index, and dce can remove the counter: see exitTest.
//
// The method is from Allen, Cocke and Kennedy, "Reduction of operator strength" (1981).
func ReduceStrength(u *edit.Unit) {
	r := reducer{}
	if len(u.Arrays) > 0 && len(u.Graph.Loops) > 1 {
		r.liveness = facts.NewLiveness(u.Program, u.Graph)
	}
	for loop := range inductions(u, func(*surveyedLoop) bool { return true }) {
		r.induction, r.setup, r.followers, r.reduced = loop, edit.Builder{Unit: u}, r.followers[:0], 0
		r.findRoles()
		if test, ok := r.findExitTest(); ok {
			r.replaceTest(test)
		} else {
			r.markReads(len(r.code) - 1)
		}
		r.findCosts()
		for i := range r.code {
			if r.isRoot(i) && r.roles[i].cost > 0 && r.reduced < maxReduced {
				r.reduce(i, true)
			}
		}
		if len(r.setup.Code) > 0 {
			u.BeforeLoop(r.id, r.setup.Code)
		}
	}
}

type reducer struct {
	*induction
	liveness *facts.Liveness // nil in a body without arrays

	roles     []role   // for each entry of code
	readAsIs  []ir.Var // the counters that something other than a linear instruction reads
	followers []follower
	setup     edit.Builder // runs before the loop
	reduced   int
}

// role is the part that a linear instruction plays in the loop.
type role struct {
	// feeds says that a linear instruction reads it, and used that another kind does.
	feeds, used bool
	// steps says that it is a counter's step, and done that it has been rewritten.
	steps, done bool
	// cost counts the instruction, and those that would disappear with it.
	cost int
}

// follower is a variable that always holds a value, which is a polynomial in what
// its counter holds at the time.
type follower struct {
	variable ir.Var
	value    polynomial
}

// findRoles takes in every read but those of the loop's last test.
func (r *reducer) findRoles() {
	r.roles = slices.Grow(r.roles[:0], len(r.code))[:len(r.code)]
	clear(r.roles)
	r.readAsIs = r.readAsIs[:0]
	for i := range len(r.code) - 1 {
		r.markReads(i)
		if !r.code[i].linear {
			continue
		}
		if counter, ok := r.counterOf(r.at(r.code[i].tripPoint).Dst.Operand()); ok {
			r.roles[i].steps, r.roles[r.entry(counter.summed)].steps = true, true
		}
	}
}

// markReads notes what becomes of the linear values that an instruction reads.
func (r *reducer) markReads(i int) {
	d := &r.code[i]
	operands := r.at(d.tripPoint).Operands()
	for k, from := range d.from {
		switch {
		case from >= 0 && d.linear:
			r.roles[from].feeds = true
		case from >= 0:
			r.roles[from].used = true
		case !d.linear && !r.invariant(operands[k]):
			r.readAsIs = append(r.readAsIs, operands[k].Var())
		}
	}
	if !r.invariant(operands[2]) {
		r.readAsIs = append(r.readAsIs, operands[2].Var())
	}
}

// findCosts fills in the cost of each linear instruction.
func (r *reducer) findCosts() {
	for i := range r.code {
		d, cost := &r.code[i], 1
		if !d.linear {
			continue
		}
		if op := r.at(d.tripPoint).Op; op == ir.Copy {
			cost = 0
		} else if op == ir.Mul {
			cost = multiplicationCost
		}
		for _, from := range d.from {
			if from >= 0 && !r.roles[from].used && !r.roles[from].steps {
				cost += r.roles[from].cost
			}
		}
		r.roles[i].cost = min(cost, multiplicationCost) // only "more than an addition" matters
	}
}

// isRoot reports whether an instruction gives a linear value that is wanted for its
// own sake. One that only feeds others disappears with them.
func (r *reducer) isRoot(i int) bool {
	role := r.roles[i]
	return r.code[i].linear && !role.steps && !role.done && (role.used || !role.feeds)
}

// inCurrentTerms returns a value at some point as a polynomial in what its counter
// holds there. It fails if there is not one counter, or if it may or may not have stepped.
func (r *reducer) inCurrentTerms(value polynomial, here tripPoint) (current polynomial, counter ir.Var, ok bool) {
	counters := r.countersIn(value)
	if len(counters) != 1 {
		return nil, ir.NoVar, false
	}
	counter = counters[0]
	step := r.writesTo(counter.Operand()).last
	if here.comesBefore(step) {
		return value, counter, true
	}
	return value.minus(r.gain(value, counter)), counter, r.dominates(step, here)
}

// reduce works out a root in one addition or none. It starts from a follower that
// keeps pace with it, or from the counter if that may stay. Failing those, a root that
// every trip needs gets a follower of its own. While the counter stays, a root that is
// one addition already changes only if it can be had for nothing.
func (r *reducer) reduce(i int, counterStays bool) {
	d := &r.code[i]
	value, counter, ok := r.inCurrentTerms(d.value, d.tripPoint)
	if !ok {
		return
	}
	in := r.at(d.tripPoint)
	r.setup.Pos = in.Pos
	base, found := r.keepingPace(value, counter, counterStays)
	switch {
	case found && slices.Equal(value, base.value): // a copy of base will do
	case found && r.onEveryTrip(d.block) && r.isStepBehind(value, base, counter):
		base = r.addFollower(value, counter, base.variable)
	case counterStays && r.roles[i].cost == 1:
		return
	case found: // an addition to base will do
	case r.onEveryTrip(d.block):
		base = r.addFollower(value, counter, ir.NoVar)
	default:
		return
	}
	reduced := edit.CopyOf(base.variable.Operand())
	distance := evaluate(&r.setup, value.minus(base.value), r.onEntry)
	if distance != ir.Zero {
		reduced = edit.Binary(ir.Add, base.variable.Operand(), distance)
	}
	r.Rewrite(in, reduced, func() string {
		return "it is linear in " + r.VarName(counter) + ", and keeps pace with " + r.VarName(base.variable)
	})
	r.roles[i].done = true
	r.reduced++
}

// isStepBehind reports whether a value is what base held before the counter's last step.
func (r *reducer) isStepBehind(value polynomial, base follower, counter ir.Var) bool {
	return slices.Equal(value.plus(1, r.gain(value, counter)), base.value)
}

// keepingPace finds a variable that stays at an invariant distance from a value.
func (r *reducer) keepingPace(value polynomial, counter ir.Var, orCounter bool) (base follower, found bool) {
	for _, f := range r.followers {
		if r.isInvariant(value.minus(f.value)) {
			return f, true
		}
	}
	base = follower{counter, polynomialOf(r.Unit, counter.Operand())}
	return base, orCounter && r.isInvariant(value.minus(base.value))
}

// addFollower makes a new counter that holds value. It steps just after the old one,
// or, if some variable is a step ahead of it, copies that just before.
func (r *reducer) addFollower(value polynomial, counter, ahead ir.Var) follower {
	pos, step := r.setup.Pos, r.writesTo(counter.Operand()).last
	start := evaluate(&r.setup, value, r.onEntry)
	f := follower{r.NewTemp(), value}
	follow := edit.Assign(f.variable, edit.CopyOf(ahead.Operand()), pos)
	if ahead == ir.NoVar {
		gain := evaluate(&r.setup, r.gain(value, counter), r.onEntry)
		follow = edit.Assign(f.variable, edit.Binary(ir.Add, f.variable.Operand(), gain), pos)
		step.index++
	}
	begin := edit.Assign(f.variable, edit.CopyOf(start), pos)
	r.setup.Code = append(r.setup.Code, begin)
	r.Insert(step.block, int(step.index), follow)
	r.Did(pos, func() string {
		return "added " + r.Text(&begin) + " before the loop and " + r.Text(&follow) + " in it: a counter to follow " + r.VarName(counter)
	})
	if ahead == ir.NoVar { // a second copy, taken of this one, would come too late
		r.followers = append(r.followers, f)
	}
	return f
}
