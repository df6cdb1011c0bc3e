package claims

// Estimates of the peak bytes of a claim, by what it computes.

import (
	"qkzreport/compute/asm"
	"qkzreport/compute/tsscpp"
)

func matricesMemory(r asm.Refinement) func(n int) int64 {
	return func(n int) int64 { return asm.TransferMemory(n, r) }
}

func pathsMemory(w tsscpp.Weights, methods ...tsscpp.Method) func(n int) int64 {
	return func(n int) (sum int64) {
		for _, m := range methods {
			sum += m.Memory([]int{n}, w)
		}
		return sum
	}
}

// seriesMemory is for an integral with the powers u_l^{2l−1} below, whose
// (2n−1)!! coefficients are polynomials in t and τ.
func seriesMemory(n int) int64 {
	bytes := int64(8 * n * n)
	for _, k := range odd(n) {
		bytes *= int64(k)
	}
	return bytes
}
