package worksheet

import (
	"slices"
	"strings"

	"whilec/frontend"
	"whilec/passes/analysis"
)

func squeeze(text string) string { return strings.Join(strings.Fields(text), "") }

// find finds a member of the sets in the row of n, as a user typed it. Spaces and
// spare brackets do not matter.
func (s *setSheet) find(typed string, n analysis.Node) (fact int, ok bool) {
	if s.holds == Blocks {
		row, found := s.sheet.findRowNear(typed, n)
		if !found {
			return 0, false
		}
		return slices.Collect(s.Gen[row].All())[0], true
	}
	facts := s.factsBySpelling(n)
	fact, ok = facts[squeeze(typed)]
	if !ok {
		fact, ok = facts["("+squeeze(typed)+")"]
	}
	if !ok {
		fact, ok = facts[squeeze(coreSpelling(typed))]
	}
	return fact, ok
}

func (s *setSheet) factsBySpelling(n analysis.Node) map[string]int {
	procedure := s.sheet.Blocks[n].Procedure
	facts, ok := s.spellings[procedure]
	if ok {
		return facts
	}
	facts = map[string]int{}
	for _, fact := range slices.Backward(s.universeAt(n)) { // so that the first wins
		for _, spelling := range s.otherSpellings(fact, n) {
			facts[squeeze(spelling)] = fact
		}
	}
	for _, fact := range slices.Backward(s.universeAt(n)) {
		facts[squeeze(s.nameAt(fact, n))] = fact
	}
	delete(facts, "")
	s.spellings[procedure] = facts
	return facts
}

// otherSpellings returns the ways to write a fact besides its name: "x = y" or "(x, y)"
// for a copy, and for a definition "D_1", or a pair with any name of its statement.
func (s *setSheet) otherSpellings(fact int, n analysis.Node) []string {
	name := s.nameAt(fact, n)
	if target, source, isCopy := strings.Cut(name, ":="); isCopy {
		return []string{target + "=" + source, target + "<-" + source, target + "←" + source, "(" + target + "," + source + ")"}
	}
	if s.holds != Definitions {
		return nil
	}
	l, d := s.sheet, s.Definitions[fact]
	spellings := []string{s.keys[fact], l.pairOf(d, l.number), l.pairOf(d, l.Label), l.pairOf(d, l.StatementLabel)}
	for _, numbered := range []string{name, s.writtenName(fact)} {
		if definitionName().MatchString(numbered) {
			digits := strings.TrimLeft(numbered, "dD_")
			spellings = append(spellings, "d"+digits, "D"+digits, "d_"+digits, "D_"+digits)
		}
	}
	return spellings
}

// coreSpelling returns an expression as the tables write it, or "" if the text is none.
func coreSpelling(expression string) string {
	f, _ := frontend.Parse("", []byte("print "+expression), frontend.Options{})
	if f == nil || f.Body().End != 1 || f.Stmt(0).Kind != frontend.Print {
		return ""
	}
	return f.ExprText(f.Stmt(0).Expr)
}
