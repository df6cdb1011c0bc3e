package residue

// Summing det(u_i^{r_j}) over 0 ≤ r₀ < r₁ < … gives the Vandermonde determinant
// times the sum of all Schur functions. Over the r with r_j ≡ j mod 2 it gives
// those of the even partitions only:
//
//	(2.6)    Π_{i<j} (u_j − u_i)/(1 − u_i u_j) · Π 1/(1 − u_i)
//	(2.10)   Π_{i<j} (u_j − u_i)/(1 − u_i u_j) · Π 1/(1 − u_i²)

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/bits"
	"slices"

	"qkzreport/compute/internal/algebra"
	"qkzreport/compute/ring"
)

// Partitions chooses one of the two sums of determinants.
type Partitions bool

const (
	All  Partitions = false // (2.6)
	Even Partitions = true  // (2.10)
)

// MaxVariables is the largest number of u that an identity takes at a point.
const MaxVariables = 20

// Sides holds the two sides of an identity, computed apart.
type Sides[T any] struct{ Left, Right T }

// ErrPole reports a point at which a denominator has no inverse.
var ErrPole = errors.New("the point is a pole of the identity")

// admits reports whether the exponents r, as a bit mask, occur in the sum.
func (p Partitions) admits(set uint64) bool {
	for j := 0; p == Even && set != 0; j, set = j+1, set&(set-1) {
		if bits.TrailingZeros64(set)%2 != j%2 {
			return false
		}
	}
	return true
}

// step returns the distance between the values that one part can take.
func (p Partitions) step() int {
	if p == Even {
		return 2
	}
	return 1
}

// ResidueWithSum returns the residue of the series times the sum of
// determinants, term by term, as in (2.5) and (2.9).
func (s *Series[T]) ResidueWithSum(p Partitions) T {
	residues, sum := s.alternants(), s.r.Int(0)
	for _, set := range slices.Sorted(maps.Keys(residues)) {
		if p.admits(set) {
			sum = s.r.Add(sum, residues[set])
		}
	}
	return sum
}

// Vandermonde returns the factors u_j − u_i, i < j < n.
func Vandermonde[T any](r ring.Ring[T], n int) (factors []Factor[T]) {
	for j := range n {
		for i := range j {
			factors = append(factors, Polynomial(Term[T]{r.Int(1), []int{j}}, Term[T]{r.Int(-1), []int{i}}))
		}
	}
	return factors
}

// SchurSeries returns both sides of (2.6) or (2.10) as power series in n
// variables: all coefficients up to the power top of each.
func SchurSeries[T any](ctx context.Context, r ring.Ring[T], p Partitions, n, top int) (Sides[[]T], error) {
	factors := Vandermonde(r, n)
	for j := range n {
		factors = append(factors, Geometric(r.Int(1), j, slices.Repeat([]int{j}, p.step()-1)...))
		for i := range j {
			factors = append(factors, Geometric(r.Int(1), i, j))
		}
	}
	s, err := Expand(ctx, r, slices.Repeat([]int{top}, max(n, 0)), factors)
	if err != nil {
		return Sides[[]T]{}, err
	}
	left, e := s.r.Zeros(len(s.coefficients)), make([]int, len(s.top))
	for index := range left {
		var set uint64
		for _, d := range e {
			set |= 1 << d
		}
		if bits.OnesCount64(set) == len(e) && p.admits(set) {
			left[index] = s.r.Signed(algebra.Inversions(e), r.Int(1))
		}
		s.next(e)
	}
	return Sides[[]T]{left, s.coefficients}, nil
}

// SchurSum returns both sides of (2.6) or (2.10) at a point u of a field.
//
// On the left, each term of the determinant sums to a product of geometric
// series, one for each gap between the r. With U the product of the u in a
// set S, and step 1 or 2, the sum L over the variables of S is
//
//	L(S) = Σ_{i ∈ S} ± (U/u_i) L(S − i) / (1 − U^step).
func SchurSum[T any](ctx context.Context, field ring.Ring[T], p Partitions, u []T) (sides Sides[T], err error) {
	if len(u) > MaxVariables {
		return sides, fmt.Errorf("%d variables are past the limit of %d", len(u), MaxVariables)
	}
	r, one := algebra.Of(field), field.Int(1)
	products, sums := r.Zeros(1<<len(u)), r.Zeros(1<<len(u))
	products[0], sums[0] = one, one
	var ok bool
	for set := uint(1); set < 1<<len(u); set++ {
		if err := ctx.Err(); err != nil {
			return sides, err
		}
		products[set] = r.Mul(products[set&(set-1)], u[bits.TrailingZeros(set)])
		for j, rest := 0, set; rest != 0; j, rest = j+1, rest&(rest-1) {
			others := set &^ (rest & -rest)
			sums[set] = r.Add(sums[set], r.Signed(j, r.Mul(products[others], sums[others])))
		}
		if sums[set], ok = r.Quo(sums[set], r.Sub(one, r.Pow(products[set], p.step()))); !ok {
			return sides, ErrPole
		}
	}
	sides.Left = sums[len(sums)-1]

	denominator := r.Pairs(len(u), func(i, j int) T { return r.Sub(one, r.Mul(u[i], u[j])) })
	for _, v := range u {
		denominator = r.Mul(denominator, r.Sub(one, r.Pow(v, p.step())))
	}
	if sides.Right, ok = r.Quo(r.Pairs(len(u), func(i, j int) T { return r.Sub(u[j], u[i]) }), denominator); !ok {
		return sides, ErrPole
	}
	return sides, nil
}
