package roots

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"testing"
)

// product multiplies polynomials, given from the constant term up.
func product(factors ...[]int64) []*big.Int {
	p := []*big.Int{big.NewInt(1)}
	for _, factor := range factors {
		next := make([]*big.Int, len(p)+len(factor)-1)
		for k := range next {
			next[k] = new(big.Int)
		}
		for i, a := range p {
			for j, b := range factor {
				next[i+j].Add(next[i+j], new(big.Int).Mul(a, big.NewInt(b)))
			}
		}
		p = next
	}
	return p
}

func texts(t *testing.T, p []*big.Int, digits int) (all []string) {
	t.Helper()
	zeros, err := Find(t.Context(), p, nil, digits)
	if err != nil {
		t.Fatal(err)
	}
	for _, z := range zeros {
		all = append(all, z.Re.Text('g', digits)+" "+z.Im.Text('g', digits))
	}
	return all
}

// Wilkinson's polynomial, whose zeros float64 coefficients would lose.
func TestIllConditioned(t *testing.T) {
	var factors [][]int64
	var want []string
	for k := int64(1); k <= 40; k++ {
		factors, want = append(factors, []int64{-k, 1}), append(want, fmt.Sprint(k, " 0"))
	}
	if got := texts(t, product(factors...), 15); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestManyDigits(t *testing.T) {
	const root2, third = "1.41421356237309504880168872421", "0.333333333333333333333333333333"
	want := []string{"-" + root2 + " 0", third + " 0", "1 -" + root2, "1 " + root2, root2 + " 0"}
	if got := texts(t, product([]int64{-2, 0, 1}, []int64{3, -2, 1}, []int64{-1, 3}), 30); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestDoubtIsAnError(t *testing.T) {
	for name, p := range map[string][]*big.Int{
		"a double zero":          product([]int64{-1, 1}, []int64{-1, 1}, []int64{2, 1}),
		"a tie, 1/8":             product([]int64{-1, 8}),
		"two that round alike":   product([]int64{-1001, 1000}, []int64{-1002, 1000}),
		"a pair beside the axis": product([]int64{4e18 + 1, -8e18, 4e18}),
	} {
		if zeros, err := Find(t.Context(), p, nil, 2); !errors.Is(err, ErrUnresolved) {
			t.Errorf("%s: got %v, %v", name, zeros, err)
		}
	}
}

// The certificate must not trust the iteration.
func TestCertifyNeedsEveryZero(t *testing.T) {
	s := solver{product([]int64{2, -3, 1}), product([]int64{-3, 2})}
	if zeros, err := s.certify(t.Context(), []complex128{0.999, 1.001}, make([]uint, 2), 10); !errors.Is(err, ErrUnresolved) {
		t.Errorf("two guesses at one zero gave %v, %v", zeros, err)
	}
}

func TestHornerErrorBound(t *testing.T) {
	p := product(slices.Repeat([][]int64{{7, -3, 5}}, 30)...)
	const scale, exact = 20, 2 * 20 * 61
	for _, point := range []complex128{0.3 + 0.1i, -2.7 + 1.9i, 0.1 - 3.3i, -1, 1e-3} {
		z := fixed(point, scale)
		rough, fine := horner(p, z, scale, 0), horner(p, z, scale, exact)
		rough.re.Sub(rough.re, fine.re.Rsh(fine.re, exact))
		rough.im.Sub(rough.im, fine.im.Rsh(fine.im, exact))
		if bound := hornerError(len(p), z, scale); rough.bits() >= bound {
			t.Errorf("at %v the error has %d bits, past the bound %d", point, rough.bits(), bound)
		}
	}
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Find(ctx, product([]int64{-2, 0, 1}), nil, 5); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
