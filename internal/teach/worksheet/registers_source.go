package worksheet

import (
	"fmt"
	"slices"

	"whilec/backend/regalloc"
	"whilec/frontend"
	"whilec/ir"
	"whilec/passes/analysis"
)

// ExplainSource colours the variables of a program as it is written: a whole
// statement reads its operands and then assigns, with no temporaries between.
// At the end of the program only the variables in liveOut are live. Arrays, and
// the variables that procedures share, are in memory and get no register.
func ExplainSource(f *frontend.File, registers int, liveOut []string) (*Registers, error) {
	listing := FromSource(f)
	sheets := newRegisterSheets(listing)
	outlines := make([]outline, len(sheets))
	for i := range outlines {
		outlines[i] = outline{Program: &ir.Program{}, vars: map[int]ir.Var{}, blocks: map[analysis.Node]ir.BlockID{}}
	}
	var inMemory []string
	for v, variable := range listing.Variables {
		if variable.Array || variable.Shared {
			inMemory = append(inMemory, variable.Name)
			continue
		}
		o := &outlines[variable.Procedure]
		o.Variables = append(o.Variables, variable.Variable)
		o.vars[v] = ir.Var(len(o.Variables))
	}
	for _, name := range liveOut {
		v, known := listing.Lookup(name)
		if !known {
			return nil, fmt.Errorf("the program has no variable %q", name)
		}
		outlines[analysis.Main].liveOut = append(outlines[analysis.Main].liveOut, v)
	}
	for i, r := range sheets {
		o := &outlines[i]
		o.build(f, r)
		allocation, err := regalloc.Allocate(o.Program, registers)
		if err != nil {
			return nil, err
		}
		r.explain(o.Program, allocation, o.listed)
	}
	main := sheets[analysis.Main]
	if len(inMemory) > 0 {
		main.Notes = append(main.Notes, "Arrays, and variables that procedures share, stay in memory: "+someOf(inMemory, ", ")+".")
	}
	return main, nil
}

// outline is one body of the source in the form that the allocator reads. It has
// a basic block for each statement, which only uses and defines what the statement
// does. Before those comes an entry, and after them an exit.
type outline struct {
	*ir.Program
	vars    map[int]ir.Var // by index into the Listing's Variables
	blocks  map[analysis.Node]ir.BlockID
	liveOut []int
	// points gives the point of the Listing for each point of the statements' blocks.
	points []int
}

// entryPoints is the number of points in the entry block, which has only a jump.
const entryPoints = 2

func (o *outline) build(f *frontend.File, r *Registers) {
	entry := o.NewBlock()
	for _, n := range r.Nodes {
		o.blocks[n] = o.NewBlock()
	}
	o.blocks[analysis.End] = o.NewBlock()
	o.jump(entry, r.Procedures[r.Procedure].Entry, r.Procedures[r.Procedure].Entry)
	o.Blocks[o.blocks[analysis.End]].Instrs = o.uses(o.liveOut)

	for _, n := range r.Nodes {
		id := o.blocks[n]
		uses, definitions := o.uses(r.Uses(n)), o.definitions(r.Defines(n))
		if isCopy(f, n) && len(uses) == 1 && len(definitions) == 1 {
			uses, definitions = nil, []ir.Instr{{Op: ir.Copy, Dst: definitions[0].Dst, A: uses[0].A}}
		}
		o.Blocks[id].Instrs = slices.Concat(uses, definitions)
		b := r.Blocks[n]
		if !b.Aborts || b.Test {
			o.jump(id, b.Next, b.Else)
		}
		// All up to the first definition is before the statement, and the rest after it.
		for point := range 2 * (len(o.Blocks[id].Instrs) + 1) {
			if point <= 2*len(uses) {
				o.points = append(o.points, 2*int(n))
			} else {
				o.points = append(o.points, 2*int(n)+1)
			}
		}
	}
}

func isCopy(f *frontend.File, n analysis.Node) bool {
	s := f.Stmt(frontend.StmtID(n))
	return s.Kind == frontend.Assign && f.Expr(s.Expr).Kind == frontend.Variable
}

// jump ends a block with edges to two statements, which may be the same.
func (o *outline) jump(from ir.BlockID, first, second analysis.Node) {
	block := &o.Blocks[from]
	block.End = ir.Instr{Op: ir.Eq, A: ir.Zero, B: ir.Zero}
	block.Succ = [2]ir.BlockID{o.blocks[first], o.blocks[second]}
}

func (o *outline) uses(variables []int) (instrs []ir.Instr) {
	for _, v := range variables {
		if o.vars[v] != ir.NoVar {
			instrs = append(instrs, ir.Instr{Op: ir.Print, A: o.vars[v].Operand()})
		}
	}
	return instrs
}

func (o *outline) definitions(variables []int) (instrs []ir.Instr) {
	for _, v := range variables {
		if o.vars[v] != ir.NoVar {
			instrs = append(instrs, ir.Instr{Op: ir.Read, Dst: o.vars[v]})
		}
	}
	return instrs
}

// listed translates a range, without the parts that lie in the entry or the exit.
func (o *outline) listed(live regalloc.Range) (_ regalloc.Range, shown bool) {
	first, last := max(live.First-entryPoints, 0), min(live.Last-entryPoints, len(o.points)-1)
	if first > last {
		return regalloc.Range{}, false
	}
	return regalloc.Range{First: o.points[first], Last: o.points[last]}, true
}
