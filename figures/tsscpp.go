package figures

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"qkzreport/compute/planepartition"
	"qkzreport/compute/tsscpp"
	"qkzreport/figures/internal/scene"
)

// MaxListSize is the largest n that [AllTSSCPPs] takes.
const MaxListSize = 4

// A corner is a point (x, y, z) of the box of a plane partition.
type corner [3]float64

// seen projects along (1, 1, 1), with z upward and y to the right.
func (c corner) seen(unit float64) scene.Point {
	return scene.Pt((c[1]-c[0])*math.Sqrt(3)/2, c[2]-(c[0]+c[1])/2).Times(unit)
}

// A face is the unit square that starts at a corner and is normal to an axis.
type face struct {
	corner
	normal int
}

// surface returns the faces of a pile that are seen, the box's walls among
// them, sorted by their normal.
func surface(p planepartition.PlanePartition) []face {
	var faces [3][]face
	for u := range p {
		for v := range p {
			alongX, alongY := 0, 0 // the cubes in the rows (·, u, v) and (u, ·, v)
			for w := range p {
				if p[w][u] > v {
					alongX++
				}
				if p[u][w] > v {
					alongY++
				}
			}
			a, b := float64(u), float64(v)
			for normal, c := range []corner{{float64(alongX), a, b}, {a, float64(alongY), b}, {a, b, float64(p[u][v])}} {
				faces[normal] = append(faces[normal], face{c, normal})
			}
		}
	}
	return slices.Concat(faces[:]...)
}

// onSurface returns where path i of a family is at height y: the middle of an
// upright edge of the layer z = n−1−i.
func onSurface(f tsscpp.Family, i, y int) corner {
	n, diagonal := f.Size(), f.X(i, y)-i
	return corner{float64(n + diagonal), float64(n + diagonal - y), float64(n-i) - 0.5}
}

// tiling draws the lozenges of a TSSCPP, with edges of length unit, and marks
// the fundamental domain and the paths in it.
func tiling(f tsscpp.Family, unit float64) *scene.Scene {
	s := new(scene.Scene)
	for _, face := range surface(planepartition.FromPaths(f)) {
		var lozenge [4]scene.Point
		c := face.corner
		for i, step := range []float64{1, 1, -1, -1} {
			lozenge[i] = c.seen(unit)
			c[(face.normal+1+i%2)%3] += step
		}
		ink := [...]scene.Ink{scene.Shaded, scene.Dark, scene.Lit}[face.normal]
		s.Paint(ink, scene.Pen{Ink: scene.Edge, Width: min(0.4, unit/22)}, scene.Polygon(lozenge[:]...))
	}
	n := float64(f.Size())
	domain := scene.Polygon(scene.Point{}, corner{2 * n, 2 * n, 0}.seen(unit), corner{n, 2 * n, 0}.seen(unit))
	s.Stroke(scene.Pen{Ink: scene.Text, Width: max(0.7, min(1.4, unit/8))}, domain)
	drawSteps(s, f, 0, min(2, unit/4.5), func(i, y int) scene.Point { return onSurface(f, i, y).seen(unit) })
	return s
}

// drawSteps draws the paths up to the height top. Vertical steps, which carry
// the weights, are thicker.
func drawSteps(s *scene.Scene, f tsscpp.Family, top int, width float64, place func(i, y int) scene.Point) {
	for _, vertical := range []bool{false, true} {
		pen := scene.Pen{Ink: scene.Blue, Width: 0.75 * width}
		if vertical {
			pen = scene.Pen{Ink: scene.Red, Width: 1.25 * width}
		}
		for i := 1; i < f.Size(); i++ {
			for y := -i; y < top; y++ {
				if f.Vertical(i, -y) == vertical {
					s.Stroke(pen, scene.Line(place(i, y), place(i, y+1)))
				}
			}
		}
	}
	for i := 1; i < f.Size(); i++ {
		s.Dot(scene.Text, place(i, -i), width)
	}
}

// sliceWeight returns the weight of a vertical step in slice k, in TeX, and ""
// if the paths do not enter that slice.
func sliceWeight(w tsscpp.Weights, k int) string {
	switch {
	case k == 0 && (w == tsscpp.Tau || w == tsscpp.Slices):
		return ""
	case k == 0 && w == tsscpp.TTau:
		return "t"
	case w == tsscpp.Tau || w == tsscpp.TTau:
		return `\tau`
	}
	return fmt.Sprintf("t_{%d}", k)
}

// weightLabel returns the weight of a family as a label.
func weightLabel(f tsscpp.Family, w tsscpp.Weights) string {
	weight, vars := f.Weight(w), w.Vars(f.Size())
	var tex strings.Builder
	for term := range weight.Terms(vars) {
		for i, power := range term.Powers {
			if power == 0 {
				continue
			}
			if slice := strings.TrimPrefix(vars[i], "t"); vars[i] == "tau" {
				tex.WriteString(`\tau `)
			} else if tex.WriteString("t"); slice != "" {
				tex.WriteString("_{" + slice + "}")
			}
			if power > 1 {
				fmt.Fprintf(&tex, "^{%d}", power)
			}
		}
	}
	if tex.Len() == 0 {
		return "$1$"
	}
	return "$" + tex.String() + "$"
}

// paths draws a family on the square lattice. The line y = 0 is marked; the
// top slice lies above it if the weights have one. named adds each slice's weight.
func paths(t *typesetter, f tsscpp.Family, w tsscpp.Weights, unit float64, named bool) *scene.Scene {
	s, n, top := new(scene.Scene), f.Size(), 0
	if sliceWeight(w, 0) != "" {
		top = 1
	}
	at := func(x, y int) scene.Point { return scene.Pt(float64(x), float64(y)).Times(unit) }
	right := max(2, 2*n-2+top)
	for x := 1; x <= right; x++ {
		s.Stroke(gridPen, scene.Line(at(x, 1-n), at(x, top)))
	}
	for y := 1 - n; y <= top; y++ {
		s.Stroke(gridPen, scene.Line(at(1, y), at(right, y)))
	}
	overhang := scene.Pt(unit/4, 0)
	s.Stroke(scene.Pen{Ink: scene.Muted, Width: 0.6}, scene.Line(at(1, 0).Minus(overhang), at(right, 0).Plus(overhang)))
	drawSteps(s, f, top, min(2, unit/7), func(i, y int) scene.Point { return at(f.X(i, y), y) })
	s.Reserve(scene.Rect{Min: at(1, 1-n), Max: at(right, top)}.Grown(unit / 4))
	for k := 1 - top; named && k < n; k++ {
		s.Place(t.set("$"+sliceWeight(w, k)+"$", min(labelSize, unit)), scene.West, at(right, -k).Plus(scene.Pt(6, unit/2)))
	}
	return s
}

func checkWeights(all ...tsscpp.Weights) error {
	for _, w := range all {
		if !slices.Contains([]tsscpp.Weights{tsscpp.Tau, tsscpp.TTau, tsscpp.Slices, tsscpp.ModifiedSlices}, w) {
			return fmt.Errorf("unknown weights %q", w)
		}
	}
	return nil
}

// TSSCPP draws the lozenge tiling of a family, with its fundamental domain,
// beside its lattice paths and their weight.
func TSSCPP(f tsscpp.Family, w tsscpp.Weights) (Picture, error) {
	n := f.Size()
	if n < 2 {
		return Picture{}, fmt.Errorf("a TSSCPP with n = %d has no paths to draw", n)
	}
	if err := checkWeights(w); err != nil {
		return Picture{}, err
	}
	var t typesetter
	lattice, weight := paths(&t, f, w, min(24, 165/float64(2*n-2)), true), weightLabel(f, w)
	setBelow(lattice, t.set("weight "+weight, labelSize))
	return t.picture(scene.Row(26, tiling(f, min(18, 58/float64(n))), lattice), fmt.Sprintf(
		"Left: a lozenge tiling of the hexagon of side %d, with a twelfth of it outlined and crossed by %s. Right: the same paths on the square lattice, of weight %s.",
		2*n, counted(n-1, "path"), t.read(weight)))
}

// AllTSSCPPs draws every TSSCPP of size 2n: its tiling, if that is asked for,
// and under it its paths and weight for each of the weights.
func AllTSSCPPs(n int, tilings bool, weights ...tsscpp.Weights) (Picture, error) {
	if n < 2 || n > MaxListSize {
		return Picture{}, fmt.Errorf("all TSSCPPs are drawn for n from 2 to %d, not %d", MaxListSize, n)
	}
	rows := len(weights)
	if tilings {
		rows++
	}
	if rows == 0 || n == MaxListSize && rows > 1 {
		return Picture{}, fmt.Errorf("each TSSCPP needs a picture, and at n = %d a page has room for only one", MaxListSize)
	}
	if err := checkWeights(weights...); err != nil {
		return Picture{}, err
	}
	const cell = 52 // seven to a row
	var t typesetter
	var columns []*scene.Scene
	read := make([][]string, len(weights))
	for f := range tsscpp.Families(n) {
		var parts []*scene.Scene
		if tilings {
			parts = append(parts, tiling(f, cell/(2*math.Sqrt(3)*float64(n))))
		}
		for i, w := range weights {
			lattice, weight := paths(&t, f, w, min(14, cell/(float64(2*n)-1.5)), false), weightLabel(f, w)
			// A place of fixed height, so that rows stay level whatever the scripts.
			foot := lattice.Bounds().At(scene.South)
			lattice.Place(t.set(weight, labelSize), scene.Centre, foot.Minus(scene.Pt(0, 8)))
			lattice.Reserve(scene.Rect{Min: foot.Minus(scene.Pt(0, 16)), Max: foot})
			parts, read[i] = append(parts, lattice), append(read[i], t.read(weight))
		}
		columns = append(columns, scene.Column(9, parts...))
	}
	alt := fmt.Sprintf("The %d TSSCPPs in the box of side %d.", len(columns), 2*n)
	if tilings {
		alt += " Each is shown as a lozenge tiling."
	}
	for i, w := range weights {
		which := "lattice"
		if sliceWeight(w, 0) != "" {
			which = "modified"
		}
		alt += fmt.Sprintf(" Their %s paths weigh %s.", which, abridged(read[i], ", "))
	}
	return t.picture(scene.Grid(usableWidth, scene.Pt(8, 8), columns...), alt)
}
