package residue_test

import (
	"context"
	"fmt"
	"math/big"

	"qkzreport/compute/residue"
	"qkzreport/compute/ring"
)

// Ψ_{1,3,5} of (3.18) is τ³ + τ, here at τ = 10.
func ExampleExpand() {
	var r ring.Rationals
	factors := append(residue.Vandermonde(r, 3), residue.Interaction(r, 3, r.Int(10), r.Int(1))...)
	s, _ := residue.Expand(context.Background(), r, []int{0, 2, 4}, factors)
	fmt.Println(s.Residue().RatString())
	// Output: 1010
}

func ExampleSchurSum() {
	u := []*big.Rat{big.NewRat(1, 3), big.NewRat(1, 2)}
	fmt.Println(residue.SchurSum(context.Background(), ring.Rationals{}, residue.Even, u))
	// Output: {3/10 3/10} <nil>
}

func ExampleCauchyIntegral() {
	var r ring.Rationals
	for _, x := range []int64{0, 1} {
		sides, _ := residue.CauchyIntegral(context.Background(), r, r.Int(1), r.Int(x), []*big.Rat{r.Int(2), r.Int(5)})
		fmt.Println(sides.Left.RatString(), sides.Right.RatString())
	}
	// Output:
	// 240 240
	// 240 240
}
