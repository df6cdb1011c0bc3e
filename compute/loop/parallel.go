package loop

import (
	"context"
	"fmt"
	"runtime"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

// parallel runs the tasks 0, …, count−1 on workers numbered below GOMAXPROCS.
// It looks at the context between tasks, and returns once none is running.
func parallel(ctx context.Context, count int, run func(worker, task int)) error {
	group, ctx := errgroup.WithContext(ctx)
	var next atomic.Int64
	for worker := range min(runtime.GOMAXPROCS(0), count) {
		group.Go(func() (err error) {
			defer func() {
				if r := recover(); r != nil {
					err = fmt.Errorf("internal error in the loop model: %v", r)
				}
			}()
			for ctx.Err() == nil {
				task := int(next.Add(1)) - 1
				if task >= count {
					break
				}
				run(worker, task)
			}
			return ctx.Err()
		})
	}
	return group.Wait()
}
