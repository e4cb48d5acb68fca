package worksheet

import (
	"fmt"
	"slices"
	"strings"

	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

// Character says which instance of the framework the analysis is, as in
// "backward, may, least fixed point".
func (s *Sheet) Character() string {
	character := s.Direction.String()
	switch {
	case !s.Iterates():
		return s.derived.character
	case s.Widens && s.Options.WidenToConstants:
		character += ", with widening to constants and narrowing"
	case s.Widens:
		character += ", with widening and narrowing"
	case !s.HasSets():
		character += ", least fixed point"
	case s.FixedPoint == dataflow.Greatest:
		character += ", must, greatest fixed point"
	default:
		character += ", may, least fixed point"
	}
	if !s.HasSets() && s.Options.Unbounded {
		character += ", mathematical integers"
	}
	if !s.HasSets() && s.HasProcedures() {
		character += fmt.Sprintf(", call strings of length %d", s.Options.callStringLength())
	}
	return character
}

// Notation explains the symbols of the equations that are not those of sets.
// For a sheet that does not iterate, it defines the columns.
func (s *Sheet) Notation() []string {
	if !s.HasStates() {
		return s.derived.rules
	}
	notes := []string{"ι is the state at the start, in which nothing is known of the source's variables. ⟦a⟧ is the value of a at the block's entry. A block that is sure to divide by zero gives ⊥."}
	add := func(applies bool, note string) {
		if applies {
			notes = append(notes, note)
		}
	}
	hasArrays := slices.ContainsFunc(s.Variables, func(v analysis.Variable) bool { return v.Array })
	add(s.Options.BasicBlocks, "In a basic block the updates apply from left to right, each to the state that the one before has made.")
	add(s.Learns, "true and false keep the part of a state in which the test at that label holds, or fails.")
	add(slices.Contains(s.roles, assertion), "assume keeps the part of a state in which the assertion at that label holds.")
	add(hasArrays, "An array has one value for all its elements, and a length. store joins the stored value to it, and to every array that may be the same.")
	add(s.HasProcedures(), "enter gives the state in which the call at that label starts its procedure: the shared variables, and the arguments as the parameters. "+
		"resume takes the caller's state and the callee's last one, and updates the first with the results and with what the callee may write. "+
		"run does so for each call in the expressions of a block, and then runs the block.")
	add(s.HasContexts(), fmt.Sprintf("δ and γ are call strings. δ·l is δ with the call at l added, cut to its last %d.", s.Options.callStringLength()))
	add(s.Widens, "At the head of a loop, each new value is widened until nothing changes, and then narrowed.")
	return notes
}

// Legend says how to read the table, and gives no answer away.
func (s *Sheet) Legend() []string {
	if !s.HasSets() {
		return s.derived.legend
	}
	return slices.DeleteFunc([]string{s.definitionsNote(), s.bitsNote()}, func(note string) bool { return note == "" })
}

func (s *Sheet) definitionsNote() string {
	var each []string
	for _, d := range s.NumberedDefinitions() {
		each = append(each, d.Name+" is "+d.Variable+" at "+d.where)
	}
	if each == nil {
		return ""
	}
	return "The definitions: " + strings.Join(each, ", ") + "."
}

// bitsNote says what the bits of a vector stand for, in each procedure.
func (s *Sheet) bitsNote() string {
	var sentences []string
	for _, procedure := range s.Procedures {
		if !s.Options.BitVectors || procedure.Entry == analysis.End {
			continue
		}
		if universe := s.columns[0].Universe(procedure.Entry); universe != nil {
			sentences = append(sentences, within(procedure, "The")+" bits stand, from the left, for "+strings.Join(universe, ", ")+".")
		}
	}
	return strings.Join(sentences, " ")
}

// within starts a sentence with a word, after the name of the procedure if it has one.
func within(procedure analysis.Procedure, word string) string {
	if procedure.Name == "" {
		return word
	}
	return "In " + procedure.Name + " " + strings.ToLower(word)
}
