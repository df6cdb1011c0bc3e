package planepartition

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"qkzreport/compute/tsscpp"
)

func TestBijection(t *testing.T) {
	for i, want := range []int{1, 2, 7, 42, 429, 7436} { // OEIS A005130
		n := i + 1
		listed := map[string]bool{}
		for p := range All(n) {
			if err := p.Check(); err != nil || listed[fmt.Sprint(p)] {
				t.Fatalf("%v is listed twice or wrongly: %v", p, err)
			}
			listed[fmt.Sprint(p)] = true
		}
		if len(listed) != want {
			t.Errorf("n=%d: %d are listed, want %d", n, len(listed), want)
		}
		for f := range tsscpp.Families(n) {
			p := FromPaths(f)
			if !listed[fmt.Sprint(p)] {
				t.Fatalf("%v comes twice from the paths, or is not listed: %v", p, p.Check())
			}
			delete(listed, fmt.Sprint(p))
			if back, err := p.Paths(); err != nil || back != f {
				t.Fatalf("%v does not lead back to its paths: %v", p, err)
			}
		}
		if len(listed) > 0 {
			t.Errorf("n=%d: the paths miss %d", n, len(listed))
		}
	}
}

// The box of side 4 is small enough to try all its 232,848 plane partitions.
func TestCheckAcceptsOnlyTSSCPPs(t *testing.T) {
	p := pile(4, func(cube) bool { return false })
	var accepted []string
	var fill func(k int)
	fill = func(k int) {
		if k == 16 {
			if p.Check() == nil {
				accepted = append(accepted, fmt.Sprint(p))
			}
			return
		}
		x, y := k/4, k%4
		for h := 0; h <= 4 && (x == 0 || h <= p[x-1][y]) && (y == 0 || h <= p[x][y-1]); h++ {
			p[x][y] = h
			fill(k + 1)
		}
	}
	fill(0)
	want := []string{"[[4 4 2 2] [4 4 2 2] [2 2 0 0] [2 2 0 0]]", "[[4 4 3 2] [4 3 2 1] [3 2 1 0] [2 1 0 0]]"}
	if !slices.Equal(accepted, want) {
		t.Errorf("accepted %v", accepted)
	}
}

func TestCheckNamesTheFault(t *testing.T) {
	for want, p := range map[string]PlanePartition{
		"the box is empty":         {},
		"not square":               {{2, 1}, {1}},
		"not a plane partition":    {{1, 2}, {1, 0}},
		"not symmetric":            {{2, 2}, {0, 0}},
		"not cyclically symmetric": {{1, 1}, {1, 1}},
		"not self-complementary":   {{1, 0}, {0, 0}},
	} {
		if _, err := p.Paths(); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%v: got %v, want %s", p, err, want)
		}
	}
}
