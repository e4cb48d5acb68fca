package regalloc

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"whilec/ir"
)

// A long run of copies leaves very many variables in one place.
func TestJoinIntersectsLongHoldings(t *testing.T) {
	const limit = 60_000
	c := newContents(limit)
	multiplesOf := func(step ir.Var) (h holding) {
		for v := step; v < limit; v += step {
			h = c.add(h, v)
		}
		return h
	}
	both := c.Join(multiplesOf(2), multiplesOf(3))
	assert.Equal(t, slices.Sorted(c.members(multiplesOf(6))), slices.Sorted(c.members(both)))
	assert.True(t, c.Equal(both, multiplesOf(6)))
	assert.False(t, c.Equal(both, multiplesOf(12)))
}
