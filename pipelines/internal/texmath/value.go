package texmath

import (
	"slices"
	"strconv"
	"strings"

	"qkzreport/pipelines/internal/result"
)

// Variable returns the TeX of a variable's name: \tau for tau, t_{0} for t0 or
// t_0, and an italic word for a longer name.
func Variable(name string) string {
	stem := strings.TrimRight(name, "0123456789")
	index := name[len(stem):]
	if head, tail, ok := strings.Cut(name, "_"); ok && head != "" && tail != "" && !strings.Contains(tail, "_") {
		stem, index = head, tail
	}
	tex := variableStem(stem)
	if strings.Trim(index, "0123456789") != "" {
		index = variableStem(index)
	}
	if index != "" {
		tex += "_{" + index + "}"
	}
	return tex
}

func variableStem(stem string) string {
	loadTables()
	if tex, ok := spelling(stem); ok && tex[0] == '\\' {
		stem = tex[1:]
	}
	switch s := symbols[`\`+stem]; {
	case len(stem) == 1 && isLetter(stem[0]):
		return stem
	case s.primitive && s.class == ord && (s.text[0] == 0xce || s.text[0] == 0xcf || stem == "ell"): // Greek
		return `\` + stem
	case stem != "" && strings.IndexFunc(stem, func(r rune) bool { return r >= 0x80 || !isLetter(byte(r)) && !isDigit(byte(r)) }) < 0:
		return `\mathit{` + stem + "}"
	}
	return literal(`\textit`, stem)
}

// Terms returns the TeX of a cell in the pieces between which a line may end:
// the terms of a polynomial, each but the first with its sign, or else one piece.
func Terms(c result.Cell) []string {
	terms := c.Terms()
	if terms == nil {
		return []string{Cell(c)}
	}
	pieces := make([]string, len(terms))
	for i, term := range terms {
		var tex strings.Builder
		size, negative := strings.CutPrefix(term.Coefficient, "-")
		switch {
		case negative && i == 0:
			tex.WriteString("-")
		case negative:
			tex.WriteString("- ")
		case i > 0:
			tex.WriteString("+ ")
		}
		above, below, isFraction := strings.Cut(size, "/")
		switch {
		case isFraction && max(len(above), len(below)) <= longNumber:
			tex.WriteString(`\frac{` + above + "}{" + below + "}")
		case isFraction && len(term.Monomial) > 0: // a bar cannot break across lines
			tex.WriteString("(" + size + ")")
		case size != "1" || len(term.Monomial) == 0:
			tex.WriteString(size)
		}
		for _, power := range term.Monomial {
			name := Variable(power.Variable)
			if isWord := strings.HasPrefix(name, `\mathit`); isWord && tex.Len() > 2 {
				tex.WriteString(`\,`)
			} else if isLetter(name[0]) && endsInCommand(tex.String()) {
				tex.WriteByte(' ')
			}
			if tex.WriteString(name); power.Exponent != 1 {
				tex.WriteString("^{" + strconv.Itoa(power.Exponent) + "}")
			}
		}
		pieces[i] = tex.String()
	}
	return pieces
}

// Cell returns the TeX of a cell, for use in math. A decimal keeps its digits
// and has no mark of being approximate.
func Cell(c result.Cell) string {
	switch text := c.String(); c.Type() {
	case result.Integer:
		return text
	case result.Rational, result.Polynomial:
		return strings.Join(Terms(c), " ")
	case result.Sequence:
		return "(" + text + ")"
	case result.Decimal:
		digits, exponent, _ := strings.Cut(strings.ToLower(text), "e")
		if power, err := strconv.Atoi(exponent); err == nil {
			return digits + `\times 10^{` + strconv.Itoa(power) + "}"
		}
		return text
	case result.Pattern:
		return `\mathtt{` + text + "}"
	default:
		return literal(`\text`, text)
	}
}

// literal returns a command that sets text letter for letter.
func literal(command, text string) string {
	var tex strings.Builder
	runes := []rune(text)
	for i, r := range runes {
		_, inMath := spelling(string(r))
		switch {
		case r == '"' || r == '`' || r == '<' || r == '>' || r == '|':
			tex.WriteRune(r)
		case r < 0x80 && asciiSpellings[r] != "":
			tex.WriteString(asciiSpellings[r])
		case r >= ' ' && r < 0x7f || inMath || textSpelling(r) != "":
			tex.WriteRune(r)
		default:
			tex.WriteString("[U+" + strings.ToUpper(strconv.FormatInt(int64(r), 16)) + "]")
		}
		if i+1 < len(runes) && ligates(r, runes[i+1]) {
			tex.WriteString("{}")
		}
	}
	return command + "{" + tex.String() + "}"
}

// Value returns a cell as an inline formula.
func Value(c result.Cell) *Formula {
	f, err := parse(Cell(c), false, nil)
	if err != nil { // a cell whose text is not canonical is still shown whole
		f, _ = parse(literal(`\text`, c.String()), false, nil)
	}
	return f
}

// valueCommand marks a computed value in the source of a formula.
const valueCommand = `\computedvalue`

// Operand returns source that stands for a cell inside a formula given to
// [Parse]. The value is one operand there: all of 429 is the exponent in x^429,
// a sum gets parentheses where its neighbours would bind to a part of it, and
// the user's macros do not reach into it.
func Operand(c result.Cell) string { return valueCommand + "{" + Cell(c) + "}" }

// valueTokens removes an [Operand] and returns its tokens, last first.
func (p *parser) valueTokens() []token {
	value := p.rawArgument(p.drop())
	for i := range value {
		value[i].computed = true
	}
	return value
}

// surroundings are what a reader sees around a place, through braces that only group.
type surroundings struct {
	before []*node
	braces int
}

func (s surroundings) after(atoms []*node) surroundings {
	if len(atoms) > 0 {
		s.before = atoms
	}
	return s
}

// spliceValue replaces an [Operand] at the head of the input by its tokens.
func (p *parser) spliceValue(around surroundings) {
	t := p.raw()
	value := p.valueTokens()
	var sum, signed, product bool
	depth := 0
	for i, part := range slices.Backward(value) {
		switch {
		case part.text == "{" || part.text == "(":
			depth++
		case part.text == "}" || part.text == ")":
			depth--
		case depth > 0:
		case part.text == "-" && i == len(value)-1:
			signed = true
		case part.text == "+" || part.text == "-":
			sum = true
		case !part.isDigit() && part.text != "." && len(value) > 1:
			product = true
		}
	}
	spaced := false
	for p.expanded().isSpace() {
		p.drop()
		spaced = true
	}
	p.respell(p.raw())
	next := p.raw()
	for i := len(p.input) - 2; next.isSpace() || next.text == "}" && around.braces > 0; i-- {
		if next.text == "}" {
			around.braces--
		}
		if next = (token{}); i >= 0 {
			next = p.input[i]
		}
	}
	if spaced {
		p.input = append(p.input, token{text: " ", offset: t.offset})
	}
	left, right := bindingBefore(around.before), bindingAfter(next)
	if signed && (left >= bindsSign || right >= bindsFactor) || sum && (left >= bindsTerm || right >= bindsTerm) ||
		product && (left >= bindsFactor || right >= bindsFactor) ||
		left == bindsDigit && len(value) > 0 && (value[len(value)-1].isDigit() || product) || right == bindsDigit {
		// Parentheses that stretch forbid line breaks, so only a short value gets them.
		if len(value) < 100 && slices.ContainsFunc(value, func(t token) bool { return t.text == `\frac` }) {
			p.push([]token{{text: ")", offset: t.offset}})
			p.enclose(`\left`, append(value, token{text: "(", offset: t.offset}), `\right`, t)
		} else {
			p.enclose("(", value, ")", t)
		}
	} else if !p.failed {
		p.push(value)
	}
}

// A binding says how small a part of a value its neighbour would take.
type binding int

const (
	bindsNothing binding = iota
	bindsSign            // + before a minus sign
	bindsTerm            // a product, or a minus before
	bindsDigit           // another number
	bindsFactor          // a power, a factorial, or a slash before
)

func bindingBefore(atoms []*node) binding {
	for _, n := range slices.Backward(atoms) {
		switch {
		case n.kind == space && n.size > 0.3:
			return bindsNothing
		case n.class == none:
			continue
		case n.class == rel || n.class == opening || n.class == punct || n.kind == group && len(n.kids) > 0 && n.kids[0].kind == words:
			return bindsNothing
		case n.text == "+":
			return bindsSign
		case n.text == "/" || n.text == "÷" || n.class == op && n.kind != scripts:
			return bindsFactor
		case n.kind == number:
			return bindsDigit
		}
		return bindsTerm
	}
	return bindsNothing
}

func bindingAfter(t token) binding {
	if tex, ok := spelling(t.text); ok && (tex[0] == '^' || tex[0] == '_') {
		return bindsFactor
	}
	s, isSymbol := symbols[t.text]
	_, isText := textFonts[t.text]
	switch {
	case t.text == "^" || t.text == "_" || t.text == "'" || t.text == "!":
		return bindsFactor
	case t.isDigit() || t.text == valueCommand:
		return bindsDigit
	case endsList(t), isText, spaces[t.text] > 5, strings.Contains(` + - . \pm \mp \pmod \over \not `, " "+t.text+" "),
		strings.HasSuffix(t.text, "igr"), strings.HasSuffix(t.text, "iggr"),
		isSymbol && (s.class == rel || s.class == closing || s.class == punct):
		return bindsNothing
	}
	return bindsTerm
}
