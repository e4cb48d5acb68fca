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
	binding = lazy.Regexp(placePattern + ` *(?:↦|\|?->|→|=>|:=|=|:|∈| in )`)
	// pairedBinding is such as "(x, 1)".
	pairedBinding = lazy.Regexp(`^\( *` + placePattern + ` *,(.*)\)$`)

	bottomWords = []string{"⊥", "bot", "bottom", "unreachable", "unreached"}
	topWords    = []string{"⊤", "top", "t"}
)

// typedValue is a variable and its value, as they were typed.
type typedValue struct{ variable, value string }

// readState reads such as "x ↦ 1, y ↦ ⊤", "{(x, 1), (y, T)}" or "⊥".
func (a *attempt) readState(at cell, text string, g *given) error {
	g.facts.IsState = true
	right := at.right()
	inside := text
	if !pairedBinding().MatchString(text) || strings.Count(text, "(") > 1 {
		inside, _ = withoutBrackets(text)
	}
	word := squeeze(strings.ToLower(inside))
	isNothing := saysNothing(word)
	// No run gets there, so the set of states is empty.
	if slices.Contains(bottomWords, word) || isNothing && right.Unreachable {
		g.facts.Unreachable = true
		return nil
	}
	if !isNothing && !slices.Contains(topWords, word) {
		if err := a.readValues(at, inside, g); err != nil {
			return err
		}
	}
	isKnown := func(item worksheet.Item) bool { return item.Value != bottom.Name }
	if len(g.facts.Items) > 0 && !slices.ContainsFunc(g.facts.Items, isKnown) {
		g.facts = worksheet.Facts{IsState: true, Unreachable: true}
	} else if at.column.Holds == worksheet.State {
		addTops(at, right, &g.facts)
	}
	return nil
}

func (a *attempt) readValues(at cell, text string, g *given) error {
	values, ok := typedValues(text)
	if names := at.universe(); !ok && len(names) == 1 && at.column.Holds == worksheet.State { // it needs no name
		values, ok = []typedValue{{names[0], g.text}}, true
	}
	if !ok {
		return fmt.Errorf("give each variable with its value, as in %q", at.column.Example)
	}
	for _, typed := range values {
		name, known := a.find(at, typed.variable)
		if !known {
			return fmt.Errorf("the program has no variable %q here", typed.variable)
		}
		item, ok := at.column.ReadValue(at.row, name, typed.value)
		if !ok {
			return fmt.Errorf("%q is no value that %s could have", typed.value, name)
		}
		if g.facts.Has(name) {
			return fmt.Errorf("%s has two values", name)
		}
		// An empty chain says nothing, but any value is a claim.
		item.Optional = item.Optional && at.column.Holds == worksheet.Chains
		g.facts.Items = append(g.facts.Items, item)
	}
	return nil
}

// addTops follows the courses that list only the variables of which something is known.
func addTops(at cell, right worksheet.Facts, facts *worksheet.Facts) {
	listed := byName(facts.Items)
	for _, item := range right.Items {
		if _, isListed := listed[item.Name]; isListed || item.Optional {
			continue
		}
		if top, ok := at.column.ReadValue(at.row, item.Name, "⊤"); ok {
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
