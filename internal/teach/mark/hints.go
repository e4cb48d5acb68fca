package mark

import (
	"fmt"
	"slices"

	"whilec/internal/teach/mark/answer"
	"whilec/internal/teach/worksheet"
)

// convention is the exercise as another book or another solver would have it.
type convention struct {
	flags   string
	options worksheet.Options
	// ofRounds says that only the rounds differ.
	ofRounds bool
	// marker is nil until it is needed, and stays so if the exercise cannot be worked out.
	marker *Marker
	tried  bool
}

// hint says under what an answer would be wholly right, if there is such a thing. It changes no mark.
func (m *Marker) hint(found answer.Answer, a *attempt) string {
	if a.count(isWrong) == 0 && a.passedOver == nil && !slices.ContainsFunc(found.Cells, func(c answer.Cell) bool { return c.Column == answer.Semantic }) {
		return ""
	}
	exchanged := a.reading
	exchanged.exchanged, exchanged.forHint = true, true
	if m.sheet.Iterates() && m.attempt(found, exchanged).allRight() {
		return " Every cell would be right with entry and exit exchanged."
	}
	if m.others == nil {
		m.others = m.otherConventions()
	}
	hasRounds := slices.ContainsFunc(found.Cells, func(c answer.Cell) bool { return c.Round != answer.Final })
	for i := range m.others {
		other := &m.others[i]
		if other.ofRounds && !hasRounds {
			continue
		}
		if !other.tried {
			other.tried = true
			if sheet, err := worksheet.New(m.sheet.Listing, other.options); err == nil {
				other.marker, _ = New(sheet) // a convention that cannot be worked out gives no hint
			}
		}
		if other.marker != nil && other.marker.bestAttempt(found, reading{forHint: true}).allRight() {
			return " Every cell would be right " + other.flags + "."
		}
	}
	return ""
}

func (m *Marker) otherConventions() []convention {
	o, holds := m.sheet.Options, m.required()[0].Holds
	others := []convention{}
	for _, choice := range []struct {
		flag    string
		setting *bool
		matters bool
	}{
		{"--integers unbounded", &o.Unbounded, holds == worksheet.State},
		{"--widen-to-constants", &o.WidenToConstants, m.sheet.Widens},
		{"--comparisons", &o.Comparisons, holds == worksheet.Expressions},
		{"--numbered-definitions", &o.NumberedDefinitions, holds == worksheet.Definitions},
		{"--bit-vectors", &o.BitVectors, m.sheet.HasSets()},
		{"--basic-blocks", &o.BasicBlocks, !o.BasicBlocks},
	} {
		flags := "with " + choice.flag
		if *choice.setting {
			flags = "without " + choice.flag
		}
		*choice.setting = !*choice.setting
		if choice.matters {
			others = append(others, convention{flags: flags, options: o})
		}
		*choice.setting = !*choice.setting
	}
	for _, placement := range worksheet.Placements() {
		if holds == worksheet.Phis && placement != o.Phis {
			placed := o
			placed.Phis = placement
			others = append(others, convention{flags: fmt.Sprintf("with --phis %s", placement), options: placed})
		}
	}
	for _, o.Solver = range worksheet.Solvers() {
		for _, o.Order = range worksheet.Orders() {
			others = append(others, convention{flags: "with " + solverFlags(o), options: o, ofRounds: true})
			if o.Solver == worksheet.Kleene { // it has no order
				break
			}
		}
	}
	for _, book := range worksheet.Books() {
		book.Options.Analysis, book.Options.LiveOut, book.Options.Context = o.Analysis, o.LiveOut, o.Context
		if o.Book == "" {
			others = append(others, convention{flags: "with --book " + book.Name, options: book.Options})
		}
	}
	return others
}

func solverFlags(o worksheet.Options) string {
	if o.Solver == worksheet.Kleene {
		return "--solver kleene"
	}
	return fmt.Sprintf("--solver %s --order %s", o.Solver, o.Order)
}
