package figures_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"qkzreport/compute/asm"
	"qkzreport/figures"
)

func ExamplePlot() {
	var counts figures.Series
	for n := 1; n <= 60; n++ {
		counts.Points = append(counts.Points, figures.Point{X: big.NewRat(int64(n), 1), Y: new(big.Rat).SetInt(asm.Count(n))})
	}
	picture, err := figures.Plot{
		X:      figures.Axis{Label: "$n$"},
		Y:      figures.Axis{Label: "$A_n$", Log: true},
		Series: []figures.Series{counts},
	}.Draw(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(picture.Alt)
	// Output: Line plot of Aₙ (from 1 to about 4.797×10⁴⁰⁸, on a log scale) against n (from 1 to 60), with 60 points.
}

func ExampleClasses() {
	picture, err := figures.Classes(2)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(picture.Alt)
	// Output: The link patterns of size 2 as arches, one row a class: L(1, 3) holds ()(); L(1, 2) holds (()).
}
