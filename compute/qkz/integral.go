package qkz

// The integral Ψ_a of (3.7) is the sum (3.9) of its residues at w_l = z_k, one
// k ≤ a_l for each l and no k twice.
//
// With [i,j] = q z_i − z_j/q, and S the set of the k that w₁, …, w_{l−1} took,
// the sum over the choices of w_l, …, w_n depends on S alone:
//
//	H_l(S) = Σ_{k ≤ a_l, k ∉ S} y_k / Π_{i ≤ a_l, i ∉ S, i ≠ k} (z_k − z_i),
//	y_k    = H_{l+1}(S ∪ k) · Π_{j ∈ S} [j,k] · Π_{k < j ≤ a_l} [k,j],
//
// from H_{n+1}(S) = Π_{i ∉ S} Π_{j > i} [i,j] down to Ψ_a = H₁(∅). The prefactor
// of (3.7) has absorbed every denominator [k,j], so z_j = q² z_i is no pole.
// The sum is a divided difference of the y_k, and each division in Newton's
// table for it is exact: the same code serves for numbers and for polynomials.

import (
	"context"
	"fmt"

	"qkzreport/compute/progress"
)

// Integrals returns Ψ_a of (3.7) for each sequence a, which has n
// non-decreasing entries from 0 to 2n. An entry 0 or 2n gives 0.
func (p Point[T]) Integrals(ctx context.Context, sequences [][]int) ([]T, error) {
	return p.integrals(ctx, sequences, false)
}

// Spins returns the spin component Ψ̃_a of appendix B, from its own integral,
// for each sequence a: the n increasing positions of +, from 1 to 2n.
func (p Point[T]) Spins(ctx context.Context, sequences [][]int) ([]T, error) {
	return p.integrals(ctx, sequences, true)
}

func (p Point[T]) integrals(ctx context.Context, sequences [][]int, spin bool) ([]T, error) {
	for _, a := range sequences {
		if err := checkSequence(a, p.size(), spin); err != nil {
			return nil, err
		}
	}
	return limit(ctx, p.frame, residues[T](sequences, spin), residues[[]T](sequences, spin))
}

func checkSequence(a []int, n int, spin bool) error {
	order, gap := "non-decreasing", 0
	if spin {
		order, gap = "increasing", 1
	}
	previous, ok := 0, len(a) == n
	for _, entry := range a {
		previous, ok = entry, ok && previous+gap <= entry && entry <= 2*n
	}
	if !ok {
		return fmt.Errorf("the sequence %v needs %d %s entries from %d to %d", a, n, order, gap, 2*n)
	}
	return nil
}

// A residueSum holds the H_l(S) found so far, which sequences with the same
// tail share.
type residueSum[T any] struct {
	frame[T]
	spin     bool
	brackets [][]T                 // [i,j]
	dividers [][]func(T) (T, bool) // by z_i − z_j
	known    map[residueState]T
}

type residueState struct {
	tail  string // a_l, …, a_n, a byte each
	taken uint   // S
}

// residues returns the function that evaluates the sequences at distinct z.
func residues[T any](sequences [][]int, spin bool) func(frame[T], context.Context) ([]T, error) {
	return func(f frame[T], ctx context.Context) ([]T, error) {
		s := residueSum[T]{frame: f, spin: spin, known: map[residueState]T{}}
		s.brackets, s.dividers = make([][]T, len(f.z)), make([][]func(T) (T, bool), len(f.z))
		for i, x := range f.z {
			for _, y := range f.z {
				s.brackets[i] = append(s.brackets[i], f.bracket(x, y))
			}
			for _, y := range f.z[:i] {
				s.dividers[i] = append(s.dividers[i], f.r.Divider(f.r.Sub(x, y)))
			}
		}
		advance := progress.Start(ctx, "residues", int64(len(sequences)))
		values := make([]T, len(sequences))
		for k, a := range sequences {
			tail := make([]byte, len(a))
			for l, entry := range a {
				tail[l] = byte(entry)
			}
			var err error
			if values[k], err = s.sum(ctx, residueState{string(tail), 0}); err != nil {
				return nil, err
			}
			advance(1)
		}
		return values, nil
	}
}

// sum returns H_l(S).
func (s residueSum[T]) sum(ctx context.Context, state residueState) (h T, err error) {
	if h, ok := s.known[state]; ok {
		return h, nil
	}
	if state.tail == "" {
		s.known[state] = s.untaken(state.taken)
		return s.known[state], nil
	}
	var nodes []int
	var y []T
	for k := range int(state.tail[0]) {
		if state.taken>>k&1 == 0 {
			if h, err = s.sum(ctx, residueState{state.tail[1:], state.taken | 1<<k}); err != nil {
				return h, err
			}
			nodes, y = append(nodes, k), append(y, s.weigh(h, state, k))
		}
	}
	for order := 1; order < len(y); order++ {
		if err := ctx.Err(); err != nil {
			return h, err
		}
		for i := range len(y) - order {
			var ok bool
			if y[i], ok = s.dividers[nodes[i+order]][nodes[i]](s.r.Sub(y[i+1], y[i])); !ok {
				return h, ErrNotPolynomial
			}
		}
	}
	if h = s.r.Int(0); len(y) > 0 {
		h = y[0]
	}
	s.known[state] = h
	return h, ctx.Err()
}

// untaken returns H_{n+1}(S).
func (s residueSum[T]) untaken(taken uint) T {
	h := s.r.Int(1)
	for i, row := range s.brackets {
		if taken>>i&1 == 0 {
			for _, bracket := range row[i+1:] {
				h = s.r.Mul(h, bracket)
			}
		}
	}
	return h
}

// weigh turns h = H_{l+1}(S ∪ k) into y_k. The spin integrand has the further
// factor (q − 1/q) w / (q w − z_a/q), which turns [k,a] into [k,k].
func (s residueSum[T]) weigh(h T, state residueState, k int) T {
	if s.r.IsZero(h) {
		return h
	}
	a := int(state.tail[0])
	for j := range a {
		if state.taken>>j&1 == 1 {
			h = s.r.Mul(h, s.brackets[j][k])
		}
		switch {
		case j > k && s.spin && j == a-1:
			h = s.r.Mul(h, s.brackets[k][k])
		case j > k:
			h = s.r.Mul(h, s.brackets[k][j])
		}
	}
	return h
}
