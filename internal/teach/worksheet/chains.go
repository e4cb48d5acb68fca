package worksheet

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"whilec/passes/analysis"
)

// startLabel stands for the start in a chain. It sorts before every label.
const startLabel = -1

// chainSet holds the labels in the chain of each variable.
type chainSet map[int][]int

// chains is read off reaching definitions.
type chains struct {
	*Sheet
	// bySide has ud and du for each row. fromStart is du for the values that each procedure starts with.
	bySide    [2][]chainSet
	fromStart []chainSet
}

func findChains(s *Sheet) error {
	definitions, err := s.buildOn(reaching)
	if err != nil {
		return err
	}
	c := &chains{Sheet: s}
	s.columns, s.twoSided = []Column{c.column("ud", Entry), c.column("du", Exit)}, true
	s.derived = derivation{
		character: "from reaching definitions",
		rules:     []string{"These are the equations of reaching definitions. For a use of x at l, ud(x, l) holds the labels of the definitions of x in RDIn at l. du(x, d) holds every l with d in ud(x, l)."},
		work:      c.link, extends: true, notes: c.startNotes, fields: c.startField,
		ask: func(fact string, n analysis.Node) ([]Explanation, error) { return definitions.askAt(fact, n, Entry) },
	}
	return nil
}

func (c *chains) link() error {
	links, ok := analysis.Chains(c.Basis[0].sets.GenKill, maxMembers)
	if !ok {
		return c.tooMuchText("table")
	}
	// A use that nothing reaches, and a definition that nothing uses, have an empty chain.
	ud, du := make([]chainSet, len(c.Rows)), make([]chainSet, len(c.Rows))
	for i, row := range c.Rows {
		ud[i], du[i] = chainSet{}, chainSet{}
		for n := row.First; n <= row.Last; n++ {
			for _, v := range c.Uses(n) {
				ud[i][v] = nil
			}
			for _, v := range slices.Concat(c.Defines(n), c.MayDefine(n)) {
				du[i][v] = nil
			}
		}
	}
	c.bySide, c.fromStart = [2][]chainSet{Entry: ud, Exit: du}, make([]chainSet, len(c.Procedures))
	for i := range c.fromStart {
		c.fromStart[i] = chainSet{}
	}
	for _, link := range links {
		uses, label := c.fromStart[link.Procedure], startLabel
		if link.Block != analysis.Start {
			uses, label = du[c.RowIndex(link.Block)], c.Blocks[link.Block].Label
		}
		definitions := ud[c.RowIndex(link.Use)]
		uses[link.Variable] = append(uses[link.Variable], c.Blocks[link.Use].Label)
		definitions[link.Variable] = append(definitions[link.Variable], label)
	}
	return nil
}

func (c *chains) column(key string, side Side) Column {
	column := Column{Key: key, Heading: key, Holds: Chains, Example: "x={?,2}, y={4}", Side: side, ReadValue: c.read}
	column.Cell = func(n analysis.Node) Facts { return c.facts(c.bySide[side][c.RowIndex(n)], c.Blocks[n].Procedure) }
	column.offer(func(n analysis.Node) []string { return c.namesIn(n, c.Scope(c.Blocks[n].Procedure)) })
	column.Why = func(item string, n analysis.Node) (Explanation, error) {
		variable, ok := column.Find(item, n)
		if !ok {
			return Explanation{}, unknownAmong("variable", item, "variables", column.Universe(n))
		}
		return c.explain(column, variable, n), nil
	}
	return column
}

// explain says in words what a variable's set of labels means.
func (c *chains) explain(column Column, variable string, n analysis.Node) Explanation {
	cell := column.Cell(n)
	if !cell.Has(variable) {
		verb := [...]string{Entry: "use", Exit: "define"}[column.Side]
		return c.because(column.Key, variable, n, false, "%s does not %s %s.", c.RowName(n), verb, variable)
	}
	role, format := "may define ", "%s is read at %s. The definitions of it that reach there are those at %s, where ? is the start."
	if column.Side == Exit {
		role, format = "may read ", "%s is defined at %s. The uses that this definition reaches are those at %s."
	}
	e := c.because(column.Key, variable, n, true, format, variable, c.RowName(n), cell.valueOf(variable))
	e.Role = role + variable
	for _, name := range setMembers(cell.valueOf(variable)) {
		if block, ok := c.findStatement(name); ok {
			e.Blocks = append(e.Blocks, block)
		}
	}
	return e
}

func (c *chains) facts(set chainSet, procedure int) Facts {
	facts := Facts{IsState: true}
	for _, v := range slices.SortedFunc(maps.Keys(set), c.CompareVariables) {
		if !c.isMemory(v) {
			facts.Items = append(facts.Items, c.item(c.NameIn(procedure, v), set[v]))
		}
	}
	return facts
}

func (c *chains) item(variable string, labels []int) Item {
	if len(labels) == 0 {
		return Item{Name: variable, Value: "∅", JSON: "[]", Optional: true}
	}
	var names, numbers []string
	for _, label := range slices.Compact(slices.Sorted(slices.Values(labels))) {
		number := strconv.Itoa(label)
		if label == startLabel {
			number = "?"
		}
		name := number
		if n, ok := c.findStatement(number); ok {
			name = c.StatementLabel(n)
		}
		names, numbers = append(names, name), append(numbers, number)
	}
	return Item{Name: variable, Value: "{" + strings.Join(names, ", ") + "}", JSON: `["` + strings.Join(numbers, `", "`) + `"]`}
}

// read reads a set of statements, such as "{?, 4, L1}". A number need not be the label of any.
func (c *chains) read(_ analysis.Node, variable, text string) (Item, bool) {
	var labels []int
	for _, word := range setMembers(text) {
		label, err := strconv.Atoi(word)
		n, found := c.findStatement(word)
		switch {
		case found:
			label = c.Blocks[n].Label
		case word == "?":
			label = startLabel
		case err != nil || label < 0:
			return Item{}, false
		}
		labels = append(labels, label)
	}
	return c.item(variable, labels), true
}

// startNotes gives the chains of the values that no block defines.
func (c *chains) startNotes() []string {
	var notes []string
	for i, procedure := range c.Procedures {
		if uses := c.facts(c.fromStart[i], i); len(uses.Items) > 0 {
			notes = append(notes, within(procedure, "The")+" values from the start, ?, have the uses "+uses.String()+".")
		}
	}
	return notes
}

func (c *chains) startField() []Field {
	type start struct {
		Procedure string `json:"procedure"`
		DU        Facts  `json:"du"`
	}
	var starts []start
	for i, procedure := range c.Procedures {
		starts = append(starts, start{procedure.Name, c.facts(c.fromStart[i], i)})
	}
	return []Field{{"start", jsonOf(starts)}}
}
