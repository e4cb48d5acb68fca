package typeset

import (
	"cmp"
	"io"
	"strings"

	"whilec/internal/teach/worksheet"
	"whilec/passes/analysis"
)

type boxJSON struct {
	blockJSON
	Branch *branchJSON `json:"branch,omitempty"`
	// Aborts says that the way which leads to no block is a run-time error.
	Aborts bool `json:"aborts,omitempty"`
}

// branchJSON holds where a test goes: a label, or null for the end of the program.
type branchJSON struct {
	True  *int `json:"true"`
	False *int `json:"false"`
}

type procedureJSON struct {
	Name  string `json:"name"`
	Entry *int   `json:"entry"`
	Exits []*int `json:"exits"`
}

type callJSON struct {
	Caller string `json:"caller"`
	Callee string `json:"callee"`
	Call   *int   `json:"call"`
	Return *int   `json:"return"`
}

// boxLabel returns the label of the box that holds a block, or nil for analysis.End.
func (f Flow) boxLabel(n analysis.Node) *int {
	if n == analysis.End {
		return nil
	}
	return &f.Boxes[f.BoxOf(n)].Label
}

func (f Flow) boxLabels(nodes []analysis.Node) []*int {
	labels := []*int{}
	for _, n := range nodes {
		labels = append(labels, f.boxLabel(n))
	}
	return labels
}

func (f Flow) writeJSON(w io.Writer) error {
	o := newObject(w)
	o.field("initial", f.boxLabel(f.Initial()))
	o.field("final", f.boxLabels(f.Final))
	o.list("blocks", len(f.Boxes), func(i int) any { return f.boxJSON(f.Boxes[i]) })
	if f.HasProcedures() {
		procedures := f.Procedures[analysis.Main+1:]
		o.list("procedures", len(procedures), func(i int) any {
			return procedureJSON{procedures[i].Name, f.boxLabel(procedures[i].Entry), f.boxLabels(procedures[i].Exits)}
		})
		o.list("calls", len(f.Calls), func(i int) any {
			call := f.Calls[i]
			return callJSON{f.ProcedureName(call.Block), f.Procedures[call.Callee].Name, f.boxLabel(call.Block), f.boxLabel(call.Return)}
		})
	}
	return o.close()
}

func (f Flow) boxJSON(box worksheet.Box) boxJSON {
	last := f.Blocks[box.Last]
	node := boxJSON{blockJSON: blockJSON{Label: box.Label, Succ: []int{}}, Aborts: last.Aborts}
	if !f.IsIR {
		node.Name = f.NameOf(box.First)
	}
	var lines []string
	for n := box.First; n <= box.Last; n++ {
		lines = append(lines, f.Text(n))
		node.Line = cmp.Or(node.Line, f.Blocks[n].Pos.Line) // the first that it has
	}
	node.Text = strings.Join(lines, "\n")
	for _, to := range f.successors(box) {
		node.Succ = append(node.Succ, f.Boxes[to].Label)
	}
	if f.HasProcedures() {
		node.Procedure = new(f.ProcedureName(box.First))
	}
	if last.Test {
		node.Branch = &branchJSON{f.boxLabel(last.Next), f.boxLabel(last.Else)}
	}
	return node
}
