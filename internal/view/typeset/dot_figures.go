package typeset

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"whilec/internal/view/draw"
)

// writeFiguresDOT writes any figures, such as trees, for Graphviz to lay out.
func writeFiguresDOT(w io.Writer, caption []string, figures []draw.Figure) error {
	var dot strings.Builder
	dot.WriteString(dotHead(strings.Join(caption, "\n")))
	for i, figure := range figures {
		if figure.Heading == "" {
			dot.WriteString(figureDOT(i, figure.Graph))
		} else {
			dot.WriteString(dotCluster(i, figure.Heading) + figureDOT(i, figure.Graph) + "  }\n")
		}
	}
	_, err := io.WriteString(w, dot.String()+"}\n")
	return err
}

func figureDOT(figure int, g draw.Graph) string {
	var dot strings.Builder
	id := func(node int) string {
		if node == draw.End {
			return fmt.Sprint("end", figure)
		}
		return fmt.Sprintf("n%d_%d", figure, node)
	}
	start, end := dotStart, dotEnd
	if g.Marks == draw.NamedMarks {
		start, end = dotNamedMark("ENTRY"), dotNamedMark("EXIT")
	}
	if g.Marks != draw.NoMarks && len(g.Nodes) > 0 {
		fmt.Fprintf(&dot, "  start%d [%s];\n  start%[1]d -> %[3]s;\n", figure, start, id(0))
	}
	if slices.ContainsFunc(g.Nodes, func(node draw.Node) bool { return slices.Contains(node.Succ, draw.End) }) {
		fmt.Fprintf(&dot, "  %s [%s];\n", id(draw.End), end)
	}
	for i, node := range g.Nodes {
		dot.WriteString(dotNode(id(i), nodeRows(node)))
		for way, next := range node.Succ {
			label := ""
			if node.Test {
				label = fmt.Sprintf(` [label=" %t "]`, way == 0)
			}
			fmt.Fprintf(&dot, "  %s -> %s%s;\n", id(i), id(next), label)
		}
	}
	return dot.String()
}

func nodeRows(node draw.Node) string {
	code := strings.Join(node.Lines, "\n")
	if node.Label != "" {
		code = node.Label + ": " + code
	}
	slot := func(s draw.Slot) string {
		if s.Rows == 0 {
			return ""
		}
		return dotFactsRow(strings.Join(s.Lines, "\n"))
	}
	return slot(node.Entry) + dotCodeRow(code, node.Stressed) + slot(node.Exit)
}
