package worksheet

import (
	"strconv"
	"strings"

	"whilec/internal/view/draw"
	"whilec/passes/analysis"
)

// numberSheet is local value numbering. Its rows are statements.
type numberSheet struct {
	*Sheet
	blocks *Listing
	dags   []numberedDAG // by basic block
}

// numberedDAG has numbers that go on from those of the basic block before, so that no two values share one.
type numberedDAG struct {
	*analysis.DAG
	Box
	firstNumber int
}

func (d numberedDAG) number(node int) string { return strconv.Itoa(d.firstNumber + node) }

// mention writes a number so that it is not taken for a constant.
func (d numberedDAG) mention(node int) string { return "#" + d.number(node) }

func (d numberedDAG) text(node int) string { return d.Nodes[node].Text(d.mention) }

func numberValues(s *Sheet) error {
	v := &numberSheet{Sheet: s, blocks: s.ByBasicBlock()}
	next := 1
	for _, box := range v.blocks.Boxes {
		dag := analysis.NumberValues(s.Program, box.First, box.Last)
		v.dags = append(v.dags, numberedDAG{dag, box, next})
		next += len(dag.Nodes)
	}
	number := Column{
		Key: "number", Heading: "number", Aliases: []string{"value number", "value", "VN"}, Holds: ValueNumber, Example: "3", Side: Exit,
		Cell: v.numberCell, Universe: noItems, Find: v.findPart, Why: v.whyNumber,
	}
	redundant := Column{
		Key: "redundant", Heading: "redundant", Holds: YesNo, Example: "yes", Side: Exit,
		Cell: v.redundantCell, Universe: noItems, Find: v.findPart, Why: v.whyRedundant,
	}
	s.columns = []Column{number, redundant}
	s.derived = derivation{
		character: "within each basic block",
		rules: []string{"VN(a op b) is the number that the table has for op, VN(a) and VN(b), in either order if op commutes; if it has none, a new number. " +
			"After x := e, VN(x) is VN(e). A variable gets a new number when it is first read, as does all that comes from the input, a call or a store. " +
			"A statement is redundant if an earlier one of its basic block has computed its expression."},
		legend: []string{"A statement has the number of its expression. Variables and constants take numbers too, and each basic block starts afresh."},
		steps:  v.tables, figures: v.drawDAGs,
	}
	return nil
}

// at returns the DAG of a statement's basic block, and the statement's node in it or -1.
func (v *numberSheet) at(n analysis.Node) (d numberedDAG, node int, redundant bool) {
	d = v.dags[v.blocks.BoxOf(n)]
	return d, d.Numbers[n-d.First], d.Redundant[n-d.First]
}

func (v *numberSheet) numberCell(n analysis.Node) Facts {
	d, node, _ := v.at(n)
	if node < 0 {
		return Facts{Bare: true}
	}
	return single(d.number(node), d.number(node))
}

func (v *numberSheet) redundantCell(n analysis.Node) Facts {
	if _, _, redundant := v.at(n); redundant {
		return single("yes", "true")
	}
	return single("no", "false")
}

// findPart lets a question name any part of a statement, such as its variable or its expression.
func (v *numberSheet) findPart(typed string, n analysis.Node) (string, bool) {
	return typed, typed != "" && strings.Contains(squeeze(v.Code(n)), squeeze(typed))
}

func (v *numberSheet) whyNumber(_ string, n analysis.Node) (Explanation, error) {
	d, node, _ := v.at(n)
	if node < 0 {
		return v.because("number", "number", n, false, "%s has no value to number.", v.Label(n)), nil
	}
	first := d.Nodes[node].Block
	if first == n {
		return v.because("number", "number", n, true, "%s has the new number %s: it is %s, which its basic block has not met before.", v.Label(n), d.number(node), d.text(node)), nil
	}
	e := v.because("number", "number", n, true, "%s has the number %s: it is %s, which got that number at %s.", v.Label(n), d.number(node), d.text(node), v.Label(first))
	e.Blocks, e.Role = []analysis.Node{first}, "first has "+d.mention(node)
	return e, nil
}

func (v *numberSheet) whyRedundant(_ string, n analysis.Node) (Explanation, error) {
	d, node, redundant := v.at(n)
	verdict := "is not redundant: it applies no operator that an earlier statement of its basic block is sure to have applied to the same values"
	if redundant {
		verdict = "is redundant: its basic block has computed " + d.text(node) + " before"
	}
	return v.because("redundant", "redundant", n, redundant, "%s %s.", v.Label(n), verdict), nil
}

func (v *numberSheet) holders(d numberedDAG, node int) string {
	return strings.Join(v.namesIn(d.First, d.Nodes[node].Holders), ", ")
}

func (v *numberSheet) tables() []Section {
	section := newSection("The table of values", "Each value is entered when it is first met. x₀ is what x holds as its basic block starts.",
		"block", "number", "value", "first at", "held at the end by")
	for _, d := range v.dags {
		block := v.blocks.Label(d.First)
		for i, node := range d.Nodes {
			section.add(block, d.mention(i), d.text(i), v.Label(node.Block), v.holders(d, i))
			block = ""
		}
	}
	return []Section{*section}
}

// drawDAGs draws each value above its operands, with the variables that hold it at the end.
func (v *numberSheet) drawDAGs() []Panel {
	var panels []Panel
	for _, d := range v.dags {
		name := v.blocks.Label(d.First)
		panel := Panel{Name: "block " + name, Graph: draw.Graph{Title: "The DAG of " + name, Marks: draw.NoMarks}}
		for i, value := range d.Nodes {
			node := draw.Node{Label: d.mention(i), Lines: []string{d.text(i)}, Succ: value.Operands}
			if value.Holders != nil {
				node.Entry = draw.SlotOf(v.holders(d, i))
			}
			panel.Nodes, panel.Boxes = append(panel.Nodes, node), append(panel.Boxes, v.RowIndex(value.Block))
		}
		if panel.Nodes != nil {
			panels = append(panels, panel)
		}
	}
	return panels
}
