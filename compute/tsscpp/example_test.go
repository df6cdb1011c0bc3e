package tsscpp_test

import (
	"context"
	"fmt"
	"math/big"

	"qkzreport/compute/poly"
	"qkzreport/compute/tsscpp"
)

func ExamplePolynomial() {
	fmt.Println(tsscpp.Polynomial(context.Background(), 3, tsscpp.TTau, tsscpp.Auto))
	// Output: t + tau + 2*t^2*tau + 2*t*tau^2 + tau^3 <nil>
}

func ExampleEach() {
	err := tsscpp.Each(context.Background(), []int{5, 10}, tsscpp.Tau, tsscpp.Auto, func(n int, p poly.Poly) error {
		_, err := fmt.Println(n, p.Len(), p.Sum())
		return err
	})
	fmt.Println(err)
	// Output:
	// 5 11 429
	// 10 46 129534272700
	// <nil>
}

func ExampleFamilies() {
	for f := range tsscpp.Families(2) {
		fmt.Println(f.X(1, 0), f.Weight(tsscpp.ModifiedSlices))
	}
	// Output:
	// 1 t1
	// 2 t0
}

func ExampleValue() {
	fmt.Println(tsscpp.Value(context.Background(), 3, big.NewRat(1, 2)))
	// Output: 25/8 <nil>
}

func ExampleZeros() {
	zeros, _ := tsscpp.Zeros(context.Background(), 3)
	for _, z := range zeros {
		fmt.Printf("%.4f %+.4fi\n", z.Re, z.Im)
	}
	// Output:
	// -0.7849 -1.3071i
	// -0.7849 +1.3071i
	// -0.4302 +0.0000i
}
