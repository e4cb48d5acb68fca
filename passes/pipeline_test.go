package passes

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestO2KeepsItsOrderings(t *testing.T) {
	var names []string
	for _, pass := range Level(2) {
		assert.NotEmpty(t, pass.name, "a stage names a pass that is not in the table")
		if !pass.occasion.Repeat {
			names = append(names, pass.name)
		}
	}
	for _, rule := range prerequisites {
		then := slices.Index(names, rule.then)
		assert.Contains(t, names[:max(then, 0)], rule.first, "before %s: %s", rule.then, rule.why)
	}
	slices.Reverse(names)
	for _, rule := range followUps {
		first := slices.Index(names, rule.first)
		assert.Contains(t, names[:max(first, 0)], rule.then, "after %s: %s", rule.first, rule.why)
	}
}
