package frontend

// Graph is the labelled flow graph of the textbooks. Every statement is one
// block, an if or a while standing for its test, and no block is invented.
// File.Stmt, File.Label and File.BlockText describe a block.
type Graph struct {
	File *File
	// Blocks is indexed by StmtID.
	Blocks []Block
	// Initial is the block that runs first, or NoStmt in an empty program.
	Initial StmtID
	// Final lists, in order, the blocks after which the program may end. A
	// final test can still have a successor.
	Final []StmtID
}

// Block holds the edges that leave a block. NoStmt is the end of the program.
type Block struct {
	// Next follows the block; after a test, when it holds.
	Next StmtID
	// Else follows a test that fails. In other blocks it equals Next.
	Else StmtID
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
	g := &Graph{File: f, Blocks: make([]Block, len(f.stmts))}
	g.Initial = g.link(f.Body(), NoStmt)
	for id := range f.Body().End {
		// The enclosing sequence has already left the statement's follower in Next.
		block, s := &g.Blocks[id], f.Stmt(id)
		follower := block.Next
		switch s.Kind {
		case If:
			block.Next, block.Else = g.link(s.Body, follower), g.link(s.Else, follower)
		case While:
			block.Next = g.link(s.Body, id)
		}
		if block.Next == NoStmt || block.Else == NoStmt {
			g.Final = append(g.Final, id)
		}
	}
	return g
}

// link chains the statements of a sequence, the last to follower, and returns
// the block at which the sequence is entered.
func (g *Graph) link(s Sequence, follower StmtID) StmtID {
	if s.Empty() {
		return follower
	}
	for id := range g.File.Statements(s) {
		next := g.File.stmts[id].end
		if next == s.End {
			next = follower
		}
		g.Blocks[id] = Block{next, next}
	}
	return s.Start
}
