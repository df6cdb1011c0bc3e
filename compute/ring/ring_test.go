package ring_test

import (
	"flag"
	"fmt"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"qkzreport/compute/ring"
)

// The same cases in every run; -rapid.seed on the command line gives others.
func init() { flag.Set("rapid.seed", "2007") }

func TestPrimeAgainstBigIntegers(t *testing.T) {
	for _, p := range []int64{2, 5, 1<<61 - 1, 1<<63 - 25} {
		f, err := ring.NewPrime(p)
		if err != nil {
			t.Fatal(err)
		}
		reduce := func(v *big.Int) uint64 { return v.Mod(v, big.NewInt(p)).Uint64() }
		rapid.Check(t, func(t *rapid.T) {
			a, b := big.NewInt(rapid.Int64().Draw(t, "a")), big.NewInt(rapid.Int64().Draw(t, "b"))
			x, y := f.Int(a.Int64()), f.Int(b.Int64())
			got := [3]uint64{f.Add(x, y), f.Sub(x, y), f.Mul(x, y)}
			want := [3]uint64{reduce(new(big.Int).Add(a, b)), reduce(new(big.Int).Sub(a, b)), reduce(new(big.Int).Mul(a, b))}
			if got != want {
				t.Fatalf("modulo %d: got %v, want %v", p, got, want)
			}
			if quotient, ok := f.Quo(x, y); ok != (y != 0) || ok && f.Mul(quotient, y) != x {
				t.Fatalf("%d/%d modulo %d: got %d, %v", x, y, p, quotient, ok)
			}
		})
	}
}

func TestNotPrime(t *testing.T) {
	for _, p := range []int64{-7, 0, 1, 561, 1<<63 - 1} {
		if _, err := ring.NewPrime(p); err == nil {
			t.Errorf("%d passed for a prime", p)
		}
	}
}

func TestEisensteinDivision(t *testing.T) {
	var f ring.Eisenstein
	number := rapid.Custom(func(t *rapid.T) ring.EisensteinNumber {
		part := func() *big.Rat {
			return big.NewRat(rapid.Int64Range(-9, 9).Draw(t, "numerator"), rapid.Int64Range(1, 9).Draw(t, "denominator"))
		}
		return ring.EisensteinNumber{A: part(), B: part()}
	})
	rapid.Check(t, func(t *rapid.T) {
		a, b := number.Draw(t, "a"), number.Draw(t, "b")
		if quotient, ok := f.Quo(f.Mul(a, b), b); ok == f.IsZero(b) || ok && !f.IsZero(f.Sub(quotient, a)) {
			t.Fatalf("got %v, %v", quotient, ok)
		}
	})
}

func ExampleEisenstein() {
	var f ring.Eisenstein
	square := f.Mul(f.Omega(), f.Omega())
	fmt.Println(square.A.RatString(), square.B.RatString(), f.IsZero(f.Sub(f.Mul(square, f.Omega()), f.Int(1))))
	// Output: -1 -1 true
}

func ExamplePrime_Rat() {
	f, _ := ring.NewPrime(7)
	fmt.Println(f.Rat(big.NewRat(-3, 5)))
	fmt.Println(f.Rat(big.NewRat(1, 14)))
	// Output:
	// 5 true
	// 0 false
}
