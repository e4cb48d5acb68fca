package facts

import (
	"math/bits"
	"slices"

	"whilec/ir"
)

// ExprID names a computation within a region; a + b and b + a have the same.
type ExprID int32

// NoExpr is the computation of an instruction that is not part of the universe.
const NoExpr ExprID = 0

// maxHeight bounds the trees of Expressions; beyond it a temporary is a leaf.
const maxHeight = 4

// term is an operand, or, from firstNested on, an inner expression.
type term int32

const firstNested term = 1 << 30

func (t term) isVar() bool    { return 0 < t && t < firstNested }
func (t term) isNested() bool { return t >= firstNested }
func (t term) nested() ExprID { return ExprID(t - firstNested) }

// exprKey is how a computation is written. Equal keys are one computation.
type exprKey struct {
	op ir.Op
	// The last term of a load or a call is its Ref, as a constant.
	terms [3]term
}

// expr is a computation, and what the scan has seen of it.
type expr struct {
	exprKey
	height uint8
	// Whether any of its sites is so.
	upwardExposed, downwardExposed bool
	// recurs says that it has a second site, or that its one site could move round a loop.
	recurs bool
	// killsFirst says that its last site is a copy or a store: see survives.
	killsFirst bool
	// pinned says that it is not harmless on a path that would not have computed it.
	pinned bool

	computedAt point // its last site
	fact       int32
	reads      Locations // apart from what its inner expressions read
}

// identify returns the computation that an instruction stands for.
func (c *Computations) identify(in *ir.Instr) ExprID {
	switch c.universe {
	case Copies:
		if in.Op == ir.Copy && in.A.IsVar() && in.A.Var() != in.Dst {
			return c.exprs.intern(exprKey{ir.Copy, [3]term{term(in.Dst), term(in.A)}})
		}
	case Expressions, Operations:
		if in.Op != ir.Copy && in.Op.Computes() {
			return c.operation(in.Op, c.expand(in.A), c.expand(in.B), c.expand(in.C))
		}
	}
	return NoExpr
}

// maxArguments is the most arguments of a call that is an expression.
const maxArguments = 8

// identifyAccess is identify for the last of instrs, which touches memory.
func (c *Computations) identifyAccess(instrs []ir.Instr, footprint Footprint) ExprID {
	in := &instrs[len(instrs)-1]
	access := func(op ir.Op, operand term, reads Locations) ExprID {
		id := c.exprs.intern(exprKey{op, [3]term{operand, 0, term(ir.Zero) + term(in.Ref)}})
		c.exprs.all[id].reads = reads
		return id
	}
	// Nothing else is an expression, or gives one its value.
	//exhaustive:ignore
	switch in.Op {
	case ir.LoadGlobal, ir.StoreGlobal:
		return access(ir.LoadGlobal, 0, c.memory.Global(in.Global()))
	case ir.Length, ir.NewArray:
		return access(ir.Length, 0, c.memory.arrays[in.Array()].length)
	case ir.Load, ir.Store:
		index := c.expand(in.A)
		if c.readsOf(index)&footprint.Writes != 0 {
			index = term(in.A) // after a[a[i]] := x, a[a[i]] may be another element
		}
		// Whatever changes an array's length changes its elements too.
		return access(ir.Load, index, c.memory.Elements(in.Array()))
	case ir.Call:
		if c.universe != Expressions || !c.memory.Callee(in).ReadOnly() {
			break
		}
		if arguments, ok := c.argumentList(instrs); ok {
			return access(ir.Call, arguments, footprint.Reads)
		}
	}
	return NoExpr
}

// readsOf returns all the memory that a term depends on.
func (c *Computations) readsOf(t term) Locations {
	if !t.isNested() {
		return 0
	}
	e := &c.exprs.all[t.nested()]
	return e.reads | c.readsOf(e.terms[0]) | c.readsOf(e.terms[1]) | c.readsOf(e.terms[2])
}

// argumentList returns the arguments of the call that ends instrs, as a linked list
// of inner expressions. It fails if a variable has changed since it was passed.
func (c *Computations) argumentList(instrs []ir.Instr) (list term, ok bool) {
	call := len(instrs) - 1
	missing := len(c.program.Root().Procedures[instrs[call].Callee()].Parameters)
	if missing > maxArguments {
		return 0, false
	}
	for i := call - 1; missing > 0; i-- {
		in := &instrs[i]
		if !IsArgument(in.Op) {
			continue
		}
		if in.A.IsVar() && c.vars[in.A].assignedAt > c.blockStart+point(i) {
			return 0, false
		}
		argument := c.expand(in.A)
		if in.Op == ir.ArgArray {
			argument = term(in.Array().Operand())
		}
		list = firstNested + term(c.exprs.intern(exprKey{in.Op, [3]term{argument, list}}))
		missing--
	}
	return list, true
}

func (c *Computations) operation(op ir.Op, first, second, third term) ExprID {
	if first > second && op.Commutes() {
		first, second = second, first
	}
	return c.exprs.intern(exprKey{op, [3]term{first, second, third}})
}

// expand returns, among Expressions, the one behind a temporary, if this block
// computed it and it would still give the same value. Otherwise o is a leaf.
func (c *Computations) expand(o ir.Operand) term {
	if c.universe != Expressions || !c.program.IsTemp(o.Var()) {
		return term(o)
	}
	temp := &c.vars[o]
	if temp.assignedAt < c.blockStart || temp.holds == NoExpr {
		return term(o)
	}
	e := &c.exprs.all[temp.holds]
	if e.height >= maxHeight || c.killedAt(e) >= temp.assignedAt {
		return term(o)
	}
	return firstNested + term(temp.holds)
}

// exprTable gives each distinct exprKey a number (hash consing). It is a hash
// table with linear probing, which is several times faster here than Go's map.
type exprTable struct {
	all   []expr   // by ExprID
	slots []ExprID // at most half full; the length is a power of two
}

// reset empties the table, and makes room for count expressions.
func (t *exprTable) reset(count int) {
	t.all = append(slices.Grow(t.all[:0], count+1), expr{})
	size := 1 << bits.Len(uint(2*count-1))
	t.slots = slices.Grow(t.slots[:0], size)[:size]
	clear(t.slots)
}

func (t *exprTable) intern(key exprKey) ExprID {
	hash := Hash(key.op, int32(key.terms[0]), int32(key.terms[1]), int32(key.terms[2]))
	for probe := hash; ; probe++ {
		slot := &t.slots[probe&(len(t.slots)-1)]
		if *slot == NoExpr {
			*slot = ExprID(len(t.all))
			t.all = append(t.all, expr{exprKey: key, height: t.heightOf(key)})
			return *slot
		}
		if t.all[*slot].exprKey == key {
			return *slot
		}
	}
}

// Hash mixes an operation and its parts into 31 bits. It is multiplicative hashing,
// whose high bits are the well-mixed ones.
func Hash(op ir.Op, parts ...int32) int {
	const goldenRatio = 0x9e3779b97f4a7c15
	hash := uint64(op)
	for _, part := range parts {
		hash = (hash ^ uint64(uint32(part))<<8) * goldenRatio
	}
	return int(hash >> 33)
}

func (t *exprTable) heightOf(key exprKey) (height uint8) {
	for _, inner := range key.terms {
		if inner.isNested() {
			height = max(height, t.all[inner.nested()].height)
		}
	}
	return height + 1
}
