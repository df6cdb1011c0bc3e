package qkz

// The six-vertex model with domain-wall boundaries has one state for each n×n
// alternating sign matrix. Row i carries x = z_i, and column j carries
// y = z_{n+j}. An entry 1 weighs 1 and an entry −1 weighs (q² − 1/q²)² x y.
// An entry 0 weighs a = q x − y/q if the sums of its row to the left and of
// its column above differ, and else b = q y − x/q. The partition function is
//
//	Z₁ = 1,   Z₂ = a₁₂ a₂₁ + b₁₁ b₂₂,
//
// and at q = e^{2πi/3} it is the sum of all Ψ_π.

import "context"

// SixVertex returns Z_n as a sum over states, built one vertex at a time.
func (p Point[T]) SixVertex() T {
	r, n := p.r, p.size()
	c := r.Sub(r.Mul(p.q, p.q), r.Mul(p.inverse, p.inverse))
	// Bit j of a state is the sum of column j so far, and bit n that of the row.
	row := 1 << n
	weights := r.Zeros(2 * row)
	weights[0] = r.Int(1)
	for _, x := range p.z[:n] {
		for j, y := range p.z[n:] {
			a, b, minus, both := p.bracket(x, y), p.bracket(y, x), r.Product(c, c, x, y), row|1<<j
			next := r.Zeros(len(weights))
			add := func(state int, weight T) { next[state] = r.Add(next[state], weight) }
			for state, weight := range weights {
				switch state & both {
				case 0:
					add(state, r.Mul(weight, b))
					add(state^both, weight)
				case both:
					add(state, r.Mul(weight, b))
					add(state^both, r.Mul(weight, minus))
				default:
					add(state, r.Mul(weight, a))
				}
			}
			weights = next
		}
		weights = append(weights[row:], r.Zeros(row)...) // the row sums to 1
	}
	return weights[row-1]
}

// IzerginKorepin returns Z_n by the determinant formula
//
//	Π a_ij b_ij · det(1/(a_ij b_ij)) / Π_{i<j} (x_i − x_j)(y_j − y_i).
func (p Point[T]) IzerginKorepin(ctx context.Context) (z T, err error) {
	values, err := limit(ctx, p.frame, frame[T].izerginKorepin, frame[[]T].izerginKorepin)
	if err != nil {
		return z, err
	}
	return values[0], nil
}

func (f frame[T]) izerginKorepin(ctx context.Context) ([]T, error) {
	r, n := f.r, f.size()
	x, y := f.z[:n], f.z[n:]
	determinant := r.Det(n, func(i, j int) T {
		entry := r.Int(1)
		for k := range n {
			if k != j && ctx.Err() == nil {
				entry = r.Product(entry, f.bracket(x[i], y[k]), f.bracket(y[k], x[i]))
			}
		}
		return entry
	})
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	z, ok := r.Quo(determinant, r.Pairs(n, func(i, j int) T { return r.Mul(r.Sub(x[i], x[j]), r.Sub(y[j], y[i])) }))
	if !ok {
		return nil, ErrNotPolynomial
	}
	return []T{z}, nil
}
