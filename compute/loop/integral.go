// The homogeneous integral (3.18) of a non-decreasing sequence a is
//
//	Ψ_a = the coefficient of ∏ u_ℓ^(a_ℓ−1) in ∏_{ℓ<m} (u_m − u_ℓ)(1 + u_ℓ u_m + τ u_m),
//
// so Ψ_{1,2,4} = 2τ and Ψ_{1,3,5} = τ + τ³. Appendix A expands it as
// Σ_π C(a,π) Ψ_π. If a runs over the openings of the link patterns, the matrix
// C is triangular with ones on the diagonal, and gives the Ψ_π in turn.

package loop

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"qkzreport/compute/linkpattern"
	"qkzreport/compute/poly"
	"qkzreport/compute/progress"
)

// MaxSequence is the length of the longest sequence that [SequenceIntegral] takes.
const MaxSequence = 8

// SequenceIntegral returns Ψ_a/Ψ_π₀ of (3.18), a polynomial in tau, for a
// non-decreasing sequence of n integers from 1 to 2n−1. It expands the
// integrand and uses no component.
func SequenceIntegral(ctx context.Context, a []int) (poly.Poly, error) {
	n := len(a)
	if n < 1 || n > MaxSequence {
		return poly.Poly{}, fmt.Errorf("the sequence has %d entries; the integral takes 1 to %d", n, MaxSequence)
	}
	if !slices.IsSorted(a) || a[0] < 1 || a[n-1] > 2*n-1 {
		return poly.Poly{}, fmt.Errorf("the sequence %v must be non-decreasing, with entries from 1 to %d", a, 2*n-1)
	}
	e := exponentsOf(a)
	terms, err := expand(ctx, n, e, e)
	return densePoly(terms[e]), err
}

// Coefficient returns the coefficient of Ψ_π in Ψ_a by the formula of
// appendix A, a polynomial in tau. It is 0 unless a has one entry for each
// arch of π.
func Coefficient(a []int, p linkpattern.LinkPattern) poly.Poly {
	if len(a) != p.Size() {
		return poly.Poly{}
	}
	return coefficient(a, p.Partners(), qNumbers(len(a)))
}

// coefficient multiplies, over the arches (i,j), the q-numbers [k] = U_{k−1}
// with k = #{ℓ: i ≤ a_ℓ < j} − (j−i−1)/2. Where some k is negative, an arch
// inside has k = 0.
func coefficient(a, partner []int, q []poly.Poly) poly.Poly {
	var factors []int
	for i, j := range partner {
		if j < i {
			continue
		}
		k := -(j - i - 1) / 2
		for _, position := range a {
			if i < position && position <= j { // partner counts from 0
				k++
			}
		}
		if k <= 0 {
			return poly.Poly{}
		}
		if k > 1 {
			factors = append(factors, k)
		}
	}
	product := poly.Int(1)
	for _, k := range factors {
		product = product.Mul(q[k])
	}
	return product
}

// qNumbers returns [0], …, [top], where [k+1] = −τ[k] − [k−1].
func qNumbers(top int) []poly.Poly {
	q := []poly.Poly{{}, poly.Int(1)}
	for k := 1; k < top; k++ {
		q = append(q, poly.Var(tauName).Mul(q[k]).Add(q[k-1]).Neg())
	}
	return q
}

const tauName = "tau"

// byIntegral returns the components in the order of their patterns.
func byIntegral(ctx context.Context, n int) ([]poly.Poly, error) {
	patterns := slices.Collect(linkpattern.All(n))
	terms, err := expand(ctx, n, exponentsOf(patterns[0].Openings()), exponentsOf(patterns[len(patterns)-1].Openings()))
	if err != nil {
		return nil, err
	}
	advance := progress.Start(ctx, fmt.Sprintf("change of basis, n=%d", n), int64(len(patterns)))
	q := qNumbers(n)
	values := make([]poly.Poly, len(patterns))
	partners := make([][]int, len(patterns))
	for i, p := range patterns {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		a := p.Openings()
		values[i], partners[i] = densePoly(terms[exponentsOf(a)]), p.Partners()
		for j := range i {
			if c := coefficient(a, partners[j], q); !c.IsZero() {
				values[i] = values[i].Sub(c.Mul(values[j]))
			}
		}
		advance(1)
	}
	return values, nil
}

// exponents holds the powers of u_1, …, u_n in a monomial.
type exponents [MaxSequence]int8

func exponentsOf(a []int) (e exponents) {
	for l, position := range a {
		e[l] = int8(position - 1)
	}
	return e
}

// pairFactor lists the terms sign·τ^tau·u_ℓ^l·u_m^m of (u_m − u_ℓ)(1 + u_ℓ u_m + τ u_m).
var pairFactor = [...]struct {
	sign      int64
	tau, l, m int8
}{{1, 0, 0, 1}, {-1, 0, 1, 0}, {1, 0, 1, 2}, {-1, 0, 2, 1}, {1, 1, 0, 2}, {-1, 1, 1, 1}}

// expand returns the integrand's coefficients, as lists by power of τ, for
// the non-decreasing exponents between low and high. It multiplies in all
// factors of u_1, then of u_2, and so on, and drops each monomial as soon as
// it cannot end in that range.
func expand(ctx context.Context, n int, low, high exponents) (map[exponents][]int64, error) {
	advance := progress.Start(ctx, fmt.Sprintf("integrand, n=%d", n), int64(n*(n-1)/2))
	terms := map[exponents][]int64{{}: {1}}
	for l := range n {
		for m := l + 1; m < n; m++ {
			next := make(map[exponents][]int64, len(terms))
			for e, c := range terms {
				if err := ctx.Err(); err != nil {
					return nil, err
				}
				for _, f := range pairFactor {
					product := e
					product[l] += f.l
					product[m] += f.m
					if !viable(n, l, m, &product, &low, &high) {
						continue
					}
					sum := next[product]
					if missing := len(c) + int(f.tau) - len(sum); missing > 0 {
						sum = append(sum, make([]int64, missing)...)
						next[product] = sum
					}
					for k, v := range c {
						s := &sum[k+int(f.tau)]
						if *s += f.sign * v; max(*s, -*s) >= 1<<62 {
							return nil, errors.New("a coefficient of the integrand outgrew 62 bits")
						}
					}
				}
			}
			terms = next
			advance(1)
		}
	}
	return terms, nil
}

// viable reports whether a monomial of the product up to the factor (l,m) can
// still reach the range. Each factor to come adds at most 2 to a power, and at
// least 1 to the two powers together.
func viable(n, l, m int, e, low, high *exponents) bool {
	floor := low[l]
	if l > 0 {
		floor = max(floor, e[l-1])
	}
	if e[l] > high[l] || int(e[l])+2*(n-1-m) < int(floor) {
		return false
	}
	room := 0
	for k := l + 1; k < n; k++ {
		if room += int(high[k]-e[k]) - (k - l - 1); room < 0 || e[k] > high[k] {
			return false
		}
	}
	return true
}

func densePoly(coefficients []int64) poly.Poly {
	wide := make([]*big.Int, len(coefficients))
	for k, c := range coefficients {
		wide[k] = big.NewInt(c)
	}
	return poly.Dense(tauName, wide)
}
