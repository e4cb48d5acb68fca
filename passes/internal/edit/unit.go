package edit

import (
	"cmp"
	"slices"
	"strconv"

	"whilec/internal/facts"
	"whilec/internal/facts/budget"
	"whilec/ir"
)

// Unit is one body as a pass sees it: the main program or a procedure, with its
// graph, and the means to edit it and to say why.
//
// A pass starts on a settled body: every block is reachable, the blocks stand in
// graph.Order, and each fits in a region unless a single call does not. So an edge
// to a greater BlockID leads forward, and a loop is a run of ids that starts at its header.
type Unit struct {
	*ir.Program
	ID    ir.ProcID // facts.Main for the main program
	Graph *facts.Graph
	// Limits is this body's share of the work budgets.
	Limits budget.Limits
	// Summaries says what each call may do, and aliases which of this body's arrays may be one.
	Summaries *facts.Summaries
	aliases   *facts.Aliases
	Log

	// The edits that wait for settle.
	insertions   []insertion
	removals     bool
	EdgesChanged bool

	// fruitless lists the passes that have found nothing to do in the body as it
	// now is. Running one of them again would find nothing either.
	fruitless []string
}

// Parameters returns the parameters of a unit that is a procedure.
func (u *Unit) Parameters() []ir.Parameter { return u.Root().Procedures[u.ID].Parameters }

// run applies a pass to the body, unless that is known to be fruitless.
func (u *Unit) run(rewrite func(*Unit)) {
	if slices.Contains(u.fruitless, u.Pass) {
		return
	}
	rewrite(u)
	u.Settle()
	if !u.Changed {
		u.fruitless = append(u.fruitless, u.Pass)
	}
}

// CleanUp lets a pass that has changed the body run others after it, in its own
// name. Unlike further entries in the pipeline, they cost nothing where it found no work.
func (u *Unit) CleanUp(rewrites ...func(*Unit)) {
	if !u.Changed {
		return
	}
	for _, rewrite := range rewrites {
		u.Settle()
		rewrite(u)
	}
}

// prepare settles a body that no pass has seen yet, and says what that changed.
func (u *Unit) prepare() {
	if u.Graph != nil {
		return
	}
	if u.cutLongBlocks() {
		u.Did(ir.Pos{}, func() string {
			return "cut the long blocks: the work budget is " + strconv.Itoa(u.Limits.RegionSize) + " instructions at a time"
		})
	}
	u.Graph, u.EdgesChanged = facts.NewGraph(u.Program), false
	for b := range u.Blocks {
		if block := &u.Blocks[b]; !u.Graph.Reachable(ir.BlockID(b)) {
			u.Did(block.At(0).Pos, func() string { return "removed " + block.Name() + ": nothing leads to it" })
		}
	}
	if !slices.IsSorted(u.Graph.Order) {
		u.Did(ir.Pos{}, Because("reordered the blocks: each follows those that lead to it, and a loop's stand together"))
	}
	u.Graph.Arrange(u.Program)
}

// insertion is an instruction waiting to go in before Instrs[index].
type insertion struct {
	block ir.BlockID
	index int32
	instr ir.Instr
}

// Insert adds in before the instruction that now has the given index; the block's
// length means last. Indexes keep their meaning until the unit settles, and
// instructions inserted at one place keep their order.
func (u *Unit) Insert(b ir.BlockID, index int, in ir.Instr) {
	u.insertions = append(u.insertions, insertion{b, int32(index), in})
}

// InsertAll is insert for a run of instructions.
func (u *Unit) InsertAll(b ir.BlockID, index int, code []ir.Instr) {
	for _, in := range code {
		u.Insert(b, index, in)
	}
}

// Remove leaves a gap, the zero Instr, in place of an instruction until the unit settles.
func (u *Unit) Remove(in *ir.Instr) {
	*in = ir.Instr{}
	u.removals = true
}

// Settle applies the pending edits and brings the graph up to date. A pass that
// works in stages may call it between them.
func (u *Unit) Settle() {
	u.ApplyInsertions()
	u.CloseGaps()
	if u.Changed || u.EdgesChanged {
		u.fruitless = u.fruitless[:0]
		u.cutLongBlocks()
	}
	if u.EdgesChanged {
		u.Graph, u.EdgesChanged = facts.NewGraph(u.Program), false
		moved := u.Graph.Arrange(u.Program)
		u.Changed = u.Changed || moved
	}
}

// ApplyInsertions puts the waiting instructions in their places.
func (u *Unit) ApplyInsertions() {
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

// CloseGaps drops what Remove has left.
func (u *Unit) CloseGaps() {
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
func (u *Unit) cutLongBlocks() (cut bool) {
	for first := range ir.BlockID(len(u.Blocks)) {
		for b := first; len(u.Blocks[b].Instrs) >= u.Limits.RegionSize; {
			index, found := cutPoint(u.Blocks[b].Instrs, u.Limits.RegionSize*3/4) // leaves room to grow
			if !found {
				break
			}
			b = u.SplitBlock(b, index)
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

// RemoveCall removes the Call at index in b, and its arguments.
func (u *Unit) RemoveCall(b ir.BlockID, index int) {
	for _, argument := range facts.Arguments(u.Program, b, index) {
		u.Remove(argument)
	}
	u.Remove(&u.Blocks[b].Instrs[index])
}

// InstrAt returns the Call at one of the body's sites.
func (u *Unit) InstrAt(site facts.CallSite) *ir.Instr {
	return &u.Blocks[site.Block].Instrs[site.Index]
}
