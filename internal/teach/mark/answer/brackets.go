package answer

import "strings"

// Nesting is 1 for an opening bracket, -1 for a closing one, and else 0.
func Nesting(r rune) int {
	switch r {
	case '(', '[', '{', '⟨':
		return 1
	case ')', ']', '}', '⟩':
		return -1
	}
	return 0
}

// Depth counts the brackets that text leaves open.
func Depth(text string) int {
	open := 0
	for _, r := range text {
		open += Nesting(r)
	}
	return open
}

// unfinished reports whether a cell must go on: it has an open bracket, or ends in a comma or an arrow.
func unfinished(text string) bool {
	return Depth(text) > 0 || strings.HasSuffix(text, ",") || strings.HasSuffix(text, "↦")
}

// startsSet reports whether text starts as only a set does.
func startsSet(text string) bool {
	text = strings.TrimSpace(text)
	return strings.HasPrefix(text, "{") || strings.HasPrefix(text, "∅")
}

// CutOutsideBrackets cuts text around the first of some signs that no bracket encloses.
func CutOutsideBrackets(text, signs string) (before, sign, after string) {
	open := 0
	for i, r := range text {
		if open <= 0 && strings.ContainsRune(signs, r) {
			return text[:i], string(r), text[i+len(string(r)):]
		}
		open += Nesting(r)
	}
	return text, "", ""
}
