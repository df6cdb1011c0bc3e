// Package qkz computes the polynomial solution Ψ(z₁, …, z₂ₙ) of the level 1
// quantum Knizhnik–Zamolodchikov equation (3.3), at exact points and as
// polynomials, with the operators that act on it.
//
// A vector has one entry for each link pattern, in the order of
// [linkpattern.All]. Points and generators are numbered from 1, as in the
// paper. The loop weight is τ = −q − 1/q, and Ψ is normalized by (3.5):
//
//	n = 1   Ψ_()   = 1
//	n = 2   Ψ_(()) = (q z₁ − z₂/q)(q z₃ − z₄/q)
//	        Ψ_()() = (q z₂ − z₃/q)(z₄/q² − q² z₁)
package qkz

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"qkzreport/compute/internal/algebra"
	"qkzreport/compute/ring"
)

// MaxSize is the largest n of a [Point].
const MaxSize = 9

// A Method is one of the two independent routes to the components Ψ_π.
type Method string

const (
	// Exchange starts from (3.5) and uses only the exchange relation.
	Exchange Method = "exchange"
	// Residue sums the residues (3.9) and undoes the change of basis of appendix A.
	Residue Method = "residue"
)

func (m Method) check() error {
	if m != Exchange && m != Residue {
		return fmt.Errorf("unknown method %q: use %s or %s", m, Exchange, Residue)
	}
	return nil
}

// ErrNotPolynomial reports that a division which the paper proves exact left
// a remainder.
var ErrNotPolynomial = errors.New("a pole did not cancel")

// A Point is a value of q and of z₁, …, z₂ₙ in a ring. Use [At] to make one.
type Point[T any] struct{ frame[T] }

// A frame is a point with the algorithms that need the z to be distinct.
type frame[T any] struct {
	r          algebra.Over[T]
	q, inverse T
	z          []T
}

// At returns the point (q, z) of r. The z may coincide or vanish; q must be a
// unit other than ±1.
func At[T any](r ring.Ring[T], q T, z []T) (Point[T], error) {
	inverse, ok := r.Quo(r.Int(1), q)
	switch {
	case !ok:
		return Point[T]{}, errors.New("q must have an inverse, so it cannot be 0")
	case r.IsZero(r.Sub(q, inverse)):
		return Point[T]{}, errors.New("q cannot be 1 or -1, where q - 1/q, the paper's unit of normalization, is 0")
	case len(z) == 0 || len(z)%2 != 0:
		return Point[T]{}, fmt.Errorf("z needs an even number of values, 2n, and has %d", len(z))
	case len(z) > 2*MaxSize:
		return Point[T]{}, fmt.Errorf("z has %d values, and the limit is %d (n = %d)", len(z), 2*MaxSize, MaxSize)
	}
	return Point[T]{frame[T]{algebra.Of(r), q, inverse, slices.Clone(z)}}, nil
}

func (f frame[T]) size() int { return len(f.z) / 2 }

// bracket returns q·x − y/q.
func (f frame[T]) bracket(x, y T) T { return f.r.Sub(f.r.Mul(f.q, x), f.r.Mul(f.inverse, y)) }

// tau returns the loop weight (3.1).
func (f frame[T]) tau() T { return f.r.Neg(f.r.Add(f.q, f.inverse)) }

// Components returns the vector of all Ψ_π.
func (p Point[T]) Components(ctx context.Context, method Method) ([]T, error) {
	if err := method.check(); err != nil {
		return nil, err
	}
	if method == Exchange {
		return limit(ctx, p.frame, frame[T].exchange, frame[[]T].exchange)
	}
	patterns := basisOf(p.size()).patterns
	sequences := make([][]int, len(patterns))
	for k, pattern := range patterns {
		sequences[k] = pattern.Openings()
	}
	psi, err := p.Integrals(ctx, sequences)
	if err != nil {
		return nil, err
	}
	// Ψ_a for the openings a of π is Ψ_π plus components that sort before π.
	numbers := p.quantumNumbers()
	for k, a := range sequences {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		psi[k] = p.r.Sub(psi[k], p.r.Dot(p.expansion(a, patterns[:k], numbers), psi))
	}
	return psi, nil
}

// limit evaluates polynomials that are computed with divisions by z_i − z_j.
// If some z coincide it moves them apart by multiples of a new variable ε,
// computes with polynomials in ε, where the divisions are exact, and sets ε = 0.
func limit[T any](ctx context.Context, f frame[T],
	direct func(frame[T], context.Context) ([]T, error),
	moved func(frame[[]T], context.Context) ([][]T, error),
) ([]T, error) {
	r := f.r
	repeats := make([]int, len(f.z)) // how many earlier z equal this one
	for j := range f.z {
		for i := range j {
			if r.Equal(f.z[i], f.z[j]) {
				repeats[j]++
			}
		}
	}
	if slices.Max(repeats) == 0 {
		return direct(f, ctx)
	}
	// In a small characteristic, k·ε repeats: write k in that base, with powers of ε.
	base := 2
	for base < len(f.z) && !r.IsZero(r.Int(int64(base))) {
		base++
	}
	u := algebra.Univariate[T]{Base: r}
	apart := frame[[]T]{r: algebra.Of(u), q: u.New(f.q), inverse: u.New(f.inverse)}
	for j, z := range f.z {
		coefficients := []T{z}
		for k := repeats[j]; k > 0; k /= base {
			coefficients = append(coefficients, r.Int(int64(k%base)))
		}
		apart.z = append(apart.z, u.New(coefficients...))
	}
	polynomials, err := moved(apart, ctx)
	if err != nil {
		return nil, err
	}
	values := make([]T, len(polynomials))
	for k, p := range polynomials {
		values[k] = u.Constant(p)
	}
	return values, nil
}
