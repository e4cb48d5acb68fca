package scalar

import (
	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// NumberValues is global value numbering. It gives one number to values that are
// sure to be equal, whatever variables they pass through, and replaces a computation
// by a copy if one with its number dominates it. So it finds what cse, which goes by
// names, does not; cse in turn finds what two branches have each computed.
//
//	x := a + 1            x := a + 1
//	                      $1 := x
//	c := a          =>    c := a
//	y := c + 1            y := $1
//
// A load, or a call that changes nothing, is numbered with the version of the memory
// that it reads. A store gives its value to the loads of the new version, and goes
// if the old version had that value there already.
//
// This is the dominator-based method of Briggs, Cooper and Simpson, "Value
// numbering" (1997), on the SSA form in facts.Values.
func NumberValues(u *edit.Unit) {
	values := u.Values()
	n := numberer{
		Unit:    u,
		values:  values,
		numbers: make([]facts.Value, len(values.Defs)),
		sums:    make([]offsetValue, len(values.Defs)),
		leaders: newLeaderTable(u.Graph, u.Size()),
		memory:  u.Memory(),
	}
	if n.memory != nil {
		n.versions = n.memory.NewVersions(u.Graph)
	}
	for b := range ir.BlockID(len(u.Blocks)) {
		if n.memory != nil {
			n.versions.Enter(b)
		}
		for i := range u.Blocks[b].Instrs {
			n.visit(b, i)
		}
	}
}

// offsetValue is a value number plus a constant.
type offsetValue struct {
	base     facts.Value
	constant ir.Operand
}

type numberer struct {
	*edit.Unit
	values  *facts.Values
	numbers []facts.Value // by Value; Unknown if it is the first with its number
	sums    []offsetValue // by number, for those that add a constant
	leaders leaderTable
	// arguments numbers the list of arguments that has been passed to the next call.
	arguments facts.Value

	memory   *facts.Memory // nil in a body without any
	versions *facts.Versions
}

func (n *numberer) numberOf(v facts.Value) facts.Value {
	v = n.values.Origin(v)
	if v.HasDef() && n.numbers[v] != facts.Unknown {
		return n.numbers[v]
	}
	return v
}

// freshNumber returns a number that no value has had, for an operand of which nothing is known.
func (n *numberer) freshNumber() facts.Value {
	n.numbers = append(n.numbers, facts.Unknown)
	n.sums = append(n.sums, offsetValue{})
	return facts.Value(len(n.numbers) - 1)
}

func (n *numberer) visit(b ir.BlockID, index int) {
	in, value := &n.Blocks[b].Instrs[index], n.values.At(b, index)
	key := valueKey{op: in.Op, ref: in.Ref}
	for i, operand := range n.values.Reads(value) {
		key.operands[i] = n.numberOf(operand)
		if key.operands[i] == facts.Unknown {
			key.operands[i] = n.freshNumber()
		}
	}
	switch {
	case in.Op == ir.Copy:
		n.numbers[value] = key.operands[0]
	case in.Op.Computes():
		n.arithmetic(b, index, n.canonical(key))
	case facts.IsArgument(in.Op):
		n.addArgument(key, value)
	case in.Op.ReadsMemory() || in.Op.WritesMemory():
		n.access(b, index, key)
	}
}

// arithmetic numbers a computation whose key is canonical, and notes a constant that it adds.
func (n *numberer) arithmetic(b ir.BlockID, index int, key valueKey) {
	value := n.values.At(b, index)
	if key.op == ir.Add && key.operands[0].IsConst() {
		sum := offsetValue{key.operands[1], ir.Operand(key.operands[0])}
		if sum.constant == ir.Zero {
			n.numbers[value] = sum.base
			return
		}
		n.sums[value] = sum
	}
	n.compute(b, index, key)
}

// canonical writes equal computations alike. Operands that commute are put in order,
// which puts a constant first, and constants that are added one after the other are
// summed: (n - 1) - 1 becomes -2 + n.
func (n *numberer) canonical(key valueKey) valueKey {
	first, second := &key.operands[0], &key.operands[1]
	if key.op == ir.Sub && second.IsConst() {
		key.op = ir.Add
		*second = facts.Value(n.Const(-n.Value(ir.Operand(*second))))
	}
	if key.op.Commutes() && *first > *second {
		*first, *second = *second, *first
	}
	if key.op != ir.Add || !first.IsConst() || !second.HasDef() {
		return key
	}
	if inner := n.sums[*second]; inner.base != facts.Unknown {
		*first = facts.Value(n.Const(n.Value(ir.Operand(*first)) + n.Value(inner.constant)))
		*second = inner.base
	}
	return key
}

// compute replaces an instruction by a copy from its leader, or else makes it the leader.
func (n *numberer) compute(b ir.BlockID, index int, key valueKey) {
	value := n.values.At(b, index)
	first := n.leaders.of(key, b)
	if first.number == facts.Unknown {
		*first = leader{block: b, index: int32(index), number: value}
		return
	}
	if first.holder == ir.NoVar {
		first.holder = n.NewTemp()
		n.SaveIn(first.block, int(first.index), first.holder)
	}
	n.numbers[value] = first.number
	n.Reuse(b, index, first.holder, " has the value of an earlier instruction")
}
