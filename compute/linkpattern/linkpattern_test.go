package linkpattern_test

import (
	"fmt"
	"slices"
	"testing"

	"qkzreport/compute/linkpattern"
)

func ExampleAll() {
	for p := range linkpattern.All(3) {
		fmt.Println(p, p.Rotate(), p.Class())
	}
	// Output:
	// ((())) (())() [1 3 4]
	// (()()) ()()() [1 2 4]
	// (())() ()(()) [1 2 5]
	// ()(()) ((())) [1 3 4]
	// ()()() (()()) [1 3 5]
}

func TestAllAreSortedDistinctAndCounted(t *testing.T) {
	for n := range 9 {
		all := slices.Collect(linkpattern.All(n))
		if !slices.IsSorted(all) || int64(len(slices.Compact(all))) != linkpattern.Count(n) || all[0] != linkpattern.Nested(n) {
			t.Errorf("n = %d: %d patterns from %s, want %d", n, len(all), all[0], linkpattern.Count(n))
		}
	}
}

func TestSymmetriesConjugateTheGenerators(t *testing.T) {
	const n = 4
	e := func(p linkpattern.LinkPattern, i int) linkpattern.LinkPattern {
		image, _ := p.E(i)
		return image
	}
	for p := range linkpattern.All(n) {
		for i := 1; i < 2*n; i++ {
			if _, loop := e(p, i).E(i); !loop || e(e(e(p, i), i+1), i) != e(p, i) {
				t.Errorf("e_%d breaks the Temperley–Lieb relations on %s", i, p)
			}
			if e(p, i+1).Rotate() != e(p.Rotate(), i) || e(p, i).Reflect() != e(p.Reflect(), 2*n-i) {
				t.Errorf("e_%d is not conjugated on %s", i, p)
			}
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, word := range []string{"", "(())()", ")(", "(()", "(é)"} {
		f.Add(word)
	}
	f.Fuzz(func(t *testing.T, word string) {
		if p, err := linkpattern.Parse(word); err == nil && linkpattern.FromPartners(p.Partners()) != p {
			t.Errorf("%q was accepted but is no pairing", word)
		}
	})
}
