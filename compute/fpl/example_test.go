package fpl_test

import (
	"context"
	"fmt"

	"qkzreport/compute/asm"
	"qkzreport/compute/fpl"
)

func ExampleTransfer() {
	fmt.Println(fpl.Transfer(context.Background(), 3))
	// Output: [{((())) 1} {(()()) 2} {(())() 1} {()(()) 1} {()()() 2}] <nil>
}

func ExampleFromMatrix() {
	loops := fpl.FromMatrix(asm.Matrix{{0, 1, 0}, {1, -1, 1}, {0, 1, 0}})
	fmt.Println(loops.Pattern())
	// Output: ()(())
}
