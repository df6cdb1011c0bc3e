package loop

import (
	"context"
	"sync/atomic"

	"qkzreport/compute/internal/cores"
)

// parallel is [cores.Run] with its workers numbered below GOMAXPROCS.
func parallel(ctx context.Context, count int, run func(worker, task int)) error {
	var workers atomic.Int64
	return cores.Run(ctx, count, func() func(int) {
		worker := int(workers.Add(1)) - 1
		return func(task int) { run(worker, task) }
	})
}
