// Package expression reads polynomials as PARI/GP, Sage and SymPy print them.
//
//	sum     = product { ("+" | "-") product }
//	product = signed { ("*" | "/") signed }
//	signed  = { "+" | "-" } atom [ ("^" | "**") signed ]
//	atom    = digits | name | "(" sum ")"
//
// An exponent is an integer and a divisor is a single term, so every value is a
// Laurent polynomial with rational coefficients.
package expression

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"qkzreport/compute/poly"
	"qkzreport/pipelines/internal/result"
)

// The limits of one expression.
const (
	MaxNesting   = 200
	MaxExponent  = 1_000_000
	MaxVariables = 200
	MaxDigits    = 100_000 // of one number
)

// ErrNotPolynomial is returned for text outside the grammar. Every other error
// is a limit or a division by zero.
var ErrNotPolynomial = errors.New("not a polynomial")

// A Reader reads the expressions of one file. They share an allowance of work
// that grows with their length, so a short file cannot expand into a vast one.
// The zero value is ready.
type Reader struct {
	work, length int64
}

// Read returns the canonical cell of an expression.
func (r *Reader) Read(text string) (result.Cell, error) {
	r.length += int64(len(text))
	p := parser{Reader: r, rest: text}
	v := p.sum()
	if p.accept(""); p.rest != "" {
		p.fail(ErrNotPolynomial)
	}
	if words(v.bottom) > 1 {
		p.charge(v.top, poly.Constant(v.bottom)) // for the lowest terms
	}
	if p.err != nil {
		return result.Cell{}, p.err
	}
	return result.PolyOver(v.top, v.bottom), nil
}

// A parser keeps its first error, after which it sees no more text.
type parser struct {
	*Reader
	rest  string
	depth int
	names []string
	err   error
}

func (p *parser) fail(err error) quotient {
	if p.err == nil {
		p.err = err
	}
	p.rest = ""
	return whole(poly.Poly{})
}

// accept skips spaces, and then the token if it comes next.
func (p *parser) accept(token string) (found bool) {
	for p.rest != "" && (p.rest[0] == ' ' || p.rest[0] == '\t' || p.rest[0] == '\n') {
		p.rest = p.rest[1:]
	}
	p.rest, found = strings.CutPrefix(p.rest, token)
	return found
}

func (p *parser) sum() quotient {
	terms := []quotient{p.product()}
	for {
		switch {
		case p.accept("+"):
			terms = append(terms, p.product())
		case p.accept("-"):
			terms = append(terms, p.product().negated())
		default:
			return p.add(terms)
		}
	}
}

func (p *parser) product() quotient {
	v := p.signed()
	for {
		switch {
		case p.accept("*"):
			v = p.multiply(v, p.signed())
		case p.accept("/"):
			v = p.multiply(v, p.invert(p.signed()))
		default:
			return v
		}
	}
}

func (p *parser) signed() quotient {
	p.depth++
	defer func() { p.depth-- }()
	switch {
	case p.depth > MaxNesting:
		return p.fail(fmt.Errorf("it nests deeper than the limit of %d; print it expanded", MaxNesting))
	case p.accept("+"):
		return p.signed()
	case p.accept("-"):
		return p.signed().negated()
	}
	base := p.atom()
	if !p.accept("^") && !p.accept("**") {
		return base
	}
	exponent := p.signed()
	top, constant := exponent.top.Integer()
	if !constant {
		return p.fail(ErrNotPolynomial)
	}
	k, remainder := top.QuoRem(top, exponent.bottom, new(big.Int))
	switch {
	case remainder.Sign() != 0:
		return p.fail(ErrNotPolynomial)
	case k.CmpAbs(big.NewInt(MaxExponent)) > 0:
		return p.fail(errExponent)
	}
	return p.power(base, int(k.Int64()))
}

func (p *parser) atom() quotient {
	if p.accept("(") {
		v := p.sum()
		if !p.accept(")") {
			return p.fail(ErrNotPolynomial)
		}
		return v
	}
	if digits := p.take(isDigit); len(digits) > MaxDigits {
		return p.fail(fmt.Errorf("a number in it is longer than the limit of %d digits; give it a cell of its own", MaxDigits))
	} else if digits != "" {
		c, _ := new(big.Int).SetString(digits, 10)
		return whole(poly.Constant(c))
	}
	name := p.greekLetter() + p.take(isNameByte)
	if name == "" || name[0] == '_' {
		return p.fail(ErrNotPolynomial)
	}
	if !slices.Contains(p.names, name) {
		if p.names = append(p.names, name); len(p.names) > MaxVariables {
			return p.fail(fmt.Errorf("it has more than the limit of %d variables; split it", MaxVariables))
		}
	}
	return whole(poly.Var(name))
}

func (p *parser) take(in func(byte) bool) string {
	n := 0
	for n < len(p.rest) && in(p.rest[n]) {
		n++
	}
	taken := p.rest[:n]
	p.rest = p.rest[n:]
	return taken
}

func isDigit(b byte) bool    { return '0' <= b && b <= '9' }
func isNameByte(b byte) bool { return isDigit(b) || b == '_' || 'a' <= b|0x20 && b|0x20 <= 'z' }
