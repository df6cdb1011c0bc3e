package figures

// The product (1.3) is a ratio of values of Barnes's G-function, whose Stirling
// series gives
//
//	A_n = C n^(−5/36) (27/16)^(n²/2) (1 − 115/(15552 n²) + O(n⁻⁴)),
//	C = 2^(5/12) 3^(−7/36) π^(1/3) e^(ζ′(−1)/3) Γ(1/3)^(−2/3) = 0.77466966….

import (
	"context"
	"fmt"
	"math"
	"math/big"

	"qkzreport/figures/internal/scene"
)

const (
	ln3          = 1.09861228866810969139524523692252570465
	lnPi         = 1.14472988584940017414342735135305871165
	lnGammaThird = 0.98542064692776706918717403697796139173
	zetaPrime    = -0.16542114370045092921391966024278064276 // at −1

	lnConstant = 5*math.Ln2/12 - 7*ln3/36 + (lnPi+zetaPrime-2*lnGammaThird)/3
	lnGrowth   = (3*ln3 - 4*math.Ln2) / 2
)

// maxAsymptotic keeps the relative error, 10⁻¹⁰ there, well above float64's.
const maxAsymptotic = 10000

// asymptoticError returns count/(C n^(−5/36) (27/16)^(n²/2)) − 1, to about 10⁻¹⁵.
func asymptoticError(n int, count *big.Rat) *big.Rat {
	ratio, base := binary(count), binary(big.NewRat(16, 27))
	base.Sqrt(base)
	for e := n * n; e > 0; e /= 2 {
		if e%2 == 1 {
			ratio.Mul(ratio, base)
		}
		base.Mul(base, base)
	}
	ratio.Mul(ratio, big.NewFloat(math.Exp(float64(5.0/36*math.Log(float64(n)))-lnConstant)))
	exact, _ := ratio.Rat(nil)
	return exact.Sub(exact, integer(1))
}

// Asymptotics draws the points (n, A_n) against the asymptotic form of the
// number of alternating sign matrices, of which nothing is fitted: on the left
// the logarithms of both, and on the right the relative error beside the next
// term of the expansion.
func Asymptotics(ctx context.Context, counts []Point) (Picture, error) {
	logs, errs := Series{Name: "exact", Style: Marks}, Series{Name: "exact", Style: Marks}
	var sizes extent
	for _, p := range counts {
		if p.incomplete() || !p.X.IsInt() || p.X.Sign() <= 0 || p.X.Cmp(integer(maxAsymptotic)) > 0 || p.Y.Sign() <= 0 {
			return Picture{}, fmt.Errorf("the asymptotic form needs sizes from 1 to %d and positive counts", maxAsymptotic)
		}
		if err := ctx.Err(); err != nil {
			return Picture{}, err
		}
		n := int(p.X.Num().Int64())
		// Also keeps a tiny count from becoming a fraction of millions of digits.
		ln := log10(p.Y) * math.Ln10
		if math.Abs(ln-lnAsymptotic(float64(n))) > 1 {
			return Picture{}, fmt.Errorf("the count at n = %d is far from A_n; this figure is for the numbers 1, 2, 7, 42, … alone", n)
		}
		sizes.add(p.X)
		logs.Points = append(logs.Points, Point{p.X, rounded(ln)})
		errs.Points = append(errs.Points, Point{p.X, abs(asymptoticError(n, p.Y))})
	}
	if sizes.low == nil {
		return Picture{}, errNoData
	}
	form := Series{Name: `$\log\tilde A_n$`, Style: Reference}
	next := Series{Name: `$115/(15552\,n^2)$`, Style: Reference}
	const samples = 100
	for i := range int64(samples + 1) {
		n := sum(sizes.low, mul(sub(sizes.high, sizes.low), big.NewRat(i, samples)))
		x, _ := n.Float64()
		form.Points = append(form.Points, Point{n, rounded(lnAsymptotic(x))})
		next.Points = append(next.Points, Point{n, quo(big.NewRat(115, 15552), mul(n, n))})
	}

	var t typesetter
	both := new(scene.Scene)
	for _, p := range []Plot{
		{X: Axis{Label: "$n$"}, Y: Axis{Label: `$\log A_n$`}, Series: []Series{logs, form}},
		{X: Axis{Label: "$n$", Log: true}, Y: Axis{Label: `$|A_n/\tilde A_n-1|$`, Log: true}, Series: []Series{errs, next}},
	} {
		p.Width, p.Height = 162, 150
		panel, _, err := p.scene(ctx, &t)
		if err != nil {
			return Picture{}, err
		}
		both.Place(panel, scene.Point{}, scene.Pt(both.Bounds().Max.X+12, 0))
	}
	formula := t.set(`$\tilde A_n = C\,n^{-5/36}\,(27/16)^{n^2/2},\quad C = `+fmt.Sprintf("%.6f", math.Floor(math.Exp(lnConstant)*1e6)/1e6)+`\ldots$`, labelSize)
	last := errs.Points[0]
	for _, p := range errs.Points {
		if p.X.Cmp(last.X) > 0 {
			last = p
		}
	}
	return t.picture(scene.Column(6, formula, both), fmt.Sprintf(
		"Two plots for n %s. Left: log Aₙ and its asymptotic form. Right: the relative error of that form on log scales, which is %s at n = %s.",
		t.read(sizes.words()), t.read(brief(last.Y)), last.X.RatString()))
}

func lnAsymptotic(n float64) float64 { return lnConstant - 5.0/36*math.Log(n) + lnGrowth*n*n }
