package tsscpp

// A TSSCPP of size 2n is a family of n − 1 paths that share no point. Path i
// starts at (i, −i) and takes i steps, each vertical (0,1) or diagonal (1,1),
// to the line y = 0. Slice k lies between y = −k and y = 1 − k. The modified
// family takes one more step, in slice 0, to (r_i + 1, 1) with r_i ≡ i mod 2.
// There are 1, 2, 7, 42, 429, … families.

import (
	"context"
	"fmt"
	"iter"
	"math/big"
	"math/bits"
	"slices"

	"qkzreport/compute/poly"
	"qkzreport/compute/progress"
)

// maxFamily is the largest size of a [Family].
const maxFamily = 16

// A Family is the non-intersecting paths 1 to n − 1 of one TSSCPP, with their
// steps in the top slice. Families compare with ==.
type Family struct {
	n        int
	vertical [maxFamily]uint16 // bit k of vertical[i]: path i is vertical in slice k
}

// NewFamily returns the family of size n ≤ 16 whose path i is vertical in
// slice k if vertical(i, k), for 1 ≤ k ≤ i < n. The top slice follows from these.
func NewFamily(n int, vertical func(i, k int) bool) (Family, error) {
	if n < 1 || n > maxFamily {
		return Family{}, fmt.Errorf("a family of paths has a size from 1 to %d, not %d", maxFamily, n)
	}
	f := Family{n: n}
	for i := 1; i < n; i++ {
		for k := i; k > 0; k-- {
			if vertical(i, k) {
				f.vertical[i] |= 1 << k
			}
			if y := 1 - k; i > 1 && f.X(i, y) == f.X(i-1, y) {
				return Family{}, fmt.Errorf("paths %d and %d meet at (%d,%d)", i-1, i, f.X(i, y), y)
			}
		}
		f.vertical[i] |= uint16(f.X(i, 0)-i) & 1
	}
	return f, nil
}

// Size returns n.
func (f Family) Size() int { return f.n }

// Vertical reports whether path i takes a vertical step in slice k, for
// 1 ≤ i < n and 0 ≤ k ≤ i.
func (f Family) Vertical(i, k int) bool { return f.vertical[i]>>k&1 == 1 }

// X returns the abscissa of path i at height y, for −i ≤ y ≤ 1.
func (f Family) X(i, y int) int { return 2*i + y - bits.OnesCount16(f.vertical[i]>>(1-y)) }

// Weight returns the family's term of the generating polynomial.
func (f Family) Weight(w Weights) poly.Poly {
	weight := poly.Int(1)
	for i := 1; i < f.n; i++ {
		for k := 0; k <= i; k++ {
			if f.Vertical(i, k) {
				weight = weight.Mul(w.weight(k))
			}
		}
	}
	return weight
}

// Families yields the families of size n in a fixed order, from all steps
// vertical to all steps diagonal. It yields nothing unless 1 ≤ n ≤ 16.
func Families(n int) iter.Seq[Family] {
	return func(yield func(Family) bool) {
		if n >= 1 && n <= maxFamily {
			l := lister{family: Family{n: n}}
			l.visit = func(int) bool { return yield(l.family) }
			l.start(1, 0)
		}
	}
}

// A lister draws the paths from left to right, each from the bottom up. A
// diagonal step is always free, so no partial family is a dead end.
type lister struct {
	family Family
	x      [maxFamily][maxFamily]int // x[i][k]: where path i leaves slice k
	stride [maxFamily]int            // what a vertical step in slice k adds to the index
	visit  func(index int) bool
}

// start draws paths i and up, and reports whether to go on.
func (l *lister) start(i, index int) bool {
	if i == l.family.n {
		return l.visit(index)
	}
	return l.step(i, i, i, index, 0)
}

// step continues path i, which enters slice k at abscissa x.
func (l *lister) step(i, k, x, index int, vertical uint16) bool {
	if k == 0 {
		top := (x - i) & 1
		l.family.vertical[i] = vertical | uint16(top)
		return l.start(i+1, index+top*l.stride[0])
	}
	// Path i − 1 starts where slice i ends.
	if k == i || x > l.x[i-1][k] {
		l.x[i][k] = x
		if !l.step(i, k-1, x, index+l.stride[k], vertical|1<<k) {
			return false
		}
	}
	l.x[i][k] = x + 1
	return l.step(i, k-1, x+1, index, vertical)
}

// enumerate counts the families of each weight, in an array indexed by the
// powers of the variables.
func enumerate(ctx context.Context, n int, w Weights) (poly.Poly, error) {
	vars := w.Vars(n)
	degrees := make([]int, len(vars))
	for k := range n {
		if v := slices.Index(vars, w.variable(k)); v >= 0 {
			degrees[v] += n - max(k, 1) // the paths that cross slice k
		}
	}
	strides := []int{1}
	for v, d := range degrees {
		strides = append(strides, strides[v]*(d+1))
	}
	l := lister{family: Family{n: n}}
	for k := range n {
		if v := slices.Index(vars, w.variable(k)); v >= 0 {
			l.stride[k] = strides[v]
		}
	}

	const batch = 1 << 16
	advance := progress.Start(ctx, "listing paths", counts(n)[n].Int64())
	counts, seen := make([]int64, strides[len(vars)]), int64(0)
	l.visit = func(index int) bool {
		counts[index]++
		if seen++; seen%batch != 0 {
			return true
		}
		advance(batch)
		return ctx.Err() == nil
	}
	l.start(1, 0)
	if err := ctx.Err(); err != nil {
		return poly.Poly{}, err
	}
	advance(seen % batch)

	var terms []poly.Term
	for index, c := range counts {
		if c != 0 {
			powers := make([]int, len(vars))
			for v, d := range degrees {
				powers[v] = index / strides[v] % (d + 1)
			}
			terms = append(terms, poly.Term{Coefficient: big.NewInt(c), Powers: powers})
		}
	}
	return poly.New(vars, terms), nil
}

// counts returns the numbers of TSSCPPs A_0, …, A_n, by Andrews's formula
// A_n = ∏_{j<n} (3j+1)!/(n+j)!. So A_{j+1} = A_j·(3j+1)! j!/((2j+1)! (2j)!).
func counts(n int) []*big.Int {
	all := []*big.Int{big.NewInt(1)}
	for j := range int64(n) {
		next := new(big.Int).MulRange(2*j+2, 3*j+1)
		next.Mul(next, all[j])
		all = append(all, next.Quo(next, new(big.Int).MulRange(j+1, 2*j)))
	}
	return all
}
