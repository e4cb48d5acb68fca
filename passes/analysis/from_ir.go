package analysis

import (
	"slices"

	"whilec/ir"
)

// FromIR returns a program with a block for every instruction of code, the end
// of each basic block included, labelled 1, 2, 3… in the order of the text.
// The code must not change while the result is in use.
func FromIR(code *ir.Program) *Program {
	p := &Program{Blocks: make([]Block, 0, code.Size()), irStarts: make([]Node, len(code.Blocks)+1)}
	for b := range code.Blocks {
		p.irStarts[b+1] = p.irStarts[b] + Node(len(code.Blocks[b].Instrs)) + 1
	}
	index := p.declareIR(code)
	for b := range code.Blocks {
		block := &code.Blocks[b]
		for i := range block.Instrs {
			next := Node(p.Len() + 1)
			p.addInstr(code, &block.Instrs[i], index, Block{Next: next, Else: next})
		}
		end := Block{Next: End, Else: End, Test: block.Branches()}
		if successors := block.Successors(); len(successors) > 0 {
			end.Next, end.Else = p.irStarts[successors[0]], p.irStarts[successors[len(successors)-1]]
		}
		p.addInstr(code, &block.End, index, end)
	}
	p.blockText = func(n Node) string {
		block, in := p.instrAt(code, n)
		if in == &block.End {
			return code.EndText(block)
		}
		return code.InstrText(in)
	}
	p.expression = func(n Node, _ int32) string {
		_, in := p.instrAt(code, n)
		return code.ExprText(in)
	}
	p.connect()
	return p
}

// Span returns the first and the last Node of a basic block, in a Program made by FromIR.
func (p *Program) Span(b ir.BlockID) (first, last Node) { return p.irStarts[b], p.irStarts[b+1] - 1 }

func (p *Program) instrAt(code *ir.Program, n Node) (*ir.Block, *ir.Instr) {
	next, _ := slices.BinarySearch(p.irStarts, n+1)
	block := &code.Blocks[next-1]
	return block, block.At(int(n - p.irStarts[next-1]))
}

// declareIR lists the variables, without the temporaries that passes have
// done away with, and returns where each ir.Var went.
func (p *Program) declareIR(code *ir.Program) []int {
	mentioned := make([]bool, code.VarLimit())
	note := func(in *ir.Instr) {
		for _, o := range [...]ir.Operand{in.Dst.Operand(), in.A, in.B, in.C} {
			if o.IsVar() {
				mentioned[o] = true
			}
		}
	}
	for b := range code.Blocks {
		for i := range code.Blocks[b].Instrs {
			note(&code.Blocks[b].Instrs[i])
		}
		note(&code.Blocks[b].End)
	}
	index := append([]int{ir.NoVar: NoVariable}, p.declare(code.Variables)...)
	for v := len(index); v < len(mentioned); v++ {
		index = append(index, len(p.Variables))
		if mentioned[v] {
			p.Variables = append(p.Variables, Variable{ir.Variable{Name: code.VarName(ir.Var(v))}, true})
		}
	}
	return index
}

// addInstr appends an instruction, as the block b of which only the edges are set.
func (p *Program) addInstr(code *ir.Program, in *ir.Instr, index []int, b Block) {
	b.Label, b.Pos, b.Assigns, b.start = p.Len()+1, in.Pos, index[in.Dst], int32(len(p.terms))
	for _, o := range in.Operands() {
		switch here := int32(len(p.terms)); {
		case o.IsVar():
			p.terms = append(p.terms, term{kind: variableTerm, first: here, value: int64(index[o])})
		case o.IsConst():
			p.terms = append(p.terms, term{kind: constantTerm, first: here, value: code.Value(o)})
		}
	}
	switch {
	case in.Op.IsComparison():
		p.terms = append(p.terms, term{kind: comparisonTerm, op: in.Op, first: b.start})
	case in.Op.Computes() && in.Op != ir.Copy:
		p.terms = append(p.terms, term{kind: arithmeticTerm, op: in.Op, first: b.start, mayStop: in.MayStop()})
	}
	b.end = int32(len(p.terms))
	p.Blocks = append(p.Blocks, b)
}
