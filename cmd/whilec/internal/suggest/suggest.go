// Package suggest finds the name that a user probably meant.
package suggest

import (
	"fmt"
	"strings"

	"github.com/xrash/smetrics"
)

// Jaro-Winkler similarity runs from 0 to 1, and favours a shared beginning.
const (
	leastSimilarity = 0.8
	boostThreshold  = 0.7
	boostedPrefix   = 4
)

// Hint returns `; did you mean "name"?` for the name most like a mistaken word,
// or "" if none is close. Case and leading dashes do not count.
func Hint(word string, names []string) string {
	best, most := "", leastSimilarity
	for _, name := range names {
		if similarity := smetrics.JaroWinkler(plain(word), plain(name), boostThreshold, boostedPrefix); similarity > most {
			best, most = name, similarity
		}
	}
	if best == "" {
		return ""
	}
	return fmt.Sprintf("; did you mean %q?", best)
}

func plain(word string) string { return strings.ToLower(strings.TrimLeft(word, "-")) }
