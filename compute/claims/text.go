package claims

import (
	"fmt"
	"math/big"
	"regexp"
	"strings"
	"sync"

	"qkzreport/compute/linkpattern"
	"qkzreport/compute/poly"
)

var polynomialParts = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`[a-z]+[0-9]*|\^-?[0-9]+|\*`)
})

// polynomialTeX turns 2*t0*tau^3 into 2 t_{0} \tau^{3}.
func polynomialTeX(p poly.Poly) string {
	return polynomialParts().ReplaceAllStringFunc(p.String(), func(part string) string {
		switch part[0] {
		case '*':
			return " "
		case '^':
			return "^{" + part[1:] + "}"
		}
		name := strings.TrimRight(part, "0123456789")
		index := part[len(name):]
		if len(name) > 1 {
			name = `\` + name
		}
		if index != "" {
			name += "_{" + index + "}"
		}
		return name
	})
}

func rationalTeX(v *big.Rat) string { return v.RatString() }

// abridge cuts a long sum after a whole term.
func abridge(sum string, length int) string {
	for k := length; k+3 <= len(sum); k++ {
		if sign := sum[k : k+3]; sign == " + " || sign == " - " {
			return sum[:k+3] + `\cdots`
		}
	}
	return sum
}

// A pattern prints as the case π = (()).
type pattern linkpattern.LinkPattern

func (p pattern) String() string { return `$\pi=\texttt{` + string(p) + `}$` }

// A sequence prints as the case a = (1,3,4).
type sequence []int

func (a sequence) String() string { return "$a=(" + commas(a) + ")$" }

func commas(a []int) string { return strings.ReplaceAll(strings.Trim(fmt.Sprint(a), "[]"), " ", ",") }

// sizesText says how each size was checked.
func sizesText(exact, random []int) string {
	var parts []string
	if len(exact) > 0 {
		parts = append(parts, rangeText(exact))
	}
	if len(random) > 0 {
		parts = append(parts, fmt.Sprintf("%s at a random point (seed %d, error $<2^{-40}$)", rangeText(random), seed))
	}
	return strings.Join(parts, "; ")
}

// rangeText writes ascending sizes.
func rangeText(sizes []int) string {
	low, high := sizes[0], sizes[len(sizes)-1]
	switch {
	case len(sizes) < 3 || high-low >= len(sizes):
		return "$n=" + commas(sizes) + "$"
	case low == 1:
		return fmt.Sprintf(`$n\le %d$`, high)
	}
	return fmt.Sprintf(`$%d\le n\le %d$`, low, high)
}

// listTeX writes values with commas between them.
func (d domain[T]) listTeX(values []T) string {
	texts := make([]string, len(values))
	for k, v := range values {
		texts[k] = d.tex(v)
	}
	return strings.Join(texts, ",")
}
