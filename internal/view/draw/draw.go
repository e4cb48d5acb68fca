// Package draw lays out a flow graph and writes it as SVG or TikZ, without Graphviz.
//
// Control runs down the page. Each loop is laid out by itself, in a frame with
// its back edge up the left side, and then stands in the graph around it as one
// box. What is left at each level has no cycle, and is drawn by Sugiyama's
// method: rank.go puts it in rows, order.go untangles them, place.go lines up
// the columns, and route.go runs the edges through the gaps between the rows.
package draw

import (
	"errors"
	"fmt"

	"whilec/internal/view/table"
)

// The limits of a drawing that is still quick to make.
const (
	// MaxNodes bounds the nodes of a graph.
	MaxNodes = 50000
	// MaxLines bounds the lines of text in all nodes together.
	MaxLines = 250000
	// maxWaypoints bounds how often edges pass a row or the frame of a loop.
	maxWaypoints = 200000
)

// ErrTooLarge is wrapped by the error for a graph past one of the limits.
var ErrTooLarge = errors.New("the graph is too large to draw")

// End is the successor that stands for the end of the program.
const End = -1

// Graph is any directed graph. It may be irreducible, and nodes may be unreachable.
type Graph struct {
	// Title names the picture for screen readers.
	Title string
	// Nodes[0] is where control starts.
	Nodes []Node
	Marks Marks
}

// Marks says how the start and the end are drawn.
type Marks uint8

// The marks are dots, or nodes named ENTRY and EXIT. A tree or a DAG has none, and no edge to End.
const (
	DotMarks Marks = iota
	NamedMarks
	NoMarks
)

// markName returns what NamedMarks calls the start or the end.
func markName(end bool) string {
	if end {
		return "EXIT"
	}
	return "ENTRY"
}

// Node is a block of code.
type Node struct {
	// Label, such as "3" or "b2", stands to the left of the first line.
	Label string
	// Lines is plain text. A long line is clipped.
	Lines []string
	// Succ holds indices into Graph.Nodes, or End.
	Succ []int
	// Test marks a node that goes to Succ[0] on true and to Succ[1] on false.
	Test bool
	// Entry and Exit keep room above and below the lines, for a page to write facts in.
	Entry, Exit Slot
	// Stressed draws the node so that it stands out.
	Stressed bool
}

// Slot is room for text, counted in characters of the fixed-width font.
type Slot struct {
	Columns, Rows int
	// Lines, if there are any, are written in the first rows. Stressed makes them stand out.
	Lines    []string
	Stressed bool
}

// The room for facts: they are wrapped at slotColumns, and cut short after slotRows.
const (
	slotColumns = 44
	slotRows    = 24
	// BlankColumns is the room for facts that are written by hand.
	BlankColumns = 26
)

// SlotOf returns a slot that holds some texts, each from a new line.
func SlotOf(texts ...string) Slot {
	var lines []string
	for _, text := range texts {
		lines = append(lines, table.Wrap(text, slotColumns)...)
	}
	if len(lines) > slotRows {
		lines = append(lines[:slotRows:slotRows], fmt.Sprintf("… (%d)", len(lines)-slotRows))
	}
	slot := Slot{Rows: len(lines), Lines: lines}
	for _, line := range lines {
		slot.Columns = max(slot.Columns, table.Width(line))
	}
	return slot
}

// SVG returns the picture of g, which stands alone as a file or inside HTML.
// Its only error is a wrapped ErrTooLarge that names the limit.
func SVG(g Graph) (string, error) {
	d, err := layOut(g)
	if err != nil {
		return "", err
	}
	return d.svg(g), nil
}

type point struct{ x, y int }

func (p point) plus(q point) point { return point{p.x + q.x, p.y + q.y} }

type rect struct{ x, y, width, height int }

// drawing is the geometry of a graph, in pixels.
type drawing struct {
	width, height int
	// nodes follows Graph.Nodes; the start mark and, if an edge leads there, the end mark come last.
	nodes  []rect
	frames []frame // outer loops first
	edges  []edge
}

type frame struct {
	rect
	depth int
}

type edge struct {
	from, to int // indices into drawing.nodes
	points   []point
	back     bool
	label    string // "true", "false" or empty
	labelBox rect
}

func layOut(g Graph) (*drawing, error) {
	if err := checkSize(g); err != nil {
		return nil, err
	}
	if len(g.Nodes) == 0 {
		g.Marks = min(g.Marks, NamedMarks) // or there would be nothing to lay out
	}
	l := newLayout(g)
	l.findLoops()
	for from, targets := range l.succ {
		for _, to := range targets {
			l.wire(from, to)
		}
	}
	for _, r := range l.regions {
		if !r.assignRanks(&l.waypoints) {
			return nil, fmt.Errorf("%w: its edges pass other blocks more than %d times, which is the limit", ErrTooLarge, maxWaypoints)
		}
		r.untangle()
		r.placeColumns()
		r.routeGaps()
	}
	return l.assemble(), nil
}

func checkSize(g Graph) error {
	if len(g.Nodes) > MaxNodes {
		return fmt.Errorf("%w: it has %d blocks, and the limit is %d", ErrTooLarge, len(g.Nodes), MaxNodes)
	}
	lines := 0
	for i := range g.Nodes {
		lines += len(g.Nodes[i].Lines)
	}
	if lines > MaxLines {
		return fmt.Errorf("%w: it has %d lines of text, and the limit is %d", ErrTooLarge, lines, MaxLines)
	}
	return nil
}
