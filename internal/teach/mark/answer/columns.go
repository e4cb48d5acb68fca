package answer

import (
	"slices"
	"strings"

	"whilec/internal/sys/lazy"
)

// This file reads the name of a column.

var (
	// nameWord is a word of such as "LiveOut", "LV_entry" or "RD∘".
	nameWord = lazy.Regexp(`\p{Lu}+\p{Ll}*|\pL+|[∘•]`)
	// nameSigns are all that a name may have besides its words.
	nameSigns = lazy.Regexp(`^[\pL∘• _.,()?^-]+$`)
	// fillers say nothing in a heading.
	fillers = []string{"set", "sets", "of", "at", "on", "the", "block", "node", "label", "statement"}
	// sides may follow any words, as in "variables live on entry". So may they in one word, as in "Aentry".
	sides    = []string{"entry", "exit", "in", "out", "before", "after", Circle, Bullet}
	longSide = lazy.Regexp(`^(\pL+)(entry|exit)$`)
)

// wordsOf returns the words of a name, in lower case, or nil if it is no name.
func wordsOf(name string) (words []string) {
	if !nameSigns().MatchString(name) {
		return nil
	}
	for _, word := range nameWord().FindAllString(name, -1) {
		if word = strings.ToLower(word); !slices.Contains(fillers, word) {
			words = append(words, word)
		}
	}
	return words
}

func joined(name string) string { return strings.Join(wordsOf(name), "") }

func (r *reader) learnNames() {
	r.columns = map[string]string{}
	for _, column := range slices.Backward(r.Columns) { // so that the first wins
		for _, name := range column.Names {
			r.columns[joined(name)] = column.Key
			r.learnFirstWord(name)
		}
	}
	delete(r.columns, "")
	if r.columns["entry"] == "" {
		return
	}
	r.columns[Circle], r.columns[Bullet] = Circle, Bullet
	r.firstWords = append(r.firstWords, Circle, Bullet)
	for _, name := range r.Names {
		r.analysis = append(r.analysis, joined(name))
		r.learnFirstWord(name)
	}
}

func (r *reader) learnFirstWord(name string) {
	if words := wordsOf(name); words != nil && !slices.Contains(r.firstWords, words[0]) {
		r.firstWords = append(r.firstWords, words[0])
	}
}

// mayNameColumn is a quick test that spares most cells the search for a heading's parts.
func (r *reader) mayNameColumn(text string) bool {
	text = strings.ToLower(text)
	return slices.ContainsFunc(r.firstWords, func(word string) bool { return strings.Contains(text, word) })
}

// exactColumn knows the names of the columns, with that of the analysis before or after.
func (r *reader) exactColumn(text string) string {
	name := joined(text)
	if key := r.columns[name]; key != "" {
		return key
	}
	for _, analysis := range r.analysis {
		for _, rest := range []string{strings.TrimPrefix(name, analysis), strings.TrimSuffix(name, analysis)} {
			if key := r.columns[rest]; key != "" {
				return key
			}
		}
	}
	if name != "" && slices.Contains(r.analysis, name) {
		return Sole
	}
	return ""
}

// looseColumn also lets a few unknown words stand before a side, and a letter for the row after a name.
func (r *reader) looseColumn(text string) string {
	if key := r.exactColumn(text); key != "" {
		return key
	}
	words := wordsOf(text)
	if last := len(words) - 1; last > 0 && slices.Contains([]string{"l", "ℓ", "n", "b"}, words[last]) {
		return r.looseColumn(strings.Join(words[:last], " "))
	}
	if parts := longSide().FindStringSubmatch(strings.Join(words, " ")); parts != nil {
		words = parts[1:]
	}
	const mostWords = 4
	last := len(words) - 1
	if last < 1 || last >= mostWords || !slices.Contains(sides, words[last]) {
		return ""
	}
	misleads := func(word string) bool { return r.columns[word] != "" || r.IsOtherAnalysis(word) }
	if slices.ContainsFunc(words[:last], misleads) {
		return ""
	}
	return r.columns[words[last]]
}
