package progress_test

import (
	"context"
	"fmt"

	"qkzreport/compute/progress"
)

func ExampleWith() {
	ctx := progress.With(context.Background(), func(label string, total int64) func(int64) {
		return func(steps int64) { fmt.Printf("%s: %d more of %d\n", label, steps, total) }
	})
	advance := progress.Start(ctx, "primes", 10) // as a computation does
	advance(4)
	// Output: primes: 4 more of 10
}
