package typeset

import (
	"io"
	"strings"

	"whilec/internal/teach/worksheet"
	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

// factsJSON is a list of names, an object by variable, or null where no run gets.
type factsJSON worksheet.Facts

func (f factsJSON) MarshalJSON() ([]byte, error) {
	if f.Unreachable {
		return []byte("null"), nil
	}
	brackets := "[]"
	if f.IsState {
		brackets = "{}"
	}
	text := []byte(brackets[:1])
	for i, item := range f.Items {
		if i > 0 {
			text = append(text, ',')
		}
		// Variables and expressions have no quotes, backslashes or control characters.
		text = append(text, `"`+item.Name+`"`...)
		if f.IsState {
			text = append(text, ":"+item.JSON...)
		}
	}
	return append(text, brackets[1]), nil
}

// blockJSON is a block of the labelled flow graph.
type blockJSON struct {
	Label int    `json:"label"`
	Text  string `json:"text"`
	Line  int32  `json:"line"`
	Succ  []int  `json:"succ"`
	// Block is the basic block of an instruction.
	Block *int `json:"block,omitempty"`
	// Procedure is "" in the main program, and left out if there is nothing else.
	Procedure *string `json:"procedure,omitempty"`
}

func blockOf(s *worksheet.Listing, n analysis.Node) blockJSON {
	b := blockJSON{Label: s.Blocks[n].Label, Text: s.Text(n), Line: s.Blocks[n].Pos.Line, Succ: labels(s, s.Successors(n))}
	if s.HasProcedures() {
		b.Procedure = new(s.ProcedureName(n))
	}
	if s.IsIR {
		b.Block = &s.Boxes[s.BoxOf(n)].Label
	}
	return b
}

func (s solved) writeJSON(w io.Writer) error {
	o := newObject(w)
	o.field("analysis", s.Name)
	if s.Step != nil {
		o.field("step", *s.Step)
	}
	o.list("blocks", len(s.Rows), func(i int) any { return s.rowJSON(s.Rows[i]) })
	if s.showsEnd() {
		o.field("end", factsJSON(s.table.End))
	}
	if s.showsChains() && !s.Blank {
		o.list("start", len(s.Procedures), func(i int) any { return startJSON{s.Procedures[i].Name, factsJSON(s.table.FromStart(i))} })
	}
	numbered := s.NumberedDefinitions()
	if numbered != nil {
		o.list("definitions", len(numbered), func(i int) any { return numbered[i] })
	}
	if s.wrapping.Note != "" {
		o.field("note", s.wrapping.Note)
		o.list("wrapped", len(s.wrapping.Cells), func(i int) any { return s.wrappedJSON(s.wrapping.Cells[i]) })
	}
	if s.WithEquations {
		o.list("equations", len(s.Rows), func(i int) any { return s.equationsJSON(s.Rows[i]) })
	}
	if s.WithTrace {
		first := 0
		if s.Options.Solver == worksheet.Worklist { // it has an entry for each visit, and no other
			first = 1
		}
		o.list("trace", len(s.chain.Steps)-first, func(i int) any { return s.stepJSON(first + i) })
	}
	if s.Answers != nil {
		o.list("why", len(s.Answers), func(i int) any { return s.answerJSON(s.Answers[i]) })
	}
	return o.close()
}

type rowJSON struct {
	blockJSON
	// Labels lists the statements of a basic block.
	Labels   []int         `json:"labels,omitempty"`
	Gen      *factsJSON    `json:"gen,omitempty"`
	Kill     *factsJSON    `json:"kill,omitempty"`
	In       *factsJSON    `json:"in,omitempty"`
	Out      *factsJSON    `json:"out,omitempty"`
	Bits     *sidesJSON    `json:"bits,omitempty"`
	UD       *factsJSON    `json:"ud,omitempty"`
	DU       *factsJSON    `json:"du,omitempty"`
	Contexts []contextJSON `json:"contexts,omitzero"`
}

// sidesJSON has a text for the entry and one for the exit.
type sidesJSON struct {
	In  string `json:"in"`
	Out string `json:"out"`
}

type contextJSON struct {
	// Context has the labels of the calls, and Name also tells apart the calls of one block.
	Context []int     `json:"context"`
	Name    string    `json:"name"`
	In      factsJSON `json:"in"`
	Out     factsJSON `json:"out"`
}

type startJSON struct {
	Procedure string    `json:"procedure"`
	DU        factsJSON `json:"du"`
}

// showsContexts reports whether each block lists its contexts.
func (s solved) showsContexts() bool {
	return !s.HasSets() && (s.HasProcedures() || s.Options.Context != nil)
}

func (s solved) rowJSON(row worksheet.Row) rowJSON {
	n := row.First
	r := rowJSON{blockJSON: blockOf(s.Listing, n)}
	if s.Options.Context != nil {
		r.Procedure = new(s.ProcedureName(n))
	}
	if s.Options.BasicBlocks {
		var lines []string
		for member := row.First; member <= row.Last; member++ {
			lines = append(lines, s.Text(member))
			r.Labels = append(r.Labels, s.Blocks[member].Label)
		}
		r.Text, r.Succ = strings.Join(lines, "\n"), labels(s.Listing, s.Successors(row.Last))
	}
	if s.HasSets() {
		r.Gen, r.Kill = new(factsJSON(s.table.Gen(n))), new(factsJSON(s.table.Kill(n)))
	}
	if s.Blank {
		return r
	}
	r.In, r.Out = new(factsJSON(s.table.At(n, worksheet.Entry))), new(factsJSON(s.table.At(n, worksheet.Exit)))
	if s.HasSets() && s.Options.BitVectors {
		r.Bits = &sidesJSON{r.In.Bits, r.Out.Bits}
	}
	if s.showsChains() {
		r.UD, r.DU = new(factsJSON(s.table.Chains(n, worksheet.Entry))), new(factsJSON(s.table.Chains(n, worksheet.Exit)))
	}
	if s.showsContexts() {
		r.Contexts = s.contextsJSON(s.table, n)
	}
	return r
}

// contextsJSON lists the contexts in which a table says that a run may get to a row.
func (s solved) contextsJSON(table *worksheet.Table, n analysis.Node) []contextJSON {
	contexts := []contextJSON{}
	for _, site := range s.Sites(n) {
		in, out := table.In(site, worksheet.Entry), table.In(site, worksheet.Exit)
		if !in.Unreachable {
			contexts = append(contexts, contextJSON{s.callLabels(site), s.ContextName(site.Context), factsJSON(in), factsJSON(out)})
		}
	}
	return contexts
}

func (s solved) callLabels(site worksheet.Site) []int {
	calls := []int{}
	for _, call := range s.CallString(site.Context) {
		calls = append(calls, s.Blocks[call.Block].Label)
	}
	return calls
}

// sideNames are the names of the fields of a row.
var sideNames = [...]string{worksheet.Entry: "in", worksheet.Exit: "out"}

type wrappedJSON struct {
	// Label is null for the end of the program.
	Label     *int     `json:"label"`
	Side      string   `json:"side"`
	Variables []string `json:"variables"`
}

func (s solved) wrappedJSON(cell worksheet.Wrapped) wrappedJSON {
	w := wrappedJSON{Side: "end", Variables: append([]string{}, cell.Variables...)}
	if cell.Row != analysis.End {
		w.Label, w.Side = &s.Blocks[cell.Row].Label, sideNames[cell.Side]
	}
	return w
}

func (s solved) equationsJSON(row worksheet.Row) sidesJSON {
	inflow, transfer := s.Equations(row.First, plain{}.subscript)
	if s.Direction == dataflow.Backward {
		return sidesJSON{In: transfer, Out: inflow}
	}
	return sidesJSON{In: inflow, Out: transfer}
}

type stepJSON struct {
	// Block, Context and Worklist belong to a visit.
	Block    *int  `json:"block,omitempty"`
	Context  []int `json:"context,omitzero"`
	Worklist []int `json:"worklist,omitzero"`

	In       []factsJSON     `json:"in"`
	Out      []factsJSON     `json:"out"`
	Contexts [][]contextJSON `json:"contexts,omitempty"`
}

func (s solved) stepJSON(step int) stepJSON {
	table := s.chain.Steps[step]
	j := stepJSON{In: []factsJSON{}, Out: []factsJSON{}}
	for _, row := range s.Rows {
		j.In = append(j.In, factsJSON(table.At(row.First, worksheet.Entry)))
		j.Out = append(j.Out, factsJSON(table.At(row.First, worksheet.Exit)))
		if s.HasContexts() {
			j.Contexts = append(j.Contexts, s.contextsJSON(table, row.First))
		}
	}
	if s.Options.Solver != worksheet.Worklist {
		return j
	}
	visit := s.chain.Visits[step-1]
	j.Block, j.Worklist = &s.Blocks[visit.Row].Label, []int{}
	if s.HasContexts() {
		j.Context = s.callLabels(visit.Site)
	}
	for _, site := range visit.Left {
		j.Worklist = append(j.Worklist, s.Blocks[site.Row].Label)
	}
	return j
}

type answerJSON struct {
	Fact  string `json:"fact"`
	Label int    `json:"label"`
	// Side is left out for the entry.
	Side   string `json:"side,omitempty"`
	Holds  bool   `json:"holds"`
	Path   []int  `json:"path"`
	Blocks []int  `json:"blocks"`
	Text   string `json:"text"`
}

func (s solved) answerJSON(e worksheet.Explanation) answerJSON {
	answer := answerJSON{
		Fact: e.Fact, Label: s.Blocks[e.At].Label, Holds: e.Holds,
		Path: labels(s.Listing, e.Path), Blocks: labels(s.Listing, e.Blocks), Text: e.Summary,
	}
	if e.Side == worksheet.Exit {
		answer.Side = sideNames[e.Side]
	}
	return answer
}
