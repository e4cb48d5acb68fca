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
	// Boxes are the nodes of a drawing: statements of the source, or basic blocks of the IR.
	Boxes []Box
	IsIR  bool

	name  string
	boxOf []int32 // by Node
	lines []line  // by Node
}

// Box is the blocks from First to Last, which run one after another.
type Box struct {
	Label       int
	Name        string // "3" or "b3"
	First, Last analysis.Node
}

type line struct {
	depth      int32
	kind       frontend.StmtKind
	startsElse bool
	elseIf     bool
}

// Line is a block as it stands in a listing of the program.
type Line struct {
	// Above is "else", "b2:" or nothing. It goes on a line of its own, one level further out.
	Above string
	Depth int
	// Text is the block with its keywords, such as "while x > 0 do".
	Text string
}

// FromSource returns the labelled flow graph of a file.
func FromSource(f *frontend.File) *Listing {
	s := newListing(f.Name, analysis.FromSource(f))
	for id := range f.Body().End {
		n, stmt := analysis.Node(id), f.Stmt(id)
		s.addBox(Box{f.Label(id), strconv.Itoa(f.Label(id)), n, n})
		s.lines[id].kind = stmt.Kind
		for _, body := range [...]frontend.Sequence{stmt.Body, stmt.Else} {
			for inner := range f.Statements(body) {
				s.lines[inner].depth = s.lines[id].depth + 1
			}
		}
		if stmt.Else.Empty() {
			continue
		}
		first := &s.lines[stmt.Else.Start]
		if inner := f.Stmt(stmt.Else.Start); inner.Kind == frontend.If && inner.Else.End == stmt.Else.End {
			first.elseIf, first.depth = true, s.lines[id].depth
		} else {
			first.startsElse = true
		}
	}
	return s
}

// FromIR returns three-address code, with a block for each instruction.
func FromIR(code *ir.Program) *Listing {
	s := newListing(code.Source, analysis.FromIR(code))
	s.IsIR = true
	for b := range code.Blocks {
		first, last := s.Span(ir.BlockID(b))
		s.addBox(Box{int(code.Blocks[b].Label), code.Blocks[b].Name(), first, last})
	}
	return s
}

func newListing(name string, p *analysis.Program) *Listing {
	return &Listing{Program: p, name: name, lines: make([]line, p.Len())}
}

func (s *Listing) addBox(box Box) {
	for range box.Last - box.First + 1 {
		s.boxOf = append(s.boxOf, int32(len(s.Boxes)))
	}
	s.Boxes = append(s.Boxes, box)
}

// BoxOf returns the index in Boxes of the box that holds n.
func (s *Listing) BoxOf(n analysis.Node) int { return int(s.boxOf[n]) }

// Label returns the label of n as text.
func (s *Listing) Label(n analysis.Node) string { return strconv.Itoa(s.Blocks[n].Label) }

// Code returns the text of n, with an escape for each character that cannot be shown.
func (s *Listing) Code(n analysis.Node) string {
	var code strings.Builder
	for _, r := range s.Text(n) {
		if unicode.IsGraphic(r) {
			code.WriteRune(r)
		} else {
			code.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		}
	}
	return code.String()
}

// Line returns how n is listed.
func (s *Listing) Line(n analysis.Node) Line {
	l := s.lines[n]
	listed := Line{Depth: int(l.depth), Text: s.Code(n)}
	switch box := s.Boxes[s.boxOf[n]]; {
	case s.IsIR && n == box.First:
		listed.Above, listed.Depth = box.Name+":", 1
	case s.IsIR:
		listed.Depth = 1
	case l.startsElse:
		listed.Above = "else"
	}
	switch {
	case l.kind == frontend.While:
		listed.Text = "while " + listed.Text + " do"
	case l.elseIf:
		listed.Text = "else if " + listed.Text + " then"
	case l.kind == frontend.If:
		listed.Text = "if " + listed.Text + " then"
	}
	return listed
}

// Exits returns the boxes that a box leads to: one, or for a test the one if
// it holds and the one if it fails. The end of the program is draw.End.
func (s *Listing) Exits(box Box) []int {
	last := s.Blocks[box.Last]
	exits := []int{draw.End, draw.End}
	for i, n := range [...]analysis.Node{last.Next, last.Else} {
		if n != analysis.End {
			exits[i] = s.BoxOf(n)
		}
	}
	if !last.Test {
		return exits[:1]
	}
	return exits
}

// Drawing returns the flow graph, with a node for each of Boxes.
func (s *Listing) Drawing() draw.Graph {
	g := draw.Graph{Title: "Flow graph of " + s.name, Nodes: make([]draw.Node, len(s.Boxes))}
	for i, box := range s.Boxes {
		node := draw.Node{Label: box.Name, Succ: s.Exits(box), Test: s.Blocks[box.Last].Test}
		for n := box.First; n <= box.Last; n++ {
			node.Lines = append(node.Lines, s.Code(n))
		}
		g.Nodes[i] = node
	}
	return g
}
