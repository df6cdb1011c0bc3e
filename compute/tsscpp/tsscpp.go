// Package tsscpp counts totally symmetric self-complementary plane partitions
// in a cube of side 2n, as families of non-intersecting lattice paths with a
// weight on each vertical step (section 2 of the paper).
//
// A vertical step in slice k weighs t_k. Slices 1 to n−1 give N₁₀(t₁,…,tₙ₋₁),
// and the added top slice 0 gives N′₁₀(t₀,…,tₙ₋₁). With all weights 1 both
// are A_n = 1, 2, 7, 42, 429, …, and
//
//	N₁₀(6|τ)    = 1 + 3τ + 2τ² + τ³
//	N′₁₀(6|t,τ) = t + τ + 2t²τ + 2tτ² + τ³.
//
// The four methods share nothing but the list of weights.
package tsscpp

import (
	"context"
	"fmt"
	"strconv"

	"qkzreport/compute/poly"
)

// Weights says which variable each slice carries.
type Weights string

// The generating polynomials.
const (
	Tau            Weights = "tau"             // N₁₀(2n|τ), in tau
	TTau           Weights = "t-tau"           // N′₁₀(2n|t,τ), in t and tau
	Slices         Weights = "slices"          // N₁₀(t₁,…,tₙ₋₁), in t1, t2, …
	ModifiedSlices Weights = "modified-slices" // N′₁₀(t₀,…,tₙ₋₁), in t0, t1, …
)

// Vars returns the variables of size n, in order.
func (w Weights) Vars(n int) []string {
	switch w {
	case Tau:
		return []string{"tau"}
	case TTau:
		return []string{"t", "tau"}
	}
	var vars []string
	for k := range n {
		if name := w.variable(k); name != "" {
			vars = append(vars, name)
		}
	}
	return vars
}

// modified reports whether the top slice is weighted.
func (w Weights) modified() bool { return w == TTau || w == ModifiedSlices }

// variable names the weight of slice k. It is empty for the weight 1.
func (w Weights) variable(k int) string {
	switch {
	case k == 0 && !w.modified():
		return ""
	case w == Slices || w == ModifiedSlices:
		return "t" + strconv.Itoa(k)
	case k == 0:
		return "t"
	}
	return "tau"
}

// weight returns t_k.
func (w Weights) weight(k int) poly.Poly {
	if name := w.variable(k); name != "" {
		return poly.Var(name)
	}
	return poly.Int(1)
}

// A Method is a way to compute the polynomials.
type Method string

// The methods.
const (
	Auto      Method = "auto"      // the fastest of the others
	Pfaffian  Method = "pfaffian"  // Schur's Pfaffian applied to (2.7)
	LGV       Method = "lgv"       // the sums of determinants (2.1), (2.2) and (2.9)
	Integral  Method = "integral"  // the coefficients (2.4) and (2.7)
	Enumerate Method = "enumerate" // listing the families of paths
)

// Polynomial returns the generating polynomial of size n. A size past
// [Method.Limit] is refused at once.
func Polynomial(ctx context.Context, n int, w Weights, m Method) (poly.Poly, error) {
	if err := m.Check(n, w); err != nil {
		return poly.Poly{}, err
	}
	switch m.For(w) {
	case Pfaffian:
		return expandedPfaffian(ctx, n, w)
	case LGV:
		return sumOfMinors(ctx, n, w)
	case Integral:
		return integral(ctx, n, w)
	}
	return enumerate(ctx, n, w)
}

// limits holds the largest size of each method.
var limits = map[Weights]map[Method]int{
	Tau:            {Pfaffian: 14, LGV: 12, Integral: 8, Enumerate: 9},
	TTau:           {Pfaffian: 12, LGV: 11, Integral: 8, Enumerate: 9},
	Slices:         {Pfaffian: 8, LGV: 8, Integral: 8, Enumerate: 9},
	ModifiedSlices: {Pfaffian: 7, LGV: 8, Integral: 8, Enumerate: 9},
}

// For returns the method that [Auto] stands for, and any other method itself.
func (m Method) For(w Weights) Method {
	switch {
	case m != Auto:
		return m
	case w == Tau || w == TTau:
		return Pfaffian
	}
	return Enumerate
}

// Limit returns the largest size that m computes, or 0 if m or w is unknown.
func (m Method) Limit(w Weights) int { return limits[w][m.For(w)] }

// Check returns nil if m computes size n, and otherwise says what does.
func (m Method) Check(n int, w Weights) error {
	limit, best := m.Limit(w), Auto.For(w)
	switch {
	case limit == 0:
		return fmt.Errorf("there is no method %q for weights %q", m, w)
	case n < 1:
		return fmt.Errorf("n = %d is not a size; sizes start at 1", n)
	case n <= limit:
		return nil
	}
	remedy := "no method reaches further"
	if best.Limit(w) > limit {
		remedy = fmt.Sprintf("method %s reaches n = %d", best, best.Limit(w))
	} else if w != Tau {
		remedy += fmt.Sprintf(", but with weights %s method %s reaches n = %d", Tau, Pfaffian, Pfaffian.Limit(Tau))
	}
	return fmt.Errorf("n = %d is past the limit n ≤ %d of method %s with weights %s; %s", n, limit, m.For(w), w, remedy)
}
