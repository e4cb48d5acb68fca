package worksheet

import (
	"slices"
	"strings"

	"whilec/internal/view/draw"
	"whilec/passes/analysis"
)

// MainTitle is what drawings call the main program.
const MainTitle = "main program"

// Panel is the flow graph of one procedure, or of the main program.
type Panel struct {
	// Name is the procedure's, or MainTitle.
	Name string
	draw.Graph
	// Boxes holds the index in Listing.Boxes of each node. One more node, which
	// is no box, may follow them: it stands for a run-time error.
	Boxes []int
}

func (l *Listing) nodeOf(box Box) draw.Node {
	node := draw.Node{Label: box.Name, Succ: l.Exits(box), Test: l.Blocks[box.Last].Test}
	for n := box.First; n <= box.Last; n++ {
		node.Lines = append(node.Lines, l.Code(n))
	}
	return node
}

// Panels returns a graph for each of Procedures.
func (l *Listing) Panels() []Panel {
	panels := make([]Panel, len(l.Procedures))
	position := make([]int, len(l.Boxes)) // of each box in its panel
	for i, box := range l.Boxes {
		panel := &panels[l.Blocks[box.First].Procedure]
		position[i] = len(panel.Boxes)
		panel.Boxes = append(panel.Boxes, i)
	}
	for i := range panels {
		panel := &panels[i]
		panel.Name, panel.Title = MainTitle, "Flow graph of "+l.name
		if i != analysis.Main {
			panel.Name = l.Procedures[i].Name
			panel.Title = "Flow graph of " + panel.Name
		}
		if l.book.namesEnds {
			panel.Marks = draw.NamedMarks
		}
		l.fill(panel, position)
	}
	return panels
}

func (l *Listing) fill(panel *Panel, position []int) {
	failure, fails := len(panel.Boxes), false
	for _, box := range panel.Boxes {
		node := l.nodeOf(l.Boxes[box])
		for way, to := range node.Succ {
			switch {
			case to != draw.End:
				node.Succ[way] = position[to]
			case l.Blocks[l.Boxes[box].Last].Aborts:
				node.Succ[way], fails = failure, true
			}
		}
		panel.Nodes = append(panel.Nodes, node)
	}
	if fails {
		panel.Nodes = append(panel.Nodes, draw.Node{Lines: []string{"run-time error"}})
	}
}

// CallGraph returns a graph with a node for each of Procedures, and an edge to
// each that it calls. A node also says at which labels it is called.
func (l *Listing) CallGraph() draw.Graph {
	const most = 8 // labels in a node
	g := draw.Graph{Title: "Calls in " + l.name, Nodes: make([]draw.Node, len(l.Procedures))}
	callers := make([][]string, len(l.Procedures))
	for _, call := range l.Calls {
		caller := &g.Nodes[l.Blocks[call.Block].Procedure]
		caller.Succ = append(caller.Succ, call.Callee)
		callers[call.Callee] = append(callers[call.Callee], l.StatementLabel(call.Block))
	}
	for i, procedure := range l.Procedures {
		node := &g.Nodes[i]
		slices.Sort(node.Succ)
		node.Succ = slices.Compact(node.Succ)
		labels := slices.Compact(callers[i])
		if len(labels) > most {
			labels = append(labels[:most], "…")
		}
		switch {
		case i == analysis.Main:
			node.Lines = []string{MainTitle}
		case len(labels) == 0:
			node.Lines = []string{procedure.Name, "never called"}
		default:
			node.Lines = []string{procedure.Name, "called at " + strings.Join(labels, ", ")}
		}
	}
	return g
}
