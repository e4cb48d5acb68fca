package scalar

import (
	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// addArgument numbers a list as its last argument and the list before that.
func (n *numberer) addArgument(key valueKey, value facts.Value) {
	key.operands[1] = n.arguments
	list := n.leaders.of(key, 0) // as if made at the entry: nothing is copied from a list
	if list.number == facts.Unknown {
		list.number = value
	}
	n.arguments = list.number
}

// access numbers an instruction that touches memory.
func (n *numberer) access(b ir.BlockID, index int, key valueKey) {
	in := &n.Blocks[b].Instrs[index]
	footprint := n.memory.At(b, index)
	load, stored := edit.LoadAfter(in)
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
	load, _ := edit.LoadAfter(in)
	last := in.Op.Arity() - 1 // the value is the last operand, and the load lacks it
	stored := key.operands[last]
	key.op, key.operands[last] = load.Op, facts.Unknown
	key.version = n.versions.Of(n.memory.Source(&load))
	// A new array of the old length is no idle store: it clears the elements.
	if n.leaders.of(key, b).number == stored && in.Op != ir.NewArray {
		n.Did(in.Pos, func() string { return "removed " + n.Text(in) + ": that value is there already" })
		n.Remove(in)
		return
	}
	n.versions.Write(writes)
	key.version = n.versions.Of(n.memory.Source(&load))
	*n.leaders.of(key, b) = leader{block: b, index: int32(index), number: stored}
}
