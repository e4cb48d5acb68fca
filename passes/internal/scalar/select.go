package scalar

import (
	"math"
	"slices"

	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

const (
	// maxArm is the most instructions in a branch that is run unconditionally.
	maxArm = 4
	// The most operations, the test included, that may replace an if statement:
	// when it tests a low bit, when it tests an order, and otherwise.
	maxParityCost, maxOrderCost, maxSteadyCost = 6, 3, 1
)

// ConvertToSelects replaces a short if statement by code that works out both
// branches and picks the results, as min, max or abs where it can. That costs
// operations and saves mispredicted jumps, so beyond what is free it is done only
// in loops, for tests that a processor is likely to guess wrong.
//
//	b1: if x > m goto b2 else b3
//	b2: m := x; goto b3             →   b1: m := max(x, m); goto b3
//
// This is if-conversion: see Allen, Kennedy, Porterfield and Warren, "Conversion
// of Control Dependence to Data Dependence" (1983).
func ConvertToSelects(u *edit.Unit) {
	nonLocal := facts.UpwardExposed(u.Program)
	for b := range ir.BlockID(len(u.Blocks)) {
		if c, found := findChoice(u, b); found {
			c.convert(nonLocal)
		}
	}
}

// choice is a test whose two arms meet again at join. An arm may be empty.
type choice struct {
	edit.Builder
	fork, join ir.BlockID
	test       ir.Instr
	arms       [2][]ir.Instr
	// inBothArms counts the operations that would run whichever way the test went.
	inBothArms int
}

func findChoice(u *edit.Unit, b ir.BlockID) (choice, bool) {
	block := &u.Blocks[b]
	if !block.Branches() {
		return choice{}, false
	}
	c := choice{Builder: edit.Builder{Unit: u, Pos: block.End.Pos}, fork: b, test: block.End}
	joins := block.Succ
	for slot, to := range block.Succ {
		arm := &u.Blocks[to]
		if len(u.Graph.Preds(to)) == 1 && arm.End.Op == ir.Jump && len(arm.Instrs) <= maxArm {
			c.arms[slot], joins[slot] = arm.Instrs, arm.Succ[0]
		}
	}
	if len(c.arms[0]) == 0 {
		c.arms = [2][]ir.Instr{c.arms[1], nil}
		c.test.Op = c.test.Op.Negated()
	}
	c.join = joins[0]
	return c, joins[0] == joins[1] && c.maySpeculate(c.arms[0]) && c.maySpeculate(c.arms[1])
}

// maySpeculate reports whether code is harmless and quick. A true division takes as long as a wrong guess.
func (c *choice) maySpeculate(code []ir.Instr) bool {
	return !slices.ContainsFunc(code, func(in ir.Instr) bool {
		_, byPowerOfTwo := c.PowerOfTwo(in.B)
		return !in.Movable() || in.Op.IsDivision() && !byPowerOfTwo
	})
}

// convert writes the straight code, and puts it in place of the branches if it is cheap enough.
func (c *choice) convert(nonLocal []bool) {
	results := c.pickResults(nonLocal)
	c.keepNeeded(results)
	if c.cost()-c.inBothArms > c.allowance() {
		return
	}
	if len(results) == 1 {
		c.absorbZeroTest()
	}
	c.Did(c.Pos, func() string {
		return "replaced the branches on " + c.Text(&c.Blocks[c.fork].End) + " by straight code: both are short and have no effect"
	})
	c.InsertAt(c.fork, len(c.Blocks[c.fork].Instrs))
	c.Jump(c.fork, c.join)
}

// pickResults emits the test and both arms. It returns an assignment for each
// variable that an arm assigns and another block may read.
func (c *choice) pickResults(nonLocal []bool) (results []ir.Instr) {
	holds := c.emitTest()
	ifTrue, ifFalse := c.speculate(c.arms[0]), c.speculate(c.arms[1])
	targets := slices.Concat(ifTrue.vars, ifFalse.vars)
	slices.Sort(targets)
	targets = slices.DeleteFunc(slices.Compact(targets), func(v ir.Var) bool { return !nonLocal[v] })
	for i, v := range targets {
		yes := c.throughCopy(ifTrue.of(v.Operand()))
		no := c.throughCopy(ifFalse.of(v.Operand()))
		picked := c.pick(holds, yes, no)
		// The arms may swap variables, so this may have to be picked before any is assigned.
		if slices.ContainsFunc(targets[:i], func(earlier ir.Var) bool { return edit.Reads(picked, earlier) }) {
			saved := c.NewTemp()
			c.Code = append(c.Code, edit.Assign(saved, picked, c.Pos))
			picked = edit.CopyOf(saved.Operand())
		}
		results = append(results, edit.Assign(v, picked, c.Pos))
	}
	return results
}

// emitTest returns an operand that is 1 where the test holds, and 0 elsewhere.
func (c *choice) emitTest() ir.Operand {
	def := c.lastDef(c.test.A)
	isBit := def.Op == ir.And && def.B == ir.One
	if isBit && c.test.Op == ir.Eq && c.test.B == ir.One {
		return c.test.A
	}
	return c.Emit(c.test)
}

// pick returns the cheapest way to get yes where the test holds, and no where it does not.
func (c *choice) pick(holds, yes, no ir.Operand) ir.Instr {
	op, left, right := c.test.Op, c.test.A, c.test.B
	ordered := !edit.IsEquality(op)
	ifBelow, ifAbove := yes, no // the picks when left is below right, and when it is above
	if op == ir.Gt || op == ir.Ge {
		ifBelow, ifAbove = no, yes
	}
	yesDef := c.Definition(yes)
	switch {
	case ordered && ifBelow == left && ifAbove == right:
		return edit.Binary(ir.Min, left, right)
	case ordered && ifBelow == right && ifAbove == left:
		return edit.Binary(ir.Max, left, right)
	case ordered && right == ir.Zero && ifAbove == left && c.Definition(ifBelow) == ir.Instr{Op: ir.Neg, A: left}:
		return ir.Instr{Op: ir.Abs, A: left}
	case yes == ir.One && no == ir.Zero:
		return edit.CopyOf(holds)
	case yes == ir.Zero && no == ir.One:
		return edit.Binary(op.Negated(), left, right)
	case yesDef == edit.Binary(ir.Add, no, ir.One) || yesDef == edit.Binary(ir.Sub, no, ir.One):
		return edit.Binary(yesDef.Op, no, holds)
	}
	return ir.Instr{Op: ir.Select, A: holds, B: yes, C: no}
}

// absorbZeroTest lets a lone Select make the comparison with 0, as it does anyway.
func (c *choice) absorbZeroTest() {
	last := len(c.Code) - 1
	result := c.Code[last]
	if result.Op != ir.Select || c.test.B != ir.Zero || !edit.IsEquality(c.test.Op) {
		return
	}
	result.A = c.test.A
	if c.test.Op == ir.Eq {
		result.B, result.C = result.C, result.B
	}
	c.Code = c.Code[:last]
	c.keepNeeded([]ir.Instr{result})
}

// keepNeeded ends the code with the results, and drops what they do not need.
func (c *choice) keepNeeded(results []ir.Instr) {
	needed := results
	for _, in := range slices.Backward(c.Code) {
		if slices.ContainsFunc(needed, func(later ir.Instr) bool { return edit.Reads(later, in.Dst) }) {
			needed = slices.Insert(needed, 0, in)
		}
	}
	c.Code = needed
}

// cost counts the operations in the code. Copies are free.
func (c *choice) cost() (cost int) {
	for _, in := range c.Code {
		if in.Op != ir.Copy {
			cost++
		}
	}
	return cost
}

// allowance guesses, from the kind of test, how many operations avoiding a jump is worth.
func (c *choice) allowance() int {
	switch {
	case c.Graph.Depth(c.fork) == 0:
		return maxSteadyCost
	case !edit.IsEquality(c.test.Op):
		return maxOrderCost
	case c.testsLowBit():
		return maxParityCost
	}
	return maxSteadyCost
}

// testsLowBit reports whether the test is of x % 2, or of the mask that gvn
// makes of it, which may have the sign bit too.
func (c *choice) testsLowBit() bool {
	def := c.lastDef(c.test.A)
	if !def.B.IsConst() {
		return false
	}
	constant := c.Value(def.B)
	withoutSign := constant & math.MaxInt64
	return edit.IsRemainder(def.Op) && constant == 2 || def.Op == ir.And && withoutSign == 1
}

// sinceLastDef returns the instructions from the last assignment to o up to the
// test, or none if there is no assignment shortly before it.
func (c *choice) sinceLastDef(o ir.Operand) []ir.Instr {
	instrs := c.Blocks[c.fork].Instrs
	for i := len(instrs) - 1; i >= max(0, len(instrs)-edit.LookBack); i-- {
		if instrs[i].Dst.Operand() == o {
			return instrs[i:]
		}
	}
	return nil
}

// lastDef returns the instruction shortly before the test that assigned o, or the zero Instr.
func (c *choice) lastDef(o ir.Operand) ir.Instr {
	since := c.sinceLastDef(o)
	if len(since) == 0 {
		return ir.Instr{}
	}
	return since[0]
}

// throughCopy sees through a default that is set shortly before the test, as in
// "y := x; if x < 0 then y := -x".
func (c *choice) throughCopy(o ir.Operand) ir.Operand {
	since := c.sinceLastDef(o)
	if len(since) == 0 || since[0].Op != ir.Copy || o == c.test.A || o == c.test.B {
		return o
	}
	original := since[0].A
	if slices.ContainsFunc(since, func(in ir.Instr) bool { return in.Dst.Operand() == original }) {
		return o
	}
	return original
}
