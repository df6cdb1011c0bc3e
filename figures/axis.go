package figures

import (
	"errors"
	"math"
	"math/big"

	"gonum.org/v1/plot"
)

// An Axis says how values are laid along one side of a plot.
type Axis struct {
	Label string
	Log   bool
	// Min and Max are the ends. One that is nil is chosen to fit the data.
	Min, Max *big.Rat
}

var errNoLogarithm = errors.New("a log scale cannot show 0 or a negative value; use a linear one")

func (a Axis) holds(v *big.Rat) bool {
	return (a.Min == nil || compare(a.Min, v) <= 0) && (a.Max == nil || compare(v, a.Max) <= 0)
}

// A scale is an axis fitted to data. Its places run from 0 to 1, which is all
// that gonum/plot sees of the values.
type scale struct {
	low, high *big.Rat // the ends; their logarithms on a log scale
	log       bool
	whole     bool // whether the values are integers
	label     string
	offset    string // follows the label if the ticks count from another origin than 0
	ticks     []plot.Tick
	place     func(*big.Rat) float64
}

// fit returns the scale, as yet without ticks, that holds the data and a margin
// at each free end. The margin is a share of the data's span.
func (a Axis) fit(data extent, margin *big.Rat) (*scale, error) {
	low, high := data.low, data.high
	for _, v := range []*big.Rat{low, a.Min, a.Max} {
		if a.Log && v != nil && v.Sign() <= 0 {
			return nil, errNoLogarithm
		}
	}
	if a.Min != nil {
		low = a.Min
	}
	if a.Max != nil {
		high = a.Max
	}
	if order := low.Cmp(high); order > 0 || order == 0 && a.Min != nil && a.Max != nil {
		return nil, errors.New("the ends of an axis leave no room for the data; widen its range")
	}
	s := &scale{low: low, high: high, log: a.Log, whole: !data.fractional, label: a.Label}
	// Over less than a thousandth of its values the logarithm is straight to
	// within the width of a line, and its nine decimals would run out.
	if s.log && low.Cmp(high) != 0 && mul(sub(high, low), integer(1000)).Cmp(low) < 0 {
		s.log = false
	}
	if s.log {
		s.low, s.high = rounded(log10(low)), rounded(log10(high))
	}
	room := mul(sub(s.high, s.low), margin)
	if low.Cmp(high) == 0 {
		room = big.NewRat(6, 5)
		if half := quo(abs(low), integer(2)); !s.log && low.Sign() != 0 && (!s.whole || half.Cmp(integer(50)) > 0) {
			room = half
		}
	}
	if a.Min == nil {
		s.low = sub(s.low, room)
	}
	if a.Max == nil {
		s.high = sum(s.high, room)
	}
	s.setPlaces()
	return s, nil
}

func (s *scale) span() *big.Rat { return sub(s.high, s.low) }

func (s *scale) setPlaces() {
	const far = 1e6 // a line toward a point this far away leaves the plot at the same place
	if s.log {
		low, _ := s.low.Float64()
		span, _ := s.span().Float64()
		s.place = func(v *big.Rat) float64 { return (math.Round(log10(v)*1e9)/1e9 - low) / span }
		return
	}
	// Enough bits to keep 64 of them after the subtraction.
	span := new(big.Float).SetPrec(64).SetRat(s.span())
	bits := uint(64 + max(0, new(big.Float).SetRat(s.low).MantExp(nil)-span.MantExp(nil)))
	low := new(big.Float).SetPrec(bits).SetRat(s.low)
	s.place = func(v *big.Rat) float64 {
		f := new(big.Float).SetPrec(bits).SetRat(v)
		share, _ := f.Quo(f.Sub(f, low), span).Float64()
		return max(-far, min(far, share))
	}
}

// widen stretches the scale about its middle by a factor above 1.
func (s *scale) widen(factor *big.Rat) {
	room := quo(mul(s.span(), sub(factor, integer(1))), integer(2))
	s.low, s.high = sub(s.low, room), sum(s.high, room)
	s.setPlaces()
}

// slack is the rounding error allowed to a place.
const slack = 1e-9

func within(place float64) bool { return -slack <= place && place <= 1+slack }

// mark adds a tick if v lies on the axis. A tick with no label is a minor one.
func (s *scale) mark(v *big.Rat, tex string) {
	if tex != "" {
		tex = "$" + tex + "$"
	}
	if place := s.place(v); within(place) {
		s.ticks = append(s.ticks, plot.Tick{Value: max(0, min(1, place)), Label: tex})
	}
}

// divide sets the ticks, with at most about that many steps between labels.
func (s *scale) divide(steps int) {
	s.ticks, s.offset = nil, ""
	if !s.log {
		s.divideEvenly(s.low, s.high, steps)
		return
	}
	low, _ := s.low.Float64()
	high, _ := s.high.Float64()
	first, last := int(math.Floor(low)), int(math.Ceil(high))
	if high-low < 0.9 {
		s.divideEvenly(exp10(low-slack), exp10(high+slack), steps)
		return
	}
	step, _ := roundStep(quo(s.span(), integer(steps)), true)
	stride := int(step.Num().Int64())
	dense := stride == 1 && high-low < min(2.7, float64(steps)/2) // room to label 2 and 5
	for k := first - (first%stride+stride)%stride; k <= last; k += stride {
		power := powerOfTen(k)
		for digit := 1; digit == 1 || stride == 1 && digit < 10; digit++ {
			v, tex := mul(power, integer(digit)), ""
			if digit == 1 || dense && (digit == 2 || digit == 5) {
				if tex = scientific(v, 0); k == 0 || k == 1 || first >= -3 && last <= 4 {
					tex = decimals(v, k)
				}
			}
			s.mark(v, tex)
		}
	}
}

// roundStep returns the least of 1, 2 and 5 times a power of ten that is no
// less than least, and its decade.
func roundStep(least *big.Rat, whole bool) (step *big.Rat, k int) {
	if k = decade(least); whole && k < 0 {
		return integer(1), 0
	}
	for _, digit := range []int{1, 2, 5} {
		if step = mul(integer(digit), powerOfTen(k)); step.Cmp(least) >= 0 {
			return step, k
		}
	}
	return powerOfTen(k + 1), k + 1
}

// divideEvenly marks the multiples of a round step between two values. If their
// labels would be long and all start alike, the common part moves to the label
// of the axis.
func (s *scale) divideEvenly(low, high *big.Rat, steps int) {
	span := sub(high, low)
	step, last := roundStep(quo(span, integer(steps)), s.whole && span.Cmp(integer(1)) >= 0)
	start := mul(floor(quo(low, step)), step)
	if start.Cmp(low) < 0 {
		start = sum(start, step)
	}
	origin := new(big.Rat)
	top := decade(sum(abs(low), abs(high)))
	if top-last > 6 {
		top = decade(span) + 1
		origin = mul(floor(quo(high, powerOfTen(top))), powerOfTen(top))
		s.offset = " $-$ " + exactly(origin)
		if origin.Sign() < 0 {
			s.offset = " $+$ " + exactly(abs(origin))
		}
	}
	for v := start; v.Cmp(high) <= 0; v = sum(v, step) {
		if shown := sub(v, origin); top >= 6 && last > 0 || top < -4 {
			s.mark(v, scientific(shown, 7))
		} else {
			s.mark(v, decimals(shown, last))
		}
	}
}

// exactly writes a decimal fraction as a label, in full if it can be short.
func exactly(v *big.Rat) string {
	k := decade(v)
	switch {
	case -4 <= k && k < 9 && quo(v, powerOfTen(-12)).IsInt():
		return "$" + trimZeros(v.FloatString(12)) + "$"
	case quo(v, powerOfTen(k-14)).IsInt():
		return "$" + scientific(v, 14) + "$"
	}
	return "a constant (" + brief(v) + ")"
}
