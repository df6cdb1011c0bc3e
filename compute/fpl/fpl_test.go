package fpl

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"os"
	"strings"
	"testing"

	"qkzreport/compute/asm"
	"qkzreport/compute/linkpattern"
	"qkzreport/compute/progress"
)

var methods = map[string]func(context.Context, int) ([]Count, error){"transfer": Transfer, "enumerate": Enumerate}

func counts(t *testing.T, method string, n int) []Count {
	t.Helper()
	counts, err := methods[method](t.Context(), n)
	if err != nil {
		t.Fatal(err)
	}
	return counts
}

func TestSage(t *testing.T) {
	want, err := os.ReadFile("testdata/sage-fpl.csv")
	if err != nil {
		t.Fatal(err)
	}
	for method := range methods {
		got := "n,pattern,value\n"
		for n := 2; n <= 5; n++ {
			for _, c := range counts(t, method, n) {
				got += fmt.Sprintf("%d,%s,%v\n", n, c.Pattern, c.Value)
			}
		}
		if got != strings.ReplaceAll(string(want), "\r", "") {
			t.Errorf("%s gives\n%s", method, got)
		}
	}
}

func TestMethodsAgree(t *testing.T) {
	for n := 1; n <= 7; n++ {
		if a, b := fmt.Sprint(counts(t, "transfer", n)), fmt.Sprint(counts(t, "enumerate", n)); a != b {
			t.Errorf("n=%d: the transfer matrix gives %s, listing %s", n, a, b)
		}
	}
}

// The counts are stationary for Σ e_i, which with their sum determines them.
func TestRazumovStroganov(t *testing.T) {
	const n = 10
	all, total := counts(t, "transfer", n), new(big.Int)
	image := map[linkpattern.LinkPattern]int64{}
	for _, c := range all {
		total.Add(total, c.Value)
		for i := 1; i <= 2*n; i++ {
			p, _ := c.Pattern.E(i)
			image[p] += c.Value.Int64()
		}
	}
	for _, c := range all {
		if image[c.Pattern] != 2*n*c.Value.Int64() {
			t.Fatalf("not stationary at %s", c.Pattern)
		}
	}
	if total.Cmp(asm.Count(n)) != 0 {
		t.Errorf("the sum is %v", total)
	}
	if !asm.Count(TransferLimit).IsUint64() {
		t.Error("the counts at the limit may not fit in a word")
	}
}

func TestEdges(t *testing.T) {
	for n := 1; n <= 5; n++ {
		for m := range asm.All(n) {
			l := FromMatrix(m)
			for i := range n {
				for side, held := range []bool{l.Horizontal[i][0], l.Vertical[n][i], l.Horizontal[n-1-i][n], l.Vertical[0][n-1-i]} {
					if held != ((side*n+i)%2 == 0) {
						t.Fatalf("%v: outer edge %d", m, side*n+i)
					}
				}
				for j := range n {
					left, right, up, down := l.Horizontal[i][j], l.Horizontal[i][j+1], l.Vertical[i][j], l.Vertical[i+1][j]
					straight, turns := left == right && up == down && left != up, left != right && up != down
					if straight != (m[i][j] != 0) || turns != (m[i][j] == 0) {
						t.Fatalf("%v: vertex %d, %d", m, i, j)
					}
				}
			}
		}
	}
}

func TestLimitsAndCancellation(t *testing.T) {
	for method, limit := range map[string]int{"transfer": TransferLimit, "enumerate": EnumerateLimit} {
		for _, n := range []int{0, limit + 1} {
			if _, err := methods[method](t.Context(), n); err == nil {
				t.Errorf("%s takes n=%d", method, n)
			}
		}
		ctx, cancel := context.WithCancel(t.Context())
		ctx = progress.With(ctx, func(string, int64) func(int64) { return func(int64) { cancel() } })
		if _, err := methods[method](ctx, limit); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v after cancellation", method, err)
		}
		cancel()
	}
}
