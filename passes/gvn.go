package passes

import (
	"whilec/internal/facts"
	"whilec/ir"
)

// numberValues is global value numbering. It gives one number to values that are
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
func numberValues(u *unit) {
	values := u.values()
	n := numberer{
		unit:    u,
		values:  values,
		numbers: make([]facts.Value, len(values.Defs)),
		leaders: make(map[valueKey]leader, u.Size()/2),
		memory:  u.memory(),
	}
	if n.memory != nil {
		n.versions = n.memory.NewVersions(u.graph)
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

// valueKey is an operation on value numbers. A number is the first Value to have it.
type valueKey struct {
	operands [3]facts.Value
	op       int32 // an ir.Op, widened so that the key has no padding and hashes fast
	ref      int32
	version  facts.Version
}

// leader is the instruction that later ones with its key can copy from.
type leader struct {
	block  ir.BlockID
	index  int32
	number facts.Value
	holder ir.Var // NoVar until one does
}

type numberer struct {
	*unit
	values  *facts.Values
	numbers []facts.Value // by Value; Unknown if it is the first with its number
	leaders map[valueKey]leader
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
	return facts.Value(len(n.numbers) - 1)
}

func (n *numberer) visit(b ir.BlockID, index int) {
	in, value := &n.Blocks[b].Instrs[index], n.values.At(b, index)
	key := valueKey{op: int32(in.Op), ref: in.Ref}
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
		if in.Op.Commutes() && key.operands[0] > key.operands[1] {
			key.operands[0], key.operands[1] = key.operands[1], key.operands[0]
		}
		n.compute(b, index, key)
	case facts.IsArgument(in.Op):
		n.addArgument(key, value)
	case in.Op.ReadsMemory() || in.Op.WritesMemory():
		n.access(b, index, key)
	}
}

// find returns the leader of a key, if it is sure to have run before the place in b where we are.
func (n *numberer) find(key valueKey, b ir.BlockID) (first leader, found bool) {
	first, found = n.leaders[key]
	return first, found && n.graph.Dominates(first.block, b)
}

// compute replaces an instruction by a copy from its leader, or else makes it the leader.
func (n *numberer) compute(b ir.BlockID, index int, key valueKey) {
	value := n.values.At(b, index)
	first, found := n.find(key, b)
	if !found {
		n.leaders[key] = leader{block: b, index: int32(index), number: value}
		return
	}
	if first.holder == ir.NoVar {
		first.holder = n.NewTemp()
		n.leaders[key] = first
		n.save(first.block, int(first.index), first.holder)
	}
	n.numbers[value] = first.number
	n.reuse(b, index, first.holder, " has the value of an earlier instruction")
}

// addArgument numbers a list as its last argument and the list before that.
func (n *numberer) addArgument(key valueKey, value facts.Value) {
	key.operands[1] = n.arguments
	list, found := n.leaders[key]
	if !found {
		list = leader{number: value}
		n.leaders[key] = list
	}
	n.arguments = list.number
}

func (n *numberer) access(b ir.BlockID, index int, key valueKey) {
	in := &n.Blocks[b].Instrs[index]
	footprint := n.memory.At(b, index)
	load, stored := loadAfter(in)
	switch {
	case in.Op == ir.Call:
		key.operands[0], n.arguments = n.arguments, facts.Unknown
		n.versions.Write(footprint.Writes)
		if n.memory.Callee(in).ReadOnly() {
			key.version = n.versions.Of(footprint.Reads)
			n.compute(b, index, key)
		}
	case stored != ir.NoOperand:
		n.store(b, index, key, footprint.Writes)
	case in.Dst != ir.NoVar:
		key.version = n.versions.Of(n.memory.Source(&load))
		n.compute(b, index, key)
	default:
		n.versions.Write(footprint.Writes)
	}
}

// store makes a store the leader of the load that would fetch its value.
func (n *numberer) store(b ir.BlockID, index int, key valueKey, writes facts.Locations) {
	in := &n.Blocks[b].Instrs[index]
	load, _ := loadAfter(in)
	last := in.Op.Arity() - 1 // the value is the last operand, and the load lacks it
	stored := key.operands[last]
	key.op, key.operands[last] = int32(load.Op), facts.Unknown
	key.version = n.versions.Of(n.memory.Source(&load))
	// A new array of the old length is no idle store: it clears the elements.
	if old, found := n.find(key, b); found && old.number == stored && in.Op != ir.NewArray {
		n.did(in.Pos, func() string { return "removed " + n.text(in) + ": that value is there already" })
		n.remove(in)
		return
	}
	n.versions.Write(writes)
	key.version = n.versions.Of(n.memory.Source(&load))
	n.leaders[key] = leader{block: b, index: int32(index), number: stored}
}
