package report

import (
	"fmt"

	"whilec/internal/view/table"
	"whilec/internal/view/worksheet"
	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

// The limits of one analysis.
const (
	// maxWorkedBlocks is for the chain and the equations, which outgrow the table.
	maxWorkedBlocks = 300
	// maxReasons bounds the pairs of a block and a fact that are explained.
	maxReasons = 6_000
	// maxPathSteps bounds the blocks that those explanations name.
	maxPathSteps = 200_000
)

// overlay is one analysis of the flow graph. Its unknowns are numbered 2n for
// the entry of block n and 2n+1 for the exit, and what they hold is an index into Values.
type overlay struct {
	Name   string `json:"name"`
	Title  string `json:"title"`
	Symbol string `json:"symbol"`
	// Character is such as "backward, may, least fixed point". Notation explains the symbols of the equations.
	Character string   `json:"character"`
	Notation  []string `json:"notation,omitempty"`
	Backward  bool     `json:"backward"`
	Greatest  bool     `json:"greatest"`
	// Sets says that the facts are sets, and not a value for each variable.
	Sets    bool    `json:"sets"`
	Drawing drawing `json:"drawing"`
	Refusal string  `json:"refusal,omitempty"`

	*dictionary
	Solution []int `json:"solution,omitempty"`
	// Gen, Kill and Equations are by block.
	Gen       []int       `json:"gen,omitempty"`
	Kill      []int       `json:"kill,omitempty"`
	Equations [][2]string `json:"equations,omitempty"`

	// Chain gives each step as the pairs of an unknown and its new value. Step 0 sets them all.
	Chain [][][2]int `json:"chain,omitempty"`
	// Narrows is the first step that narrows, or 0 if none does.
	Narrows      int    `json:"narrows"`
	ChainRefusal string `json:"chainRefusal,omitempty"`

	// Reasons is by block, and then by index into Facts.
	Reasons        []map[int]reason `json:"reasons,omitempty"`
	ReasonsRefusal string           `json:"reasonsRefusal,omitempty"`
}

// reason is a worksheet.Explanation.
type reason struct {
	Summary string          `json:"summary"`
	Path    []analysis.Node `json:"path,omitempty"`
	Blocks  []analysis.Node `json:"blocks,omitempty"`
	Role    string          `json:"role,omitempty"`
}

func newOverlay(kind worksheet.Kind, listing *worksheet.Listing, liveOut []string) *overlay {
	refuse := func(refusal string) *overlay { return &overlay{Name: kind.Name, Title: kind.Title, Refusal: refusal} }
	sheet, err := worksheet.New(listing, worksheet.Options{Analysis: kind.Name, LiveOut: liveOut})
	if err != nil {
		return refuse(sentence(err))
	}
	table, err := sheet.Table()
	if err != nil {
		return refuse(sentence(err))
	}
	o := &overlay{
		Name: kind.Name, Title: kind.Title, Symbol: kind.Symbol, Sets: sheet.HasSets(), dictionary: newDictionary(),
		Character: sheet.Character(), Notation: sheet.Notation(),
		Backward: sheet.Direction == dataflow.Backward, Greatest: sheet.FixedPoint == dataflow.Greatest,
	}
	if !o.addTable(sheet, table) {
		return refuse(overfull("this analysis", "analyze "+kind.Name))
	}
	o.addWorking(sheet)
	o.addReasons(sheet)
	return o
}

func (o *overlay) addTable(sheet *worksheet.Sheet, table *worksheet.Table) (fits bool) {
	for n := range analysis.Node(sheet.Len()) {
		o.Solution = append(o.Solution, o.value(table.At(n, worksheet.Entry)), o.value(table.At(n, worksheet.Exit)))
		if o.Sets {
			o.Gen, o.Kill = append(o.Gen, o.value(table.Gen(n))), append(o.Kill, o.value(table.Kill(n)))
		}
		if o.full() {
			return false
		}
	}
	return true
}

// addWorking adds the equations and their chain.
func (o *overlay) addWorking(sheet *worksheet.Sheet) {
	command := "analyze " + o.Name + " --equations --trace"
	if sheet.Len() > maxWorkedBlocks {
		o.ChainRefusal = tooLarge("the equations and their chain", sheet.Len(), "blocks", maxWorkedBlocks, command)
		return
	}
	for n := range analysis.Node(sheet.Len()) {
		inflow, transfer := sheet.Equations(n, func(label string) string { return label })
		o.Equations = append(o.Equations, [2]string{clip(inflow, maxRowBytes), clip(transfer, maxRowBytes)})
	}
	chain, err := sheet.Chain()
	if err != nil {
		o.ChainRefusal = sentence(err)
		return
	}
	tableValues := len(o.Values)
	for step, table := range chain.Steps {
		changes := [][2]int{}
		for unknown := range o.Solution {
			if n, side := analysis.Node(unknown/2), worksheet.Side(unknown%2); step == 0 || chain.Changed(step, n, side) {
				changes = append(changes, [2]int{unknown, o.value(table.At(n, side))})
			}
		}
		if o.Chain = append(o.Chain, changes); o.full() {
			o.Chain, o.Values, o.ChainRefusal = nil, o.Values[:tableValues], overfull("the chain", command)
			return
		}
	}
	if sheet.Widens && chain.Widened < len(chain.Steps) {
		o.Narrows = chain.Widened
	}
}

// addReasons explains every fact at every entry or, if those are too many, the facts that hold there.
func (o *overlay) addReasons(sheet *worksheet.Sheet) {
	if !sheet.Explains() {
		return
	}
	questions, holding := make([][]int, sheet.Len()), 0
	for n := range questions {
		questions[n] = o.Values[o.Solution[2*n]].Facts
		holding += len(questions[n])
	}
	switch all, command := sheet.Len()*len(o.Facts), "analyze "+o.Name+" --why FACT@LABEL"; {
	case holding > maxReasons:
		o.ReasonsRefusal = tooLarge("the witness paths", holding, "facts at entries", maxReasons, command)
		return
	case all > maxReasons:
		o.ReasonsRefusal = tooLarge("why a fact does not hold", all, "pairs of a block and a fact", maxReasons, command)
	default:
		for n := range questions {
			questions[n] = o.everyFact()
		}
	}
	if steps := o.explain(sheet, questions); steps > maxPathSteps {
		o.Reasons = nil
		o.ReasonsRefusal = fmt.Sprintf("Too large to show the witness paths: they pass the limit of %s blocks in all. Try `whilec analyze %s --why FACT@LABEL`.", table.Grouped(maxPathSteps), o.Name)
	}
}

// explain answers the questions until it is past maxPathSteps, and returns how far it got.
func (o *overlay) explain(sheet *worksheet.Sheet, questions [][]int) (steps int) {
	for n, facts := range questions {
		reasons := map[int]reason{}
		for _, fact := range facts {
			e, err := sheet.Why(o.Facts[fact], analysis.Node(n), worksheet.Entry)
			if err != nil { // the fact belongs to another procedure
				continue
			}
			reasons[fact] = reason{clip(e.Summary, 2*maxRowBytes), e.Path, e.Blocks, clip(e.Role, maxRowBytes)}
			if steps += len(e.Path) + len(e.Blocks); steps > maxPathSteps {
				return steps
			}
		}
		o.Reasons = append(o.Reasons, reasons)
	}
	return steps
}
