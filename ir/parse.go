package ir

import (
	"fmt"
	"strings"
)

// maxNumber bounds the numbers in the names of blocks and temporaries.
const maxNumber = 1 << 29

// Parse reads IR text; name is the file it came from. The result passes Verify,
// and any error is a *SyntaxError.
//
// Text without a source line stands for itself: its instructions get their
// own positions. If the first block is a jump target, a new entry leads to it.
func Parse(name string, text []byte) (*Program, error) {
	r := parser{
		scanner:    scanner{file: name, unread: strings.TrimPrefix(string(text), "\ufeff")},
		root:       &Program{Source: name},
		globals:    map[string]GlobalID{},
		procedures: map[string]ProcID{},
	}
	r.mainHeader()
	r.blocks()
	for r.rest != "" {
		r.procedureHeader()
		r.blocks()
	}
	r.resolveCalls()
	if r.err != nil {
		return nil, r.err
	}
	// Gaps between the numbers of temporaries are kept, up to a million in all.
	spare := 1<<20 + len(text)
	for body := range r.root.Bodies() {
		body.tidy(spare)
		spare = max(0, spare-int(body.temps))
	}
	return r.root, nil
}

type parser struct {
	format int32 // the version that the text says it has
	scanner
	scope
	root       *Program
	hasSource  bool
	globals    map[string]GlobalID
	mainArrays map[string]ArrayID
	procedures map[string]ProcID
	calls      []callBlock
}

// scope is the body being read, with its names.
type scope struct {
	program   *Program
	variables map[string]Var
	arrays    map[string]ArrayID
	blockIDs  map[int32]BlockID // by label
	jumps     []jump
}

func newScope(body *Program) scope {
	return scope{program: body, variables: map[string]Var{}, arrays: map[string]ArrayID{}, blockIDs: map[int32]BlockID{}}
}

// jump is an edge whose target may not have been read yet.
type jump struct {
	from  BlockID
	slot  int
	label int32
	pos   Pos
}

// callBlock is a block with calls or arguments, which can be checked only when
// every procedure has been read. Both maps are by the index of the instruction.
type callBlock struct {
	body    *Program
	id      BlockID
	callees map[int]string
	starts  map[int]Pos
}

// blocks reads the blocks of one body.
func (r *parser) blocks() {
	for r.rest != "" && r.peekWord() != "proc" {
		r.block()
	}
	if len(r.program.Blocks) == 0 {
		r.fail("the program has no blocks")
	}
	r.resolveJumps()
}

// block reads a label, instructions and an end, and moves to the line after.
func (r *parser) block() {
	p, pos := r.program, r.pos()
	id := BlockID(len(p.Blocks))
	block := Block{Label: r.label()}
	r.expect(":")
	r.expectEnd()
	if _, taken := r.blockIDs[block.Label]; taken {
		r.failAt(pos, "there is already a block "+block.Name())
	}
	r.blockIDs[block.Label] = id
	p.lastLabel = max(p.lastLabel, block.Label)
	for block.End.Op == Invalid {
		if !r.nextLine() || r.atLabel() {
			r.failAt(pos, "block "+block.Name()+" does not end in goto, if or "+r.exitName())
			return
		}
		r.line(&block, id)
	}
	p.Blocks = append(p.Blocks, block)
	r.nextLine()
}

func (r *parser) atLabel() bool { return r.afterWord(":") && !r.afterWord(":=") }

func (r *parser) exitName() string {
	if r.program == r.root {
		return Halt.String()
	}
	return Return.String()
}

// line reads one instruction of a block, or its end.
func (r *parser) line(block *Block, id BlockID) {
	start := r.pos()
	block.End = r.end(id)
	if block.End.Op != Invalid {
		block.End.Pos = r.position(start)
		r.check(start, r.program.verifyExit(block.End.Op))
		return
	}
	in, callee := r.instruction()
	in.Flags = r.flags()
	in.Pos = r.position(start)
	if in.Op == Call || in.Op == Arg || in.Op == ArgArray {
		r.noteCall(id, len(block.Instrs), callee, start)
	} else if r.err == nil {
		r.check(start, r.program.verifyInstr(&in))
	}
	block.Instrs = append(block.Instrs, in)
}

func (r *parser) check(pos Pos, fault error) {
	if fault != nil {
		r.failAt(pos, fault.Error())
	}
}

func (r *parser) label() int32 {
	if !strings.HasPrefix(r.rest, "b") || !startsWithDigit(r.rest[1:]) {
		r.want("a block's name, such as b1")
		return 0
	}
	r.accept("b")
	return int32(r.integer(0, maxNumber))
}

// position reads the position that may close a line, which began at start.
func (r *parser) position(start Pos) Pos {
	var pos Pos
	if r.accept("@") {
		pos.Line = r.positive()
		r.expect(":")
		pos.Column = r.positive()
	} else if !r.hasSource {
		pos = start
	}
	r.expectEnd()
	return pos
}

// end reads the end of block id, if one comes next.
func (r *parser) end(id BlockID) Instr {
	target := func(slot int, keyword string) {
		r.expectWord(keyword)
		pos := r.pos()
		r.jumps = append(r.jumps, jump{id, slot, r.label(), pos})
	}
	switch {
	case r.atTarget():
	case r.acceptWord("halt"):
		return Instr{Op: Halt}
	case r.acceptWord("return"):
		return Instr{Op: Return, A: r.operand()}
	case r.acceptWord("fail"):
		return Instr{Op: Fail, Ref: int32(r.failure())}
	case r.peekWord() == "goto":
		target(0, "goto")
		return Instr{Op: Jump}
	case r.acceptWord("if"):
		test := r.test()
		target(0, "goto")
		target(1, "else")
		return test
	}
	return Instr{}
}

func (r *parser) test() Instr {
	test := Instr{A: r.operand()}
	pos := r.pos()
	test.Op = r.infix()
	if !test.Op.IsComparison() {
		r.failAt(pos, "a test needs one of = != < <= > >=")
	}
	test.B = r.operand()
	return test
}

func (r *parser) failure() Failure {
	for failure, name := range failureNames {
		if r.acceptWord(name) {
			return Failure(failure)
		}
	}
	r.want("one of " + strings.Join(failureNames[:], ", "))
	return 0
}

func (r *parser) resolveJumps() {
	for _, j := range r.jumps {
		to, found := r.blockIDs[j.label]
		if !found {
			r.failAt(j.pos, fmt.Sprintf("there is no block b%d", j.label))
		}
		if r.err != nil {
			return
		}
		r.program.Blocks[j.from].Succ[j.slot] = to
	}
}

// noteCall remembers a call, or an argument if callee is empty, for resolveCalls.
func (r *parser) noteCall(id BlockID, index int, callee string, start Pos) {
	last := len(r.calls) - 1
	if last < 0 || r.calls[last].body != r.program || r.calls[last].id != id {
		r.calls = append(r.calls, callBlock{r.program, id, map[int]string{}, map[int]Pos{}})
		last++
	}
	r.calls[last].starts[index] = start
	if callee != "" {
		r.calls[last].callees[index] = callee
	}
}

func (r *parser) resolveCalls() {
	for _, calls := range r.calls {
		if r.err != nil {
			return
		}
		block := &calls.body.Blocks[calls.id]
		for index := range block.Instrs {
			name, isCall := calls.callees[index]
			if !isCall {
				continue
			}
			callee, found := r.procedures[name]
			if !found {
				r.failAt(calls.starts[index], "there is no procedure "+quoteShort(name))
			}
			block.Instrs[index].Ref = int32(callee)
		}
		index, fault := calls.body.verifyInstrs(block)
		r.check(calls.starts[index], fault)
	}
}
