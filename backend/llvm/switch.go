package llvm

import "whilec/ir"

// exit says how control leaves a block in the module.
type exit struct {
	// from is the LLVM block that its successors' phis name.
	from label
	// A run of tests of one variable against constants becomes one switch, which
	// llc can turn into a jump table or a bit test. The first block switches,
	// and the others are absorbed.
	switches, absorbed bool
}

// caseOf returns where a test against a constant goes on a match, and otherwise.
func caseOf(block *ir.Block) (match, other ir.BlockID, isCase bool) {
	isCase = block.End.A.IsVar() && block.End.B.IsConst()
	if block.End.Op == ir.Ne {
		return block.Succ[1], block.Succ[0], isCase
	}
	return block.Succ[0], block.Succ[1], isCase && block.End.Op == ir.Eq
}

// findExits fills in exits.
func (e *emitter) findExits() {
	e.exits = make([]exit, len(e.Blocks))
	seenIn := map[ir.Operand]ir.BlockID{} // 1 plus the last switch that had the constant
	for _, b := range e.graph.Order {
		if e.exits[b].absorbed {
			continue
		}
		head := &e.Blocks[b]
		e.exits[b].from = label{head.Label, e.pieces(b)}
		_, next, isCase := caseOf(head)
		for isCase && e.continuesSwitch(head, next) && seenIn[e.Blocks[next].End.B] != b+1 {
			seenIn[e.Blocks[next].End.B] = b + 1
			e.exits[b].switches = true
			e.exits[next] = exit{from: e.exits[b].from, absorbed: true}
			_, next, _ = caseOf(&e.Blocks[next])
		}
	}
}

// continuesSwitch reports whether b, which has one way in, does nothing but test
// the same variable as head against another constant.
func (e *emitter) continuesSwitch(head *ir.Block, b ir.BlockID) bool {
	block := &e.Blocks[b]
	_, _, isCase := caseOf(block)
	onlyTests := isCase && len(block.Instrs) == 0 && len(e.graph.Preds(b)) == 1
	return onlyTests && block.End.A == head.End.A && block.End.B != head.End.B
}

// pieces counts the guards in a block, each of which starts a new LLVM block.
func (e *emitter) pieces(b ir.BlockID) (count int32) {
	instrs := e.Blocks[b].Instrs
	for i := range instrs {
		if guardsDivisor(&instrs[i]) || checksIndex(&instrs[i]) || e.checksStack(b, i) {
			count++
		}
	}
	return count
}

func (e *emitter) switchOn(b ir.BlockID, subject operand) {
	run := []ir.BlockID{b}
	_, otherwise, _ := caseOf(&e.Blocks[b])
	for e.exits[otherwise].absorbed {
		run = append(run, otherwise)
		_, otherwise, _ = caseOf(&e.Blocks[otherwise])
	}
	e.str("  switch i64 ")
	e.operand(subject).str(", ")
	e.target(otherwise).str(" [\n")
	for _, test := range run {
		block := &e.Blocks[test]
		match, _, _ := caseOf(block)
		e.str("    i64 ").int(e.Value(block.End.B)).str(", ")
		e.target(match).str("\n")
		e.finish(&block.End)
	}
	e.str("  ]\n")
}
