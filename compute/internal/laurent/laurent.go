// Package laurent is a fast ring of Laurent polynomials in up to nine
// variables, with exact division.
//
// A monomial is one machine word and a coefficient another. A result that
// does not fit is marked as overflowed, and so is all that is computed from
// it: it is never zero, and [Poly.Named] refuses it.
package laurent

import (
	"cmp"
	"errors"
	"math/big"
	"math/bits"
	"slices"

	"qkzreport/compute/poly"
)

// Variables is the number of variables, which are numbered from 0.
const Variables = 9

const (
	width          = 7
	maxExponent    = 1<<(width-1) - 1
	maxCoefficient = 1<<62 - 1 // so that one sum cannot wrap
)

// A monomial is Σ e_i·2^(width·i) with signed digits e_i: monomials multiply
// by adding and keep their order when they do.
type monomial int64

// exponents returns the digits of m.
func (m monomial) exponents() (e [Variables]int) {
	for i := range e {
		digit := m << (64 - width) >> (64 - width)
		e[i], m = int(digit), (m-digit)>>width
	}
	return e
}

// reach returns the largest absolute value of an exponent of m.
func (m monomial) reach() int {
	reach := 0
	for _, e := range m.exponents() {
		reach = max(reach, e, -e)
	}
	return reach
}

type term struct {
	monomial    monomial
	coefficient int64
}

// A Poly is an immutable Laurent polynomial. The zero value is 0.
type Poly struct {
	terms      []term // ascending, none zero
	reach      int    // no exponent is larger in absolute value
	overflowed bool
}

var overflow = Poly{overflowed: true}

// ErrOverflow reports a coefficient or an exponent beyond the fixed widths.
var ErrOverflow = errors.New("a coefficient or an exponent is too large for the polynomial arithmetic")

// Var returns variable i.
func Var(i int) Poly { return Poly{terms: []term{{1 << (width * i), 1}}, reach: 1} }

// Vars returns count variables, starting with variable first.
func Vars(first, count int) []Poly {
	vars := make([]Poly, count)
	for i := range vars {
		vars[i] = Var(first + i)
	}
	return vars
}

// Named returns p with names[i] for variable i; names covers all that occur.
func (p Poly) Named(names ...string) (poly.Poly, error) {
	if p.overflowed {
		return poly.Poly{}, ErrOverflow
	}
	terms := make([]poly.Term, len(p.terms))
	for k, t := range p.terms {
		e := t.monomial.exponents()
		terms[k] = poly.Term{Coefficient: big.NewInt(t.coefficient), Powers: e[:len(names)]}
	}
	return poly.New(names, terms), nil
}

// Swap returns p with the variables i and j exchanged.
func (p Poly) Swap(i, j int) Poly {
	p.terms = slices.Clone(p.terms)
	for k, t := range p.terms {
		e := t.monomial.exponents()
		p.terms[k].monomial += monomial(e[j]-e[i]) * (1<<(width*i) - 1<<(width*j))
	}
	slices.SortFunc(p.terms, func(a, b term) int { return cmp.Compare(a.monomial, b.monomial) })
	return p
}

func (p Poly) exactReach() int {
	reach := 0
	for _, t := range p.terms {
		reach = max(reach, t.monomial.reach())
	}
	return reach
}

// Ring is the ring of these polynomials.
type Ring struct{}

func (Ring) Int(c int64) Poly {
	switch {
	case c == 0:
		return Poly{}
	case !fits(c):
		return overflow
	}
	return Poly{terms: []term{{0, c}}}
}

func (Ring) IsZero(a Poly) bool { return len(a.terms) == 0 && !a.overflowed }
func (Ring) Add(a, b Poly) Poly { return addMultiple(a, b, term{0, 1}, b.reach) }
func (Ring) Sub(a, b Poly) Poly { return addMultiple(a, b, term{0, -1}, b.reach) }

func fits(c int64) bool { return -maxCoefficient <= c && c <= maxCoefficient }

// times returns a·b, and whether it fits.
func times(a, b int64) (int64, bool) {
	high, low := bits.Mul64(uint64(max(a, -a)), uint64(max(b, -b)))
	return a * b, high == 0 && low <= maxCoefficient
}

// addMultiple returns a + by·b, where reach bounds the exponents of by·b.
func addMultiple(a, b Poly, by term, reach int) Poly {
	if a.overflowed || b.overflowed {
		return overflow
	}
	if len(b.terms) == 0 {
		return a
	}
	sum, rest := make([]term, 0, len(a.terms)+len(b.terms)), a.terms
	for _, t := range b.terms {
		m := t.monomial + by.monomial
		c, ok := times(t.coefficient, by.coefficient)
		for len(rest) > 0 && rest[0].monomial < m {
			sum, rest = append(sum, rest[0]), rest[1:]
		}
		if len(rest) > 0 && rest[0].monomial == m {
			c, rest = c+rest[0].coefficient, rest[1:]
		}
		if !ok || !fits(c) {
			return overflow
		}
		if c != 0 {
			sum = append(sum, term{m, c})
		}
	}
	return Poly{terms: append(sum, rest...), reach: max(a.reach, reach)}
}

func (r Ring) Mul(a, b Poly) Poly {
	reach := a.reach + b.reach
	if reach > maxExponent {
		reach = a.exactReach() + b.exactReach()
	}
	if a.overflowed || b.overflowed || reach > maxExponent {
		return overflow
	}
	if len(a.terms) > len(b.terms) {
		a, b = b, a
	}
	return r.multiples(a.terms, b, reach)
}

// multiples returns Σ by[k]·b. It halves a long list, so that no term is
// copied more than a logarithmic number of times.
func (r Ring) multiples(by []term, b Poly, reach int) (sum Poly) {
	if half := len(by) / 2; half > 2 {
		return r.Add(r.multiples(by[:half], b, reach), r.multiples(by[half:], b, reach))
	}
	for _, t := range by {
		sum = addMultiple(sum, b, t, reach)
	}
	return sum
}

// Quo finds the quotient's terms in ascending order. The lowest term of
// a − quotient·b is the next of a or, for some j > 0, b's term j times the
// quotient's term next[j].
func (Ring) Quo(a, b Poly) (Poly, bool) {
	switch {
	case a.overflowed || b.overflowed:
		return overflow, true
	case len(a.terms) == 0 || len(b.terms) == 0:
		return Poly{}, len(b.terms) > 0
	}
	// An exact quotient has no exponent past bound; nor then has any product below.
	bound := a.reach + b.reach
	if bound+b.reach > maxExponent {
		reach := b.exactReach()
		if bound = a.exactReach() + reach; bound+reach > maxExponent {
			return overflow, true
		}
	}
	lowest, others := b.terms[0], b.terms[1:]
	last := a.terms[len(a.terms)-1].monomial - b.terms[len(others)].monomial
	var quotient Poly
	for rest, next := a.terms, make([]int, len(others)); ; {
		const none = 1<<63 - 1
		m, c := monomial(none), int64(0)
		if len(rest) > 0 {
			m = rest[0].monomial
		}
		for j, t := range others {
			if next[j] < len(quotient.terms) {
				m = min(m, t.monomial+quotient.terms[next[j]].monomial)
			}
		}
		if m == none {
			return quotient, true
		}
		if len(rest) > 0 && rest[0].monomial == m {
			c, rest = rest[0].coefficient, rest[1:]
		}
		for j, t := range others {
			if next[j] < len(quotient.terms) && t.monomial+quotient.terms[next[j]].monomial == m {
				product, ok := times(t.coefficient, quotient.terms[next[j]].coefficient)
				if c -= product; !ok || !fits(c) {
					return overflow, true
				}
				next[j]++
			}
		}
		if c == 0 {
			continue
		}
		m -= lowest.monomial
		if quotient.reach = max(quotient.reach, m.reach()); quotient.reach > bound || m > last || c%lowest.coefficient != 0 {
			return Poly{}, false
		}
		quotient.terms = append(quotient.terms, term{m, c / lowest.coefficient})
	}
}
