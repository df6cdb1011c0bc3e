package figures

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"qkzreport/figures/internal/scene"
)

// A Plot shows series against two axes.
type Plot struct {
	X, Y   Axis
	Series []Series
	// Categories, if set, are the labels of x = 0, 1, 2, … and its only ticks.
	Categories []string
	// EqualAspect gives a unit the same length on both axes.
	EqualAspect bool
	// Width and Height are those of the area inside the axes; 0 is the default.
	Width, Height float64
}

// Limits that keep a picture legible and its files small.
const (
	maxMarks      = 20000 // at different places, in one series
	maxBars       = 600
	maxCategories = 42
)

var errNoData = errors.New("no point lies within the ranges of the axes, so there is nothing to plot")

// Draw draws the plot.
func (p Plot) Draw(ctx context.Context) (Picture, error) {
	var t typesetter
	s, alt, err := p.scene(ctx, &t)
	if err != nil {
		return Picture{}, err
	}
	return t.picture(s, alt)
}

// areaSize returns the size of a data area, given the user's or zeros.
func areaSize(width, height float64) (scene.Point, error) {
	size := scene.Pt(cmp.Or(width, 320), cmp.Or(height, 190))
	if !(size.X >= 40 && size.X <= scene.MaxWidth && size.Y >= 40 && size.Y <= scene.MaxHeight) {
		return size, fmt.Errorf("a plot is 40 to %d points wide and 40 to %d high", scene.MaxWidth, scene.MaxHeight)
	}
	return size, nil
}

// A sketch is a plot on its way to a scene.
type sketch struct {
	*frame
	x, y    *scale
	data    occupancy
	barStep *big.Rat // the distance between the nearest two groups of bars
	bars    int      // the number of series of bars
}

func (p Plot) scene(ctx context.Context, t *typesetter) (s *scene.Scene, alt string, err error) {
	xs, ys, shown, err := p.survey(ctx)
	if err != nil {
		return nil, "", err
	}
	k, err := p.layOut(t, xs, ys)
	if err != nil {
		return nil, "", err
	}
	grid := plotter.NewGrid()
	grid.Horizontal, grid.Vertical = lineStyle(gridPen), lineStyle(gridPen)
	if k.bars > 0 {
		grid.Vertical.Color = nil
	}
	k.Add(grid)
	var entries []*scene.Scene
	for i, l := range p.looks(shown) {
		series := p.Series[i]
		if err := k.add(ctx, series.Points, l); err != nil {
			return nil, "", err
		}
		if series.Name == "" {
			continue
		}
		entry := t.set(series.Name, tickSize)
		if len(p.Series) > 1 { // a lone series needs no sample, which could pass for data
			entry = scene.Row(3, l.sample(), entry)
		}
		entries = append(entries, entry)
	}
	s = k.finish()
	placeLegend(s, entries, &k.data)
	return s, p.describe(t, xs, ys, shown), nil
}

// survey checks the series. It returns the extent of the points within the x
// axis, and the number of data points within both axes.
func (p Plot) survey(ctx context.Context) (xs, ys extent, shown int, err error) {
	visible, references := false, 0
	for _, series := range p.Series {
		if series.Style < Line || series.Style > Bars || slices.ContainsFunc(series.Points, Point.incomplete) {
			return xs, ys, 0, errors.New("a series has an unknown style, or a point that lacks a value")
		}
		if series.Style == Reference {
			references++
		}
		for _, point := range series.Points {
			if err := ctx.Err(); err != nil {
				return xs, ys, 0, err
			}
			if (p.X.Log && point.X.Sign() <= 0) || (p.Y.Log && point.Y.Sign() <= 0) {
				return xs, ys, 0, errNoLogarithm
			}
			if !p.X.holds(point.X) {
				continue
			}
			xs.add(point.X)
			ys.add(point.Y)
			if series.Style == Bars || p.Y.holds(point.Y) {
				visible = true
				if series.Style != Reference {
					shown++
				}
			}
		}
	}
	switch {
	case !visible:
		return xs, ys, 0, errNoData
	case max(references, len(p.Series)-references) > MaxSeries:
		return xs, ys, 0, fmt.Errorf("%d series cannot be told apart; keep at most %d", len(p.Series), MaxSeries)
	case len(p.Categories) > maxCategories:
		return xs, ys, 0, fmt.Errorf("%d names do not fit along an axis; keep at most %d", len(p.Categories), maxCategories)
	}
	return xs, ys, shown, nil
}

// looks returns the look of each series. The more points, the smaller the marks.
func (p Plot) looks(points int) []look {
	radius := max(1, min(2.1, 3.6-0.8*math.Log10(float64(1+points))))
	looks := make([]look, len(p.Series))
	data, references := 0, 0
	for i, series := range p.Series {
		count := &data
		if series.Style == Reference {
			count = &references
		}
		looks[i] = look{series.Style, *count, math.Round(radius*10) / 10}
		*count++
	}
	return looks
}

func (p Plot) layOut(t *typesetter, xs, ys extent) (*sketch, error) {
	size, err := areaSize(p.Width, p.Height)
	if err != nil {
		return nil, err
	}
	k := new(sketch)
	if err := k.makeRoomForBars(&p, &xs, &ys); err != nil {
		return nil, err
	}
	if k.x, err = p.X.fit(xs, big.NewRat(3, 100)); err != nil {
		return nil, err
	}
	if k.y, err = p.Y.fit(ys, big.NewRat(5, 100)); err != nil {
		return nil, err
	}
	if p.EqualAspect {
		if k.x.log != k.y.log {
			return nil, errors.New("equal aspect needs two linear axes or two log axes")
		}
		size = equalize(k.x, k.y, scene.Pt(size.X, cmp.Or(p.Height, 260)))
	}
	if p.EqualAspect {
		k.y.divideLevel(t, size.Y) // so that the grid is of squares
	} else {
		k.y.divideUpright(size.Y)
	}
	if p.Categories == nil {
		k.x.divideLevel(t, size.X)
	} else {
		for i, name := range p.Categories {
			k.x.ticks = append(k.x.ticks, plot.Tick{Value: k.x.place(integer(i)), Label: name})
		}
	}
	k.frame = newFrame(t, k.x, k.y, size)
	k.data.area = k.area
	return k, nil
}

// equalize returns the largest area within size in which both scales have one
// unit. It widens a scale whose side would be less than 40% of its limit.
func equalize(x, y *scale, size scene.Point) scene.Point {
	width, height := rounded(size.X), rounded(size.Y)
	// The ratio of the height that the data ask for to the height that there is.
	ratio := quo(mul(y.span(), width), mul(x.span(), height))
	short, side := y, &size.Y
	if ratio.Cmp(integer(1)) > 0 {
		short, side = x, &size.X
		ratio.Inv(ratio)
	}
	if least := big.NewRat(2, 5); ratio.Cmp(least) < 0 {
		short.widen(quo(least, ratio))
		ratio = least
	}
	share, _ := ratio.Float64()
	*side *= share
	return size
}

// makeRoomForBars extends the data by half a bar on each side, and down to the
// bars' foot.
func (k *sketch) makeRoomForBars(p *Plot, xs, ys *extent) error {
	var places []*big.Rat
	for _, series := range p.Series {
		if series.Style == Bars {
			k.bars++
			for _, point := range series.Points {
				places = append(places, point.X)
			}
		}
	}
	switch {
	case k.bars == 0:
		return nil
	case k.bars < len(p.Series) || p.X.Log:
		return errors.New("bars need a plot of their own, with a linear x axis")
	case k.bars > maxBarSeries || len(places) > maxBars:
		return fmt.Errorf("%d bars in %d series are too many; keep at most %d in %d, or draw lines", len(places), k.bars, maxBars, maxBarSeries)
	}
	k.barStep = leastGap(places)
	half := quo(k.barStep, integer(2))
	xs.low, xs.high = sub(xs.low, half), sum(xs.high, half)
	switch {
	case p.Y.Log:
		p.Y.Min = cmp.Or(p.Y.Min, powerOfTen(decade(quo(ys.low, integer(2)))))
	case ys.low.Sign() >= 0:
		p.Y.Min = cmp.Or(p.Y.Min, integer(0))
	default:
		ys.add(integer(0))
	}
	return nil
}

// leastGap returns the least distance between different values, or 1 if all
// are equal. It sorts them.
func leastGap(values []*big.Rat) *big.Rat {
	slices.SortFunc(values, compare)
	var gaps extent
	for i := 1; i < len(values); i++ {
		if compare(values[i], values[i-1]) != 0 {
			gaps.add(sub(values[i], values[i-1]))
		}
	}
	return cmp.Or(gaps.low, integer(1))
}

// add draws one series.
func (k *sketch) add(ctx context.Context, points []Point, l look) error {
	places := make([]scene.Point, len(points))
	for i, point := range points {
		if i%1024 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		places[i] = k.area.At(scene.Pt(k.x.place(point.X), k.y.place(point.Y)))
	}
	if l.style == Bars {
		k.addBars(places, l)
	}
	if l.hasLine() && len(places) > 1 {
		k.addLine(simplified(places, 0.06), l.pen())
	}
	if l.hasMarks() || l.hasLine() && len(places) == 1 {
		return k.addMarks(places, l)
	}
	return nil
}

func (k *sketch) addLine(places []scene.Point, pen scene.Pen) {
	line := make([]vg.Point, len(places))
	for i, p := range places {
		line[i] = vg.Point{X: vg.Points(p.X), Y: vg.Points(p.Y)}
	}
	k.Add(layer(func(area draw.Canvas) {
		pieces := area.ClipLinesXY(line)
		area.StrokeLines(lineStyle(pen), pieces...)
		for _, piece := range pieces {
			for i := 1; i < len(piece); i++ {
				k.data.takeSegment(fromVG(piece[i-1]), fromVG(piece[i]))
			}
		}
	}))
}

// addMarks draws one mark for all points that fall within a quarter point.
func (k *sketch) addMarks(places []scene.Point, l look) error {
	seen := map[[2]int]bool{}
	area := k.area.Grown(0.01)
	places = slices.DeleteFunc(places, func(p scene.Point) bool {
		spot := [2]int{int(4*p.X + 1e-6), int(4*p.Y + 1e-6)}
		if seen[spot] || p.X < area.Min.X || p.X > area.Max.X || p.Y < area.Min.Y || p.Y > area.Max.Y {
			return true
		}
		seen[spot] = true
		return false
	})
	if len(places) > maxMarks {
		return fmt.Errorf("%d marks would blot the plot; keep at most %d in a series", len(places), maxMarks)
	}
	k.Add(layer(func(draw.Canvas) {
		for _, p := range places {
			l.mark(k.scene, p)
			k.data.take(scene.Rect{Min: p, Max: p}.Grown(l.radius))
		}
	}))
	return nil
}

func (k *sketch) addBars(tops []scene.Point, l look) {
	share, _ := quo(k.barStep, k.x.span()).Float64()
	slot := min(0.8*share*k.area.Width()/float64(k.bars), 48)
	foot := k.area.Min.Y
	if !k.y.log {
		foot = k.area.At(scene.Pt(0, k.y.place(integer(0)))).Y
	}
	cut := func(x, y float64) scene.Point {
		return scene.Pt(max(k.area.Min.X, min(k.area.Max.X, x)), max(k.area.Min.Y, min(k.area.Max.Y, y)))
	}
	k.Add(layer(func(draw.Canvas) {
		for _, top := range tops {
			middle, half := top.X+slot*(float64(l.number)-float64(k.bars-1)/2), max(0.45*slot, 0.15)
			if bar := scene.Line(cut(middle-half, foot), cut(middle+half, top.Y)).Bounds(); bar.Width() > 0 {
				l.bar(k.scene, bar)
				k.data.take(bar)
			}
		}
		if l.number == k.bars-1 {
			k.scene.Stroke(axisPen, scene.Line(cut(k.area.Min.X, foot), cut(k.area.Max.X, foot)))
		}
	}))
}

func (p Plot) describe(t *typesetter, xs, ys extent, points int) string {
	sort := "Line plot"
	var names []string
	for _, series := range p.Series {
		if series.Name != "" {
			names = append(names, t.read(series.Name))
		}
	}
	switch p.Series[0].Style {
	case Marks:
		sort = "Scatter plot"
	case Bars:
		sort = "Bar chart"
	}
	across := p.X.describe(t, "x", xs)
	if p.Categories != nil {
		across = cmp.Or(t.read(p.X.Label), "name")
	}
	text := fmt.Sprintf("%s of %s against %s, with %s.", sort, p.Y.describe(t, "y", ys), across, counted(points, "point"))
	if len(names) > 0 {
		text += " Series: " + strings.Join(names, "; ") + "."
	}
	return text
}

func (a Axis) describe(t *typesetter, unnamed string, data extent) string {
	text := cmp.Or(t.read(a.Label), unnamed) + " (" + t.read(data.words())
	if a.Log {
		text += ", on a log scale"
	}
	return text + ")"
}
