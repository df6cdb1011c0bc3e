package claims

// Sections 3.1 and 3.2: the components Ψ_π and the space V that they span.

import (
	"fmt"
	"slices"

	"qkzreport/compute/linkpattern"
	"qkzreport/compute/poly"
	"qkzreport/compute/qkz"
)

func solution() []Claim {
	return []Claim{{
		ID: "wheel", From: 2, Default: 5, Limit: 6,
		Statement: `$\Psi_\pi=0$ at $(z_i,z_j,z_k)=(z,q^2z,q^4z)$ for $i<j<k$. Printed for any cyclically ordered triple.`,
		Method:    "The exchange relation, at every triple.",
		check:     generic(wheelOfComponents, wheelOfComponents),
	}, {
		ID: "3.5", From: 1, Default: 8, Limit: qkz.MaxSize,
		Statement: `$\Psi_{\pi_0}=\Psi_{1,2,\dots,n}=\prod_{i<j\le n}(qz_i-q^{-1}z_j)\prod_{n<i<j}(qz_i-q^{-1}z_j)$.`,
		Method:    "The residue; the product.",
		check:     generic(baseComponent, baseComponent),
	}, {
		ID: "3.6", From: 1, Default: 6, Limit: 8,
		Statement: `At $z_{i+1}=q^2z_i$, $\Psi_\pi$ is 0 unless $\pi(i)=i+1$, and then $(-1)^{n-1}q^{n-i}F_i\,\Psi_{\pi'}$, ` +
			`where $F_i=\prod_{j<i}(z_i-q^2z_j)\prod_{j>i+1}(q^2z_i-q^{-2}z_j)$. Printed without $(-1)^{n-1}q^{n-i}$.`,
		Method: `The exchange relation at size $n$; residues at size $n-1$.`,
		check:  generic(componentRecurrence, componentRecurrence),
	}, {
		ID: "degree", From: 1, Default: qkz.MaxPolynomialSize, Limit: qkz.MaxPolynomialSize,
		Statement: `Each $\Psi_\pi$ is a homogeneous polynomial of degree $n(n-1)$, and the residues give the same one as the exchange relation.`,
		Method:    `All coefficients in $q$ and $z$: divided differences from (3.5); the sum (3.9) and appendix A.`,
		check:     exactly(degree),
	}}
}

func space() []Claim {
	return []Claim{{
		ID: "dimension", From: 1, Default: 3, Limit: 3,
		Statement: `The space $V$ of homogeneous polynomials of degree $n(n-1)$ that satisfy (3.8) has dimension $c_n$.`,
		Method:    `From above, the rank of (3.8) on all monomials; from below, that of the $\Psi_\pi$. Both modulo a prime.`,
		check:     dimension,
	}, {
		ID: "3.10", From: 1, Default: 4, Limit: 6,
		Statement: `At $z_i=q^{-\epsilon_i(\pi)}$, $\Psi_{\pi'}\ne0$ if and only if $\pi'=\pi$.`,
		Method:    "Residues at every such point.",
		check:     homogeneous(4, dualPoints, dualPoints),
	}, {
		ID: "3.11", From: 1, Default: 4, Limit: 6,
		Statement: `At its own point (3.10), $\Psi_\pi=(q-q^{-1})^{n(n-1)}\tau^{|\pi|/2}$, with $|\pi|=n^2+\sum_i i\,\epsilon_i(\pi)$. Printed with $\tau^{|\pi|}$.`,
		Method:    "The exchange relation at every such point; the formula.",
		check:     homogeneous(4, dualValues, dualValues),
	}}
}

func wheelOfComponents[T any](s site[T]) {
	const where = `$(z_{%[1]d},z_{%[2]d},z_{%[3]d})=(z_{%[1]d},q^2z_{%[1]d},q^4z_{%[1]d})$, %[4]v`
	for _, triple := range s.wheels() {
		i, j, k := triple[0], triple[1], triple[2]
		ordered, turned := s.psi(qkz.Exchange, s.wheel(i, j, k)), s.psi(qkz.Exchange, s.wheel(j, k, i))
		for m, p := range s.patterns {
			s.equal(ordered[m], s.Int(0), where, i+1, j+1, k+1, pattern(p))
			s.printed(asPrinted, turned[m], s.Int(0), where, j+1, k+1, i+1, pattern(p))
		}
	}
}

func baseComponent[T any](s site[T]) {
	product := s.Pairs(2*s.n, func(i, j int) T {
		if i < s.n && s.n <= j {
			return s.Int(1)
		}
		return s.bracket(s.z[i], s.z[j])
	})
	s.equal(s.integrals(s.z, [][]int{span(1, s.n)})[0], product, "")
}

func componentRecurrence[T any](s site[T]) {
	smaller := slices.Collect(linkpattern.All(s.n - 1))
	for i := 1; i < 2*s.n; i++ {
		z, rest := s.pinched(i)
		psi, before := s.psi(qkz.Exchange, z), s.psi(qkz.Residue, rest)
		factor, constant := s.reduction(i)
		for k, p := range s.patterns {
			right := s.Int(0)
			if p[i-1:i+1] == "()" {
				right = s.Mul(factor, before[index(smaller, p[:i-1]+p[i+1:])])
			}
			s.equal(psi[k], s.Mul(constant, right), "$i=%d$, %v", i, pattern(p))
			s.printed(asPrinted, psi[k], right, "$i=%d$, %v", i, pattern(p))
		}
	}
}

// requireHomogeneous fails the claim unless p is a polynomial in z, homogeneous
// of degree n(n − 1).
func (r *run) requireHomogeneous(p poly.Poly, which fmt.Stringer) {
	for term := range p.Terms(append(numbered("z", 1, 2*r.n), "q")) {
		powers, total := term.Powers[:2*r.n], 0
		for _, e := range powers {
			total += e
		}
		if total != r.n*(r.n-1) || slices.Min(powers) < 0 {
			r.require(false, "%v has a term with the powers $(%s)$.", which, commas(powers))
		}
	}
	r.count()
}

func degree(d polynomials) {
	route := func(m qkz.Method) []poly.Poly { return d.allFrom(string(m), must(qkz.Polynomials(d.quiet, d.n, m))) }
	exchange, residues := route(qkz.Exchange), route(qkz.Residue)
	for k, p := range slices.Collect(linkpattern.All(d.n)) {
		d.require(!exchange[k].IsZero(), "%v: the component is 0.", pattern(p))
		d.requireHomogeneous(exchange[k], pattern(p))
		d.equal(exchange[k], residues[k], "%v", pattern(p))
	}
}

// dimension leaves nothing to chance. Giving q a value and reducing modulo a
// prime can only lower a rank, so the two ranks bound the dimension for generic q.
func dimension(r *run) {
	s := newSite(r.modular(len(siteNames(r.n))))
	total, points := s.n*(s.n-1), 2*s.n
	var monomials [][]int // the powers, as the gaps between 2n − 1 cuts of the degree
	for _, cuts := range sequences(points-1, total+1, 0) {
		cuts = slices.Concat([]int{1}, cuts, []int{total + 1})
		powers := make([]int, points)
		for i := range powers {
			powers[i] = cuts[i+1] - cuts[i]
		}
		monomials = append(monomials, powers)
	}
	var conditions [][]uint64
	for _, triple := range s.wheels() {
		i, j, k := triple[0], triple[1], triple[2]
		rows := map[string]int{} // by the monomial that is left on the wheel
		for column, e := range monomials {
			left := slices.Clone(e)
			left[i], left[j], left[k] = e[i]+e[j]+e[k], 0, 0
			key := commas(left)
			if _, ok := rows[key]; !ok {
				rows[key], conditions = len(conditions), append(conditions, s.Zeros(len(monomials)))
			}
			conditions[rows[key]][column] = s.from("wheel", s.power(2*e[j]+4*e[k]))
		}
	}
	d, count := r.polynomials(), integer(len(s.patterns))
	d.equal(integer(len(monomials)-s.Rank(conditions)), count, "the solutions of (3.8)")
	d.equal(integer(s.Rank(atSeveralPoints(s, func(z []uint64) []uint64 { return s.psi(qkz.Exchange, z) }))), count, `the span of the $\Psi_\pi$`)
}

// atSeveralPoints returns the values of some polynomials, a row for each of
// more than c_n random points.
func atSeveralPoints(s site[uint64], values func(z []uint64) []uint64) (rows [][]uint64) {
	_, z := s.modular(len(siteNames(s.n)) + len(s.z)*(len(s.patterns)+2))
	for point := range slices.Chunk(z[len(siteNames(s.n)):], len(s.z)) {
		rows = append(rows, values(point))
	}
	return rows
}

// dualPoint returns the point (3.10) of p, and |p| of (3.11).
func (s site[T]) dualPoint(p linkpattern.LinkPattern) (z []T, norm int) {
	norm = s.n * s.n
	for i, j := range p.Partners() {
		epsilon := 1
		if j < i {
			epsilon = -1
		}
		z, norm = append(z, s.power(-epsilon)), norm+(i+1)*epsilon
	}
	return z, norm
}

func dualPoints[T any](s site[T]) {
	for k, p := range s.patterns {
		z, _ := s.dualPoint(p)
		for m, value := range s.psi(qkz.Residue, z) {
			if m == k {
				s.require(!s.IsZero(value), "%v: the component is 0 at its own point.", pattern(p))
			} else {
				s.equal(value, s.Int(0), `%v, $\pi'=\texttt{%s}$`, pattern(p), s.patterns[m])
			}
		}
	}
}

func dualValues[T any](s site[T]) {
	for k, p := range s.patterns {
		z, norm := s.dualPoint(p)
		value, c := s.psi(qkz.Exchange, z)[k], s.delta(s.n*(s.n-1))
		s.require(norm%2 == 0, `%v: $|\pi|=%d$ is odd.`, pattern(p), norm)
		s.equal(value, s.Mul(c, s.Pow(s.tau, norm/2)), "%v", pattern(p))
		if ratio, ok := s.Quo(value, c); ok {
			s.printed(asPrinted+` and divided by $(q-q^{-1})^{n(n-1)}$`, ratio, s.Pow(s.tau, norm), "%v", pattern(p))
		}
	}
}
