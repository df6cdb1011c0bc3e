package asm_test

import (
	"context"
	"fmt"

	"qkzreport/compute/asm"
)

func ExampleCount() {
	fmt.Println(asm.Count(5), asm.Count(14))
	// Output: 429 9995541355448167482000
}

func ExampleFormula() {
	fmt.Println(asm.Formula(context.Background(), 4, asm.Refinement{Top: true}))
	// Output: 7 + 14*x + 14*x^2 + 7*x^3 <nil>
}

func ExampleTransfer() {
	fmt.Println(asm.Transfer(context.Background(), 4, asm.Refinement{MinusOnes: true}))
	// Output: 24 + 16*w + 2*w^2 <nil>
}

func ExampleAll() {
	for m := range asm.All(3) {
		if m.MinusOnes() > 0 {
			fmt.Println(m, m.SixVertex().Vertex(1, 1) == asm.C2)
		}
	}
	// Output: [[0 1 0] [1 -1 1] [0 1 0]] true
}
