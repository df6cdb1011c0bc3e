package poly

import (
	"bytes"
	"math/big"
	"strconv"
)

// String returns p as PARI/GP and Sage read it: 1 + 3*tau + 2*tau^2 + q^-1.
func (p Poly) String() string { return p.Over(big.NewInt(1)) }

// Over returns the text of p/d for d > 0, each coefficient in lowest terms.
func (p Poly) Over(d *big.Int) string {
	if p.IsZero() {
		return "0"
	}
	whole := d.IsInt64() && d.Int64() == 1
	var text, number []byte
	for k, t := range p.terms {
		if whole {
			number = t.Coefficient.Append(number[:0], 10)
		} else {
			number = append(number[:0], new(big.Rat).SetFrac(t.Coefficient, d).RatString()...)
		}
		magnitude, negative := bytes.CutPrefix(number, []byte("-"))
		switch {
		case k > 0 && negative:
			text = append(text, " - "...)
		case k > 0:
			text = append(text, " + "...)
		case negative:
			text = append(text, '-')
		}
		start := len(text)
		if string(magnitude) != "1" {
			text = append(text, magnitude...)
		}
		for i, e := range t.Powers {
			if e == 0 {
				continue
			}
			if len(text) > start {
				text = append(text, '*')
			}
			if text = append(text, p.vars[i]...); e != 1 {
				text = strconv.AppendInt(append(text, '^'), int64(e), 10)
			}
		}
		if len(text) == start {
			text = append(text, '1')
		}
	}
	return string(text)
}
