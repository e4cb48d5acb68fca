package typeset

import (
	"fmt"
	"io"
	"strings"

	"whilec/passes/analysis"
)

func (a allocation) writeJSON(w io.Writer) error {
	o := newObject(w)
	o.field("registers", a.Allocation.Registers)
	o.field("slots", a.Allocation.Slots)
	o.field("method", a.Allocation.Method.String())
	o.list("instructions", a.Len(), func(n int) any { return blockOf(a.Listing, analysis.Node(n)) })
	o.list("variables", len(a.Placed), a.variableJSON)
	spills := a.spilled()
	o.list("spills", len(spills), func(i int) any {
		return struct {
			Name string  `json:"name"`
			Cost float64 `json:"cost"`
			Why  string  `json:"why"`
		}{spills[i].Name, spills[i].Cost, spills[i].WhySpilled}
	})
	if a.Omitted != nil {
		o.field("omitted", a.Omitted.Error())
		return o.close()
	}
	o.list("interference", len(a.Edges), func(i int) any { return a.names(a.Edges[i][:]) })
	o.list("copies", len(a.Copies), func(i int) any { return a.names(a.Copies[i][:]) })
	return o.close()
}

func (a allocation) variableJSON(v int) any {
	p := a.Placed[v]
	variable := struct {
		Name     string   `json:"name"`
		Location string   `json:"location"`
		Cost     *float64 `json:"cost,omitempty"`
		Ranges   [][2]int `json:"ranges,omitempty"`
	}{Name: p.Name, Location: p.Location.String()}
	if a.Omitted == nil {
		variable.Cost = &p.Cost
	}
	for _, r := range p.Ranges { // labels start at 1, and so the points at 2
		variable.Ranges = append(variable.Ranges, [2]int{r.First + 2, r.Last + 2})
	}
	return variable
}

// maxCurves bounds the edges that Graphviz is asked to lead round the nodes, which is slow.
const maxCurves = 200

// writeDOT colours each variable by its register. A spill is a dashed box, and a copy a dotted line.
func (a allocation) writeDOT(w io.Writer) error {
	var dot strings.Builder
	fmt.Fprintf(&dot, "graph interference {\n  graph [layout=neato, overlap=false, splines=%t, sep=\"+14\", labelloc=t, %s, label=<%s>];\n",
		len(a.Edges) <= maxCurves, dotFont, dotText(a.Summary()))
	fmt.Fprintf(&dot, "  node [style=filled, %s];\n  edge [color=gray40];\n", dotFont)
	for v, p := range a.Placed {
		look := "shape=box, style=dashed"
		if p.Location.IsRegister() {
			const goldenTurn = 382 // thousandths of the colour wheel, which keeps neighbours far apart
			look = fmt.Sprintf(`fillcolor="0.%03d 0.35 1"`, p.Location.Index()*goldenTurn%1000)
		}
		fmt.Fprintf(&dot, "  v%d [label=<%s>, %s];\n", v, dotText(p.Name+"\n"+p.Location.String()), look)
	}
	for _, edge := range a.Edges {
		fmt.Fprintf(&dot, "  v%d -- v%d;\n", edge[0], edge[1])
	}
	for _, pair := range a.Copies {
		fmt.Fprintf(&dot, "  v%d -- v%d [style=dotted];\n", pair[0], pair[1])
	}
	_, err := io.WriteString(w, dot.String()+"}\n")
	return err
}
