package ir

import (
	"errors"
	"fmt"
)

// Verify returns the first way in which the program is not well formed, or nil.
// It checks shape, not meaning: the promises in Flags are taken on trust.
func (p *Program) Verify() error {
	if len(p.Blocks) == 0 {
		return errors.New("the program has no blocks")
	}
	names := make(map[string]bool, len(p.Variables))
	for _, variable := range p.Variables {
		if !isName(variable.Name) || names[variable.Name] {
			return fmt.Errorf("the variable name %q is malformed or used twice", variable.Name)
		}
		names[variable.Name] = true
	}
	labels := make(map[int32]bool, len(p.Blocks))
	for b := range p.Blocks {
		block := &p.Blocks[b]
		if block.Label < 0 || labels[block.Label] {
			return fmt.Errorf("the block name %s is malformed or used twice", block.Name())
		}
		labels[block.Label] = true
		for i := range block.Instrs {
			if err := p.verifyInstr(&block.Instrs[i]); err != nil {
				return fmt.Errorf("%s, instruction %d: %w", block.Name(), i+1, err)
			}
		}
		if err := p.verifyEnd(block); err != nil {
			return fmt.Errorf("%s, end: %w", block.Name(), err)
		}
	}
	return nil
}

func (p *Program) verifyInstr(in *Instr) error {
	if in.Op == Invalid || in.Op >= Jump {
		return fmt.Errorf("operation %d cannot stand inside a block", in.Op)
	}
	if assigns := !in.Op.IsOutput(); assigns != (in.Dst != NoVar) || in.Dst < 0 || int(in.Dst) >= p.VarLimit() {
		return fmt.Errorf("%v has a missing, surplus or unknown target", in.Op)
	}
	if err := p.verifyFields(in); err != nil {
		return err
	}
	if in.Op == Shr && (in.B.IsVar() || uint64(p.Value(in.B)) > 63) {
		return errors.New("a shift needs a constant from 0 to 63")
	}
	if in.Flags&NonZero != 0 && in.B == Zero {
		return errors.New("the divisor 0 is marked nonzero")
	}
	return nil
}

func (p *Program) verifyEnd(b *Block) error {
	if b.End.Op != Jump && b.End.Op != Halt && !b.Branches() {
		return fmt.Errorf("operation %d cannot end a block", b.End.Op)
	}
	if b.End.Dst != NoVar {
		return errors.New("the end of a block has a target")
	}
	for _, to := range b.Successors() {
		if to <= 0 || int(to) >= len(p.Blocks) {
			return fmt.Errorf("an edge leads to the entry or to no block (index %d)", to)
		}
	}
	return p.verifyFields(&b.End)
}

// verifyFields checks the operands, flags and reference against the operation.
func (p *Program) verifyFields(in *Instr) error {
	for i, o := range in.Operands() {
		if (i < in.Op.Arity()) != (o != NoOperand) {
			return fmt.Errorf("%v takes %d operands", in.Op, in.Op.Arity())
		}
		if int(o) >= p.VarLimit() || o <= firstLarge-Operand(len(p.large)) {
			return fmt.Errorf("%v has an unknown operand", in.Op)
		}
	}
	if surplus := in.Flags &^ in.Op.allowedFlags(); surplus != 0 {
		return fmt.Errorf("%v cannot be marked%s", in.Op, appendFlags(nil, surplus))
	}
	switch ref := int(in.Ref); {
	case in.Op == PrintText && (ref < 0 || ref >= len(p.Texts)):
		return errors.New("print names an unknown string")
	case in.Op == Final && (ref < 1 || ref > len(p.Variables)):
		return errors.New("final must name a source variable")
	case in.Op != PrintText && in.Op != Final && ref != 0:
		return fmt.Errorf("%v has a surplus reference", in.Op)
	}
	return nil
}

func (op Op) allowedFlags() Flags {
	switch op {
	case Div, Rem:
		return NonZero | NoOverflow
	case UDiv, URem:
		return NonZero
	case Print, PrintTruth, PrintText:
		return SameLine
	default:
		return 0
	}
}
