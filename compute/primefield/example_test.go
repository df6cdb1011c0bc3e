package primefield_test

import (
	"fmt"

	"qkzreport/compute/primefield"
)

// The coefficients of (10⁹ − x)² from three values modulo each of two primes.
func Example() {
	var fields []primefield.Field
	var residues [][]uint64
	for f := range primefield.Fields() {
		grid, values := f.Grid(3, 1), make([]uint64, 3)
		for s := range values {
			values[s] = f.Pow(f.Sub(1e9, grid.Point(s)), 2)
		}
		grid.Interpolate(values)
		if fields, residues = append(fields, f), append(residues, values); len(fields) == 2 {
			break
		}
	}
	fmt.Println(primefield.NewBasis(fields).Lift(3, func(k, i int) uint64 { return residues[i][k] }))
	// Output: [1000000000000000000 -2000000000 1]
}
