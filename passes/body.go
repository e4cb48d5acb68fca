package passes

import (
	"context"
	"fmt"
	"slices"

	"whilec/internal/facts"
	"whilec/internal/facts/liveset"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// OnBodies makes a pass of a function that rewrites one body: it is called for the
// main program, and then for each procedure in turn. An error from it ends the run.
// The driver checks the result as it does for [OnProgram].
func OnBodies(name string, rewrite func(ctx context.Context, body *Body) error) Pass {
	return supervised(name, func(m *edit.Module) error {
		for _, u := range m.Units {
			if err := m.Context.Err(); err != nil {
				return err
			}
			body := &Body{Code: u.Program, Procedure: u.Procedure, Remarks: Remarks{&u.Log}, unit: u}
			body.analyse()
			if err := rewrite(m.Context, body); err != nil {
				return err
			}
			body.applyEdits()
		}
		return nil
	})
}

// Body is the main program or one procedure, with facts about it and the means to edit it.
//
// The facts, and the indexes that its methods take, describe the code as it was
// when the pass got it, or at the last Commit. A pass may change an instruction or
// an edge directly in Code. To add or remove instructions it uses the methods here,
// which wait until the pass returns, so that it can go on walking meanwhile.
type Body struct {
	Code *ir.Program
	// Procedure is the procedure's name, or empty for the main program.
	Procedure string
	Remarks

	unit *edit.Unit
	live *facts.Liveness
	// liveAfter holds a set for each instruction of each reachable block.
	liveAfter [][]liveset.Set
	// preheaders holds, by LoopID, the code that waits to go before each loop.
	preheaders [][]ir.Instr
}

// Loop is a natural loop: its header dominates its blocks, and all lead back to it.
type Loop struct {
	Header ir.BlockID
	// Blocks starts with the header, and includes the blocks of inner loops.
	Blocks []ir.BlockID
	// Depth is 1 for an outermost loop.
	Depth int
}

func (b *Body) analyse() {
	graph := facts.NewGraph(b.Code)
	b.unit.Graph, b.live = graph, facts.NewLiveness(b.Code, graph)
	b.preheaders = make([][]ir.Instr, len(graph.Loops))
	b.liveAfter = make([][]liveset.Set, len(b.Code.Blocks))
	live := b.live.Sets.NewEditor()
	for _, id := range graph.Order {
		block := &b.Code.Blocks[id]
		b.liveAfter[id] = make([]liveset.Set, len(block.Instrs)+1)
		set := b.live.Out(id)
		for i := len(block.Instrs); i >= 0; i-- {
			b.liveAfter[id][i] = set
			live.Start(set)
			facts.StepBack(live, block.At(i))
			set = live.Finish()
		}
	}
}

// Blocks lists the reachable blocks, so that every edge leads forward unless it
// closes a cycle. The other methods answer only for these blocks.
func (b *Body) Blocks() []ir.BlockID { return slices.Clone(b.unit.Graph.Order) }

// Predecessors lists the reachable blocks that lead to a block, once for each edge.
func (b *Body) Predecessors(block ir.BlockID) []ir.BlockID {
	return slices.Clone(b.unit.Graph.Preds(b.reachable(block)))
}

// Dominates reports whether every path from the entry to block passes by. A block dominates itself.
func (b *Body) Dominates(by, block ir.BlockID) bool {
	return b.unit.Graph.Dominates(b.reachable(by), b.reachable(block))
}

// ImmediateDominator returns the nearest other block that dominates a block. The entry's is itself.
func (b *Body) ImmediateDominator(block ir.BlockID) ir.BlockID {
	return b.unit.Graph.Idom(b.reachable(block))
}

// Loops lists the natural loops, each before the loops inside it. A cycle with
// several entries is not a loop.
func (b *Body) Loops() []Loop {
	graph := b.unit.Graph
	order := b.Blocks() // all the loops share one copy
	var loops []Loop
	for _, loop := range graph.Loops[facts.NoLoop+1:] {
		blocks := slices.Clip(order[graph.Rank(loop.Header):][:loop.Size])
		loops = append(loops, Loop{Header: loop.Header, Blocks: blocks, Depth: int(loop.Depth)})
	}
	return loops
}

// LiveIn reports whether some path from the start of a block reads v before assigning it.
func (b *Body) LiveIn(block ir.BlockID, v ir.Var) bool {
	return b.live.Sets.Has(b.live.In(b.reachable(block)), v)
}

// LiveOut reports whether v is live at the start of some successor of a block.
func (b *Body) LiveOut(block ir.BlockID, v ir.Var) bool {
	return b.live.Sets.Has(b.live.Out(b.reachable(block)), v)
}

// LiveAfter reports whether v is live just after the instruction at index in a block.
func (b *Body) LiveAfter(block ir.BlockID, index int, v ir.Var) bool {
	return b.live.Sets.Has(b.liveAfter[b.reachable(block)][index], v)
}

// Insert adds an instruction before the one at index; the number of the block's
// instructions means last. Those inserted at one place keep their order.
func (b *Body) Insert(block ir.BlockID, index int, in ir.Instr) {
	if index < 0 || index > len(b.Code.Blocks[block].Instrs) {
		panic(fmt.Sprintf("Insert: %s has no place %d", b.Code.Blocks[block].Name(), index))
	}
	b.unit.Insert(block, index, in)
}

// Remove takes out the instruction at index, and with a call its arguments. Until
// the edits are applied, each leaves the zero Instr in its place.
func (b *Body) Remove(block ir.BlockID, index int) {
	in := &b.Code.Blocks[block].Instrs[index]
	if in.Op == ir.Call {
		b.unit.RemoveCall(block, index)
		return
	}
	b.unit.Remove(in)
}

// InsertBeforeLoop makes an instruction run just before each entry to a loop,
// in a new block if no present one will do.
func (b *Body) InsertBeforeLoop(loop Loop, in ir.Instr) {
	if !b.unit.Graph.IsHeader(b.reachable(loop.Header)) {
		panic("InsertBeforeLoop: no loop starts at " + b.Code.Blocks[loop.Header].Name())
	}
	id := b.unit.Graph.LoopOf(loop.Header)
	b.preheaders[id] = append(b.preheaders[id], in)
}

// Commit applies the edits so far, and works the facts out again for a further
// round. It fails if the body is then malformed.
func (b *Body) Commit() error {
	b.applyEdits()
	if err := b.Code.Verify(); err != nil {
		return fmt.Errorf("malformed IR: %w", err)
	}
	b.analyse()
	return nil
}

func (b *Body) applyEdits() {
	for loop, code := range b.preheaders {
		if len(code) > 0 {
			b.unit.BeforeLoop(facts.LoopID(loop), code)
		}
	}
	b.preheaders = nil
	b.unit.ApplyInsertions()
	b.unit.CloseGaps()
}

// reachable returns its argument, after making sure that the facts cover it.
func (b *Body) reachable(block ir.BlockID) ir.BlockID {
	if block < 0 || int(block) >= b.unit.Graph.Len() || !b.unit.Graph.Reachable(block) {
		panic(fmt.Sprintf("there are no facts about the block with index %d: it is unreachable, or new since the last Commit", block))
	}
	return block
}
