package asm

// The product formulas. With A_{n,k} the number of matrices whose top 1 is in
// column k, and A_{n,i,j} the number with top 1 in column i and bottom 1 in j:
//
//	A_n     = Π_{k<n} (3k+1)!/(n+k)!                          1, 2, 7, 42, …
//	A_{n,k} = A_n C(n+k−2,k−1) C(2n−k−1,n−k) / C(3n−2,n−1)    7, 14, 14, 7 at n = 4
//	A_{n−1} (A_{n,i+1,j+1} − A_{n,i,j}) =
//	    A_{n−1,i} (A_{n,j+1} − A_{n,j}) + A_{n−1,j} (A_{n,i+1} − A_{n,i})
//
// The first two are Zeilberger's theorems; the third is Stroganov's relation.

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"qkzreport/compute/poly"
	"qkzreport/compute/progress"
)

// FormulaLimit returns the largest size that [Formula] takes, which is 0 if r
// counts the −1s. The limits keep a result under about 100 MB of digits.
func FormulaLimit(r Refinement) int {
	switch {
	case r.MinusOnes:
		return 0
	case r.Top && r.Bottom:
		return 150
	case r.Top || r.Bottom:
		return 500
	}
	return 3000
}

// FormulaMemory estimates the peak bytes of [Formula].
func FormulaMemory(n int, r Refinement) int64 {
	terms := int64(1)
	for range r.Vars() {
		terms *= int64(n)
	}
	return 1<<20 + 3*terms*(countBits(n)/8+100)
}

// countBits bounds the length of A_n, which grows as (3√3/4)^(n²) = 2^(0.3775 n²).
func countBits(n int) int64 { return int64(n)*int64(n)*38/100 + 1 }

// Formula returns the generating polynomial from the product formulas.
// There is none for the number of −1s.
func Formula(ctx context.Context, n int, r Refinement) (poly.Poly, error) {
	if r.MinusOnes {
		return poly.Poly{}, errors.New("asm: no product formula counts the entries −1")
	}
	if err := errors.Join(checkSize("Formula", n, FormulaLimit(r)), ctx.Err()); err != nil {
		return poly.Poly{}, err
	}
	switch {
	case r.Top && r.Bottom:
		return byTopAndBottom(ctx, n)
	case r.Top || r.Bottom:
		return poly.Dense(r.Vars()[0], byTop(n)), nil
	}
	return poly.Constant(Count(n)), nil
}

// Count returns A_n for n ≥ 0, by equation (1.3).
func Count(n int) *big.Int {
	// The factorials are far longer than their quotient, so they are cancelled
	// prime by prime. First, exponent[m] is the power of the factor m.
	exponent := make([]int, 3*n+2)
	for k := range n {
		exponent[3*k+1]++
		exponent[n+k]--
	}
	for m := len(exponent) - 2; m >= 2; m-- {
		exponent[m] += exponent[m+1]
	}
	var powers []*big.Int
	for m := len(exponent) - 1; m >= 2; m-- {
		d := 2
		for d*d <= m && m%d != 0 {
			d++
		}
		if d*d <= m {
			exponent[d] += exponent[m]
			exponent[m/d] += exponent[m]
		} else if exponent[m] != 0 {
			powers = append(powers, new(big.Int).Exp(big.NewInt(int64(m)), big.NewInt(int64(exponent[m])), nil))
		}
	}
	return product(powers)
}

func product(factors []*big.Int) *big.Int {
	switch len(factors) {
	case 0:
		return big.NewInt(1)
	case 1:
		return factors[0]
	}
	half := len(factors) / 2
	return new(big.Int).Mul(product(factors[:half]), product(factors[half:]))
}

// byTop returns A_{n,1}, …, A_{n,n}, from A_{n,1} = A_{n−1} and the ratio
// A_{n,k+1}/A_{n,k} = (n−k)(n+k−1) / k(2n−k−1).
func byTop(n int) []*big.Int {
	counts := []*big.Int{Count(n - 1)}
	for k := 1; k < n; k++ {
		next := new(big.Int).Mul(counts[k-1], big.NewInt(int64((n-k)*(n+k-1))))
		counts = append(counts, next.Quo(next, big.NewInt(int64(k*(2*n-k-1)))))
	}
	return counts
}

// byTopAndBottom runs Stroganov's relation along the diagonals, from
// A_{n,1,j} = A_{n,j,1} = A_{n−1,j−1}.
func byTopAndBottom(ctx context.Context, n int) (poly.Poly, error) {
	if n == 1 {
		return poly.Int(1), nil
	}
	advance := progress.Start(ctx, fmt.Sprintf("n=%d", n), int64(n))
	smaller, larger := byTop(n-1), byTop(n)
	// share[i] = A_{n−1,i+1}/A_{n−1} has only O(n) digits in lowest terms, so
	// the relation is taken over the common denominator of the shares.
	common := new(big.Int)
	for _, a := range smaller {
		common.GCD(nil, nil, common, a)
	}
	denominator := new(big.Int).Quo(larger[0], common)
	share, step := make([]*big.Int, n-1), make([]*big.Int, n-1)
	for i := range share {
		share[i] = new(big.Int).Quo(smaller[i], common)
		step[i] = new(big.Int).Sub(larger[i+1], larger[i])
	}

	var terms []poly.Term
	var above []*big.Int
	for i := range n {
		if err := ctx.Err(); err != nil {
			return poly.Poly{}, err
		}
		row := make([]*big.Int, n)
		for j := range row {
			a := new(big.Int)
			if i > 0 && j > 0 {
				a.Mul(share[i-1], step[j-1]).Add(a, new(big.Int).Mul(share[j-1], step[i-1]))
				a.Quo(a, denominator).Add(a, above[j-1])
			} else if i+j > 0 {
				a = smaller[i+j-1]
			}
			row[j] = a
			terms = append(terms, poly.Term{Coefficient: a, Powers: []int{i, j}})
		}
		above = row
		advance(1)
	}
	return poly.New([]string{"x", "y"}, terms), nil
}
