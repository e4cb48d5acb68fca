package passes

import (
	"slices"

	"whilec/internal/facts"
	"whilec/ir"
)

const (
	// maxArm is the most instructions in a branch that is run unconditionally.
	maxArm = 4
	// The most operations, the test included, that may replace an if statement:
	// when it tests a low bit, when it tests an order, and otherwise.
	maxParityCost, maxOrderCost, maxSteadyCost = 6, 3, 1
)

// convertToSelects replaces a short if statement by code that works out both
// branches and picks the results, as min, max or abs where it can. That costs
// operations and saves mispredicted jumps, so beyond what is free it is done only
// in loops, for tests that a processor is likely to guess wrong.
func convertToSelects(u *unit) {
	global := facts.UpwardExposed(u.Program)
	for b := range ir.BlockID(len(u.Blocks)) {
		if c, found := findChoice(u, b); found {
			c.convert(global)
		}
	}
}

// choice is a test whose two arms meet again at join. An arm may be empty.
type choice struct {
	builder
	fork, join ir.BlockID
	test       ir.Instr
	arms       [2][]ir.Instr
}

func findChoice(u *unit, b ir.BlockID) (choice, bool) {
	block := &u.Blocks[b]
	if !block.Branches() {
		return choice{}, false
	}
	c := choice{builder: builder{unit: u, pos: block.End.Pos}, fork: b, test: block.End}
	joins := block.Succ
	for slot, to := range block.Succ {
		arm := &u.Blocks[to]
		if len(u.graph.Preds(to)) == 1 && arm.End.Op == ir.Jump && len(arm.Instrs) <= maxArm {
			c.arms[slot], joins[slot] = arm.Instrs, arm.Succ[0]
		}
	}
	if len(c.arms[0]) == 0 {
		c.arms[0], c.arms[1], c.test.Op = c.arms[1], nil, c.test.Op.Negated()
	}
	c.join = joins[0]
	pinned := func(in ir.Instr) bool { return !in.Movable() }
	return c, joins[0] == joins[1] && !slices.ContainsFunc(c.arms[0], pinned) && !slices.ContainsFunc(c.arms[1], pinned)
}

// speculate emits an arm into temporaries.
func (c *choice) speculate(arm []ir.Instr) (result outcome) {
	for _, in := range arm {
		result.run(&c.builder, in)
	}
	return result
}

func (c *choice) convert(global []bool) {
	holds := c.test.A
	if bit := c.lastDef(holds); bit.Op != ir.And || bit.B != ir.One || c.test.Op != ir.Eq || c.test.B != ir.One {
		holds = c.emit(c.test)
	}
	ifTrue, ifFalse := c.speculate(c.arms[0]), c.speculate(c.arms[1])
	targets := slices.Compact(slices.Sorted(slices.Values(append(slices.Clip(ifTrue.vars), ifFalse.vars...))))
	targets = slices.DeleteFunc(targets, func(v ir.Var) bool { return !global[v] })
	var stores []ir.Instr
	for i, v := range targets {
		picked := c.pick(holds, c.throughCopy(ifTrue.of(v.Operand())), c.throughCopy(ifFalse.of(v.Operand())))
		// The arms may swap variables, so this may have to be picked before the stores begin.
		if slices.ContainsFunc(targets[:i], func(stored ir.Var) bool { return reads(picked, stored) }) {
			saved := c.NewTemp()
			c.code = append(c.code, assign(saved, picked, c.pos))
			picked = copyOf(saved.Operand())
		}
		stores = append(stores, assign(v, picked, c.pos))
	}
	if c.keepNeeded(stores) > c.allowance() {
		return
	}
	if len(stores) == 1 {
		c.absorbZeroTest()
	}
	c.did(c.pos, func() string {
		return "replaced the branches on " + c.text(&c.Blocks[c.fork].End) + " by straight code: both are short and have no effect"
	})
	c.insertAt(c.fork, len(c.Blocks[c.fork].Instrs))
	c.jump(c.fork, c.join)
}

// pick returns the cheapest way to get yes where the test holds, and no where it does not.
func (c *choice) pick(holds, yes, no ir.Operand) ir.Instr {
	op, left, right := c.test.Op, c.test.A, c.test.B
	ordered, less := op != ir.Eq && op != ir.Ne, op == ir.Lt || op == ir.Le
	smaller, larger := yes, no // the picks when left is below right, and above
	if !less {
		smaller, larger = no, yes
	}
	switch yesDef := c.definition(yes); {
	case ordered && smaller == left && larger == right:
		return binary(ir.Min, left, right)
	case ordered && smaller == right && larger == left:
		return binary(ir.Max, left, right)
	case ordered && right == ir.Zero && larger == left && c.definition(smaller) == ir.Instr{Op: ir.Neg, A: left}:
		return ir.Instr{Op: ir.Abs, A: left}
	case yes == ir.One && no == ir.Zero:
		return copyOf(holds)
	case yesDef == binary(ir.Add, no, ir.One) || yesDef == binary(ir.Sub, no, ir.One):
		return binary(yesDef.Op, no, holds)
	}
	return ir.Instr{Op: ir.Select, A: holds, B: yes, C: no}
}

// absorbZeroTest lets a lone Select make the comparison with 0, as it does anyway.
func (c *choice) absorbZeroTest() {
	last := len(c.code) - 1
	store := c.code[last]
	if store.Op != ir.Select || c.test.B != ir.Zero || c.test.Op != ir.Eq && c.test.Op != ir.Ne {
		return
	}
	if store.A = c.test.A; c.test.Op == ir.Eq {
		store.B, store.C = store.C, store.B
	}
	c.code = c.code[:last]
	c.keepNeeded([]ir.Instr{store})
}

// keepNeeded ends the code with stores, drops what they do not need, and counts the operations left.
func (c *choice) keepNeeded(stores []ir.Instr) (cost int) {
	needed := stores
	for _, in := range slices.Backward(c.code) {
		if slices.ContainsFunc(needed, func(later ir.Instr) bool { return reads(later, in.Dst) }) {
			needed = slices.Insert(needed, 0, in)
		}
	}
	c.code = needed
	for _, in := range needed {
		if in.Op != ir.Copy {
			cost++
		}
	}
	return cost
}

// allowance guesses, from the kind of test, how many operations avoiding a jump is worth.
func (c *choice) allowance() int {
	switch {
	case c.graph.Depth(c.fork) == 0:
		return maxSteadyCost
	case c.test.Op != ir.Eq && c.test.Op != ir.Ne:
		return maxOrderCost
	case c.testsLowBit():
		return maxParityCost
	}
	return maxSteadyCost
}

func (c *choice) testsLowBit() bool {
	def := c.lastDef(c.test.A)
	return def.B.IsConst() && (def.Op == ir.And && c.Value(def.B)<<1 == 2 || def.Op == ir.Rem && c.Value(def.B) == 2)
}

// lastDef returns the instruction shortly before the test that assigned o, or the zero Instr.
func (c *choice) lastDef(o ir.Operand) ir.Instr {
	instrs := c.Blocks[c.fork].Instrs
	for _, in := range slices.Backward(instrs[max(0, len(instrs)-lookBack):]) {
		if in.Dst.Operand() == o {
			return in
		}
	}
	return ir.Instr{}
}

// throughCopy sees through a default that is set just before the test, as in
// "y := x; if x < 0 then y := -x".
func (c *choice) throughCopy(o ir.Operand) ir.Operand {
	instrs := c.Blocks[c.fork].Instrs
	if last := len(instrs) - 1; last >= 0 && instrs[last].Op == ir.Copy && instrs[last].Dst.Operand() == o && o != c.test.A && o != c.test.B {
		return instrs[last].A
	}
	return o
}
