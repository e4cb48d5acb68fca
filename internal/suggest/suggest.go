// Package suggest finds the name that a user probably meant.
package suggest

import (
	"fmt"
	"slices"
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
		if score := similarity(plain(word), plain(name)); score > most {
			best, most = name, score
		}
	}
	if best == "" {
		return ""
	}
	return fmt.Sprintf("; did you mean %q?", best)
}

func similarity(a, b string) float64 {
	// The measure misses exchanged letters in a name as short as "dce".
	if slices.Equal(slices.Sorted(strings.SplitSeq(a, "")), slices.Sorted(strings.SplitSeq(b, ""))) {
		return 1
	}
	return smetrics.JaroWinkler(a, b, boostThreshold, boostedPrefix)
}

func plain(word string) string { return strings.ToLower(strings.TrimLeft(word, "-")) }
