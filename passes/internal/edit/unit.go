package edit

import (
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
	insertions   [][]insertion // by block; shorter than Blocks if the last have none
	removals     bool
	EdgesChanged bool

	// fruitless lists the passes that have found nothing to do in the body as it
	// now is. Running one of them again would find nothing either.
	fruitless []string
	// values describes the body as it now is, if it still has valuesLimit variables. It may be nil.
	values      *facts.Values
	valuesLimit int
	// repeats says that the budget allows the body the later rounds of a stage.
	repeats bool
	// InLaterRound says that the running pass has been over the body before.
	InLaterRound bool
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

// forget drops what was known about the body.
func (u *Unit) forget() { u.fruitless, u.values = u.fruitless[:0], nil }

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

// Settle applies the pending edits and brings the graph up to date. A pass that
// works in stages may call it between them.
func (u *Unit) Settle() {
	u.ApplyInsertions()
	u.CloseGaps()
	if u.Changed || u.EdgesChanged {
		u.forget()
		u.cutLongBlocks()
	}
	if u.EdgesChanged {
		u.Graph, u.EdgesChanged = facts.NewGraph(u.Program), false
		moved := u.Graph.Arrange(u.Program)
		u.Changed = u.Changed || moved
	}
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

// InstrAt returns the Call at one of the body's sites.
func (u *Unit) InstrAt(site facts.CallSite) *ir.Instr {
	return &u.Blocks[site.Block].Instrs[site.Index]
}
