package loop

import (
	"context"
	"fmt"
	"iter"
	"math/big"
	"slices"

	"qkzreport/compute/linkpattern"
	"qkzreport/compute/poly"
)

// A Method is a way to compute the components.
type Method string

const (
	Sweep       Method = "sweep"
	Integral    Method = "integral"
	Hamiltonian Method = "hamiltonian"
)

// Options choose what is computed and how. The zero value gives polynomials
// in tau by the two sweeps.
type Options struct {
	Tau    *big.Rat // nil leaves τ symbolic
	Method Method   // empty means Sweep
}

// Limit returns the largest size that these options reach, or 0 if the
// method does not apply.
func (o Options) Limit() int {
	switch o.Method {
	case "", Sweep:
		return 14
	case Integral:
		return 8
	case Hamiltonian:
		if o.Tau != nil && o.Tau.Cmp(big.NewRat(1, 1)) == 0 {
			return 12
		}
	}
	return 0
}

// A Value is Num/Den with Den > 0. Den is 1 unless τ is a fraction.
type Value struct {
	Num poly.Poly
	Den *big.Int
}

// String returns the value as PARI/GP and Sage read it.
func (v Value) String() string { return v.Num.Over(v.Den) }

// Rat returns the value if it holds no variable.
func (v Value) Rat() (r *big.Rat, ok bool) {
	c, ok := v.Num.Integer()
	if !ok {
		return nil, false
	}
	return new(big.Rat).SetFrac(c, v.Den), true
}

// Components holds the Ψ_π/Ψ_π₀ of one size.
type Components struct {
	n        int
	patterns []linkpattern.LinkPattern
	values   []poly.Poly
	den      *big.Int
}

// Compute returns the components of size n ≥ 1.
func Compute(ctx context.Context, n int, o Options) (c *Components, err error) {
	if n < 1 || n > o.Limit() {
		return nil, fmt.Errorf("loop: size %d is out of reach", n)
	}
	var values []poly.Poly
	switch o.Method {
	case Integral:
		values, err = byIntegral(ctx, n)
	case Hamiltonian:
		values, err = groundState(ctx, n)
	default:
		values, err = plainSweeps(ctx, n)
	}
	if err != nil {
		return nil, err
	}
	c = &Components{n, slices.Collect(linkpattern.All(n)), values, big.NewInt(1)}
	if o.Tau != nil {
		c.den.Exp(o.Tau.Denom(), big.NewInt(int64(n*(n-1)/2)), nil)
		for i, p := range values {
			sum := new(big.Int)
			for t := range p.Terms([]string{"tau"}) {
				a := new(big.Int).Exp(o.Tau.Num(), big.NewInt(int64(t.Powers[0])), nil)
				b := new(big.Int).Exp(o.Tau.Denom(), big.NewInt(int64(n*(n-1)/2-t.Powers[0])), nil)
				sum.Add(sum, a.Mul(a, b).Mul(a, t.Coefficient))
			}
			values[i] = poly.Constant(sum)
		}
	}
	return c, nil
}

// Each calls visit with the components of each of the ascending sizes, which
// are valid until visit returns.
func Each(ctx context.Context, sizes []int, o Options, visit func(*Components) error) error {
	for _, n := range sizes {
		c, err := Compute(ctx, n, o)
		if err == nil {
			err = visit(c)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// Size returns n.
func (c *Components) Size() int { return c.n }

// At returns Ψ_π/Ψ_π₀, if π has size n.
func (c *Components) At(p linkpattern.LinkPattern) (v Value, ok bool) {
	i, ok := slices.BinarySearch(c.patterns, p)
	if !ok {
		return Value{}, false
	}
	return Value{c.values[i], c.den}, true
}

// All yields the components in the order of their patterns.
func (c *Components) All() iter.Seq2[linkpattern.LinkPattern, Value] {
	return func(yield func(linkpattern.LinkPattern, Value) bool) {
		for i, p := range c.patterns {
			if !yield(p, Value{c.values[i], c.den}) {
				return
			}
		}
	}
}

// Sum returns the sum of all components.
func (c *Components) Sum() Value {
	var sum poly.Poly
	for _, p := range c.values {
		sum = sum.Add(p)
	}
	return Value{sum, c.den}
}

// Largest returns the greatest component; polynomials compare by their value
// at τ = 1. Of equals it takes the last pattern.
func (c *Components) Largest() (linkpattern.LinkPattern, Value) {
	best := 0
	for i, p := range c.values {
		if p.Sum().Cmp(c.values[best].Sum()) >= 0 {
			best = i
		}
	}
	return c.patterns[best], Value{c.values[best], c.den}
}

// PartialSums yields each sequence a of (3.14), in ascending order, with the
// sum of the components over its class L(a).
func (c *Components) PartialSums() iter.Seq2[[]int, Value] {
	sums := make([]poly.Poly, 1<<(c.n-1))
	classes := make([][]int, len(sums))
	for i, p := range c.patterns {
		k, a := 0, p.Class()
		for _, v := range a[1:] {
			k = 2*k + v%2
		}
		sums[k], classes[k] = sums[k].Add(c.values[i]), a
	}
	return func(yield func([]int, Value) bool) {
		for k, a := range classes {
			if !yield(a, Value{sums[k], c.den}) {
				return
			}
		}
	}
}

// RefinedSum returns the sum (4.2), a polynomial in t and, if τ is symbolic, tau.
func (c *Components) RefinedSum() Value {
	var sum poly.Poly
	for a, v := range c.PartialSums() {
		k := 0
		for _, x := range a {
			k += 1 - x%2
		}
		sum = sum.Add(v.Num.Mul(poly.Power("t", k)))
	}
	return Value{sum, c.den}
}
