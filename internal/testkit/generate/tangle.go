package generate

import (
	"whilec/frontend"
	"whilec/ir"
)

// Tangle returns the IR text of a Program with a few edges sent to other blocks:
// the code that passes look for, in graphs that no structured program has.
func Tangle(seed uint64) string { return tangle(Program(seed), seed) }

// WholeTangle is Tangle for a WholeProgram.
func WholeTangle(seed uint64) string { return tangle(WholeProgram(seed), seed) }

func tangle(source string, seed uint64) string {
	file, diagnostics := frontend.Parse("tangle.while", []byte(source), frontend.Options{})
	if file == nil {
		panic("generate: the program is malformed: " + diagnostics.String())
	}
	p, d := frontend.Lower(file), newDice(seed, tangleStream)
	for body := range p.Bodies() {
		if body == p || d.chance(50) {
			d.redirectEdges(body)
		}
	}
	return p.String()
}

func (d dice) redirectEdges(p *ir.Program) {
	for range min(1+d.IntN(4), len(p.Blocks)-1) {
		block, target := &p.Blocks[d.IntN(len(p.Blocks))], ir.BlockID(1+d.IntN(len(p.Blocks)-1))
		if block.End.Op == ir.Jump && len(p.Variables) > 0 {
			// A new way out, beside the old one.
			tested := ir.Var(1 + d.IntN(len(p.Variables)))
			block.End = ir.Instr{Op: pick(d, ir.Eq, ir.Lt, ir.Gt), A: tested.Operand(), B: p.Const(d.number())}
			block.Succ = [2]ir.BlockID{target, block.Succ[0]}
		} else if block.Branches() {
			block.Succ[d.IntN(2)] = target
		}
	}
}
