package claims_test

import (
	"context"
	"fmt"

	"qkzreport/compute/claims"
)

func ExampleClaim_Check() {
	for _, c := range claims.All() {
		if c.ID == "2.9" || c.ID == "4.3" {
			outcome, err := c.Check(context.Background(), []int{1, 2, 3, 4})
			fmt.Printf("%s %s %s %q %v\n", c.ID, outcome.Verdict, outcome.Sizes, outcome.Counterexample, err)
		}
	}
	// Output:
	// 2.9 misprint $n\le 4$ "As printed, at $n=2$: the left side is $t_{0} + t_{1}$ and the right $t_{0} + t_{1} + t_{2}$." <nil>
	// 4.3 holds $n\le 4$ "" <nil>
}
