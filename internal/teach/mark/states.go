package mark

import (
	"fmt"
	"slices"
	"strings"

	"whilec/internal/sys/lazy"
	"whilec/internal/teach/worksheet"
)

const placePattern = `(len\(` + namePattern + `\)|` + namePattern + `(?:\[\])?)`

var (
	// binding starts such as "x ↦ 1", "x = 1" or "x: 1".
	binding = lazy.Regexp(placePattern + ` *(?:↦|\|?->|→|=>|:=|=|:|∈)`)
	// pairedBinding is such as "(x, 1)".
	pairedBinding = lazy.Regexp(`^\( *` + placePattern + ` *,(.*)\)$`)

	bottomWords = []string{"⊥", "bot", "bottom", "unreachable", "unreached"}
	topWords    = []string{"⊤", "top", "t"}
)

// typedValue is a variable and its value, as they were typed.
type typedValue struct{ variable, value string }

// readState reads such as "x ↦ 1, y ↦ ⊤", "{(x, 1), (y, T)}" or "⊥".
func (m *Marker) readState(at cell, text string) (given, error) {
	g := given{facts: worksheet.Facts{IsState: true}}
	right := m.sheet.Cell(at.row, at.side)
	inside := text
	if !pairedBinding().MatchString(text) || strings.Count(text, "(") > 1 {
		inside, _ = withoutBrackets(text)
	}
	word := squeeze(strings.ToLower(inside))
	isEmpty := slices.Contains(emptyWords, word)
	// No run gets there, so the set of states is empty.
	if slices.Contains(bottomWords, word) || isEmpty && right.Unreachable {
		g.facts.Unreachable = true
		return g, nil
	}
	if !isEmpty && !slices.Contains(topWords, word) {
		if err := m.readValues(at, inside, &g); err != nil {
			return g, err
		}
	}
	isKnown := func(item worksheet.Item) bool { return item.Value != bottom.Name }
	if len(g.facts.Items) > 0 && !slices.ContainsFunc(g.facts.Items, isKnown) {
		g.facts = worksheet.Facts{IsState: true, Unreachable: true}
	} else if !(m.sheet.Name == "chains") {
		m.addTops(at, right, &g.facts)
	}
	return g, nil
}

func (m *Marker) readValues(at cell, text string, g *given) error {
	values, ok := typedValues(text)
	if !ok {
		return fmt.Errorf("cannot read %q; give each variable with its value, as in x ↦ 1", text)
	}
	for _, typed := range values {
		name, known := m.find(at, typed.variable)
		if !known {
			return fmt.Errorf("there is no variable %q", typed.variable)
		}
		item, ok := m.sheet.ReadValue(at.row, at.side, name, typed.value)
		if !ok {
			return fmt.Errorf("cannot read %q as the value of %s", typed.value, name)
		}
		if hasName(g.facts.Items, name) {
			return fmt.Errorf("%s has two values", name)
		}
		// An empty chain says nothing, but any value is a claim.
		item.Optional = item.Optional && (m.sheet.Name == "chains")
		g.facts.Items = append(g.facts.Items, item)
	}
	return nil
}

// addTops follows the courses that list only the variables of which something is known.
func (m *Marker) addTops(at cell, right worksheet.Facts, facts *worksheet.Facts) {
	listed := byName(facts.Items)
	for _, item := range right.Items {
		if _, isListed := listed[item.Name]; isListed || item.Optional {
			continue
		}
		if top, ok := m.sheet.ReadValue(at.row, at.side, item.Name, "⊤"); ok {
			top.Optional = true // so that it is never reported as something the student wrote
			facts.Items = append(facts.Items, top)
		}
	}
}

// typedValues cuts a state into its variables.
func typedValues(text string) ([]typedValue, bool) {
	starts := binding().FindAllStringSubmatchIndex(text, -1)
	if starts == nil {
		return pairedValues(text)
	}
	var values []typedValue
	for i, start := range starts {
		end := len(text)
		if i+1 < len(starts) {
			end = starts[i+1][0]
		}
		value := strings.Trim(text[start[1]:end], " ,;")
		values = append(values, typedValue{text[start[2]:start[3]], value})
	}
	return values, starts[0][0] == 0
}

func pairedValues(text string) ([]typedValue, bool) {
	var values []typedValue
	for _, piece := range splitOutsideBrackets(strings.ReplaceAll(text, ")(", ") ("), ",; ") {
		parts := pairedBinding().FindStringSubmatch(piece)
		if parts == nil {
			return nil, false
		}
		values = append(values, typedValue{parts[1], strings.TrimSpace(parts[2])})
	}
	return values, true
}
