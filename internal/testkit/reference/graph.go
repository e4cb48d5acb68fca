package reference

import (
	"whilec/ir"
)

// Event is an instruction that has run. Index len(Instrs) is the block's end.
type Event struct {
	Block    ir.BlockID
	Index    int
	Operands [3]int64
	// Result is the value assigned, or 1 or 0 for a test.
	Result int64
}

// Walk runs IR as it stands, for at most the given number of instructions. It
// tells watch, unless that is nil, of each one that does not stop the program.
func Walk(p *ir.Program, initial map[ir.Var]int64, words []string, steps int64, watch func(Event)) Outcome {
	w := walker{p, newMachine(p.Source, initial, words, steps)}
	for at := (Event{}); w.step(); {
		block := &p.Blocks[at.Block]
		in := &block.End
		if at.Index < len(block.Instrs) {
			in = &block.Instrs[at.Index]
		}
		for i, o := range in.Operands() {
			at.Operands[i] = w.operand(o)
		}
		if at.Result = w.execute(in, at.Operands); watch != nil && w.running() {
			watch(at)
		}
		switch {
		case in != &block.End:
			w.values[in.Dst] = at.Result
			at.Index++
		case in.Op == ir.Halt:
			return w.finish()
		case in.Op == ir.Jump || at.Result == 1:
			at = Event{Block: block.Succ[0]}
		default:
			at = Event{Block: block.Succ[1]}
		}
	}
	return w.finish()
}

type walker struct {
	program *ir.Program
	*machine
}

func (w walker) operand(o ir.Operand) int64 {
	if o.IsConst() {
		return w.program.Value(o)
	}
	return w.values[o.Var()]
}

func (w walker) execute(in *ir.Instr, operands [3]int64) int64 {
	switch sameLine := in.Flags&ir.SameLine != 0; {
	case in.Op.Computes():
		result, ok := ir.Eval(in.Op, operands[0], operands[1], operands[2])
		if !ok {
			w.stop(in.Pos, "division by zero")
		}
		return result
	case in.Op.IsRead():
		return w.read(in.Pos, in.Op == ir.ReadTruth)
	case in.Op == ir.Final:
		w.printFinal(w.program.Variables[in.Ref-1], operands[0])
	case in.Op == ir.PrintText:
		w.print(w.program.Texts[in.Ref], sameLine)
	case in.Op.IsOutput():
		w.print(Spell(operands[0], in.Op == ir.PrintTruth), sameLine)
	}
	return 0
}
