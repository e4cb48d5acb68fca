package passes

import (
	"cmp"
	"slices"
	"strconv"

	"whilec/internal/facts"
	"whilec/internal/facts/budget"
	"whilec/ir"
)

// unit is one body as a pass sees it: the main program or a procedure, with its
// graph, and the means to edit it and to say why.
//
// A pass starts on a settled body: every block is reachable, the blocks stand in
// graph.Order, and each fits in a region unless a single call does not. So an edge
// to a greater BlockID leads forward, and a loop is a run of ids that starts at its header.
type unit struct {
	*ir.Program
	id    ir.ProcID // facts.Main for the main program
	graph *facts.Graph
	// limits is this body's share of the work budgets.
	limits budget.Limits
	// summaries says what each call may do, and aliases which of this body's arrays may be one.
	summaries *facts.Summaries
	aliases   *facts.Aliases
	log

	// The edits that wait for settle.
	insertions   []insertion
	removals     bool
	edgesChanged bool

	// fruitless lists the passes that have found nothing to do in the body as it
	// now is. Running one of them again would find nothing either.
	fruitless []string
}

// parameters returns the parameters of a unit that is a procedure.
func (u *unit) parameters() []ir.Parameter { return u.Root().Procedures[u.id].Parameters }

// run applies a pass to the body, unless that is known to be fruitless.
func (u *unit) run(rewrite func(*unit)) {
	if slices.Contains(u.fruitless, u.pass) {
		return
	}
	rewrite(u)
	u.settle()
	if !u.changed {
		u.fruitless = append(u.fruitless, u.pass)
	}
}

// cleanUp lets a pass that has changed the body run others after it, in its own
// name. Unlike further entries in the pipeline, they cost nothing where it found no work.
func (u *unit) cleanUp(rewrites ...func(*unit)) {
	if !u.changed {
		return
	}
	for _, rewrite := range rewrites {
		u.settle()
		rewrite(u)
	}
}

// prepare settles a body that no pass has seen yet, and says what that changed.
func (u *unit) prepare() {
	if u.graph != nil {
		return
	}
	if u.cutLongBlocks() {
		u.did(ir.Pos{}, func() string {
			return "cut the long blocks: the work budget is " + strconv.Itoa(u.limits.RegionSize) + " instructions at a time"
		})
	}
	u.graph, u.edgesChanged = facts.NewGraph(u.Program), false
	for b := range u.Blocks {
		if block := &u.Blocks[b]; !u.graph.Reachable(ir.BlockID(b)) {
			u.did(block.At(0).Pos, func() string { return "removed " + block.Name() + ": nothing leads to it" })
		}
	}
	if !slices.IsSorted(u.graph.Order) {
		u.did(ir.Pos{}, because("reordered the blocks: each follows those that lead to it, and a loop's stand together"))
	}
	u.graph.Arrange(u.Program)
}

// insertion is an instruction waiting to go in before Instrs[index].
type insertion struct {
	block ir.BlockID
	index int32
	instr ir.Instr
}

// insert adds in before the instruction that now has the given index; the block's
// length means last. Indexes keep their meaning until the unit settles, and
// instructions inserted at one place keep their order.
func (u *unit) insert(b ir.BlockID, index int, in ir.Instr) {
	u.insertions = append(u.insertions, insertion{b, int32(index), in})
}

// insertAll is insert for a run of instructions.
func (u *unit) insertAll(b ir.BlockID, index int, code []ir.Instr) {
	for _, in := range code {
		u.insert(b, index, in)
	}
}

// remove leaves a gap, the zero Instr, in place of an instruction until the unit settles.
func (u *unit) remove(in *ir.Instr) {
	*in = ir.Instr{}
	u.removals = true
}

// settle applies the pending edits and brings the graph up to date. A pass that
// works in stages may call it between them.
func (u *unit) settle() {
	u.applyInsertions()
	u.closeGaps()
	if u.changed || u.edgesChanged {
		u.fruitless = u.fruitless[:0]
		u.cutLongBlocks()
	}
	if u.edgesChanged {
		u.graph, u.edgesChanged = facts.NewGraph(u.Program), false
		moved := u.graph.Arrange(u.Program)
		u.changed = u.changed || moved
	}
}

func (u *unit) applyInsertions() {
	if len(u.insertions) == 0 {
		return
	}
	byBlock := facts.Group(len(u.Blocks), func(lists *facts.Lists[insertion]) {
		for _, pending := range u.insertions {
			lists.Add(int(pending.block), pending)
		}
	})
	for b := range u.Blocks {
		u.Blocks[b].Instrs = withInsertions(u.Blocks[b].Instrs, byBlock.Of(b))
	}
	u.insertions = u.insertions[:0]
}

// withInsertions works from the end, so that each instruction moves only once.
func withInsertions(instrs []ir.Instr, pending []insertion) []ir.Instr {
	slices.SortStableFunc(pending, func(a, b insertion) int { return cmp.Compare(a.index, b.index) })
	unmoved := len(instrs) // instrs[:unmoved] still stand where they did
	instrs = slices.Grow(instrs, len(pending))[:len(instrs)+len(pending)]
	for earlier, next := range slices.Backward(pending) {
		place := int(next.index) + earlier
		copy(instrs[place+1:], instrs[next.index:unmoved])
		instrs[place] = next.instr
		unmoved = int(next.index)
	}
	return instrs
}

func (u *unit) closeGaps() {
	if !u.removals {
		return
	}
	for b := range u.Blocks {
		block := &u.Blocks[b]
		block.Instrs = slices.DeleteFunc(block.Instrs, func(in ir.Instr) bool { return in.Op == ir.Invalid })
	}
	u.removals = false
}

// cutLongBlocks makes the blocks fit in a region, and reports whether it cut any.
func (u *unit) cutLongBlocks() (cut bool) {
	for first := range ir.BlockID(len(u.Blocks)) {
		for b := first; len(u.Blocks[b].Instrs) >= u.limits.RegionSize; {
			index, found := cutPoint(u.Blocks[b].Instrs, u.limits.RegionSize*3/4) // leaves room to grow
			if !found {
				break
			}
			b = u.splitBlock(b, index)
			cut = true
		}
	}
	return cut
}

// cutPoint finds a place to cut that does not part a call from its arguments: the
// last one up to wanted, or failing that the first one after it.
func cutPoint(instrs []ir.Instr, wanted int) (index int, found bool) {
	inCall := false // an argument has been passed, and its call is yet to come
	for i := 1; i < len(instrs) && (i <= wanted || !found); i++ {
		previous := instrs[i-1].Op
		inCall = facts.IsArgument(previous) || inCall && previous != ir.Call
		if !inCall {
			index, found = i, true
		}
	}
	return index, found
}

// removeCall removes the Call at index in b, and its arguments.
func (u *unit) removeCall(b ir.BlockID, index int) {
	for _, argument := range facts.Arguments(u.Program, b, index) {
		u.remove(argument)
	}
	u.remove(&u.Blocks[b].Instrs[index])
}
