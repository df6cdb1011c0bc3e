package figures

import (
	"math"
	"slices"
	"testing"

	"qkzreport/compute/planepartition"
	"qkzreport/compute/tsscpp"
)

// Each step of a path crosses a face of the pile, of the kind that its
// direction says, and stays in the marked twelfth.
func TestPathsLieOnTheTiling(t *testing.T) {
	for n := 2; n <= 5; n++ {
		for f := range tsscpp.Families(n) {
			faces := surface(planepartition.FromPaths(f))
			for i := 1; i < n; i++ {
				for y := -i; y < 0; y++ {
					from, to := onSurface(f, i, y), onSurface(f, i, y+1)
					crossed := face{corner{from[0], to[1], from[2] - 0.5}, 1}
					if f.Vertical(i, -y) {
						crossed.normal = 0
					}
					if !slices.Contains(faces, crossed) {
						t.Fatalf("%v: the step of path %d from y = %d crosses %v, which is no face", f, i, y, crossed)
					}
					if p := to.seen(1); p.X < 0 || p.X > -p.Y/math.Sqrt(3) {
						t.Fatalf("%v: path %d leaves the domain at %v", f, i, p)
					}
				}
			}
		}
	}
}

// The lozenges cover each of the hexagon's 24n² triangles once.
func TestFacesTileTheHexagon(t *testing.T) {
	const n = 4
	for f := range tsscpp.Families(n) {
		covered := map[[2]float64]bool{}
		for _, face := range surface(planepartition.FromPaths(f)) {
			for _, share := range []float64{1.0 / 3, 2.0 / 3} {
				c := face.corner
				c[(face.normal+1)%3] += share
				c[(face.normal+2)%3] += 1 - share
				covered[[2]float64{math.Round(3 * (c[0] - c[2])), math.Round(3 * (c[1] - c[2]))}] = true
			}
		}
		if len(covered) != 24*n*n {
			t.Fatalf("%v: %d triangles are covered", f, len(covered))
		}
	}
}
