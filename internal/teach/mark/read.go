package mark

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"whilec/internal/sys/lazy"
	"whilec/internal/teach/mark/answer"
	"whilec/internal/teach/worksheet"
)

// given is a cell of an answer, as typed and as read.
type given struct {
	text  string
	facts worksheet.Facts
	// strangers are items of the right form that the program does not have.
	strangers []string
	// problem says why the text could not be read.
	problem string
	// round is set for a cell of the solution that was written as the last round.
	round *int
}

func (g given) isBlank() bool { return g.text == "" && g.problem == "" }

// saysEmpty reports whether the cell is such as "-" or "no". An empty chain of one variable does not count.
func (g given) saysEmpty() bool {
	namesVariable := g.facts.IsState && len(g.facts.Items) > 0
	return !g.isBlank() && g.problem == "" && g.strangers == nil && isEmpty(g.facts) && !namesVariable
}

// is reports whether the cell has just these facts.
func (g given) is(facts worksheet.Facts) bool { return g.problem == "" && compare(g, facts).none() }

func sameAnswer(a, b given) bool {
	return a.problem == b.problem && slices.Equal(a.strangers, b.strangers) && given{facts: a.facts}.is(b.facts) && given{facts: b.facts}.is(a.facts)
}

// emptyWords are the spellings of nothing, in lower case and without spaces.
var emptyWords = []string{"", "∅", "ø", "⌀", "φ", "-", "--", "---", "/", "none", "empty", "emptyset", "nothing", "nil", "n/a", "{}", "{∅}", "set()"}

func saysNothing(text string) bool {
	return slices.Contains(emptyWords, squeeze(strings.ToLower(text)))
}

// isEmpty reports whether a cell is one that people leave blank.
func isEmpty(facts worksheet.Facts) bool {
	if facts.Bare && len(facts.Items) == 1 {
		return facts.Items[0].JSON == "false" || facts.Items[0].Name == "0" && facts.Items[0].Value == ""
	}
	return !facts.Unreachable && !slices.ContainsFunc(facts.Items, func(item worksheet.Item) bool { return !item.Optional })
}

// comment follows a whole set, and is no part of it. A star marks a change.
var comment = lazy.Regexp(`^(\{.*\}|∅)\s*(?:[*✓✔!.]+|(?:\(\pL+ |\(\pL{5}|//|#|<-|←|-- |,? ?(?:because|since|as) )[^{}]*)$|^([^*]+)\*$`)

// read reads the text of a cell, as its column's content asks.
func (a *attempt) read(at cell, text string) given {
	g := given{text: text}
	if text == "" {
		return g
	}
	if parts := comment().FindStringSubmatch(text); parts != nil {
		text = strings.TrimSpace(parts[1] + parts[2])
	}
	err := checkBrackets(text, at.column.byVariable())
	if err == nil {
		switch at.column.Holds {
		case worksheet.Variables, worksheet.Expressions, worksheet.Definitions, worksheet.Copies, worksheet.Blocks, worksheet.OneBlock:
			err = a.readSet(at, text, &g)
		case worksheet.State, worksheet.Chains:
			err = a.readState(at, text, &g)
		case worksheet.Phis:
			err = readPhis(at, text, &g)
		case worksheet.Statements:
			g.facts.Items = []worksheet.Item{{Name: text}}
		case worksheet.ValueNumber, worksheet.Number, worksheet.YesNo:
			err = readWord(at, text, &g)
		}
	}
	if err != nil {
		return given{text: g.text, problem: err.Error()}
	}
	g.facts.Bare = at.column.Holds > worksheet.Blocks && !at.column.byVariable()
	return g
}

// checkBrackets counts only the braces of a state, since an interval may be written ]-∞, 0].
func checkBrackets(text string, isState bool) error {
	open := answer.Depth(text)
	if isState {
		open = strings.Count(text, "{") - strings.Count(text, "}")
	}
	switch {
	case open > 0:
		return errors.New("a closing bracket is missing")
	case open < 0:
		return errors.New("an opening bracket is missing")
	}
	return nil
}

var (
	yesWords = []string{"yes", "y", "true", "✓", "✔", "redundant"}
	noWords  = []string{"no", "n", "false", "✗", "✘", "not", "new"}
	// firstWord may have a remark after it, as in "yes (line 2)".
	firstWord   = lazy.Regexp(`^([^\s,:(]+)(?:\s*[,:(]\s*[\pL=].*|\s+\pL.*)?$`)
	valueNumber = lazy.Regexp(`(?i)^(?:#|v|vn|n)?[_ ]?(\d+)$|^\((\d+)\)$`)
)

// readWord reads a cell that has one item, or none.
func readWord(at cell, text string, g *given) error {
	var name string
	word := strings.ToLower(text)
	if parts := firstWord().FindStringSubmatch(word); parts != nil {
		word = parts[1]
	}
	number := valueNumber().FindStringSubmatch(word)
	switch holds := at.column.Holds; {
	case holds == worksheet.YesNo && slices.Contains(yesWords, word):
		name = "yes"
	case holds == worksheet.YesNo && (slices.Contains(noWords, word) || saysNothing(word)):
		name = "no"
	case holds == worksheet.Number && saysNothing(word):
		name = "0"
	case saysNothing(word):
		return nil
	case holds != worksheet.YesNo && number != nil:
		name = number[1] + number[2]
	default:
		return fmt.Errorf("write it as in %q", at.column.Example)
	}
	g.facts.Items = []worksheet.Item{{Name: name}}
	if name == "no" {
		g.facts.Items[0].JSON = "false"
	}
	return nil
}
