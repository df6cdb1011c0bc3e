package planepartition_test

import (
	"fmt"

	"qkzreport/compute/planepartition"
	"qkzreport/compute/tsscpp"
)

func ExampleFromPaths() {
	for paths := range tsscpp.Families(2) {
		p := planepartition.FromPaths(paths)
		fmt.Println(paths.Weight(tsscpp.Tau), p, p.Check())
	}
	// Output:
	// tau [[4 4 2 2] [4 4 2 2] [2 2 0 0] [2 2 0 0]] <nil>
	// 1 [[4 4 3 2] [4 3 2 1] [3 2 1 0] [2 1 0 0]] <nil>
}

func ExampleAll() {
	count := 0
	for range planepartition.All(4) {
		count++
	}
	fmt.Println(count)
	// Output: 42
}
