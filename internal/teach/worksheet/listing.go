package worksheet

import (
	"strconv"
	"strings"
	"unicode"

	"whilec/frontend"
	"whilec/internal/view/draw"
	"whilec/ir"
	"whilec/passes/analysis"
)

// Listing is a program to analyse, as source or as IR, and how to show it.
type Listing struct {
	*analysis.Program
	// Boxes are the nodes of a drawing: statements of the source, or basic blocks.
	Boxes []Box
	IsIR  bool

	naming
	book      Book
	name      string
	optimised bool
	boxOf     []int32 // by Node
	roles     []role  // by Node
	outline   []Line
	lineOf    []int32 // by Node, an index into outline
}

// Box is the blocks from First to Last, which run one after another.
type Box struct {
	Label       int
	Name        string // "3", "B3" or "b3"
	First, Last analysis.Node
}

// role marks the blocks that equations, basic blocks or SSA form treat in a way of their own.
type role uint8

const (
	ordinary role = iota
	jump
	store
	assertion
	procedureEntry
	procedureExit
	// onEdge is an empty block that the program does not have.
	onEdge
)

// FromSource returns the labelled flow graph of a file.
func FromSource(f *frontend.File) *Listing {
	l := newListing(f.Name, analysis.FromSource(f))
	l.useNames(func(n analysis.Node) []string { return f.Names(frontend.StmtID(n)) })
	for n := range analysis.Node(l.Len()) {
		l.addBox(Box{l.Blocks[n].Label, l.Label(n), n, n})
	}
	outliner{l, f}.sequence(f.Body(), 0)
	return l
}

// FromIR returns three-address code, with a block for each instruction.
func FromIR(code *ir.Program) *Listing {
	l := newListing(code.Source, analysis.FromIR(code))
	l.IsIR, l.optimised = true, code.Optimised
	l.addBody(code)
	for _, procedure := range code.Procedures {
		l.addKeywords(0, procedure.Signature())
		l.addBody(procedure.Body)
	}
	return l
}

func (l *Listing) addBody(body *ir.Program) {
	for b := range body.Blocks {
		block := &body.Blocks[b]
		first := l.nextBlock()
		l.addBox(Box{int(block.Label), block.Name(), first, first + analysis.Node(len(block.Instrs))})
		l.addKeywords(0, block.Name()+":")
		for i := range len(block.Instrs) + 1 {
			if block.At(i).Op == ir.Store {
				l.roles[l.nextBlock()] = store
			}
			l.addBlock(1, "", "")
		}
	}
}

func newListing(name string, p *analysis.Program) *Listing {
	return &Listing{Program: p, naming: naming{shown: map[analysis.Node]string{}}, name: name, roles: make([]role, p.Len())}
}

func (l *Listing) addBox(box Box) {
	for range box.Last - box.First + 1 {
		l.boxOf = append(l.boxOf, int32(len(l.Boxes)))
	}
	l.Boxes = append(l.Boxes, box)
}

// ByBasicBlock returns the listing with a box for each basic block: a run of
// blocks that is entered only at the first and left only at the last. The IR
// keeps the basic blocks that it has.
func (l *Listing) ByBasicBlock() *Listing {
	if l.grouped {
		return l
	}
	grouped := *l
	grouped.grouped = true
	if !l.IsIR {
		grouped.findBasicBlocks()
	}
	if l.book.namesBlocks {
		grouped.nameBoxes()
	}
	return &grouped
}

func (l *Listing) findBasicBlocks() {
	l.Boxes, l.boxOf = nil, nil
	for first := analysis.Node(0); int(first) < l.Len(); {
		last := first
		for int(last)+1 < l.Len() && !l.isLeader(last+1) {
			last++
		}
		l.addBox(Box{l.Blocks[first].Label, l.Label(first), first, last})
		first = last + 1
	}
}

// ByStatement returns the listing with a box for each statement or instruction.
func (l *Listing) ByStatement() *Listing {
	split := *l
	split.Boxes, split.boxOf, split.grouped = nil, nil, false
	for n := range analysis.Node(l.Len()) {
		split.addBox(Box{l.Blocks[n].Label, l.Label(n), n, n})
	}
	return &split
}

// isLeader reports whether a block other than the first starts a basic block.
func (l *Listing) isLeader(n analysis.Node) bool {
	sources := l.Predecessors(n)
	onlyFromAbove := len(sources) == 1 && sources[0] == n-1
	return !onlyFromAbove || l.Blocks[n-1].Test || l.roles[n-1] == jump || n == l.Initial() || l.startsNamedBlock(n)
}

// BoxOf returns the index in Boxes of the box that holds n.
func (l *Listing) BoxOf(n analysis.Node) int { return int(l.boxOf[n]) }

// HasProcedures reports whether the program is more than its main program.
func (l *Listing) HasProcedures() bool { return len(l.Procedures) > 1 }

// ProcedureName returns that of the procedure which holds n, or "" in the main program.
func (l *Listing) ProcedureName(n analysis.Node) string {
	return l.Procedures[l.Blocks[n].Procedure].Name
}

// namesIn returns what some variables are called in the procedure of n.
func (l *Listing) namesIn(n analysis.Node, variables []int) []string {
	names := make([]string, len(variables))
	for i, v := range variables {
		names[i] = l.NameIn(l.Blocks[n].Procedure, v)
	}
	return names
}

// isMemory reports whether the book leaves a variable out of the facts.
func (l *Listing) isMemory(v int) bool { return l.book.arraysAreMemory && l.Variables[v].Array }

// Code returns the text of n, with an escape for each character that cannot be shown.
func (l *Listing) Code(n analysis.Node) string {
	var code strings.Builder
	for _, r := range l.Text(n) {
		if unicode.IsGraphic(r) {
			code.WriteRune(r)
		} else {
			code.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		}
	}
	return code.String()
}

// Exits returns the boxes that a box leads to: one, or for a test the one if it
// holds and the one if it fails. The end of the program or the procedure is
// draw.End, and so is a run-time error, if the box's last block Aborts.
func (l *Listing) Exits(box Box) []int {
	last := l.Blocks[box.Last]
	exits := []int{draw.End, draw.End}
	for i, n := range [...]analysis.Node{last.Next, last.Else} {
		if n != analysis.End {
			exits[i] = l.BoxOf(n)
		}
	}
	if !last.Test {
		return exits[:1]
	}
	return exits
}
