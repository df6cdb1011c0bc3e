package tsscpp

// The plain twin of the band: Q from its definition, modulo a prime, and
// Gaussian elimination with exchanges. It takes over where a pivot of the
// band vanishes, and it certifies the band's results.

import (
	"slices"

	"qkzreport/compute/primefield"
)

// A point is a value of t and τ in a field.
type point struct{ t, tau uint64 }

// dense is Q at one point.
type dense struct {
	f    primefield.Field
	q    [][]uint64 // q[b][a] = Q[a,b] for a < b
	last []uint64   // the last column of odd sizes
}

func newDense(f primefield.Field, n int, at point) dense {
	d := dense{f, make([][]uint64, n), make([]uint64, n)}
	series := make([]uint64, 2*n)
	for e := 0; e < len(series); e += 2 {
		series[e] = 1
	}
	c := make([][]uint64, n)
	for b, weight := 0, at.t; b < n; b, weight = b+1, at.tau {
		for e := len(series) - 1; e > 0; e-- {
			series[e] = f.Add(series[e], f.Mul(series[e-1], weight))
		}
		c[b] = append(slices.Clone(series[:2*b+1]), 0)
		slices.Reverse(c[b][:2*b+1])
		d.q[b], d.last[b] = make([]uint64, b), c[b][0]
		for a := range b {
			var sum uint64
			for r := 0; r <= 2*a; r++ {
				sum = f.Add(sum, f.Sub(f.Mul(c[a][r], c[b][r+1]), f.Mul(c[a][r+1], c[b][r])))
			}
			d.q[b][a] = sum
		}
	}
	return d
}

// pfaffian returns N′₁₀ of a size up to the matrix's.
func (d dense) pfaffian(n int) uint64 {
	f := d.f
	q := make([][]uint64, n+n%2)
	for b := range n {
		q[b] = slices.Clone(d.q[b])
	}
	if n%2 == 1 {
		q[n] = slices.Clone(d.last[:n])
	}
	pfaffian := uint64(1)
	for ; len(q) > 0; q = q[:len(q)-2] {
		// The pivot is Q[k,k+1]. If that is 0, add a row and column to row and column k.
		k := len(q) - 2
		if q[k+1][k] == 0 {
			i := slices.IndexFunc(q[k+1], func(x uint64) bool { return x != 0 })
			if i < 0 {
				return 0
			}
			q[k+1][k] = q[k+1][i]
			for a := range k {
				if a < i {
					q[k][a] = f.Add(q[k][a], q[i][a])
				} else if a > i {
					q[k][a] = f.Sub(q[k][a], q[a][i])
				}
			}
		}
		pfaffian = f.Mul(pfaffian, q[k+1][k])
		u, v, inverse := q[k], q[k+1], f.Inverse(q[k+1][k])
		for b := range k {
			ub, vb := f.Mul(u[b], inverse), f.Mul(v[b], inverse)
			for a := range q[b] {
				q[b][a] = f.Add(q[b][a], f.Sub(f.Mul(v[a], ub), f.Mul(u[a], vb)))
			}
		}
	}
	return pfaffian
}
