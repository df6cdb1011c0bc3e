package figures

import (
	"math"
	"math/big"
	"strconv"
	"strings"
)

func integer(n int) *big.Rat     { return big.NewRat(int64(n), 1) }
func sum(a, b *big.Rat) *big.Rat { return new(big.Rat).Add(a, b) }
func sub(a, b *big.Rat) *big.Rat { return new(big.Rat).Sub(a, b) }
func mul(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }
func quo(a, b *big.Rat) *big.Rat { return new(big.Rat).Quo(a, b) }
func abs(a *big.Rat) *big.Rat    { return new(big.Rat).Abs(a) }

func floor(a *big.Rat) *big.Rat { return new(big.Rat).SetInt(new(big.Int).Div(a.Num(), a.Denom())) }

// compare is big.Rat.Cmp, which multiplies even when both are integers.
func compare(a, b *big.Rat) int {
	if a.IsInt() && b.IsInt() {
		return a.Num().Cmp(b.Num())
	}
	return a.Cmp(b)
}

// rounded returns v to nine decimals, which all processors agree on.
func rounded(v float64) *big.Rat {
	r := new(big.Rat).SetFloat64(math.Round(v * 1e9))
	return r.Quo(r, integer(1e9))
}

func powerOfTen(k int) *big.Rat {
	p := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(k, -k))), nil))
	if k < 0 {
		p.Inv(p)
	}
	return p
}

// log10 returns the logarithm of v > 0, however many digits v has.
func log10(v *big.Rat) float64 {
	var f big.Float
	exponent := f.SetPrec(53).SetRat(v).MantExp(&f)
	mantissa, _ := f.Float64()
	return math.Log10(mantissa) + float64(float64(exponent)*(math.Ln2/math.Ln10))
}

// exp10 returns 10^v to nine decimals of its mantissa, however large v is.
func exp10(v float64) *big.Rat {
	k := math.Floor(v)
	return mul(powerOfTen(int(k)), rounded(math.Pow(10, v-k)))
}

// decade returns the k with 10^k ≤ |v| < 10^(k+1), for v ≠ 0.
func decade(v *big.Rat) int {
	v = abs(v)
	k := int(math.Round(log10(v)))
	if v.Cmp(powerOfTen(k)) < 0 {
		k--
	}
	return k
}

// decimals writes v, a multiple of 10^last, in TeX with its digits down to that place.
func decimals(v *big.Rat, last int) string { return v.FloatString(max(0, -last)) }

// scientific writes v in TeX as m × 10^k, with m rounded to that many decimals
// and then rid of final zeros.
func scientific(v *big.Rat, places int) string {
	if v.Sign() == 0 {
		return "0"
	}
	k := decade(v)
	mantissa := trimZeros(quo(v, powerOfTen(k)).FloatString(places))
	if strings.TrimPrefix(mantissa, "-") == "10" {
		mantissa, k = strings.TrimSuffix(mantissa, "0"), k+1
	}
	power := "10^{" + strconv.Itoa(k) + "}"
	if strings.TrimPrefix(mantissa, "-") == "1" {
		return strings.TrimSuffix(mantissa, "1") + power
	}
	return mantissa + `{\times}` + power
}

func trimZeros(number string) string {
	if !strings.Contains(number, ".") {
		return number
	}
	return strings.TrimSuffix(strings.TrimRight(number, "0"), ".")
}

// brief writes v as a label: exactly if it is short, and else as "about" four digits.
func brief(v *big.Rat) string {
	if v.Sign() == 0 || v.IsInt() && decade(v) < 9 {
		return "$" + v.RatString() + "$"
	}
	k := decade(v)
	text := scientific(v, 3)
	if -4 <= k && k < 4 {
		text = trimZeros(decimals(v, k-3))
	}
	if quo(v, powerOfTen(k-3)).IsInt() {
		return "$" + text + "$"
	}
	return "about $" + text + "$"
}

// An extent is the least and greatest of some values.
type extent struct {
	low, high  *big.Rat // nil if there are none
	fractional bool     // whether any is not an integer
}

func (e *extent) add(v *big.Rat) {
	if e.low == nil || compare(v, e.low) < 0 {
		e.low = v
	}
	if e.high == nil || compare(v, e.high) > 0 {
		e.high = v
	}
	e.fractional = e.fractional || !v.IsInt()
}

// words returns a label such as "from 1 to 7".
func (e extent) words() string {
	if e.low.Cmp(e.high) == 0 {
		return "equal to " + brief(e.low)
	}
	return "from " + brief(e.low) + " to " + brief(e.high)
}
