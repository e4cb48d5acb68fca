package mark

import (
	"fmt"
	"slices"
	"strings"

	"whilec/internal/sys/lazy"
	"whilec/internal/teach/mark/answer"
	"whilec/internal/teach/worksheet"
)

// readSet reads such as "{x, y}", "x y", "(x,1)(y,?)", "0110" or "AExp \ {a + b}".
func (a *attempt) readSet(at cell, text string, g *given) error {
	var names []string
	if at.column.isOneWordEach() {
		text = strings.ReplaceAll(text, " and ", ", ")
	}
	text = quoted().ReplaceAllString(text, "$1$2")
	text = plainUnion().ReplaceAllString(plainDifference().ReplaceAllString(text, "$1∖{"), "}∪{")
	for operator := "∪"; operator != ""; {
		operand, next, rest := answer.CutOutsideBrackets(text, "∪∖")
		members, err := a.members(at, strings.TrimSpace(operand), &g.strangers)
		if err != nil {
			return err
		}
		names = slices.DeleteFunc(names, func(name string) bool { return slices.Contains(members, name) })
		if operator == "∪" {
			names = append(names, members...)
		}
		operator, text = next, rest
	}
	listed := map[string]bool{}
	for _, name := range names {
		if !listed[name] {
			g.facts.Items, listed[name] = append(g.facts.Items, worksheet.Item{Name: name}), true
		}
	}
	return nil
}

// quoted is a member as a program prints it.
var quoted = lazy.Regexp(`([{\[( ,])['"]([^'"]+)['"]`)

// These are the operators of sets as a keyboard has them. Before a brace they can be nothing else.
var (
	plainDifference = lazy.Regexp(`([}\pL*]) *[-\\] *\{`)
	plainUnion      = lazy.Regexp(`\} *[U+] *\{`)
)

func (a *attempt) members(at cell, text string, strangers *[]string) ([]string, error) {
	inside := at.column.unwrap(text)
	if bits, ok := at.bitsOf(text, inside); ok {
		return a.readBits(at, bits)
	}
	// A variable may be called "none", so the program's own names come first.
	word := squeeze(strings.ToLower(inside))
	if at.meansNothing(word) && !at.hasItem(inside) {
		return nil, nil
	}
	if at.meansEverything(word) && !at.hasItem(inside) {
		return at.universe(), nil
	}
	if at.column.holdsBlocks() {
		inside = a.withoutRanges(a.withoutEdges(at, inside))
	}
	var names []string
	for _, piece := range splitOutsideBrackets(asPairs(inside), ",;") {
		found, ok := a.findAll(at, piece)
		switch {
		case ok:
			names = append(names, found...)
		case at.column.holdsBlocks() && (strings.EqualFold(piece, "entry") || strings.EqualFold(piece, "exit")):
			a.note("ENTRY and EXIT are no rows of the table, and were left out of the sets.")
		case at.column.couldHave(piece):
			*strangers = append(*strangers, piece)
		default:
			return nil, fmt.Errorf("%q is not %s", piece, at.column.form().description)
		}
	}
	return names, nil
}

// unwrap takes off the brackets around a whole set, unless they are part of its only member.
func (c *column) unwrap(text string) string {
	inside, wrapped := withoutBrackets(text)
	hasPairs := c.Holds == worksheet.Definitions || c.Holds == worksheet.Copies
	if !wrapped || text[0] != '{' && (hasPairs && pair().MatchString(asPairs(text)) || c.holdsEdges()) {
		return text
	}
	return c.unwrap(inside)
}

func (c *column) holdsNumbers() bool { return c.holdsBlocks() || c.form().pattern == number() }

func (at cell) hasItem(typed string) bool {
	_, found := at.column.Find(typed, at.row)
	return found
}

func (at cell) meansNothing(word string) bool {
	hasNoParent := slices.Contains([]string{"start", "end", "root", "undefined", "null", "⊥"}, word)
	return saysNothing(word) || word == "0" && !at.column.holdsNumbers() || hasNoParent && at.column.Holds == worksheet.OneBlock
}

func (at cell) meansEverything(word string) bool {
	word = strings.TrimRight(word, "*⋆∗_^")
	switch holds := at.column.Holds; {
	case holds == worksheet.Blocks:
		return slices.Contains([]string{"all", "n", "lab", "⊤"}, word)
	case holds != worksheet.Expressions && holds != worksheet.Copies:
		return false
	case word == "yes" || word == "✓": // in a table for one expression
		return len(at.universe()) == 1
	}
	return slices.Contains([]string{"aexp", "⊤", "u", "all"}, word) || word != "" && word == strings.ToLower(at.column.sheet.UniverseName())
}

var bitVector = lazy.Regexp(`^[01]+$`)

// bitsOf returns the digits of a bit vector, where the table has those. A short one may be a label instead.
func (at cell) bitsOf(text, inside string) (bits string, ok bool) {
	bits = strings.ReplaceAll(squeeze(inside), ",", "")
	if !at.column.sheet.Options.BitVectors || !bitVector().MatchString(bits) {
		return "", false
	}
	isWhole := len(bits) == len(at.universe()) && !strings.HasPrefix(text, "{")
	return bits, !at.column.holdsNumbers() || isWhole || len(bits) > 2 && bits == text
}

func (a *attempt) readBits(at cell, bits string) ([]string, error) {
	universe := at.universe()
	switch {
	case len(bits) == len(universe) || bits == "0":
	case len(bits) < len(universe) && a.lostZeros:
		a.note("No bit vector starts with 0, as happens in a spreadsheet, so the short ones were given zeros in front.")
		universe = universe[len(universe)-len(bits):]
	default:
		return nil, fmt.Errorf("it has %d bits, and not %d", len(bits), len(universe))
	}
	var names []string
	for i, bit := range bits {
		if bit == '1' {
			names = append(names, universe[i])
		}
	}
	return names, nil
}

// findAll finds the items in a piece between commas: one, or several with only spaces between.
func (a *attempt) findAll(at cell, piece string) ([]string, bool) {
	words := splitOutsideBrackets(strings.ReplaceAll(piece, ")(", ") ("), " ")
	if !at.column.isOneWordEach() {
		if name, ok := a.find(at, piece); ok { // as it nearly always is
			return []string{name}, true
		}
	}
	if names, ok := a.findRuns(at, words); ok {
		return names, true
	}
	// Appel writes {a, c} as "ac", which is plain if every name is one letter.
	isLong := func(name string) bool { return len([]rune(name)) > 1 }
	if at.column.form().pattern == variableName() && !slices.ContainsFunc(at.universe(), isLong) {
		return a.findRuns(at, strings.Split(squeeze(piece), ""))
	}
	return nil, false
}

// isOneWordEach says that "x y" is two members, even if xy is a third.
func (c *column) isOneWordEach() bool { return c.Holds == worksheet.Variables || c.holdsNumbers() }

// longestRun bounds the words of an item that stands beside others without a comma.
const longestRun = 15

// findRuns cuts words into runs that each spell an item, the longest first, so
// that "a + b - c" is one expression. It works from the end: rest[i] holds the
// first item of words[i:], if those can be cut.
func (a *attempt) findRuns(at cell, words []string) ([]string, bool) {
	type cut struct {
		name string
		next int
	}
	longest := longestRun
	if at.column.isOneWordEach() {
		longest = 1
	}
	rest := map[int]cut{len(words): {}}
	for start := len(words) - 1; start >= 0; start-- {
		for end := min(len(words), start+longest); end > start; end-- {
			if _, restFits := rest[end]; !restFits {
				continue
			}
			if name, ok := a.find(at, strings.Join(words[start:end], " ")); ok {
				rest[start] = cut{name, end}
				break
			}
		}
	}
	if _, ok := rest[0]; !ok {
		return nil, false
	}
	var names []string
	for i := 0; i < len(words); i = rest[i].next {
		names = append(names, rest[i].name)
	}
	return names, true
}
