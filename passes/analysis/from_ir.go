package analysis

import (
	"slices"

	"whilec/ir"
)

// FromIR returns a program with a block for every instruction of code, the end
// of each basic block included, labelled 1, 2, 3… in the order of the text: the
// main program, and then each procedure. A global g is the variable "global g".
// The code must not change while the result is in use.
func FromIR(code *ir.Program) *Program {
	p := &Program{
		Blocks:     make([]Block, 0, code.TotalSize()),
		Procedures: make([]Procedure, 1+len(code.Procedures)),
		irStarts:   []Node{0},
	}
	bodies := declareBodies(p, code)
	p.numberPlaces()
	for _, body := range bodies {
		body.addBlocks()
	}
	p.blockText = func(n Node) string {
		body := bodies[p.Blocks[n].Procedure]
		block, in := body.instrAt(n)
		if in == &block.End {
			return body.code.EndText(block)
		}
		return body.code.InstrText(in)
	}
	p.expression = func(n Node, _ int32) string {
		body := bodies[p.Blocks[n].Procedure]
		_, in := body.instrAt(n)
		return body.code.ExprText(in)
	}
	p.finish()
	return p
}

// Span returns the first and the last Node of a basic block of the main
// program, in a Program made by FromIR.
func (p *Program) Span(b ir.BlockID) (first, last Node) { return p.irStarts[b], p.irStarts[b+1] - 1 }

// bodyTranslator adds the main program, or one procedure, to a Program.
type bodyTranslator struct {
	*Program
	code      *ir.Program
	procedure int
	// Where each ir.Var, ir.ArrayID and ir.GlobalID went.
	variables, arrays, globals []int

	firstBlock int    // the index in irStarts of its Blocks[0]
	arguments  []term // of the next call
}

func (t *bodyTranslator) instrAt(n Node) (*ir.Block, *ir.Instr) {
	next, _ := slices.BinarySearch(t.irStarts, n+1)
	block := &t.code.Blocks[next-1-t.firstBlock]
	return block, block.At(int(n - t.irStarts[next-1]))
}

func (t *bodyTranslator) addBlocks() {
	t.firstBlock = len(t.irStarts) - 1
	t.Procedures[t.procedure].Entry = Node(t.Len())
	for _, block := range t.code.Blocks {
		start := t.irStarts[len(t.irStarts)-1]
		t.irStarts = append(t.irStarts, start+Node(len(block.Instrs))+1)
	}
	starts := t.irStarts[t.firstBlock:]
	for b := range t.code.Blocks {
		block := &t.code.Blocks[b]
		for i := range block.Instrs {
			next := Node(t.Len() + 1)
			t.addInstr(&block.Instrs[i], Block{Next: next, Else: next})
		}
		end := Block{Next: End, Else: End, Test: block.Branches(), Aborts: block.End.Op == ir.Fail}
		successors := block.Successors()
		if len(successors) > 0 {
			end.Next, end.Else = starts[successors[0]], starts[successors[len(successors)-1]]
		}
		t.addInstr(&block.End, end)
	}
}

// addInstr appends an instruction, as the block b of which only the edges are set.
func (t *bodyTranslator) addInstr(in *ir.Instr, b Block) {
	b.Label, b.Pos, b.Procedure = t.Len()+1, in.Pos, t.procedure
	b.Assigns = t.variables[in.Dst]
	if b.Assigns != NoVariable {
		b.action = assigns
	}
	b.start = int32(len(t.terms))
	if in.Op != ir.CopyArray { // its operand names an array
		t.pushOperands(in)
	}
	t.translate(in, &b)
	b.end = int32(len(t.terms))
	t.Blocks = append(t.Blocks, b)
}

func (t *bodyTranslator) pushOperands(in *ir.Instr) {
	for _, o := range in.Operands() {
		switch {
		case o.IsVar():
			t.pushVariable(t.variables[o])
		case o.IsConst():
			t.push(term{kind: constantTerm, value: t.code.Value(o)}, 0)
		}
	}
}

func (t *bodyTranslator) pushVariable(v int) { t.push(term{kind: variableTerm, value: int64(v)}, 0) }

// translate adds what an instruction makes of its operands, which are pushed.
func (t *bodyTranslator) translate(in *ir.Instr, b *Block) {
	array := NoVariable
	if in.Op.NamesArray() {
		array = t.arrays[in.Array()]
	}
	switch in.Op {
	case ir.Copy, ir.Print, ir.PrintTruth, ir.PrintText, ir.Final, ir.Jump, ir.Halt, ir.Fail:
	case ir.Neg, ir.Abs, ir.Add, ir.Sub, ir.Mul, ir.Div, ir.Rem, ir.UDiv, ir.URem,
		ir.And, ir.Shr, ir.Min, ir.Max, ir.Select:
		t.push(term{kind: arithmeticTerm, op: in.Op, mayStop: in.MayStop()}, in.Op.Arity())
	case ir.Eq, ir.Ne, ir.Lt, ir.Le, ir.Gt, ir.Ge:
		t.push(term{kind: comparisonTerm, op: in.Op}, 2)
	case ir.Read, ir.ReadTruth:
		b.action = reads
	case ir.LoadGlobal:
		t.pushVariable(t.globals[in.Global()])
	case ir.StoreGlobal:
		b.action, b.Assigns = assigns, t.globals[in.Global()]
	case ir.Load:
		t.push(term{kind: elementTerm, value: int64(array), mayStop: in.MayStop()}, 1)
	case ir.Store:
		b.action, b.target = stores, array
	case ir.Length:
		t.push(term{kind: lengthTerm, value: int64(array)}, 0)
	case ir.NewArray:
		t.push(term{kind: newArrayTerm, mayStop: in.MayStop()}, 1)
		b.action, b.Assigns = assigns, array
	case ir.CopyArray:
		t.pushVariable(t.arrays[in.Original()])
		b.action, b.Assigns = assigns, array
	case ir.PrintArray, ir.FinalArray:
		t.pushVariable(array)
	case ir.Arg: // the variable may change before the call, so its value is set aside
		b.action, b.target = passes, t.places.argument(len(t.arguments))
		t.arguments = append(t.arguments, term{kind: argumentTerm, value: int64(b.target)})
	case ir.ArgArray:
		t.pushVariable(array)
		t.arguments = append(t.arguments, term{kind: variableTerm, value: int64(array)})
	case ir.Call:
		for _, argument := range t.arguments {
			t.push(argument, 0)
		}
		t.push(term{kind: callTerm, value: int64(in.Callee()) + 1, mayStop: true}, len(t.arguments))
		t.arguments = t.arguments[:0]
	case ir.Return:
		b.action, b.target = passes, t.places.returned
	case ir.Invalid:
		panic("analysis: an instruction has no operation")
	}
}
