package figures

import "qkzreport/figures/internal/scene"

// Tiles draws the two faces of the transfer matrix (1.1) over their weights.
// The first joins the new boundary point i to the side toward i − 1, and the
// second is its mirror image.
func Tiles() (Picture, error) {
	var t typesetter
	face := func(mirror float64, weight string) *scene.Scene {
		const half = 22
		s, box := new(scene.Scene), scene.Rect{}.Grown(half)
		s.Stroke(axisPen, box.Path())
		for _, sign := range []float64{1, -1} {
			arc := scene.Line(scene.Pt(0, sign*half)).Bend(scene.Point{}, scene.Pt(-mirror*sign*half, 0))
			s.Stroke(scene.Pen{Ink: scene.Blue, Width: 1.6}, arc)
		}
		box = box.Grown(3)
		s.Place(t.set("new $i$", tickSize), scene.South, box.At(scene.North))
		s.Place(t.set("old $i$", tickSize), scene.North, box.At(scene.South))
		s.Place(t.set("$i-1$", tickSize), scene.East, box.At(scene.West))
		s.Place(t.set("$i+1$", tickSize), scene.West, box.At(scene.East))

		top, bottom := t.set(weight, labelSize), t.set(`$q\,t-q^{-1}z_i$`, labelSize)
		bar := new(scene.Scene)
		bar.Stroke(scene.Pen{Ink: scene.Text, Width: 0.45}, scene.Line(scene.Point{}, scene.Pt(bottom.Bounds().Width()+2, 0)))
		top.Reserve(scene.Rect{Min: bottom.Bounds().Min, Max: scene.Pt(0, bottom.Bounds().Max.Y)}) // both bars at one height
		return scene.Column(6, s, scene.Column(0.5, top, bar, bottom))
	}
	return t.picture(scene.Row(40, face(1, `$q\,z_i-q^{-1}t$`), face(-1, `$z_i-t$`)),
		"Two square tiles with two arcs each, over their weights. The first joins the new point i to the side toward i − 1 and the old point i to the side toward i + 1. The second is its mirror image.")
}
