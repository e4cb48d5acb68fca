// Package suggest finds the name that a user probably meant.
package suggest

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

const (
	// longWord is the length from which two slips are forgiven, and not just one.
	longWord = 6
	// shortestAbbreviation is the length from which a word may be the start of a name.
	shortestAbbreviation = 3
)

// Closest returns the name that a word is a slip of the fingers for. Case does
// not count, the first name wins a tie, and one letter is a slip for nothing.
func Closest(word string, names []string) (closest string, found bool) {
	letters := []rune(strings.ToLower(word))
	if len(letters) < 2 {
		return "", false
	}
	allowed := 1
	if len(letters) >= longWord {
		allowed = 2
	}
	for _, name := range names {
		longer := utf8.RuneCountInString(name) - len(letters)
		if longer > allowed || -longer > allowed {
			continue
		}
		slips := editDistance(letters, []rune(strings.ToLower(name)))
		if slips <= allowed {
			closest, found = name, true
			allowed = slips - 1 // a later name must do better
		}
	}
	return closest, found
}

// Hint returns `; did you mean "name"?` for the name that a word misspells,
// abbreviates or lengthens, or "" if there is none. Leading dashes do not count.
func Hint(word string, names []string) string {
	word = plain(word)
	plainNames := make([]string, len(names))
	for i, name := range names {
		plainNames[i] = plain(name)
	}
	closest, misspelt := Closest(word, plainNames)
	for i, name := range plainNames {
		if misspelt && name == closest || !misspelt && (abbreviates(word, name) || abbreviates(name, word)) {
			return fmt.Sprintf("; did you mean %q?", names[i])
		}
	}
	return ""
}

func plain(word string) string { return strings.ToLower(strings.TrimLeft(word, "-")) }

func abbreviates(short, long string) bool {
	return len(short) >= shortestAbbreviation && strings.HasPrefix(long, short)
}

// editDistance counts the insertions, deletions, replacements and swaps of
// neighbours that turn a into b.
func editDistance(a, b []rune) int {
	// d[i][j] is the distance from a[:i] to b[:j].
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			switch {
			case i == 0 || j == 0:
				d[i][j] = i + j
			case a[i-1] == b[j-1]:
				d[i][j] = d[i-1][j-1]
			case i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1]:
				d[i][j] = 1 + min(d[i-1][j], d[i][j-1], d[i-2][j-2])
			default:
				d[i][j] = 1 + min(d[i-1][j], d[i][j-1], d[i-1][j-1])
			}
		}
	}
	return d[len(a)][len(b)]
}
