package facts_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"whilec/internal/facts"
	"whilec/internal/testkit/must"
)

func TestWhichLoopsAreSweeps(t *testing.T) {
	const step = "; i := i + 1; if i < n goto b2 else b3"
	for loop, want := range map[string]bool{
		"a[i]! := 0" + step:                                true,
		"t := n + i; a[t]! := -1; b[i]! := 0" + step:       true,
		"t := b[j]!; a[i]! := t; j := j + 1" + step:        true,
		"a[i]! := 0; i := i + 1; if n < i goto b3 else b2": true,
		"a[i] := 0" + step:                                 false,
		"a[i]! := 7" + step:                                false,
		"a[i]! := j" + step:                                false,
		"a[j]! := 0" + step:                                false,
		"a[i]! := 0; print i" + step:                       false,
		"a[i]! := 0; j := j + i" + step:                    false,
		"a[i]! := 0; i := i + 1" + step:                    false,
		"a[j]! := 0; j := j + 2" + step:                    false,
		"t := n - i; a[t]! := 0" + step:                    false,
		"t := i + i; a[t]! := 0" + step:                    false,
		"t := b[j]!; a[i]! := t" + step:                    false,
		"t := b[i]!; t := t + 1; a[i]! := t" + step:        false,
		"a[i]! := t; t := b[i]!" + step:                    false,
		"j := n; t := b[j]!; j := i; a[j]! := t" + step:    false,
		"t := a[j]!; a[i]! := t; j := j + 1" + step:        false,
		"a[i]! := 0; a[j]! := -1; j := j + 1" + step:       false,
		"a[i]! := 0; n := b[i]!" + step:                    false,
		"a[i]! := 0; i := i + 1; if i > n goto b2 else b3": false,
		"a[i]! := 0; i := i + 1; if j < n goto b2 else b3": false,
		"a[i]! := 0; i := i + 1; if i < n goto b2 else b2": false,
	} {
		text := "wir 2\nvars i, j, n, t\narrays a, b\nb1:\ngoto b2\nb2:\n"
		for line := range strings.SplitSeq(loop, "; ") {
			if strings.Contains(line, "]!") { // which marks an access that is in bounds
				line = strings.Replace(line, "]!", "]", 1) + " [in-bounds]"
			}
			text += line + "\n"
		}
		p := must.IR(t, text+"b3:\nhalt\n")
		assert.Equal(t, want, facts.FindSweep(p, facts.NewSummaries(p).In(p), 1) != nil, loop)
	}
}
