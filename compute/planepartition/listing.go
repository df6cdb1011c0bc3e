package planepartition

// Listing from the definition. Of two opposite cubes exactly one is held, and
// holding a cube forces its images and its lower neighbours. The search picks
// an undecided pair, tries each of the two, and follows what is forced. It
// knows nothing of fundamental domains or paths.

import (
	"iter"
	"slices"
)

// All yields the TSSCPPs of side 2n, for n ≥ 1, in a fixed order. The caller
// may keep them. Each takes time of order n³; n = 7 has 218,348.
func All(n int) iter.Seq[PlanePartition] {
	return func(yield func(PlanePartition) bool) {
		if n >= 1 {
			s := search{side: 2 * n, held: make([]bool, 8*n*n*n)}
			s.complete(slices.Collect(cubes(s.side)), yield)
		}
	}
}

type search struct {
	side  int
	held  []bool
	trail []cube // the held cubes, oldest first
}

func (s *search) index(c cube) int  { return (c[0]*s.side+c[1])*s.side + c[2] }
func (s *search) holds(c cube) bool { return s.held[s.index(c)] }

// hold adds c and all that it forces, and reports whether that is consistent.
func (s *search) hold(c cube) bool {
	if slices.Min(c[:]) < 0 || s.holds(c) {
		return true
	}
	if s.holds(c.opposite(s.side)) {
		return false
	}
	s.held[s.index(c)] = true
	s.trail = append(s.trail, c)
	// With the images, one lower neighbour stands for all three.
	return s.hold(c.reflected()) && s.hold(c.rotated()) && s.hold(cube{c[0], c[1], c[2] - 1})
}

// complete decides the remaining cubes in every way, and reports whether to go on.
func (s *search) complete(remaining []cube, yield func(PlanePartition) bool) bool {
	next := slices.IndexFunc(remaining, func(c cube) bool { return !s.holds(c) && !s.holds(c.opposite(s.side)) })
	if next < 0 {
		return yield(pile(s.side, s.holds))
	}
	mark := len(s.trail)
	for _, choice := range [2]cube{remaining[next], remaining[next].opposite(s.side)} {
		if s.hold(choice) && !s.complete(remaining[next+1:], yield) {
			return false
		}
		for _, c := range s.trail[mark:] {
			s.held[s.index(c)] = false
		}
		s.trail = s.trail[:mark]
	}
	return true
}
