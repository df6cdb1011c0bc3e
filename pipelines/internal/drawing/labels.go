package drawing

import (
	"regexp"
	"strings"

	"qkzreport/figures"
	"qkzreport/pipelines/internal/param"
	"qkzreport/pipelines/internal/result"
)

var labelType = param.Type[string]{Accepts: "text, with TeX between dollar signs", Read: func(v param.Value) (string, error) {
	text, err := param.Word.Read(v)
	if err != nil {
		return "", err
	}
	return text, figures.CheckLabel(text)
}}

// literal returns the label that shows text letter for letter.
func literal(text string) string {
	return strings.NewReplacer(`\`, `\\`, `$`, `\$`, "\t", " ", "\n", " ", "\r", "").Replace(text)
}

// variable returns a name such as n, t2 or tau in TeX, and false for a word.
func variable(name string) (tex string, ok bool) {
	parts := regexp.MustCompile(`^([A-Za-z]|alpha|beta|gamma|delta|epsilon|theta|lambda|mu|nu|pi|rho|sigma|tau|phi|psi|omega)([0-9]*)$`).FindStringSubmatch(name)
	if parts == nil {
		return "", false
	}
	if tex = parts[1]; len(tex) > 1 {
		tex = `\` + tex + " "
	}
	if parts[2] != "" {
		tex += "_{" + parts[2] + "}"
	}
	return tex, true
}

// columnLabel returns the label of a column that the user has not labelled.
func columnLabel(name string) string {
	if tex, ok := variable(name); ok {
		return "$" + tex + "$"
	}
	return literal(name)
}

// cellLabel returns the label that shows a cell in full.
func cellLabel(c result.Cell) string {
	switch c.Type() {
	case result.Integer, result.Rational, result.Polynomial:
		return "$" + termsTeX(c.Terms()) + "$"
	case result.Decimal:
		if mantissa, exponent, ok := strings.Cut(c.String(), "e"); ok {
			return "$" + mantissa + `\times 10^{` + parseNumber(exponent).RatString() + "}$"
		}
		return "$" + c.String() + "$"
	case result.Sequence:
		return "$(" + c.String() + ")$"
	}
	return literal(c.String())
}

func termsTeX(terms []result.Term) string {
	var b strings.Builder
	for i, term := range terms {
		size, negative := strings.CutPrefix(term.Coefficient, "-")
		if negative {
			b.WriteString("-")
		} else if i > 0 {
			b.WriteString("+")
		}
		if len(term.Monomial) > 0 && strings.Contains(size, "/") {
			size = "(" + size + ")"
		}
		if size != "1" || len(term.Monomial) == 0 {
			b.WriteString(size)
		}
		for _, power := range term.Monomial {
			tex, ok := variable(power.Variable)
			if !ok {
				tex = `\,\text{` + power.Variable + "}"
			}
			if b.WriteString(tex); power.Exponent != 1 {
				b.WriteString("^{" + result.Int(power.Exponent).String() + "}")
			}
		}
	}
	return b.String()
}
