package asm

// Listing from the definition: every partial sum along a row or a column is 0
// or 1, and every whole sum is 1. The smallest matrix with a −1 is
//
//	0  1  0
//	1 −1  1
//	0  1  0

import (
	"context"
	"fmt"
	"iter"
	"math/big"
	"slices"

	"qkzreport/compute/poly"
	"qkzreport/compute/progress"
)

// EnumerateLimit is the largest size that [Enumerate] takes.
const EnumerateLimit = 8

// A Matrix is an alternating sign matrix, by rows from the top. Methods assume
// that it is one; use [Matrix.Check] on a matrix from outside.
type Matrix [][]int

// Check reports the first way in which m is not an alternating sign matrix.
func (m Matrix) Check() error {
	columns := make([]int, len(m))
	for i, row := range m {
		if len(row) != len(m) {
			return fmt.Errorf("the matrix is not square: it has %d rows, and row %d has %d entries", len(m), i+1, len(row))
		}
		sum := 0
		for j, entry := range row {
			sum += entry
			columns[j] += entry
			if sum&^1 != 0 || columns[j]&^1 != 0 {
				return fmt.Errorf("the entry %d in row %d, column %d breaks the order 1, -1, …, 1 of its row or column", entry, i+1, j+1)
			}
		}
		// n rows of sum 1 leave no column of sum 0.
		if sum != 1 {
			return fmt.Errorf("row %d has the sum 0, not 1", i+1)
		}
	}
	return nil
}

// Top returns the column, from 1, of the 1 in the top row.
func (m Matrix) Top() int { return slices.Index(m[0], 1) + 1 }

// Bottom returns the column, from 1, of the 1 in the bottom row.
func (m Matrix) Bottom() int { return slices.Index(m[len(m)-1], 1) + 1 }

// MinusOnes returns the number of entries −1.
func (m Matrix) MinusOnes() int {
	count := 0
	for _, row := range m {
		for _, entry := range row {
			if entry < 0 {
				count++
			}
		}
	}
	return count
}

// All yields the matrices of size n ≥ 1, the identity first. The caller may keep them.
func All(n int) iter.Seq[Matrix] {
	return func(yield func(Matrix) bool) {
		for m := range inPlace(n) {
			own := grid[int](n, n)
			for i, row := range m {
				copy(own[i], row)
			}
			if !yield(own) {
				return
			}
		}
	}
}

// inPlace is [All] on one matrix that it keeps rewriting.
func inPlace(n int) iter.Seq[Matrix] {
	return func(yield func(Matrix) bool) {
		if n < 1 {
			return
		}
		m, columns := Matrix(grid[int](n, n)), make([]int, n)
		// fill completes m from entry (i, j), left of which the row has this sum.
		var fill func(i, j, sum int) bool
		fill = func(i, j, sum int) bool {
			for ; j < n; j++ {
				if columns[j] != sum {
					continue
				}
				entry := 1 - 2*sum
				m[i][j], columns[j] = entry, sum+entry
				more := fill(i, j+1, sum+entry)
				m[i][j], columns[j] = 0, sum
				if !more {
					return false
				}
			}
			switch {
			case sum == 0:
				return true
			case i == n-1:
				return yield(m)
			}
			return fill(i+1, 0, 0)
		}
		fill(0, 0, 0)
	}
}

func grid[T any](rows, columns int) [][]T {
	return slices.AppendSeq(make([][]T, 0, rows), slices.Chunk(make([]T, rows*columns), columns))
}

// Enumerate returns the generating polynomial by listing the matrices.
func Enumerate(ctx context.Context, n int, r Refinement) (poly.Poly, error) {
	if err := checkSize("Enumerate", n, EnumerateLimit); err != nil {
		return poly.Poly{}, err
	}
	const batch = 1 << 14
	advance := progress.Start(ctx, fmt.Sprintf("n=%d", n), Count(n).Int64()/batch+1)
	counts := grid[int64](n*n, mostMinusOnes(n, n)+1)
	listed := 0
	for m := range inPlace(n) {
		if listed%batch == 0 {
			if err := ctx.Err(); err != nil {
				return poly.Poly{}, err
			}
			advance(1)
		}
		listed++
		counts[(m.Top()-1)*n+m.Bottom()-1][m.MinusOnes()]++
	}
	var terms []poly.Term
	for ends, byMinusOnes := range counts {
		for minusOnes, count := range byMinusOnes {
			terms = append(terms, r.term(big.NewInt(count), ends/n, ends%n, minusOnes))
		}
	}
	return poly.New(r.Vars(), terms), nil
}
