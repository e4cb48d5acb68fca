package mark

import (
	"fmt"
	"slices"
	"strings"

	"whilec/internal/sys/lazy"
	"whilec/internal/teach/worksheet"
)

// emptyWords are the spellings of the empty set, in lower case and without spaces.
var emptyWords = []string{"", "∅", "ø", "⌀", "φ", "ϕ", "-", "--", "/", "none", "empty", "emptyset", "nothing", "nil"}

// readSet reads such as "{x, y}", "x y", "(x,1)(y,?)", "0110" or "AExp".
func (m *Marker) readSet(at cell, text string) (given, error) {
	var g given
	names, err := m.members(at, text, &g.strangers)
	for _, name := range names {
		if !hasName(g.facts.Items, name) {
			g.facts.Items = append(g.facts.Items, worksheet.Item{Name: name})
		}
	}
	return g, err
}

func (m *Marker) members(at cell, text string, strangers *[]string) ([]string, error) {
	inside := m.unwrap(text)
	bits := strings.ReplaceAll(squeeze(inside), ",", "")
	isSetOfLabels := m.form().pattern == number() && text[0] == '{'
	if m.sheet.Options.BitVectors && bitVector().MatchString(bits) && !isSetOfLabels {
		return m.readBits(at, bits)
	}
	// A variable may be called "none", so the program's own names come first.
	if _, isItem := m.sheet.FindItem(at.row, at.side, inside); !isItem {
		word := squeeze(strings.ToLower(inside))
		if slices.Contains(emptyWords, word) || word == "0" && m.form().pattern != number() {
			return nil, nil
		}
		if m.meansEverything(word) {
			return m.sheet.Universe(at.row, at.side), nil
		}
	}
	var names []string
	for _, piece := range splitOutsideBrackets(asPairs(inside), ",;") {
		found, ok := m.findAll(at, piece)
		switch {
		case ok:
			names = append(names, found...)
		case m.couldBeItem(piece):
			*strangers = append(*strangers, piece)
		default:
			return nil, fmt.Errorf("cannot read %q as %s", piece, m.form().description)
		}
	}
	return names, nil
}

// unwrap takes off the brackets around a whole set, unless they are part of its only member.
func (m *Marker) unwrap(text string) string {
	inside, wrapped := withoutBrackets(text)
	if !wrapped {
		return text
	}
	isPair := text[0] != '{' && pair().MatchString(asPairs(text)) && m.form().hasPairs
	if isPair {
		return text
	}
	return m.unwrap(inside)
}

func (m *Marker) meansEverything(word string) bool {
	word = strings.TrimRight(word, "*⋆∗_")
	name := strings.ToLower(m.sheet.UniverseName())
	return name != "" && slices.Contains([]string{name, "⊤", "u", "all"}, word)
}

var bitVector = lazy.Regexp(`^[01]+$`)

func (m *Marker) readBits(at cell, bits string) ([]string, error) {
	universe := m.sheet.Universe(at.row, at.side)
	if len(bits) != len(universe) && bits != "0" {
		return nil, fmt.Errorf("%s has %d bits and not %d; a spreadsheet drops leading zeros unless the cell is text", bits, len(bits), len(universe))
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
func (m *Marker) findAll(at cell, piece string) ([]string, bool) {
	words := splitOutsideBrackets(strings.ReplaceAll(piece, ")(", ") ("), " ")
	if names, ok := m.findRuns(at, words); ok {
		return names, true
	}
	// Appel writes {a, c} as "ac", which is plain if every name is one letter.
	isLong := func(name string) bool { return len([]rune(name)) > 1 }
	if m.form().pattern == variableName() && !slices.ContainsFunc(m.sheet.Universe(at.row, at.side), isLong) {
		return m.findRuns(at, strings.Split(squeeze(piece), ""))
	}
	return nil, false
}

// longestRun bounds the words of an item that stands beside others without a comma.
const longestRun = 15

// findRuns cuts words into runs that each spell an item, the longest first, so
// that "a + b - c" is one expression. It works from the end: rest[i] holds the
// first item of words[i:], if those can be cut.
func (m *Marker) findRuns(at cell, words []string) ([]string, bool) {
	type cut struct {
		name string
		next int
	}
	// "x y" is two variables, even if xy is a third.
	oneWordEach := m.form().pattern == variableName() || m.form().pattern == number()
	rest := map[int]cut{len(words): {}}
	for start := len(words) - 1; start >= 0; start-- {
		for end := len(words); end > start; end-- {
			_, restFits := rest[end]
			whole := start == 0 && end == len(words)
			if !restFits || end-start > longestRun && !whole || oneWordEach && end-start > 1 {
				continue
			}
			if name, ok := m.find(at, strings.Join(words[start:end], " ")); ok {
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
