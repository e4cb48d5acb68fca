package ir

import (
	"fmt"
	"math"
	"slices"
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
		scanner:   scanner{file: name, unread: strings.TrimPrefix(string(text), "\ufeff")},
		program:   &Program{Source: name},
		variables: map[string]Var{},
		blocks:    map[int32]BlockID{},
	}
	r.header()
	for r.rest != "" {
		r.block()
	}
	if len(r.program.Blocks) == 0 {
		r.fail("the program has no blocks")
	}
	r.resolveJumps()
	if r.err != nil {
		return nil, r.err
	}
	r.program.separateEntry()
	// Tables indexed by Var must stay in proportion to the text.
	if int(r.program.temps) > 1<<20+len(text) {
		r.program.renumberTemps()
	}
	// Passes must have room for new labels that can be read back.
	if r.program.lastLabel > maxNumber/2 {
		r.program.renumberBlocks()
	}
	return r.program, nil
}

type parser struct {
	scanner
	program   *Program
	hasSource bool
	variables map[string]Var
	blocks    map[int32]BlockID // by label
	jumps     []jump
}

// jump is an edge whose target may not have been read yet.
type jump struct {
	from  BlockID
	slot  int
	label int32
	pos   Pos
}

// header reads up to the first label.
func (r *parser) header() {
	if r.nextLine(); !r.acceptWord("wir") {
		r.fail(fmt.Sprintf("IR text starts with the line \"wir %d\"", formatVersion))
	}
	pos := r.pos()
	if version := r.integer(1, math.MaxInt32); version > formatVersion {
		r.failAt(pos, fmt.Sprintf("this is IR version %d, and this whilec reads up to version %d", version, formatVersion))
	}
	for r.expectEnd(); r.nextLine(); r.expectEnd() {
		switch {
		case !r.hasSource && r.acceptWord("source"):
			r.program.Source, r.hasSource = r.quoted(), true
		case r.acceptWord("vars"):
			for more := r.rest != ""; more; more = r.accept(",") {
				r.declare()
			}
		case r.acceptWord("optimised"):
			r.program.Optimised = true
		default:
			return
		}
	}
}

func (r *parser) declare() {
	name := r.peekWord()
	if !isName(name) {
		r.want("a variable's name")
	} else if r.variables[name] != NoVar {
		r.fail(quoteShort(name) + " is listed twice")
	}
	r.accept(name)
	truth := r.accept(":")
	if truth && !r.acceptWord("bool") {
		r.want(`"bool"`)
	}
	r.program.Variables = append(r.program.Variables, Variable{name, truth})
	r.variables[name] = Var(len(r.program.Variables))
}

// block reads a label, instructions and an end, and moves to the line after.
func (r *parser) block() {
	p, pos := r.program, r.pos()
	id := BlockID(len(p.Blocks))
	block := Block{Label: r.label()}
	r.expect(":")
	r.expectEnd()
	if _, taken := r.blocks[block.Label]; taken {
		r.failAt(pos, "there is already a block "+block.Name())
	}
	r.blocks[block.Label] = id
	p.lastLabel = max(p.lastLabel, block.Label)
	for block.End.Op == Invalid {
		if !r.nextLine() || r.afterWord(":") && !r.afterWord(":=") {
			r.failAt(pos, "block "+block.Name()+" does not end in goto, if or halt")
			return
		}
		start := r.pos()
		if block.End = r.end(id); block.End.Op != Invalid {
			r.finish(&block.End, start)
			break
		}
		in := r.instruction()
		in.Flags = r.flags()
		if r.finish(&in, start); r.err == nil {
			if err := p.verifyInstr(&in); err != nil {
				r.failAt(start, err.Error())
			}
		}
		block.Instrs = append(block.Instrs, in)
	}
	p.Blocks = append(p.Blocks, block)
	r.nextLine()
}

// afterWord reports whether symbol follows the next word. It keeps keywords usable as names.
func (r *parser) afterWord(symbol string) bool {
	return strings.HasPrefix(strings.TrimLeft(r.rest[len(r.peekWord()):], " \t"), symbol)
}

func (r *parser) label() int32 {
	if !strings.HasPrefix(r.rest, "b") || !startsWithDigit(r.rest[1:]) {
		r.want("a block's name, such as b1")
		return 0
	}
	r.accept("b")
	return int32(r.integer(0, maxNumber))
}

// finish reads the position that may close a line.
func (r *parser) finish(in *Instr, start Pos) {
	if r.accept("@") {
		in.Pos.Line = int32(r.integer(1, math.MaxInt32))
		r.expect(":")
		in.Pos.Column = int32(r.integer(1, math.MaxInt32))
	} else if !r.hasSource {
		in.Pos = start
	}
	r.expectEnd()
}

// end reads the end of block id, if one comes next.
func (r *parser) end(id BlockID) Instr {
	target := func(slot int, keyword string) {
		if !r.acceptWord(keyword) {
			r.want(`"` + keyword + `"`)
		}
		pos := r.pos()
		r.jumps = append(r.jumps, jump{id, slot, r.label(), pos})
	}
	switch {
	case r.afterWord(":="):
	case r.acceptWord("halt"):
		return Instr{Op: Halt}
	case r.peekWord() == "goto":
		target(0, "goto")
		return Instr{Op: Jump}
	case r.acceptWord("if"):
		test := Instr{A: r.operand()}
		pos := r.pos()
		if test.Op = r.infix(); !test.Op.IsComparison() {
			r.failAt(pos, "a test needs one of = != < <= > >=")
		}
		test.B = r.operand()
		target(0, "goto")
		target(1, "else")
		return test
	}
	return Instr{}
}

func (r *parser) resolveJumps() {
	for _, j := range r.jumps {
		to, found := r.blocks[j.label]
		if !found {
			r.failAt(j.pos, fmt.Sprintf("there is no block b%d", j.label))
		}
		if r.err != nil {
			return
		}
		r.program.Blocks[j.from].Succ[j.slot] = to
	}
}

// separateEntry gives the program an entry that no edge leads to.
func (p *Program) separateEntry() {
	if !slices.ContainsFunc(p.Blocks, func(b Block) bool { return slices.Contains(b.Successors(), 0) }) {
		return
	}
	entry := Block{End: Instr{Op: Jump}}
	for taken := p.labels(); taken[entry.Label]; {
		entry.Label++
	}
	p.lastLabel = max(p.lastLabel, entry.Label)
	p.Blocks = slices.Insert(p.Blocks, 0, entry)
	for b := range p.Blocks {
		for slot := range p.Blocks[b].Successors() {
			p.Blocks[b].Succ[slot]++
		}
	}
}

func (p *Program) labels() map[int32]bool {
	labels := make(map[int32]bool, len(p.Blocks))
	for b := range p.Blocks {
		labels[p.Blocks[b].Label] = true
	}
	return labels
}

func (p *Program) renumberBlocks() {
	for b := range p.Blocks {
		p.Blocks[b].Label = int32(b + 1)
	}
	p.lastLabel = int32(len(p.Blocks))
}

// renumberTemps closes the gaps between the temporaries in use.
func (p *Program) renumberTemps() {
	p.temps = 0
	renamed := map[Var]Var{}
	rename := func(v Var) Var {
		if !p.IsTemp(v) {
			return v // also a constant or no operand
		}
		if renamed[v] == NoVar {
			renamed[v] = p.NewTemp()
		}
		return renamed[v]
	}
	visit := func(in *Instr) {
		in.Dst = rename(in.Dst)
		for _, o := range [...]*Operand{&in.A, &in.B, &in.C} {
			*o = rename(o.Var()).Operand()
		}
	}
	for b := range p.Blocks {
		for i := range p.Blocks[b].Instrs {
			visit(&p.Blocks[b].Instrs[i])
		}
		visit(&p.Blocks[b].End)
	}
}
