package expression

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// greek names the letters from α on, in the order of Unicode.
var greek = []string{
	"alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu",
	"xi", "omicron", "pi", "rho", "varsigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
}

// greekLetter reads τ as tau, and returns "" if no such letter comes next.
func (p *parser) greekLetter() string {
	letter, size := utf8.DecodeRuneInString(p.rest)
	if letter < 'α' || letter > 'ω' {
		return ""
	}
	p.rest = p.rest[size:]
	return greek[letter-'α']
}

// IsSymbol reports whether a name is one that mathematicians give to variables
// and not a word: one Latin or Greek letter, perhaps with an index, as in x,
// tau, t0 and z_12.
func IsSymbol(name string) bool {
	letter := strings.TrimSuffix(strings.TrimRight(name, "0123456789"), "_")
	return len(letter) == 1 || slices.Contains(greek, letter)
}
