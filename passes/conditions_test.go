package passes_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

// Each of these cases fails just one of the conditions of a rewrite, so no other guard can stand in for it.
func TestGuardsThatAreOneOfSeveralConditions(t *testing.T) { runGuardCases(t, "conditions") }

func TestGuardAnEndlessLoopIsNotDead(t *testing.T) {
	for name, source := range map[string]string{
		"the counter steps over its bound": "while i < 9223372036854775807 do { i := i + 2 }",
		"an inner loop undoes the step":    "while i < 9 do { x := i; j := 0; do { x := x - 1; j := j + 1 } while j < 2; i := x + 2 }",
	} {
		p := lowered(source + "; print 0")
		optimise(t, p, "closedform")
		_, ended := behaviour(p, "")
		assert.False(t, ended, name)
	}
}
