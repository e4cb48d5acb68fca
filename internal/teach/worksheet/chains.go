package worksheet

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"whilec/passes/analysis"
)

// maxLinks bounds the pairs of a use and a definition. Each is written twice.
const maxLinks = MaxText / 32

// startLabel stands for the start in a chain. It sorts before every label.
const startLabel = -1

// overChains sets up reaching definitions, from which the chains are read.
func overChains(s *Sheet) error {
	s.Options.BitVectors = false
	if err := overDefinitions(s); err != nil {
		return err
	}
	s.sets.chains = true
	return nil
}

// chainSet holds the labels in the chain of each variable.
type chainSet map[int][]int

// addChains fills in the fields of a Table that only chains have.
func (s *Sheet) addChains(table *Table) error {
	links, ok := analysis.Chains(s.sets.GenKill, maxLinks)
	if !ok {
		return s.tooMuchText("table")
	}
	// A use that nothing reaches, and a definition that nothing uses, have an empty chain.
	ud, du := make([]chainSet, len(s.Rows)), make([]chainSet, len(s.Rows))
	for i, row := range s.Rows {
		ud[i], du[i] = chainSet{}, chainSet{}
		for n := row.First; n <= row.Last; n++ {
			for _, v := range s.Uses(n) {
				ud[i][v] = nil
			}
			for _, v := range slices.Concat(s.Defines(n), s.MayDefine(n)) {
				du[i][v] = nil
			}
		}
	}
	fromStart := make([]chainSet, len(s.Procedures))
	for i := range fromStart {
		fromStart[i] = chainSet{}
	}
	for _, link := range links {
		uses, label := fromStart[link.Procedure], startLabel
		if link.Block != analysis.Start {
			uses, label = du[s.rowIndex(link.Block)], s.Blocks[link.Block].Label
		}
		definitions := ud[s.rowIndex(link.Use)]
		uses[link.Variable] = append(uses[link.Variable], s.Blocks[link.Use].Label)
		definitions[link.Variable] = append(definitions[link.Variable], label)
	}

	table.Chains = func(n analysis.Node, side Side) Facts {
		chains := ud
		if side == Exit {
			chains = du
		}
		return s.chainFacts(chains[s.rowIndex(n)], s.Blocks[n].Procedure)
	}
	table.FromStart = func(procedure int) Facts { return s.chainFacts(fromStart[procedure], procedure) }
	return nil
}

func (s *Sheet) chainFacts(chains chainSet, procedure int) Facts {
	facts := Facts{IsState: true}
	for _, v := range slices.SortedFunc(maps.Keys(chains), s.CompareVariables) {
		facts.Items = append(facts.Items, chainItem(s.NameIn(procedure, v), chains[v]))
	}
	return facts
}

func chainItem(variable string, labels []int) Item {
	if len(labels) == 0 {
		return Item{Name: variable, Value: "∅", JSON: "[]", Optional: true}
	}
	var names []string
	for _, label := range slices.Compact(slices.Sorted(slices.Values(labels))) {
		if label == startLabel {
			names = append(names, "?")
		} else {
			names = append(names, strconv.Itoa(label))
		}
	}
	return Item{Name: variable, Value: "{" + strings.Join(names, ", ") + "}", JSON: `["` + strings.Join(names, `", "`) + `"]`}
}

// readChain reads a set of labels, such as "{?, 4}".
func readChain(variable, text string) (Item, bool) {
	var labels []int
	for _, word := range setMembers(text) {
		label, err := strconv.Atoi(word)
		switch {
		case word == "?":
			label = startLabel
		case err != nil || label < 0:
			return Item{}, false
		}
		labels = append(labels, label)
	}
	return chainItem(variable, labels), true
}
