// Package cores spreads independent tasks over the processor's cores.
package cores

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// Run runs tasks 0 to n − 1, and starts none once ctx is cancelled. Each core
// gets its own function from worker, which may so keep scratch memory.
func Run(ctx context.Context, n int, worker func() func(task int)) error {
	var next atomic.Int64
	var group sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), n) {
		group.Go(func() {
			run := worker()
			for task := next.Add(1) - 1; task < int64(n) && ctx.Err() == nil; task = next.Add(1) - 1 {
				run(int(task))
			}
		})
	}
	group.Wait()
	return ctx.Err()
}
