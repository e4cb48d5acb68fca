package report

import (
	"cmp"
	"fmt"
	"strings"

	"whilec/internal/teach/worksheet"
	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

// The limits of one analysis.
const (
	// maxWorkedBlocks is for the chain and the equations, which outgrow the table.
	maxWorkedBlocks = 300
	// maxContexts bounds the call strings that are listed for one block.
	maxContexts = 20
)

// overlay is one analysis of the flow graph. Its unknowns are the cells of its Columns,
// numbered row by row: 2n for the entry of block n and 2n+1 for the exit, if those are the
// columns. What they hold is an index into Values.
type overlay struct {
	Name     string `json:"name"`
	Title    string `json:"title"`
	Question string `json:"question"`
	Refusal  string `json:"refusal,omitempty"`
	*solved
}

// solved is the rest of an overlay, unless that was refused or not asked for.
type solved struct {
	Symbol string `json:"symbol"`
	// Character is such as "backward, may, least fixed point". Notation explains the symbols of the equations.
	Character string   `json:"character"`
	Notation  []string `json:"notation,omitempty"`
	Backward  bool     `json:"backward"`
	Greatest  bool     `json:"greatest"`
	// Sets says that the facts are sets with gen and kill, and not a value for each variable.
	Sets bool `json:"sets"`
	// Columns are those with the answers.
	Columns []column `json:"columns"`
	// Tabular says that they are not just one above each block and one below. Drawing is then a finished picture.
	Tabular bool `json:"tabular,omitempty"`
	// Blocks is set if the rows are not those of the flow.
	Blocks []block `json:"blocks,omitempty"`
	// Legend says how to read the table, and Notes what it shows. Working has the steps that are no chain.
	Legend  []string            `json:"legend,omitempty"`
	Notes   []string            `json:"notes,omitempty"`
	Working []worksheet.Section `json:"working,omitempty"`
	// Wrapping says what 64-bit arithmetic did to the table, and Wrapped lists those unknowns.
	Wrapping string  `json:"wrapping,omitempty"`
	Wrapped  []int   `json:"wrapped,omitempty"`
	Drawing  drawing `json:"drawing"`

	*dictionary
	Solution []int `json:"solution"`
	// Gen, Kill, Equations and Contexts are by block.
	Gen       []int             `json:"gen,omitempty"`
	Kill      []int             `json:"kill,omitempty"`
	Equations [][2]string       `json:"equations,omitempty"`
	Contexts  map[int][]inCalls `json:"contexts,omitempty"`
	// Universes has, by procedure, every fact that its sets could hold, in the order of a bit vector.
	Universes map[int][]int `json:"universes,omitempty"`

	// Pending says that Wrapping and Chain have been left for a later request.
	Pending bool             `json:"pending,omitempty"`
	Solver  worksheet.Solver `json:"solver"`
	// Chain gives each step as the pairs of an unknown and its new value. Step 0 sets them all.
	Chain [][][2]int `json:"chain,omitempty"`
	// Order is that of a round, and Visits leads a worklist from each step to the next.
	Order  string  `json:"order,omitempty"`
	Visits []visit `json:"visits,omitempty"`
	// Narrows is the first step that narrows, or 0 if none does.
	Narrows      int    `json:"narrows"`
	ChainRefusal string `json:"chainRefusal,omitempty"`

	// Reasons is by unknown, and then by index into Facts.
	Reasons        map[int]map[int]reason `json:"reasons"`
	ReasonsRefusal string                 `json:"reasonsRefusal,omitempty"`

	sheet   *worksheet.Sheet
	answers []worksheet.Column
}

// column is a worksheet.Column.
type column struct {
	Key      string `json:"key"`
	Heading  string `json:"heading"`
	Example  string `json:"example"`
	Optional bool   `json:"optional,omitempty"`
}

// inCalls is the solution for one block in one context.
type inCalls struct {
	Name   string `json:"name"`
	Values [2]int `json:"values"`
}

// visit is one step of a worklist, in labels.
type visit struct {
	Block string `json:"block"`
	Left  string `json:"left"`
}

// solve fills in an overlay's table and reports true, or else gives it a refusal.
func (b *builder) solve(o *overlay) bool {
	options := b.Analyses
	options.Analysis = o.Name
	sheet, err := worksheet.Solve(b.listing, options)
	if err != nil {
		o.Refusal = sentence(err)
		return false
	}
	s := &solved{
		Symbol: sheet.Symbol, Character: sheet.Character(), Notation: sheet.Notation(), Solver: cmp.Or(sheet.Options.Solver, worksheet.Kleene),
		Backward: sheet.Direction == dataflow.Backward, Greatest: sheet.FixedPoint == dataflow.Greatest,
		Sets: sheet.HasSets(), Tabular: !sheet.TwoSided(), Legend: sheet.Legend(),
		dictionary: newDictionary(), Reasons: map[int]map[int]reason{}, sheet: sheet, answers: sheet.Answers(),
	}
	for _, c := range s.answers {
		s.Columns = append(s.Columns, column{c.Key, c.Heading, c.Example, c.Optional})
	}
	if len(sheet.Rows) != len(b.data.Flow.Blocks) {
		s.Blocks = blocksOf(sheet.ByRow())
	}
	if !s.addTable() {
		o.Refusal = overfull("this analysis", "analyze "+o.Name)
		return false
	}
	o.solved = s
	return true
}

// place returns the row and the column that an unknown stands for.
func (s *solved) place(unknown int) (analysis.Node, worksheet.Column) {
	return s.sheet.Rows[unknown/len(s.answers)].First, s.answers[unknown%len(s.answers)]
}

func (s *solved) addTable() (fits bool) {
	s.Universes = map[int][]int{}
	for _, row := range s.sheet.Rows {
		n := row.First
		for _, c := range s.answers {
			s.Solution = append(s.Solution, s.value(c.Cell(n)))
		}
		if s.Sets {
			table, _ := s.sheet.Table() // it is solved
			s.Gen = append(s.Gen, s.value(table.Gen(n)))
			s.Kill = append(s.Kill, s.value(table.Kill(n)))
			s.addUniverse(n)
		}
		if s.full() {
			return false
		}
	}
	return true
}

// addUniverse lists the facts of the procedure that holds n, once.
func (s *solved) addUniverse(n analysis.Node) {
	procedure := s.sheet.Blocks[n].Procedure
	if s.Universes[procedure] != nil {
		return
	}
	facts := []int{}
	for _, name := range s.answers[worksheet.Entry].Universe(n) {
		facts = append(facts, s.fact(name))
	}
	s.Universes[procedure] = facts
}

// addWorking adds what stands behind the table: wrapping, contexts, the equations and their chain.
func (s *solved) addWorking() {
	sheet := s.sheet
	if !s.Pending {
		s.addWrapping()
	}
	command := "analyze " + sheet.Name + " --equations --trace"
	if len(sheet.Rows) > maxWorkedBlocks {
		s.ChainRefusal = tooLarge("the equations and their chain", len(sheet.Rows), "blocks", maxWorkedBlocks, command)
		return
	}
	if !sheet.Iterates() { // any chain is that of another analysis
		s.Notes, s.Working = sheet.Notes(), sheet.Steps()
		return
	}
	for _, row := range sheet.Rows {
		inflow, transfer := sheet.Equations(row.First, func(label string) string { return label })
		s.Equations = append(s.Equations, [2]string{clip(inflow, maxRowBytes), clip(transfer, maxRowBytes)})
	}
	s.addContexts()
	if s.Pending {
		return
	}
	chain, err := sheet.Chain()
	if err != nil {
		s.ChainRefusal = sentence(err)
		return
	}
	tableValues := len(s.Values)
	if !s.addChain(chain) {
		s.Chain, s.Values, s.ChainRefusal = nil, s.Values[:tableValues], overfull("the chain", command)
	}
}

func (s *solved) addWrapping() {
	wrapping := s.sheet.Wrapping()
	s.Wrapping = wrapping.Note
	for _, cell := range wrapping.Cells {
		if cell.Row != analysis.End {
			s.Wrapped = append(s.Wrapped, 2*s.sheet.RowIndex(cell.Row)+int(cell.Side))
		}
	}
}

// addContexts adds the states that a cell of a procedure joins.
func (s *solved) addContexts() {
	if !s.sheet.HasContexts() {
		return
	}
	table, _ := s.sheet.Table() // it is solved
	s.Contexts = map[int][]inCalls{}
	for i, row := range s.sheet.Rows {
		sites := s.sheet.Sites(row.First)
		if len(sites) < 2 || len(sites) > maxContexts || s.full() {
			continue
		}
		for _, site := range sites {
			values := [2]int{s.value(table.In(site, worksheet.Entry)), s.value(table.In(site, worksheet.Exit))}
			s.Contexts[i] = append(s.Contexts[i], inCalls{s.sheet.ContextName(site.Context), values})
		}
	}
}

func (s *solved) addChain(chain *worksheet.Chain) (fits bool) {
	for step, table := range chain.Steps {
		changes := [][2]int{}
		for unknown := range s.Solution {
			n, c := s.place(unknown)
			if step == 0 || chain.Changed(step, n, c.Side) {
				changes = append(changes, [2]int{unknown, s.value(table.At(n, c.Side))})
			}
		}
		s.Chain = append(s.Chain, changes)
		if s.full() {
			return false
		}
	}
	if s.sheet.Widens && chain.Widened < len(chain.Steps) {
		s.Narrows = chain.Widened
	}
	s.Order = s.siteList(chain.Order)
	for _, v := range chain.Visits {
		s.Visits = append(s.Visits, visit{s.siteList([]worksheet.Site{v.Site}), s.siteList(v.Left)})
	}
	return true
}

// siteList writes the first few sites, as in "3, 4 [9]".
func (s *solved) siteList(sites []worksheet.Site) string {
	const most = 40
	var names []string
	for _, site := range sites[:min(most, len(sites))] {
		name := s.sheet.Label(site.Row)
		if site.Context != 0 {
			name += " " + s.sheet.ContextName(site.Context)
		}
		names = append(names, name)
	}
	if len(sites) > most {
		names = append(names, fmt.Sprintf("and %d more", len(sites)-most))
	}
	return strings.Join(names, ", ")
}
