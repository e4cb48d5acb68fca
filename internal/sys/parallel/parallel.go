// Package parallel spreads independent pieces of work over the processor's cores.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// Each calls work(0) to work(n-1), in any order and several at once, and
// returns when all have. If some panic, so does Each, with the cause of one.
func Each(n int, work func(i int)) {
	var (
		next    atomic.Int64
		cause   atomic.Pointer[any]
		helpers sync.WaitGroup
	)
	workOn := func() {
		defer func() {
			recovered := recover()
			if recovered != nil {
				cause.Store(&recovered)
			}
		}()
		for i := next.Add(1) - 1; i < int64(n); i = next.Add(1) - 1 {
			work(int(i))
		}
	}
	for range min(n, runtime.GOMAXPROCS(0)) - 1 {
		helpers.Go(workOn)
	}
	workOn()
	helpers.Wait()
	if cause.Load() != nil {
		panic(*cause.Load())
	}
}
