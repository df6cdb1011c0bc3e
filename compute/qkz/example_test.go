package qkz_test

import (
	"context"
	"fmt"
	"math/big"

	"qkzreport/compute/qkz"
	"qkzreport/compute/ring"
)

func ExamplePoint_Components() {
	var field ring.Rationals
	z := []*big.Rat{field.Int(1), field.Int(3), field.Int(5), field.Int(7)}
	point, _ := qkz.At(field, field.Int(2), z)
	fmt.Println(point.Components(context.Background(), qkz.Residue))
	// Output: [13/4 -63/8] <nil>
}

// At q = e^{2πi/3} and z = (1, …, 1), the components are (−3)^{n(n−1)/2} times
// the numbers of fully packed loops.
func ExamplePoint_Components_homogeneous() {
	var field ring.Eisenstein
	one := field.Int(1)
	point, _ := qkz.At(field, field.Omega(), []ring.EisensteinNumber{one, one, one, one, one, one})
	psi, _ := point.Components(context.Background(), qkz.Exchange)
	for _, v := range psi {
		fmt.Print(v.A.RatString(), " ")
	}
	// Output: -27 -54 -27 -27 -54
}

func ExamplePolynomials() {
	psi, _ := qkz.Polynomials(context.Background(), 2, qkz.Exchange)
	fmt.Println(psi[0])
	// Output: q^2*z1*z3 - z2*z3 - z1*z4 + q^-2*z2*z4
}
