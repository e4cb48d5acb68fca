package typeset

import (
	"encoding/json"
	"io"
	"slices"
	"strings"

	"whilec/internal/teach/worksheet"
	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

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
	// Name is left out if the block has only its label.
	Name string `json:"name,omitempty"`
}

func blockOf(s *worksheet.Listing, n analysis.Node) blockJSON {
	b := blockJSON{Label: s.Blocks[n].Label, Text: s.Text(n), Line: s.Blocks[n].Pos.Line, Succ: labels(s, s.Successors(n))}
	b.Name = s.NameOf(n)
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
	o.field("analysis", s.name)
	if s.Step != nil {
		o.field("step", *s.Step)
	}
	o.list("blocks", len(s.Rows), func(i int) any { return s.rowJSON(s.Rows[i]) })
	if s.showsEnd() {
		o.field("end", s.table.End)
	}
	if !s.Blank {
		for _, field := range s.Fields() {
			var elements []json.RawMessage
			if json.Unmarshal(field.Value, &elements) == nil {
				o.list(field.Key, len(elements), func(i int) any { return elements[i] })
			} else {
				o.field(field.Key, field.Value)
			}
		}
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
		s.writeRulesJSON(o)
	}
	if s.WithTrace {
		s.writeStepsJSON(o)
	}
	if s.Answers != nil {
		o.list("why", len(s.Answers), func(i int) any { return s.answerJSON(s.Answers[i]) })
	}
	return o.close()
}

// writeRulesJSON writes the equations of each iteration in turn, and the rules for what is read off them.
func (s solved) writeRulesJSON(o *object) {
	o.list("equations", len(s.iterations)*len(s.Rows), func(i int) any {
		iteration := s.iterations[i/len(s.Rows)]
		return iteration.tagged(iteration.equationsJSON(s.Rows[i%len(s.Rows)]))
	})
	if rules := s.Notation(); !s.Iterates() {
		o.list("rules", len(rules), func(i int) any { return rules[i] })
	}
}

// writeStepsJSON writes the trace of each iteration in turn, and the rest of the working.
func (s solved) writeStepsJSON(o *object) {
	type step struct{ iteration, number int }
	var steps []step
	for i, iteration := range s.iterations {
		for number := range iteration.chain.Steps {
			if number > 0 || iteration.Options.Solver != worksheet.Worklist { // that has an entry for each visit, and no other
				steps = append(steps, step{i, number})
			}
		}
	}
	name := "trace"
	if s.iterations != nil {
		o.list(name, len(steps), func(i int) any {
			iteration := s.iterations[steps[i].iteration]
			return iteration.tagged(iteration.stepJSON(steps[i].number))
		})
		name = "working"
	}
	if sections := s.Steps(); sections != nil {
		o.list(name, len(sections), func(i int) any { return sections[i] })
	}
}

// tagged adds to a struct which iteration it belongs to, if there are several.
func (s solved) tagged(fields any) record {
	r := record{head: fields}
	if s.of != "" {
		r.add("analysis", s.Name)
	}
	return r
}

// sidesJSON has a text for the entry and one for the exit.
type sidesJSON struct {
	In  string `json:"in"`
	Out string `json:"out"`
}

type contextJSON struct {
	// Context has the labels of the calls, and Name also tells apart the calls of one block.
	Context []int           `json:"context"`
	Name    string          `json:"name"`
	In      worksheet.Facts `json:"in"`
	Out     worksheet.Facts `json:"out"`
}

// showsContexts reports whether each block lists its contexts.
func (s solved) showsContexts() bool {
	return s.HasStates() && (s.HasProcedures() || s.Options.Context != nil)
}

func (s solved) rowJSON(row worksheet.Row) record {
	n := row.First
	block := blockOf(s.Listing, n)
	if s.Options.Context != nil {
		block.Procedure = new(s.ProcedureName(n))
	}
	var r record
	if s.Options.BasicBlocks {
		var lines []string
		var statements []int
		for member := row.First; member <= row.Last; member++ {
			lines, statements = append(lines, s.Text(member)), append(statements, s.Blocks[member].Label)
		}
		block.Text, block.Succ = strings.Join(lines, "\n"), labels(s.Listing, s.Successors(row.Last))
		r.add("labels", statements)
	}
	r.head = block
	columns := s.columns
	if basis := s.Extended(); basis != nil {
		columns = slices.Concat(basis.Columns(), columns)
	}
	for _, c := range columns {
		if !s.isBlank(c) {
			r.add(c.Key, cellJSON(c, n))
		}
	}
	if s.HasSets() && s.Options.BitVectors && !s.Blank {
		r.add("bits", sidesJSON{s.table.At(n, worksheet.Entry).Bits, s.table.At(n, worksheet.Exit).Bits})
	}
	if s.showsContexts() && !s.Blank {
		r.add("contexts", s.contextsJSON(s.table, n))
	}
	return r
}

// cellJSON returns the facts of a cell or, where there is at most one, that one or null.
func cellJSON(c worksheet.Column, n analysis.Node) json.Marshaler {
	facts := c.Cell(n)
	switch {
	case !c.Holds.IsSingle():
		return facts
	case len(facts.Items) == 0:
		return json.RawMessage("null")
	}
	return json.RawMessage(facts.Items[0].JSON)
}

// contextsJSON lists the contexts in which a table says that a run may get to a row.
func (s solved) contextsJSON(table *worksheet.Table, n analysis.Node) []contextJSON {
	contexts := []contextJSON{}
	for _, site := range s.Sites(n) {
		in, out := table.In(site, worksheet.Entry), table.In(site, worksheet.Exit)
		if !in.Unreachable {
			contexts = append(contexts, contextJSON{s.callLabels(site), s.ContextName(site.Context), in, out})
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

type wrappedJSON struct {
	// Label is null for the end of the program.
	Label     *int     `json:"label"`
	Side      string   `json:"side"`
	Variables []string `json:"variables"`
}

func (s solved) wrappedJSON(cell worksheet.Wrapped) wrappedJSON {
	w := wrappedJSON{Side: "end", Variables: append([]string{}, cell.Variables...)}
	if cell.Row != analysis.End {
		w.Label, w.Side = &s.Blocks[cell.Row].Label, cell.Side.Key()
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

	In       []worksheet.Facts `json:"in"`
	Out      []worksheet.Facts `json:"out"`
	Contexts [][]contextJSON   `json:"contexts,omitempty"`
}

func (s solved) stepJSON(step int) stepJSON {
	table := s.chain.Steps[step]
	j := stepJSON{In: []worksheet.Facts{}, Out: []worksheet.Facts{}}
	for _, row := range s.Rows {
		j.In = append(j.In, table.At(row.First, worksheet.Entry))
		j.Out = append(j.Out, table.At(row.First, worksheet.Exit))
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
	// Side is the key of the column, and is left out for the entry.
	Side   string `json:"side,omitempty"`
	Holds  bool   `json:"holds"`
	Path   []int  `json:"path"`
	Blocks []int  `json:"blocks"`
	Text   string `json:"text"`
}

func (s solved) answerJSON(e worksheet.Explanation) answerJSON {
	answer := answerJSON{
		Fact: e.FactByLabel, Label: s.Blocks[e.At].Label, Holds: e.Holds,
		Path: labels(s.Listing, e.Path), Blocks: labels(s.Listing, e.Blocks), Text: e.Summary,
	}
	if e.Column != worksheet.Entry.Key() {
		answer.Side = e.Column
	}
	return answer
}
