// Package primefield computes modulo 50-bit primes, and recovers polynomials
// from their values and integers from their residues.
//
// The primes are those of the form k·2²⁶ + 1 below 2⁵⁰, from the largest
// down. The form gives roots of unity for fast interpolation and a short
// Montgomery reduction; the size suits 52-bit vector multipliers.
package primefield

import (
	"iter"
	"math/big"
	"math/bits"
)

// twoAdicity is the power of 2 that divides p − 1.
const twoAdicity = 26

// A Field is the integers modulo a prime between 2⁴⁹ and 2⁵⁰. Its methods
// take and return residues from 0 to p − 1.
type Field struct {
	p          uint64
	reciprocal uint64 // ⌊2¹¹²/p⌋
	root       uint64 // of order 2²⁶
}

// Fields yields the fields in a fixed order. There are several hundred thousand.
func Fields() iter.Seq[Field] {
	return func(yield func(Field) bool) {
		for p := uint64(1<<50 - 1<<twoAdicity + 1); p > 1<<49; p -= 1 << twoAdicity {
			if f, ok := prove(p); ok && !yield(f) {
				return
			}
		}
	}
}

// prove returns the field of p if it can prove p prime. By Proth's theorem,
// p = k·2²⁶ + 1 with k < 2²⁶ is prime if a^((p−1)/2) = −1 for some a.
func prove(p uint64) (f Field, ok bool) {
	if p%3 == 0 || p%5 == 0 || p%7 == 0 || p%11 == 0 || p%13 == 0 {
		return f, false
	}
	f.p = p
	f.reciprocal, _ = bits.Div64(1<<48, 0, p)
	for a := uint64(3); a < 256; a++ {
		switch f.Pow(a, p/2) {
		case p - 1:
			f.root = f.Pow(a, p>>twoAdicity)
			return f, true
		case 1:
		default:
			return f, false
		}
	}
	return f, false
}

// Prime returns p.
func (f Field) Prime() uint64 { return f.p }

// Add returns a + b.
func (f Field) Add(a, b uint64) uint64 { return min(a+b, a+b-f.p) }

// Sub returns a − b.
func (f Field) Sub(a, b uint64) uint64 { return min(a-b, a-b+f.p) }

// Mul returns a·b, by Barrett's reduction: the two truncations lose less
// than 2⁴⁸/p + 2⁻¹² < 1, so the quotient is at most 1 too small.
func (f Field) Mul(a, b uint64) uint64 {
	hi, lo := bits.Mul64(a, b)
	q, _ := bits.Mul64(hi<<16|lo>>48, f.reciprocal)
	r := lo - q*f.p
	return min(r, r-f.p)
}

// Pow returns a^k.
func (f Field) Pow(a, k uint64) uint64 {
	power := uint64(1)
	for ; k > 0; k, a = k/2, f.Mul(a, a) {
		if k%2 == 1 {
			power = f.Mul(power, a)
		}
	}
	return power
}

// Inverse returns 1/a, and 0 for a = 0.
func (f Field) Inverse(a uint64) uint64 { return f.Pow(a, f.p-2) }

// Divide sets a[i] to a[i]/b[i] for all i, with a single inversion. No b[i]
// may be 0.
func (f Field) Divide(a, b []uint64) {
	product := uint64(1)
	for i := range a {
		a[i], product = f.Mul(a[i], product), f.Mul(product, b[i])
	}
	inverse := f.Inverse(product)
	for i := len(a) - 1; i >= 0; i-- {
		a[i], inverse = f.Mul(a[i], inverse), f.Mul(inverse, b[i])
	}
}

// Residue returns x modulo p.
func (f Field) Residue(x *big.Int) uint64 {
	var r uint64
	words := x.Bits()
	for i := len(words) - 1; i >= 0; i-- {
		r = bits.Rem64(r>>(64-bits.UintSize), r<<(bits.UintSize-1)<<1|uint64(words[i]), f.p)
	}
	if x.Sign() < 0 {
		return f.Sub(0, r)
	}
	return r
}
