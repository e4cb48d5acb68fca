package typeset

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"whilec/internal/view/draw"
	"whilec/internal/view/worksheet"
)

// FlowGraph writes a program's flow graph as Text, JSON, DOT or SVG.
func FlowGraph(w io.Writer, s *worksheet.Listing, format Format) error {
	switch format {
	case JSON:
		return writeFlowJSON(w, s)
	case DOT:
		return flowDOT{Listing: s}.write(w)
	case SVG:
		picture, err := draw.SVG(s.Drawing())
		if err == nil {
			_, err = io.WriteString(w, picture)
		}
		return err
	default:
		return flowDocument(s).write(w)
	}
}

func flowDocument(s *worksheet.Listing) *document {
	d := newDocument(Text)
	if s.Len() == 0 {
		d.paragraph("The program has no blocks.")
		return d
	}
	sources := make([][]string, len(s.Boxes))
	sources[0] = []string{"start"}
	for _, box := range s.Boxes {
		for _, to := range successors(s, box) {
			sources[to] = append(sources[to], box.Name)
		}
	}
	g := newProgramGrid().with(words, "from", "to")
	for i, box := range s.Boxes {
		for n := box.First; n <= box.Last; n++ {
			var from, to string
			if n == box.First {
				from = strings.Join(sources[i], ", ")
			}
			if n == box.Last {
				to = exitsText(s, box)
			}
			g.list(s, n, from, to)
		}
	}
	d.grid(g)
	return d
}

// successors returns the distinct boxes that may follow one, in order of label.
func successors(s *worksheet.Listing, box worksheet.Box) []int {
	exits := slices.DeleteFunc(slices.Compact(s.Exits(box)), func(to int) bool { return to == draw.End })
	slices.SortFunc(exits, func(a, b int) int { return s.Boxes[a].Label - s.Boxes[b].Label })
	return exits
}

func exitsText(s *worksheet.Listing, box worksheet.Box) string {
	var names []string
	for _, to := range s.Exits(box) {
		if to == draw.End {
			names = append(names, "end")
		} else {
			names = append(names, s.Boxes[to].Name)
		}
	}
	return strings.Join(names, " if true, else ")
}

// branchJSON holds where a test goes: a label, or null for the end of the program.
type branchJSON struct {
	True  *int `json:"true"`
	False *int `json:"false"`
}

func writeFlowJSON(w io.Writer, s *worksheet.Listing) error {
	label := func(box int) *int {
		if box == draw.End {
			return nil
		}
		return &s.Boxes[box].Label
	}
	o, final := newObject(w), []*int{}
	for _, n := range s.Final {
		final = append(final, label(s.BoxOf(n)))
	}
	o.field("initial", label(min(0, s.Len()-1)))
	o.field("final", final)
	o.list("blocks", len(s.Boxes), func(i int) any {
		box := s.Boxes[i]
		node := struct {
			blockJSON
			Branch *branchJSON `json:"branch,omitempty"`
		}{blockJSON: blockJSON{Label: box.Label, Succ: []int{}}}
		node.Text, node.Line = boxText(s, box)
		for _, to := range successors(s, box) {
			node.Succ = append(node.Succ, *label(to))
		}
		if exits := s.Exits(box); len(exits) == 2 {
			node.Branch = &branchJSON{label(exits[0]), label(exits[1])}
		}
		return node
	})
	return o.close()
}

// boxText returns the lines of a box, and the first source line that it has.
func boxText(s *worksheet.Listing, box worksheet.Box) (text string, line int32) {
	var lines []string
	for n := box.First; n <= box.Last; n++ {
		lines, line = append(lines, s.Text(n)), cmp.Or(line, s.Blocks[n].Pos.Line)
	}
	return strings.Join(lines, "\n"), line
}
