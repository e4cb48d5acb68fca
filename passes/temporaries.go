package passes

import (
	"fmt"
	"iter"

	"whilec/internal/facts"
	"whilec/ir"
)

// A temporary starts at 0, so to read one before it is assigned is well-formed
// IR. But where a pass has just added it, that almost always means a path on
// which the pass forgot to give it its value.

// temporary names one by its procedure and its number. Unlike an ir.Var, that
// stays the same when a pass adds a variable or replaces the whole program.
type temporary struct {
	procedure string
	number    int
}

// knownTemporaries are those that a program mentions.
type knownTemporaries map[temporary]bool

func temporariesOf(p *ir.Program) knownTemporaries {
	known := knownTemporaries{}
	for procedure, body := range bodiesByName(p) {
		note := func(v ir.Var) {
			if body.IsTemp(v) {
				known[temporaryOf(procedure, body, v)] = true
			}
		}
		for b := range body.Blocks {
			for i := range len(body.Blocks[b].Instrs) + 1 {
				in := body.Blocks[b].At(i)
				note(in.Dst)
				for _, o := range in.Operands() {
					if o.IsVar() {
						note(o.Var())
					}
				}
			}
		}
	}
	return known
}

// checkAdded returns an error if p has a temporary that is not known, and that
// some path reads before assigning it: one that is live at the entry of its body.
func (known knownTemporaries) checkAdded(p *ir.Program) error {
	for procedure, body := range bodiesByName(p) {
		live := facts.NewLiveness(body, facts.NewGraph(body))
		for v := range live.Sets.All(live.In(0)) {
			if body.IsTemp(v) && !known[temporaryOf(procedure, body, v)] {
				block, in := firstRead(body, live, v)
				place := block.Name()
				if procedure != "" {
					place += " of " + procedure
				}
				return fmt.Errorf("added %s, which may be read before it is assigned, by %q in %s", body.VarName(v), body.InstrText(in), place)
			}
		}
	}
	return nil
}

// firstRead finds an instruction that may read the value that v has at the
// entry. It searches the blocks through which v stays live, so there is one.
func firstRead(body *ir.Program, live *facts.Liveness, v ir.Var) (*ir.Block, *ir.Instr) {
	queued := map[ir.BlockID]bool{0: true}
	for queue := []ir.BlockID{0}; ; queue = queue[1:] {
		block := &body.Blocks[queue[0]]
		for i := range len(block.Instrs) + 1 {
			for _, o := range block.At(i).Operands() {
				if o == v.Operand() {
					return block, block.At(i)
				}
			}
		}
		for _, next := range block.Successors() {
			if !queued[next] && live.Sets.Has(live.In(next), v) {
				queued[next] = true
				queue = append(queue, next)
			}
		}
	}
}

func temporaryOf(procedure string, body *ir.Program, v ir.Var) temporary {
	return temporary{procedure, int(v) - len(body.Variables)}
}

// bodiesByName yields the main program, whose name is empty, and then each procedure.
func bodiesByName(p *ir.Program) iter.Seq2[string, *ir.Program] {
	return func(yield func(string, *ir.Program) bool) {
		if !yield("", p) {
			return
		}
		for _, procedure := range p.Procedures {
			if !yield(procedure.Name, procedure.Body) {
				return
			}
		}
	}
}
