package loop_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"qkzreport/compute/linkpattern"
	"qkzreport/compute/loop"
)

func ExampleCompute() {
	c, err := loop.Compute(context.Background(), 3, loop.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for pattern, value := range c.All() {
		fmt.Println(pattern, value)
	}
	fmt.Println(c.RefinedSum())
	// Output:
	// ((())) 1
	// (()()) 2*tau
	// (())() tau^2
	// ()(()) tau^2
	// ()()() tau + tau^3
	// t + tau + 2*t^2*tau + 2*t*tau^2 + tau^3
}

func ExampleEach() {
	err := loop.Each(context.Background(), []int{3, 10}, loop.Options{Tau: big.NewRat(1, 1)}, func(c *loop.Components) error {
		_, largest := c.Largest()
		fmt.Println(c.Size(), c.Sum(), largest)
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// 3 7 2
	// 10 129534272700 911835460
}

func ExampleSplit() {
	split, err := loop.NewSplit([]int{4}, []linkpattern.LinkPattern{"(()()())"})
	if err != nil {
		log.Fatal(err)
	}
	// Run is Compute for each piece, and then Merge.
	err = split.Run(context.Background(), func(c *loop.Components) error {
		fmt.Println(c.At("(()()())"))
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output: 2*tau + 5*tau^3 true
}

func ExampleSequenceIntegral() {
	a := []int{1, 3, 4}
	fmt.Println(loop.SequenceIntegral(context.Background(), a))
	fmt.Println(loop.Coefficient(a, "((()))"), loop.Coefficient(a, "()(())"))
	// Output:
	// 1 + tau^2 <nil>
	// 1 1
}
