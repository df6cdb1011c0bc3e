// Package planepartition holds totally symmetric self-complementary plane
// partitions (TSSCPPs) as piles of cubes.
//
// A plane partition in a box is a set of unit cubes (x, y, z) that holds, with
// each cube, all cubes with smaller coordinates. It is totally symmetric if
// permuting the coordinates keeps it, and self-complementary if it holds
// exactly one of any two cubes opposite about the centre of the box. The box of
// side 2n has 1, 2, 7, 42, 429, … TSSCPPs. The two of side 4 have the heights
//
//	4 4 2 2    4 4 3 2
//	4 4 2 2    4 3 2 1
//	2 2 0 0    3 2 1 0
//	2 2 0 0    2 1 0 0
package planepartition

import (
	"errors"
	"fmt"
	"iter"
	"slices"
)

// A PlanePartition is a square array of heights in the box whose side is its
// length. With coordinates from 0, it holds the cube (x, y, z) if z < p[x][y].
type PlanePartition [][]int

// A cube is a position in a box, with coordinates from 0.
type cube [3]int

func (c cube) opposite(side int) cube { return cube{side - 1 - c[0], side - 1 - c[1], side - 1 - c[2]} }
func (c cube) reflected() cube        { return cube{c[1], c[0], c[2]} }
func (c cube) rotated() cube          { return cube{c[1], c[2], c[0]} }

func cubes(side int) iter.Seq[cube] {
	return func(yield func(cube) bool) {
		for x := range side {
			for y := range side {
				for z := range side {
					if !yield(cube{x, y, z}) {
						return
					}
				}
			}
		}
	}
}

func (p PlanePartition) holds(c cube) bool { return c[2] < p[c[0]][c[1]] }

// pile returns the heights of a set of cubes.
func pile(side int, holds func(cube) bool) PlanePartition {
	p := PlanePartition(slices.Collect(slices.Chunk(make([]int, side*side), side)))
	for c := range cubes(side) {
		if holds(c) {
			p[c[0]][c[1]]++
		}
	}
	return p
}

// Check reports the first way in which p is not a TSSCPP. The reflection and
// the rotation that it tests generate all permutations of the coordinates.
func (p PlanePartition) Check() error {
	side := len(p)
	if side == 0 {
		return errors.New("the box is empty")
	}
	for x, row := range p {
		if len(row) != side {
			return fmt.Errorf("not square: there are %d rows, and row %d has %d heights", side, x, len(row))
		}
		for y, height := range row {
			if height < 0 || height > side || x > 0 && height > p[x-1][y] || y > 0 && height > row[y-1] {
				return fmt.Errorf("not a plane partition in the box of side %d: the height at [%d %d] is %d", side, x, y, height)
			}
		}
	}
	for _, symmetry := range []struct {
		name  string
		image func(cube) cube
		keeps bool
	}{
		{"symmetric", cube.reflected, true},
		{"cyclically symmetric", cube.rotated, true},
		{"self-complementary", func(c cube) cube { return c.opposite(side) }, false},
	} {
		for c := range cubes(side) {
			if image := symmetry.image(c); (p.holds(c) == p.holds(image)) != symmetry.keeps {
				return fmt.Errorf("not %s: see the cubes %v and %v", symmetry.name, c, image)
			}
		}
	}
	return nil
}
