package facts

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestQueueGivesTheLeastFirst(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for _, limit := range []int{1, 63, 64, 65, 4096, 4097, 300_000} {
		queue, sorted := newValueQueue(limit), []Value{}
		for step := 0; step < 2000 || len(sorted) > 0; step++ {
			require.Equal(t, len(sorted) == 0, queue.empty())
			if len(sorted) > 0 && (step >= 2000 || random.IntN(3) == 0) {
				require.Equal(t, sorted[0], queue.pop())
				sorted = sorted[1:]
				continue
			}
			v := Value(min(random.IntN(limit+limit/8), limit-1))
			queue.push(v)
			if i, found := slices.BinarySearch(sorted, v); !found {
				sorted = slices.Insert(sorted, i, v)
			}
		}
	}
}
