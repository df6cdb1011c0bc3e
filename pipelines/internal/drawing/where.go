package drawing

import (
	"fmt"
	"math/big"
	"regexp"
	"strings"

	"qkzreport/pipelines/internal/param"
	"qkzreport/pipelines/internal/result"
)

// A condition keeps the rows whose cell in a column stands in a relation to
// one of some values.
type condition struct {
	text     string // as written
	column   string
	relation string
	values   []span
}

// A span is a written value, or the numbers from low to high.
type span struct {
	text      string
	low, high *big.Rat // nil if the value is no number
}

// parseNumber reads an integer, a fraction or a decimal, always in base 10.
func parseNumber(text string) *big.Rat {
	text = strings.ReplaceAll(strings.TrimSpace(text), "−", "-")
	if v, err := param.Rational.Read(param.Value{Text: text}); err == nil {
		return v
	}
	if ok, _ := regexp.MatchString(`^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,5})?$`, text); !ok {
		return nil
	}
	v, _ := new(big.Rat).SetString(text)
	return v
}

const conditionHelp = `a condition such as "n = 10, 20", "n = 1..8" or "im >= 0"`

var conditionType = param.Type[condition]{Accepts: conditionHelp, Read: func(v param.Value) (condition, error) {
	wrong := fmt.Errorf("%s does not fit; write %s", v, conditionHelp)
	at := strings.IndexAny(v.Text, "=!<>")
	if at < 0 {
		return condition{}, wrong
	}
	rest := strings.TrimLeft(v.Text[at:], "=!<>")
	c := condition{text: v.Text, column: strings.TrimSpace(v.Text[:at]), relation: strings.TrimSuffix(v.Text[at:], rest)}
	for text := range strings.SplitSeq(rest, ",") {
		s := span{text: strings.TrimSpace(text), low: parseNumber(text)}
		s.high = s.low
		if from, to, isRange := strings.Cut(text, ".."); isRange {
			if s.low, s.high = parseNumber(from), parseNumber(to); s.low == nil || s.high == nil {
				return condition{}, wrong
			}
		}
		c.values = append(c.values, s)
	}
	switch first := c.values[0]; c.relation {
	case "=", "==", "!=":
	case "<", "<=", ">", ">=":
		if len(c.values) > 1 || first.low == nil || first.low != first.high {
			return condition{}, fmt.Errorf("%s does not fit; %s takes one number", v, c.relation)
		}
	default:
		return condition{}, wrong
	}
	if c.column == "" {
		return condition{}, wrong
	}
	return c, nil
}}

func (c condition) lists() bool { return c.relation == "=" || c.relation == "==" }

// test reports whether the cell meets the condition, and sets met[i] if it is
// the condition's value number i. ok is false if text is to be put in order.
func (c condition) test(cell result.Cell, met []bool) (holds, ok bool) {
	v, numeric := cell.Rat()
	if c.lists() || c.relation == "!=" {
		found := false
		for i, s := range c.values {
			if s.text == cell.String() || numeric && s.low != nil && s.low.Cmp(v) <= 0 && v.Cmp(s.high) <= 0 {
				found, met[i] = true, true
			}
		}
		return found == c.lists(), true
	}
	if !numeric {
		return false, false
	}
	return strings.Contains(c.relation, [...]string{"<", "=", ">"}[v.Cmp(c.values[0].low)+1]), true
}
