package poly

import (
	"fmt"
	"math/big"
	"slices"
)

// align returns the terms of p and q over the union of their variables.
// Inserting variables keeps each list sorted.
func align(p, q Poly) (vars []string, a, b []Term) {
	vars = p.vars
	if !slices.Equal(p.vars, q.vars) {
		vars = slices.Concat(p.vars, q.vars)
		slices.SortFunc(vars, compareNames)
		vars = slices.Compact(vars)
	}
	return vars, p.over(vars), q.over(vars)
}

// Add returns p + q.
func (p Poly) Add(q Poly) Poly {
	vars, a, b := align(p, q)
	return collect(vars, merge(a, b))
}

// merge returns the sum of two sorted lists of terms as a new sorted list,
// in which coefficients may be zero.
func merge(a, b []Term) []Term {
	sum := make([]Term, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		switch order := compareTerms(a[0], b[0]); {
		case order < 0:
			sum, a = append(sum, a[0]), a[1:]
		case order > 0:
			sum, b = append(sum, b[0]), b[1:]
		default:
			sum = append(sum, Term{new(big.Int).Add(a[0].Coefficient, b[0].Coefficient), a[0].Powers})
			a, b = a[1:], b[1:]
		}
	}
	return append(append(sum, a...), b...)
}

// Neg returns −p.
func (p Poly) Neg() Poly {
	terms := make([]Term, len(p.terms))
	for k, t := range p.terms {
		terms[k] = Term{new(big.Int).Neg(t.Coefficient), t.Powers}
	}
	return Poly{p.vars, terms}
}

// Sub returns p − q.
func (p Poly) Sub(q Poly) Poly { return p.Add(q.Neg()) }

// Mul returns p·q.
func (p Poly) Mul(q Poly) Poly {
	if p.IsZero() || q.IsZero() {
		return Poly{}
	}
	vars, a, b := align(p, q)
	if len(a) > len(b) {
		a, b = b, a
	}
	return collect(vars, product(a, b))
}

// product multiplies by halving a. One term times a sorted list is sorted,
// so the partial products only need merging.
func product(a, b []Term) []Term {
	if len(a) > 1 {
		return merge(product(a[:len(a)/2], b), product(a[len(a)/2:], b))
	}
	width := len(a[0].Powers)
	terms := make([]Term, len(b))
	powers := make([]int, len(b)*width)
	coefficients := make([]big.Int, len(b))
	for k, t := range b {
		terms[k] = Term{coefficients[k].Mul(a[0].Coefficient, t.Coefficient), powers[k*width : (k+1)*width : (k+1)*width]}
		for i, e := range t.Powers {
			terms[k].Powers[i] = e + a[0].Powers[i]
		}
	}
	return terms
}

// Pow returns p^k for k ≥ 0.
func (p Poly) Pow(k uint) Poly {
	if k == 0 {
		return Int(1)
	}
	half := p.Pow(k / 2)
	if k%2 == 0 {
		return half.Mul(half)
	}
	return half.Mul(half).Mul(p)
}

// Inverse returns 1/p, which exists if p is a monomial with coefficient ±1.
func (p Poly) Inverse() (inverse Poly, ok bool) {
	if len(p.terms) != 1 || p.terms[0].Coefficient.CmpAbs(big.NewInt(1)) != 0 {
		return Poly{}, false
	}
	powers := make([]int, len(p.vars))
	for i, e := range p.terms[0].Powers {
		powers[i] = -e
	}
	return Poly{p.vars, []Term{{p.terms[0].Coefficient, powers}}}, true
}

// Substitute returns p with value in place of a variable. If the variable
// has a negative power, value must have an [Poly.Inverse].
func (p Poly) Substitute(name string, value Poly) (Poly, error) {
	low, high := p.Degrees(name)
	var sum Poly
	for k := high; k >= low; k-- {
		sum = sum.Mul(value).Add(p.Coefficient(name, k))
	}
	if low >= 0 {
		return sum.Mul(value.Pow(uint(low))), nil
	}
	inverse, ok := value.Inverse()
	if !ok {
		return Poly{}, fmt.Errorf("cannot put %v for %s, which has a negative power", value, name)
	}
	return sum.Mul(inverse.Pow(uint(-low))), nil
}
