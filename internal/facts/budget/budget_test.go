package budget_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"whilec/internal/facts/budget"
)

func TestSharesAddUpToOnePool(t *testing.T) {
	whole := budget.Standard()
	small, large := whole.Share(100, 400), whole.Share(300, 400)
	assert.Equal(t, whole.PhiAllowance/4, small.PhiAllowance)
	assert.Equal(t, whole.ColourPairs, small.ColourPairs+large.ColourPairs)
	assert.Equal(t, whole.RegionSize, small.RegionSize, "only allowances are divided")
	assert.Equal(t, whole, whole.Share(400, 400))
}

func TestSetLastsUntilRestored(t *testing.T) {
	restore := budget.Set(budget.Tiny())
	assert.Equal(t, 12, budget.Current().RegionSize)
	restore()
	assert.Equal(t, budget.Standard(), budget.Current())
}
