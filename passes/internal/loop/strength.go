package loop

import (
	"slices"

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
// b are invariant. Such a value becomes a counter of its own, a follower that steps
// at the end of each trip: one addition in place of a multiplication or a chain.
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
	liveness := lazyLiveness(u)
	var roles []role
	for l := range innerLoops(u) {
		if !l.hasOneLatch() || !l.runTrip() || len(l.counters) == 0 {
			continue
		}
		r := reducer{description: l, liveness: liveness, roles: roles[:0], setup: edit.Builder{Unit: u}}
		r.reduceLoop()
		roles = r.roles
	}
}

// reducer changes one loop.
type reducer struct {
	*description
	// liveness may be out of date. It only tells whether a change will pay.
	liveness liveVariables

	roles    []role   // for each entry of code
	readAsIs []ir.Var // the variables that something other than a linear instruction reads
	// retiring is the counter that the loop is to do without, if any.
	retiring  ir.Var
	followers []follower
	reduced   int

	setup edit.Builder // runs before the loop
	steps []ir.Instr   // run at the end of each trip
}

// role is the part that an instruction plays in the loop.
type role struct {
	linear bool
	// feeds says that a linear instruction reads it, and used that another kind does.
	feeds, used bool
	// steps says that it is part of a counter's step, and done that it has been rewritten.
	steps, done bool
	// cost counts the instruction, and those that would disappear with it.
	cost int
}

// follower is a variable, and the linear value that it holds at some point of a trip.
type follower struct {
	variable ir.Var
	value    polynomial
}

func (r *reducer) reduceLoop() {
	r.findRoles()
	if test, ok := r.findExitTest(); ok {
		r.replaceTest(test)
	} else {
		r.markReads(len(r.code) - 1)
	}
	r.findCosts()
	for i := range r.code {
		if r.isRoot(i) && r.roles[i].cost > 0 && r.reduced < maxReduced {
			r.reduce(i)
		}
	}
	latch := r.endOf(r.end - 1)
	r.InsertAll(latch.block, int(latch.index), r.steps)
	if len(r.setup.Code) > 0 {
		r.BeforeLoop(r.id, r.setup.Code)
	}
}

// findRoles takes in every read but those of the loop's last test.
func (r *reducer) findRoles() {
	for i := range r.code {
		r.roles = append(r.roles, role{linear: r.code[i].known && r.isLinear(r.code[i].value)})
	}
	for i := len(r.code) - 2; i >= 0; i-- {
		r.markReads(i)
		role := &r.roles[i]
		role.steps = role.steps || r.isCounter(r.at(r.code[i].tripPoint).Dst)
		for _, from := range r.code[i].from {
			if role.steps && from >= 0 {
				r.roles[from].steps = true
			}
		}
	}
}

// markReads notes what becomes of the values that an instruction reads.
func (r *reducer) markReads(i int) {
	d, linear := &r.code[i], r.roles[i].linear
	operands := r.at(d.tripPoint).Operands()
	for k, from := range d.from {
		switch {
		case from >= 0 && linear:
			r.roles[from].feeds = true
		case from >= 0:
			r.roles[from].used = true
		case !linear && !r.invariant(operands[k]):
			r.readAsIs = append(r.readAsIs, operands[k].Var())
		}
	}
}

// findCosts fills in the cost of each linear instruction.
func (r *reducer) findCosts() {
	for i := range r.code {
		d, cost := &r.code[i], 1
		if !r.roles[i].linear {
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
	return role.linear && !role.steps && !role.done && (role.used || !role.feeds) && !r.isInvariant(r.code[i].value)
}

// reduce works out a root in one addition or none. It starts from a variable that
// keeps pace with it. Failing that, a root that every trip needs gets a follower of its
// own. A root that is one addition already changes only if it can be had for nothing,
// or if its counter is retiring.
func (r *reducer) reduce(i int) {
	d := &r.code[i]
	in, everyTrip := r.at(d.tripPoint), r.onEveryTrip(d.block)
	r.setup.Pos = in.Pos
	gain, known := r.gain(d.value)
	base, found := r.keepingPace(gain, d.tripPoint)
	switch {
	case !known:
		return
	case found && slices.Equal(d.value, base.value): // a copy of base will do
	case found && everyTrip && r.isStepBehind(d.value, gain, base):
		base = r.addTrailer(d.value, base.variable)
	case r.roles[i].cost == 1 && !d.value.mentions(r.retiring):
		return
	case found: // an addition to base will do
	case everyTrip:
		base = r.addFollower(d.value, gain)
	default:
		return
	}
	reduced := edit.CopyOf(base.variable.Operand())
	if distance := r.before(&r.setup, d.value.minus(base.value)); distance != ir.Zero {
		reduced = edit.Binary(ir.Add, base.variable.Operand(), distance)
	}
	r.Rewrite(in, reduced, func() string {
		return "it is linear in the loop's counters, and keeps pace with " + r.VarName(base.variable)
	})
	r.roles[i].done = true
	r.reduced++
}

// keepingPace finds a variable that, seen at one point, gains the given amount in each trip.
func (r *reducer) keepingPace(gain polynomial, here tripPoint) (base follower, found bool) {
	keepsPace := func(value polynomial) bool {
		own, known := r.gain(value)
		return known && slices.Equal(own, gain)
	}
	for _, f := range r.followers {
		if keepsPace(f.value) {
			return f, true
		}
	}
	for _, c := range r.counters {
		value, known := r.valueAt(c.variable.Operand(), here)
		if c.variable != r.retiring && known && keepsPace(value) {
			return follower{c.variable, value}, true
		}
	}
	return base, false
}

// isStepBehind reports whether a value is what base held a trip ago, before its one step.
func (r *reducer) isStepBehind(value, gain polynomial, base follower) bool {
	stepsOnce := r.invariant(base.variable.Operand()) || r.writes[base.variable].count == 1
	return stepsOnce && slices.Equal(value.plus(1, gain), base.value)
}

// stepOf returns where a counter or a follower takes its one step.
func (r *reducer) stepOf(v ir.Var) tripPoint {
	if r.invariant(v.Operand()) { // it is younger than the survey
		return r.endOf(r.end - 1)
	}
	return r.code[r.writes[v].latest].tripPoint
}

// addFollower makes a new counter that holds a value throughout each trip.
func (r *reducer) addFollower(value, gain polynomial) follower {
	f := follower{r.NewTemp(), value}
	step := edit.Assign(f.variable, edit.Binary(ir.Add, f.variable.Operand(), r.before(&r.setup, gain)), r.setup.Pos)
	r.steps, r.followers = append(r.steps, step), append(r.followers, f)
	r.start(f, step)
	return f
}

// addTrailer makes a variable that holds a value by copying the one ahead of it, just
// before that steps.
func (r *reducer) addTrailer(value polynomial, ahead ir.Var) follower {
	f, place := follower{r.NewTemp(), value}, r.stepOf(ahead)
	step := edit.Assign(f.variable, edit.CopyOf(ahead.Operand()), r.setup.Pos)
	r.Insert(place.block, int(place.index), step)
	r.start(f, step)
	return f
}

// start gives a new variable its value for the first trip.
func (r *reducer) start(f follower, step ir.Instr) {
	begin := edit.Assign(f.variable, edit.CopyOf(evaluate(&r.setup, r.onEntry(f.value))), step.Pos)
	r.setup.Code = append(r.setup.Code, begin)
	r.Did(step.Pos, func() string {
		return "added " + r.Text(&begin) + " before the loop and " + r.Text(&step) + " in it: a new counter"
	})
}
