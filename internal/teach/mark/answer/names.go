package answer

import (
	"strconv"
	"strings"

	"whilec/internal/sys/lazy"
)

// sideWords are the names of a block's entry, and then of its exit. Chains have ud
// and du in their places. The circle
// and the bullet of Nielson, Nielson and Hankin are left out: which is the entry
// depends on the direction of the analysis, and courses differ.
const sideWords = `(?:(entry|in|before|ud)|(exit|out|after|du))`

var (
	// sideName is such as "entry", "LV_exit(ℓ)", "live-in" or "OUT[B]".
	sideName = lazy.Regexp(`(?i)^(?:\pL+?[_ .-]{0,2}\(?)??` + sideWords + `\)?(?: ?sets?)? ?(?:[\[(_ ]\pL?[\])]?)?:?$`)
	// labelName is such as "3", "3.", "(3)", "ℓ3", "3.0" or "[x := 1]^3".
	labelName = lazy.Regexp(`(?i)^(?:\[.*\]\^?|[\[(]|[lℓ#] ?|label )?(\d{1,9})(?:[.,]0+|[\]).:])?$`)

	labelHeader   = lazy.Regexp(`(?i)^(#|ℓ|l|n|no\.?|nr\.?|labels?( ?\(?[lℓ]\)?)?|lab|line|node|point)$`)
	factsHeader   = lazy.Regexp(`(?i)^(facts?|value|set|answer)$`)
	contextHeader = lazy.Regexp(`(?i)^(context|call string)$`)
	// longBits is a bit vector that may have been broken across lines.
	longBits = lazy.Regexp(`^[01 ]{12,}$`)
	ruleLine = lazy.Regexp(`^[-─━═=+|:┼├┤┌┐└┘┬┴ ]*[-─━═=]{3}[-─━═=+|:┼├┤┌┐└┘┬┴ ]*$`)
)

// ordinaryWords end like a side, and are none.
var ordinaryWords = lazy.Regexp(`(?i)^(join|begin|domain|main|min|origin|within|without|about|layout|login|again|chain)$`)

func parseSide(text string) (Side, bool) {
	match := sideName().FindStringSubmatch(text)
	if match == nil || ordinaryWords().MatchString(text) {
		return 0, false
	}
	return sideOf(match[1]), true
}

// sideOf takes the first group of sideWords.
func sideOf(entryWord string) Side {
	if entryWord != "" {
		return Entry
	}
	return Exit
}

func parseLabel(text string) (int, bool) {
	match := labelName().FindStringSubmatch(text)
	if match == nil {
		return 0, false
	}
	label, err := strconv.Atoi(match[1])
	return label, err == nil
}

// isEndRow recognises the row that shows the state at the end, which is not marked.
func isEndRow(fields []string) bool {
	for _, field := range fields[:min(2, len(fields))] {
		if strings.EqualFold(strings.Trim(field, "()"), "end") {
			return true
		}
	}
	return false
}
