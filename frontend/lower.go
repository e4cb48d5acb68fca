package frontend

import (
	"slices"

	"whilec/ir"
)

// Lower translates a program to three-address code, as written: it folds
// nothing and keeps the blocks in source order. A program with no output
// statement ends by printing its final state.
func Lower(f *File) *ir.Program {
	p := &ir.Program{Source: f.Name, Variables: slices.Clone(f.Variables), Texts: slices.Clone(f.texts)}
	instrs, blocks := f.loweredSize()
	p.Blocks = make([]ir.Block, 0, blocks)
	l := lowerer{file: f, program: p, instrs: make([]ir.Instr, 0, instrs), current: noBlock}
	l.open()
	l.sequence(f.Body())
	l.finish()
	if !f.HasOutput() {
		showFinalState(p)
	}
	return p
}

func showFinalState(p *ir.Program) {
	names := make([]string, len(p.Variables))
	for i, variable := range p.Variables {
		names[i] = variable.Name
	}
	if err := p.SetLiveOut(names); err != nil {
		panic("frontend: " + err.Error()) // the names are the program's own
	}
}

// loweredSize estimates how much room the code needs, generously for all but
// programs that compute with truth values.
func (f *File) loweredSize() (instrs, blocks int) {
	blocks = 2
	for i := range f.exprs {
		switch f.exprs[i].kind {
		case Negate, Arithmetic:
			instrs++
		case And, Or:
			blocks++
		}
	}
	for i := range f.stmts {
		switch s := &f.stmts[i]; {
		case s.kind == If || s.kind == While:
			blocks += 3
		case s.kind != Assign || f.exprs[s.expr].kind != Arithmetic:
			instrs++
		}
	}
	return instrs, blocks
}

const noBlock ir.BlockID = -1

// lowerer writes blocks by backpatching. A block is only made when there is
// something to put in it; until then the edges that want to reach it wait.
type lowerer struct {
	file    *File
	program *ir.Program
	instrs  []ir.Instr // the instructions of all blocks
	// Control is either in the current block, whose instructions begin at
	// instrs[start], or, if that is noBlock, on the waiting edges.
	current ir.BlockID
	start   int
	waiting edges
	pos     ir.Pos // of the statement being lowered

	operands []ir.Operand // the stack of number
	chain    []ExprID     // the stack of shortCircuit
}

// edges is a list of edges with no target yet, linked through the Succ entries
// that they will fill. The zero value is empty.
type edges struct{ first, last edge }

// edge is 1 + 2*block + the index into its Succ.
type edge int32

func oneEdge(b ir.BlockID, index int) edges {
	e := edge(1 + 2*int(b) + index)
	return edges{e, e}
}

func (l *lowerer) slot(e edge) *ir.BlockID { return &l.program.Blocks[(e-1)/2].Succ[(e-1)%2] }

func (l *lowerer) merge(a, b edges) edges {
	switch {
	case a.first == 0:
		return b
	case b.first == 0:
		return a
	}
	*l.slot(a.last) = ir.BlockID(b.first)
	return edges{a.first, b.last}
}

func (l *lowerer) patch(list edges, target ir.BlockID) {
	for e := list.first; e != 0; {
		slot := l.slot(e)
		e, *slot = edge(*slot), target
	}
}

// open makes sure that there is a current block.
func (l *lowerer) open() {
	if l.current == noBlock {
		l.current, l.start = l.program.NewBlock(), len(l.instrs)
		l.patch(l.waiting, l.current)
		l.waiting = edges{}
	}
}

func (l *lowerer) emit(in ir.Instr) {
	l.open()
	l.instrs = append(l.instrs, in)
}

func (l *lowerer) close(end ir.Instr) ir.BlockID {
	l.open()
	id := l.current
	block := &l.program.Blocks[id]
	block.Instrs, block.End = slices.Clip(l.instrs[l.start:]), end
	l.current = noBlock
	return id
}

// leave takes control away from where it is, as edges for the caller to place.
func (l *lowerer) leave() edges {
	if l.current != noBlock {
		return oneEdge(l.close(ir.Instr{Op: ir.Jump, Pos: l.pos}), 0)
	}
	list := l.waiting
	l.waiting = edges{}
	return list
}

// branch ends the current block with a test.
func (l *lowerer) branch(test ir.Instr) (holds, fails edges) {
	id := l.close(test)
	return oneEdge(id, 0), oneEdge(id, 1)
}

func (l *lowerer) finish() {
	l.close(ir.Instr{Op: ir.Halt}) // it belongs to no statement
	// If instrs outgrew its estimate, early blocks still lie in the old array.
	rest := l.instrs
	for b := range l.program.Blocks {
		block := &l.program.Blocks[b]
		size := len(block.Instrs)
		block.Instrs, rest = rest[:size:size], rest[size:]
	}
}

func (l *lowerer) sequence(s Sequence) {
	for id := s.Start; id < s.End; id = l.file.stmts[id].end {
		n := &l.file.stmts[id]
		l.pos = n.pos
		switch n.kind {
		case Assign:
			l.assign(ir.Var(n.arg+1), n.expr)
		case Read:
			op := ir.Read
			if l.file.Variables[n.arg].Truth {
				op = ir.ReadTruth
			}
			l.emit(ir.Instr{Op: op, Dst: ir.Var(n.arg + 1), Pos: n.pos})
		case Print, PrintText:
			l.output(n)
		case If:
			l.conditional(id)
		case While:
			l.loop(l.file.Stmt(id))
		}
	}
}

func (l *lowerer) output(n *stmtNode) {
	in := ir.Instr{Op: ir.Print, Pos: n.pos}
	switch {
	case n.kind == PrintText:
		in.Op, in.Ref = ir.PrintText, n.arg
	case l.file.IsTruth(n.expr):
		in.Op, in.A = ir.PrintTruth, l.operand(n.expr)
	default:
		in.A = l.operand(n.expr)
	}
	if n.has(sameLine) {
		in.Flags = ir.SameLine
	}
	l.emit(in)
}

// conditional lowers an if, and in the same loop the chain of else if after it.
func (l *lowerer) conditional(id StmtID) {
	var done edges
	for id != NoStmt {
		s := l.file.Stmt(id)
		l.pos = s.Pos
		holds, fails := l.test(s.Expr)
		l.waiting = holds
		l.sequence(s.Body)
		done = l.merge(done, l.leave())
		l.waiting = fails
		if id = l.file.elseIf(s); id == NoStmt {
			l.sequence(s.Else)
		}
	}
	l.waiting = l.merge(done, l.leave())
}

func (l *lowerer) loop(s Stmt) {
	l.waiting = l.leave()
	l.open()
	head := l.current
	holds, fails := l.test(s.Expr)
	l.waiting = holds
	l.sequence(s.Body)
	l.pos = s.Pos
	l.patch(l.leave(), head)
	l.waiting = fails
}
