package ir

import (
	"errors"
	"fmt"
)

// Verify returns the first way in which the program is not well formed, or nil.
// It checks shape, not meaning: the promises in Flags are taken on trust. For a
// root it checks the procedures too.
func (p *Program) Verify() error {
	if err := p.verifyRootTables(); err != nil {
		return err
	}
	if err := p.verifyBody(); err != nil {
		return err
	}
	for _, procedure := range p.Procedures {
		if err := procedure.Body.Verify(); err != nil {
			return fmt.Errorf("procedure %s: %w", procedure.Name, err)
		}
	}
	return nil
}

func (p *Program) verifyBody() error {
	if len(p.Blocks) == 0 {
		return errors.New("the program has no blocks")
	}
	if err := p.verifyNames(); err != nil {
		return err
	}
	labels := make(map[int32]bool, len(p.Blocks))
	for b := range p.Blocks {
		block := &p.Blocks[b]
		if block.Label < 0 || labels[block.Label] {
			return fmt.Errorf("the block name %s is malformed or used twice", block.Name())
		}
		labels[block.Label] = true
		if index, err := p.verifyInstrs(block); err != nil {
			return fmt.Errorf("%s, instruction %d: %w", block.Name(), index+1, err)
		}
		if err := p.verifyEnd(block); err != nil {
			return fmt.Errorf("%s, end: %w", block.Name(), err)
		}
	}
	return nil
}

// verifyInstrs returns the index of the first wrong instruction, and its fault.
func (p *Program) verifyInstrs(b *Block) (int, error) {
	for i := range b.Instrs {
		if err := p.verifyInstr(&b.Instrs[i]); err != nil {
			return i, err
		}
	}
	return p.verifyCalls(b)
}

// verifyCalls matches the arguments in a block with the parameters of their calls.
func (p *Program) verifyCalls(b *Block) (int, error) {
	var arguments []int // the indexes of those that wait for a call
	for i := range b.Instrs {
		in := &b.Instrs[i]
		if in.Op == Arg || in.Op == ArgArray {
			arguments = append(arguments, i)
		}
		if in.Op != Call {
			continue
		}
		callee := &p.Root().Procedures[in.Callee()]
		if len(arguments) != len(callee.Parameters) {
			return i, fmt.Errorf("the number of arguments is %d, and %s takes %d", len(arguments), callee.Name, len(callee.Parameters))
		}
		for n, at := range arguments {
			if (b.Instrs[at].Op == ArgArray) != callee.Parameters[n].IsArray() {
				return at, fmt.Errorf("of argument %d of %s and its parameter, only one is an array", n+1, callee.Name)
			}
		}
		arguments = arguments[:0]
	}
	if len(arguments) > 0 {
		return arguments[0], errors.New("no call follows this argument in its block")
	}
	return 0, nil
}

func (p *Program) verifyInstr(in *Instr) error {
	if in.Op == Invalid || in.Op >= opLimit || in.Op.has(endsBlock) {
		return fmt.Errorf("operation %d cannot stand inside a block", in.Op)
	}
	targetFits := in.Op.has(assigns) == (in.Dst != NoVar) || in.Op == Call
	if !targetFits || in.Dst < 0 || int(in.Dst) >= p.VarLimit() {
		return fmt.Errorf("%v has a missing, surplus or unknown target", in.Op)
	}
	if err := p.verifyFields(in); err != nil {
		return err
	}
	switch {
	case in.Op == Shr && (in.B.IsVar() || uint64(p.Value(in.B)) > 63):
		return errors.New("a shift needs a constant from 0 to 63")
	case in.Flags&NonZero != 0 && in.B == Zero:
		return errors.New("the divisor 0 is marked nonzero")
	case in.Op == CopyArray && (!in.A.isLength() || int(in.Original()) >= len(p.Arrays)):
		return errors.New("the array to be copied is unknown")
	case (in.Op == Final || in.Op == FinalArray) && p.root != nil:
		return errors.New("only the main program has a final state")
	}
	return nil
}

func (p *Program) verifyEnd(b *Block) error {
	if !b.End.Op.has(endsBlock | comparing) {
		return fmt.Errorf("operation %d cannot end a block", b.End.Op)
	}
	if err := p.verifyExit(b.End.Op); err != nil {
		return err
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

func (p *Program) verifyExit(op Op) error {
	if op == Halt && p.root != nil {
		return errors.New("a procedure ends with return, not halt")
	}
	if op == Return && p.root == nil {
		return errors.New("the main program ends with halt, not return")
	}
	return nil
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
	if surplus := in.Flags &^ ops[in.Op].marks; surplus != 0 {
		return fmt.Errorf("%v cannot be marked%s", in.Op, appendFlags(nil, surplus))
	}
	return p.verifyRef(in)
}

func (p *Program) verifyRef(in *Instr) error {
	within := func(low, end int, complaint string) error {
		if int(in.Ref) < low || int(in.Ref) >= end {
			return errors.New(complaint)
		}
		return nil
	}
	switch ops[in.Op].ref {
	case textRef:
		return within(0, len(p.Texts), "print names an unknown string")
	case variableRef:
		return within(1, 1+len(p.Variables), "final must name a source variable")
	case globalRef:
		return within(0, len(p.Root().Globals), "the global is unknown")
	case arrayRef:
		return within(0, len(p.Arrays), "the array is unknown")
	case procedureRef:
		return within(0, len(p.Root().Procedures), "the procedure is unknown")
	case failureRef:
		return within(0, len(failureNames), "the failure is unknown")
	case noRef:
		if in.Ref != 0 {
			return fmt.Errorf("%v has a surplus reference", in.Op)
		}
	}
	return nil
}
