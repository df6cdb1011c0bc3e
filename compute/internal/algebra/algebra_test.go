package algebra

import (
	"flag"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"qkzreport/compute/ring"
)

// The same cases in every run; -rapid.seed on the command line gives others.
func init() { flag.Set("rapid.seed", "2007") }

func modulo(t *testing.T, p int64) Over[uint64] {
	f, err := ring.NewPrime(p)
	if err != nil {
		t.Fatal(err)
	}
	return Of(f)
}

func TestVandermonde(t *testing.T) {
	r, x := modulo(t, 1000003), []uint64{2, 3, 5, 7, 11, 13}
	for n := range len(x) + 1 {
		got := r.Det(n, func(i, j int) uint64 { return r.Pow(x[i], j) })
		if want := r.Pairs(n, func(i, j int) uint64 { return r.Sub(x[j], x[i]) }); got != want {
			t.Errorf("n = %d: got %d, want %d", n, got, want)
		}
	}
}

// Over three elements, a matrix of rank k and four columns kills 3^(4−k) vectors.
func TestRankCountsTheKernel(t *testing.T) {
	r := modulo(t, 3)
	rapid.Check(t, func(t *rapid.T) {
		rows := rapid.SliceOfN(rapid.SliceOfN(rapid.Uint64Range(0, 2), 4, 4), 0, 5).Draw(t, "rows")
		kernel := 0
		for k := range uint64(81) {
			v := []uint64{k % 3, k / 3 % 3, k / 9 % 3, k / 27}
			if !slices.ContainsFunc(rows, func(row []uint64) bool { return r.Dot(row, v) != 0 }) {
				kernel++
			}
		}
		if rank := r.Rank(rows); kernel != []int{81, 27, 9, 3, 1}[rank] {
			t.Fatalf("rank %d with a kernel of %d vectors", rank, kernel)
		}
	})
}

func TestUnivariateDivision(t *testing.T) {
	u := Univariate[uint64]{modulo(t, 5)}
	coefficients := rapid.SliceOfN(rapid.Uint64Range(0, 4), 0, 6)
	rapid.Check(t, func(t *rapid.T) {
		a, b := u.New(coefficients.Draw(t, "a")...), u.New(coefficients.Draw(t, "b")...)
		if quotient, ok := u.Quo(u.Mul(a, b), b); ok == u.IsZero(b) || ok && !slices.Equal(quotient, a) {
			t.Fatalf("got %v, %v", quotient, ok)
		}
		if _, ok := u.Quo(u.Add(u.Mul(a, b), u.Int(1)), b); ok && len(b) > 1 {
			t.Fatal("the remainder 1 was lost")
		}
	})
}
