package parallel_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"whilec/internal/sys/parallel"
)

func TestEachPieceIsDoneOnce(t *testing.T) {
	for _, n := range []int{0, 1, 2, 1000} {
		done := make([]int, n)
		parallel.Each(n, func(i int) { done[i]++ })
		assert.Equal(t, slices.Repeat([]int{1}, n), done)
	}
}

func TestAPanicReachesTheCaller(t *testing.T) {
	assert.PanicsWithValue(t, "oops", func() {
		parallel.Each(100, func(i int) {
			if i == 57 {
				panic("oops")
			}
		})
	})
}
