package loop

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"qkzreport/compute/linkpattern"
)

func newSplit(t *testing.T, sizes []int, patterns ...linkpattern.LinkPattern) *Split {
	t.Helper()
	s, err := NewSplit(sizes, patterns)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestSplitAgreesWithWholeRun(t *testing.T) {
	chosen := []linkpattern.LinkPattern{unrank(11, 58785), "(())", unrank(11, 0), unrank(11, 31415), unrank(11, 27182), "(())"}
	for _, block := range []int{4, 8} {
		s := newSplit(t, []int{1, 2, 6, 11}, chosen...)
		s.block = block
		var sizes []int
		err := s.Run(t.Context(), func(c *Components) error {
			sizes = append(sizes, c.n)
			whole := compute(t, c.n, Options{})
			sameLines(t, fmt.Sprint("n=", c.n), sums(c), sums(whole))
			var got, want []string
			for p, text := range c.Texts() {
				got = append(got, string(p)+text)
			}
			for p := range linkpattern.All(c.n) {
				if _, ok := c.At(p); ok != slices.Contains(chosen, p) {
					t.Errorf("At(%s) reports %v", p, ok)
				} else if ok {
					v, _ := whole.At(p)
					want = append(want, string(p)+v.String())
				}
			}
			sameLines(t, "chosen", got, want)
			return nil
		})
		if err != nil || !slices.Equal(sizes, s.sizes) {
			t.Fatal(sizes, err)
		}
	}
}

func TestMergeDetectsBadPieces(t *testing.T) {
	s := newSplit(t, []int{7}, unrank(7, 200))
	pieces := make([][]byte, s.Pieces())
	for i := range slices.Backward(pieces) {
		var err error
		if pieces[i], err = s.Compute(t.Context(), i); err != nil {
			t.Fatal(err)
		}
	}
	merge := func(bad int, data []byte) error {
		return s.Merge(t.Context(), func(i int) ([]byte, error) {
			if i == bad {
				return data, nil
			}
			return pieces[i], nil
		}, func(*Components) error { return nil })
	}
	if err := merge(-1, nil); err != nil {
		t.Fatal(err)
	}
	for i, data := range pieces {
		flipped := slices.Clone(data)
		flipped[9] ^= 1
		foreign, err := newSplit(t, []int{7}, unrank(7, 201)).Compute(t.Context(), i)
		if err != nil {
			t.Fatal(err)
		}
		for _, bad := range [][]byte{nil, data[:len(data)-1], append(slices.Clone(data), 0), flipped, foreign, pieces[(i+1)%len(pieces)]} {
			if err := merge(i, bad); err == nil || !strings.Contains(err.Error(), fmt.Sprintf("piece %d ", i)) {
				t.Errorf("piece %d: got %v", i, err)
			}
		}
		// A fault in the arithmetic comes with a good seal.
		size := len(data) - sha256.Size
		for _, at := range []int{0, size / 2, size - 1} {
			wrong := slices.Clone(data[:size])
			wrong[at] ^= 1
			err := merge(i, append(wrong, s.seal(i, wrong)...))
			if i == exactPiece && at == 0 && err != nil { // the rank of the largest
				continue
			}
			if !errors.Is(err, errSumRule) && !errors.Is(err, errPrime) {
				t.Errorf("piece %d, byte %d: got %v", i, at, err)
			}
		}
	}
}

func TestSplitPlan(t *testing.T) {
	for n := 1; n <= MaxSplit; n++ {
		s := newSplit(t, []int{n})
		keys := map[string]bool{}
		for i := range s.Pieces() {
			keys[s.Key(i)] = true
		}
		if len(keys) != s.Pieces() || s.points <= degree(n)/2 || asmCount(n).BitLen() > 8*exactBytes {
			t.Errorf("n=%d: %d keys for %d pieces, %d points", n, len(keys), s.Pieces(), s.points)
		}
	}
	for _, c := range []struct {
		sizes   []int
		pattern linkpattern.LinkPattern
	}{{nil, "()"}, {[]int{1, MaxSplit + 1}, "()"}, {[]int{2}, "()"}, {[]int{1}, ")("}} {
		if _, err := NewSplit(c.sizes, []linkpattern.LinkPattern{c.pattern}); err == nil {
			t.Errorf("%v is accepted", c)
		}
	}
	s := newSplit(t, []int{3})
	if _, err := s.Compute(t.Context(), s.Pieces()); err == nil {
		t.Error("a piece past the last is computed")
	}
}
