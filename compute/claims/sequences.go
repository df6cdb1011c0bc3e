package claims

import (
	"slices"

	"qkzreport/compute/linkpattern"
)

// sequences returns, in order, the sequences of that length with entries from
// 1 to high, each at least gap above the one before.
func sequences(length, high, gap int) [][]int {
	all := [][]int{{}}
	for range length {
		var longer [][]int
		for _, a := range all {
			low := 1
			if len(a) > 0 {
				low = a[len(a)-1] + gap
			}
			for _, entry := range span(low, high) {
				longer = append(longer, append(slices.Clone(a), entry))
			}
		}
		all = longer
	}
	return all
}

// nonDecreasing returns the sequences of (3.7).
func nonDecreasing(n int) [][]int { return sequences(n, 2*n-1, 0) }

// increasing returns the sequences of (3.12).
func increasing(n int) [][]int { return sequences(n, 2*n-1, 1) }

// spins returns the places of + in all states of appendix B.
func spins(n int) [][]int { return sequences(n, 2*n, 1) }

// lowered returns the 2ⁿ sequences a − ε, for ε in {0, 1}ⁿ. Bit l of the index is ε_l.
func lowered(a []int) [][]int {
	all := make([][]int, 1<<len(a))
	for epsilon := range all {
		for l, entry := range a {
			all[epsilon] = append(all[epsilon], entry-epsilon>>l&1)
		}
	}
	return all
}

// odd returns 1, 3, …, 2n−1.
func odd(n int) []int {
	a := make([]int, n)
	for l := range a {
		a[l] = 2*l + 1
	}
	return a
}

// special returns the sequences of (3.14), those with a₁ = 0 left out.
func special(n int) [][]int {
	return slices.DeleteFunc(lowered(odd(n)), func(a []int) bool { return a[0] == 0 })
}

// inClass reports whether p is in L(a), by the letter of (3.15).
func inClass(a []int, p linkpattern.LinkPattern) bool {
	return !slices.ContainsFunc(odd(len(a)), func(i int) bool { return (p[i-1] == '(') != slices.Contains(a, i) })
}

// class returns L(a).
func class(a []int) []linkpattern.LinkPattern {
	return slices.DeleteFunc(slices.Collect(linkpattern.All(len(a))), func(p linkpattern.LinkPattern) bool { return !inClass(a, p) })
}

// reduced returns the sequence on the right of (A.1), and the number k of
// entries equal to i. If k is 0 there is no such sequence.
func reduced(a []int, i int) (shorter []int, k int) {
	for _, entry := range a {
		switch {
		case entry < i:
			shorter = append(shorter, entry)
		case entry > i:
			shorter = append(shorter, entry-2)
		default:
			if k++; k > 1 {
				shorter = append(shorter, i-1)
			}
		}
	}
	return shorter, k
}
