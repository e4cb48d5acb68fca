package frontend

import (
	"whilec/frontend/internal/pick"
	"whilec/frontend/internal/tree"
)

// Graph is the labelled flow graph of the textbooks. Every statement but Try is
// one block, a conditional or a loop standing for its test. File.Stmt,
// File.Label and File.BlockText describe a block.
//
// The edges of Blocks stay within a procedure: a Call leads straight to its
// AfterCall, and an Exit leads nowhere. Calls has the edges between procedures.
type Graph struct {
	File *File
	// Blocks is indexed by StmtID.
	Blocks []Block
	// Initial is the block that runs first, or NoStmt in an empty program.
	Initial StmtID
	// Final lists, in order, the blocks of the top level after which the program
	// may end without an error. A final test can still have a successor.
	Final []StmtID
	// Aborts lists, in order, the blocks whose Else is a run-time error: a Throw
	// that nothing catches, and the last guard of a GuardedIf.
	Aborts []StmtID
	// Calls lists every call, by block and then in evaluation order.
	Calls []CallSite
}

// Block holds the edges that leave a block. NoStmt is the end of the program,
// or of the procedure after its Exit.
type Block struct {
	// Next follows the block; after a test, when it holds.
	Next StmtID
	// Else follows a test that fails. In other blocks it equals Next.
	Else StmtID
}

// CallSite is one call. Control goes from the block Call to the Entry of Callee,
// and from its Exit to the block Return. For a call statement those are its
// two blocks; for a call in an expression both are the block that holds it.
type CallSite struct {
	Call, Return StmtID
	Apply        ExprID
	Callee       ProcID
}

// Successors returns the distinct blocks that may follow, Next first.
func (b Block) Successors() []StmtID {
	successors := make([]StmtID, 0, 2)
	if b.Next != NoStmt {
		successors = append(successors, b.Next)
	}
	if b.Else != NoStmt && b.Else != b.Next {
		successors = append(successors, b.Else)
	}
	return successors
}

// NewGraph builds the flow graph of a program.
func NewGraph(f *File) *Graph {
	g := &Graph{File: f, Blocks: make([]Block, f.Body().End)}
	b := graphBuilder{Graph: g, exit: NoStmt, after: map[StmtID]StmtID{}, aborts: map[StmtID]bool{}}
	g.Initial = b.sequence(f.Body(), NoStmt)
	for _, procedure := range f.Procedures {
		b.exit = procedure.Exit
		b.lead(procedure.Entry, b.sequence(procedure.Body, procedure.Exit))
		b.lead(procedure.Exit, NoStmt)
	}
	for id, block := range g.Blocks {
		b.classify(StmtID(id), block)
	}
	return g
}

type graphBuilder struct {
	*Graph
	exit   StmtID            // where return goes
	after  map[StmtID]StmtID // what follows each loop that is being linked
	aborts map[StmtID]bool
}

func (b *graphBuilder) lead(from, to StmtID) { b.Blocks[from] = Block{to, to} }

// end returns the id just past a statement and all in it.
func (b *graphBuilder) end(id StmtID) StmtID { return StmtID(b.File.tree.Node(tree.StmtID(id)).End) }

// head returns the block that a loop goes back to.
func (b *graphBuilder) head(loop StmtID) StmtID { return StmtID(b.File.tree.Head(tree.StmtID(loop))) }

// target returns the block that a goto leads to.
func (b *graphBuilder) target(id StmtID) StmtID { return pick.If(id == b.File.Body().End, b.exit, id) }

// sequence links the statements of a sequence, the last to follower, and returns
// the block at which the sequence is entered.
func (b *graphBuilder) sequence(s Sequence, follower StmtID) StmtID {
	for id := range b.File.Statements(s) {
		rest := Sequence{b.end(id), s.End}
		b.statement(id, b.start(rest, follower))
	}
	return b.start(s, follower)
}

// start returns the first block that a sequence runs, or follower if it has none.
func (b *graphBuilder) start(s Sequence, follower StmtID) StmtID {
	for id := s.Start; id < s.End; id = b.end(id) {
		if b.File.tree.Stmts[id].Kind != tree.Entry {
			return id
		}
	}
	return follower
}

// statement gives a statement, and all in it, their edges.
func (b *graphBuilder) statement(id, next StmtID) {
	s := b.File.Stmt(id)
	if s.Kind.IsLoop() {
		b.after[id] = next
		defer delete(b.after, id)
	}
	switch s.Kind {
	case Skip, Assign, AssignArray, Store, Read, Print, PrintText, Assert, Assume, Call, AfterCall:
		b.lead(id, next)
	case If:
		b.conditional(id, next)
	case While, For:
		step := b.sequence(s.Step, b.head(id))
		b.Blocks[id] = Block{b.sequence(s.Body, step), next}
	case DoWhile:
		b.Blocks[id] = Block{b.sequence(s.Body, id), next}
	case RepeatUntil:
		b.Blocks[id] = Block{next, b.sequence(s.Body, id)}
	case GuardedIf:
		b.aborts[b.guards(id, next, NoStmt)] = true
	case GuardedDo:
		b.guards(id, b.head(id), next)
	case Try:
		b.sequence(s.Body, next)
		b.sequence(s.Else, next)
	case Throw:
		b.throw(id, s.Target)
	case Goto:
		b.lead(id, b.target(s.Target))
	case CondGoto:
		if s.ElseTarget != NoStmt {
			next = b.target(s.ElseTarget)
		}
		b.Blocks[id] = Block{b.target(s.Target), next}
	case Break:
		b.lead(id, b.after[s.Target])
	case Continue:
		b.lead(id, b.start(b.File.Stmt(s.Target).Step, b.head(s.Target)))
	case Return:
		b.lead(id, b.exit)
	case Guard, Entry, Exit:
		panic(tree.NotInSequence(tree.StmtKind(s.Kind)))
	}
}

// conditional links an if, and in the same loop the chain of else if after it.
func (b *graphBuilder) conditional(id, next StmtID) {
	for id != NoStmt {
		s := b.File.Stmt(id)
		b.Blocks[id] = Block{b.sequence(s.Body, next), b.start(s.Else, next)}
		id = StmtID(b.File.tree.ElseIf(tree.StmtID(id)))
		if id == NoStmt {
			b.sequence(s.Else, next)
		}
	}
}

// guards links the guards of a guarded command, and returns the last.
func (b *graphBuilder) guards(first, afterBody, ifNone StmtID) (last StmtID) {
	for id := range b.File.Guards(first) {
		s := b.File.Stmt(id)
		b.Blocks[id] = Block{b.sequence(s.Body, afterBody), b.start(s.Else, ifNone)}
		last = id
	}
	return last
}

func (b *graphBuilder) throw(id, try StmtID) {
	if try == NoStmt {
		b.aborts[id] = true
		b.lead(id, NoStmt)
		return
	}
	b.lead(id, b.File.Stmt(try).Else.Start)
}

// classify enters a block in the lists of the graph.
func (b *graphBuilder) classify(id StmtID, block Block) {
	f := b.File
	n := &f.tree.Stmts[id]
	switch {
	case n.Kind == tree.Exit, block.Next != NoStmt && block.Else != NoStmt:
	case b.aborts[id]:
		b.Aborts = append(b.Aborts, id)
	default:
		b.Final = append(b.Final, id)
	}
	if len(f.Procedures) == 0 {
		return
	}
	for e := range f.Expressions(id) {
		if f.tree.Exprs[e].Kind != tree.Apply {
			continue
		}
		site := CallSite{Call: id, Return: id, Apply: e, Callee: f.Expr(e).Proc}
		if n.Kind == tree.Call && e == ExprID(n.Expr) {
			site.Return = id + 1
		}
		b.Calls = append(b.Calls, site)
	}
}
