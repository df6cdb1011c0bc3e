package roots

// A real polynomial at z = x + iy, in fixed point. The recurrence
//
//	b_k = a_k + 2x·b_{k+1} − |z|²·b_{k+2}
//
// gives p(z) = b₀ − z̄·b₁. Rounding b_k down to f fractional bits is the same
// as changing a_k by less than 2⁻ᶠ, so the error is below 2⁻ᶠ·Σ|z|ᵏ.

import (
	"math"
	"math/big"
	"math/cmplx"
)

// A gaussian is re + i·im, over a power of 2 that its user keeps.
type gaussian struct{ re, im *big.Int }

// fixed returns z·2^scale, rounded toward 0.
func fixed(z complex128, scale uint) gaussian {
	re, _ := big.NewFloat(math.Ldexp(real(z), int(scale))).Int(nil)
	im, _ := big.NewFloat(math.Ldexp(imag(z), int(scale))).Int(nil)
	return gaussian{re, im}
}

// bits returns b such that 2^(b−1) ≤ |g| < 2^(b+1), if g ≠ 0.
func (g gaussian) bits() int { return max(g.re.BitLen(), g.im.BitLen()) }

// float returns g/2^scale, approximately.
func (g gaussian) float(scale int) complex128 {
	part := func(x *big.Int) float64 {
		f := new(big.Float).SetPrec(53).SetInt(x)
		v, _ := f.SetMantExp(f, -scale).Float64()
		return v
	}
	return complex(part(g.re), part(g.im))
}

// over returns g/h·2^scale, rounded.
func (g gaussian) over(h gaussian, scale uint) gaussian {
	times := func(a, b *big.Int) *big.Int { return new(big.Int).Mul(a, b) }
	norm, re, im := times(h.re, h.re), times(g.re, h.re), times(g.im, h.re)
	norm.Add(norm, times(h.im, h.im))
	re.Add(re, times(g.im, h.im)).Lsh(re, scale).Quo(re, norm)
	im.Sub(im, times(g.re, h.im)).Lsh(im, scale).Quo(im, norm)
	return gaussian{re, im}
}

// horner returns 2^(fraction+scale)·p(z/2^scale), working to fraction bits.
func horner(p []*big.Int, z gaussian, scale, fraction uint) gaussian {
	trace, norm := new(big.Int).Lsh(z.re, scale+1), new(big.Int).Mul(z.re, z.re)
	b0, b1, sum, term := new(big.Int), new(big.Int), new(big.Int), new(big.Int)
	norm.Add(norm, term.Mul(z.im, z.im))
	for k := len(p) - 1; k >= 0; k-- {
		sum.Mul(b0, trace).Sub(sum, term.Mul(b1, norm)).Rsh(sum, 2*scale)
		b0, b1 = b1.Add(sum, term.Lsh(p[k], fraction)), b0
	}
	b0.Lsh(b0, scale).Sub(b0, term.Mul(z.re, b1))
	return gaussian{b0, sum.Mul(z.im, b1)}
}

// hornerError returns e such that horner's result is wrong by less than 2^e.
// Its margin of one bit dwarfs the rounding of the logarithm.
func hornerError(terms int, z gaussian, scale uint) int {
	growth := math.Log2(max(cmplx.Abs(z.float(int(scale))), 1))
	return int(scale) + int(math.Ceil(math.Log2(float64(terms))+float64(terms)*growth)) + 1
}
