package texmath

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// MathML returns the formula as a span of class "math", or "math display",
// that holds one or more math elements. Browsers break no line inside a math
// element, so a long formula is cut where TeX would break it. It needs [CSS].
func (f *Formula) MathML() string {
	var w writer
	w.Grow(64 + 16*len(f.tex))
	if f.display {
		w.WriteString(`<span class="math display">`)
	} else {
		w.WriteString(`<span class="math">`)
	}
	for _, piece := range f.pieces() {
		if piece[0].setIn == displayStyle {
			w.WriteString(`<math displaystyle="true">`)
		} else {
			w.WriteString("<math>")
		}
		w.list(piece)
		w.WriteString("</math>")
	}
	w.WriteString("</span>")
	return w.String()
}

// pieces cuts the outermost list: after operators in a line of text, before
// them in a display, and inside long numbers. A short run stays whole, and so
// does one in parentheses unless it is long.
func (f *Formula) pieces() (pieces [][]*node) {
	const short, long = 3.5, 12 // ems
	if f.width <= 2*short && len(f.atoms) > 0 {
		return [][]*node{f.atoms}
	}
	var piece []*node
	var width float32
	depth, rest := 0, f.width
	cut := func() {
		if len(piece) > 0 {
			pieces, piece, width = append(pieces, piece), nil, 0
		}
	}
	for i, n := range f.atoms {
		if n.setIn >= scriptStyle {
			return append(pieces, append(piece, f.atoms[i:]...))
		}
		ripe := rest > short && (width > long || depth <= 0 && width > short)
		if i > 0 && ripe {
			last := f.atoms[i-1]
			sign, spaced := n.class == bin || n.class == rel, last.kind == space && last.size >= 1 && n.kind != space
			if f.display && (sign && last.class != rel || n.class == op && last.class != rel && last.class != bin) ||
				!f.display && !sign && (last.class == bin || last.class == rel) ||
				spaced || width > long && (last.class == punct || last.class == closing && n.class == opening) {
				cut()
			}
		}
		switch n.class {
		case opening:
			depth++
		case closing:
			depth--
		}
		rest -= n.width + float32(n.left+n.right)/18
		if n.kind != number || len(n.text) <= longNumber {
			piece, width = append(piece, n), width+n.width
			continue
		}
		for j, digits := range digitRuns(n.text) {
			run := *n
			if run.text = digits; j > 0 {
				run.left = 0
				cut()
			}
			piece, width = append(piece, &run), width+digitRun/2
		}
	}
	cut()
	return pieces
}

type writer struct{ strings.Builder }

func (w *writer) put(parts ...string) {
	for _, part := range parts {
		w.WriteString(part)
	}
}

// em writes a length to a thousandth of an em.
func em(size float32) string {
	thousandths := float32(size * 1000)
	if thousandths > -1 && thousandths < 1 {
		return "0"
	}
	return strconv.FormatFloat(float64(int(thousandths))/1000, 'f', -1, 64) + "em"
}

var gapWidths = [...]string{"0", "", "", "0.167em", "0.222em", "0.278em"}

var styleAttributes = [...]string{
	` displaystyle="true" scriptlevel="0"`, ` displaystyle="false" scriptlevel="0"`,
	` displaystyle="false" scriptlevel="1"`, ` displaystyle="false" scriptlevel="2"`, "",
}

func (w *writer) list(atoms []*node) {
	start := w.Len()
	for i, n := range atoms {
		switch {
		case n.kind == restyle:
			w.put("<mstyle", styleAttributes[n.style], ">")
			w.list(atoms[i+1:])
			w.put("</mstyle>")
			return
		case n.kind == operator:
			w.operator(n, n.left, n.right, w.Len() == start)
		default:
			if n.left > 0 {
				w.put(`<mspace width="`, gapWidths[n.left], `"/>`)
			}
			if n.kind != group || len(n.kids) > 0 {
				w.node(n, true)
			}
		}
	}
}

// operator leaves out the attributes that every browser's dictionary implies.
func (w *writer) operator(n *node, left, right int8, first bool) {
	w.put("<mo")
	switch n.text {
	case "(", ")", "[", "]", "{", "}":
		first = left != 0 || right != 0
	case "+", "−":
		first = first || left != 4 || right != 4
	case "=", "<", "≤":
		first = first || left != 5 || right != 5
	case ",":
		first = first || left != 0 || right != 3
	default:
		first = true
	}
	if first {
		w.put(` lspace="`, gapWidths[left], `" rspace="`, gapWidths[right], `"`)
	}
	if n.class == opening || n.class == closing || n.class == op || len(n.text) > 1 && n.text != "−" && n.text != "≤" {
		w.put(` stretchy="false"`)
	}
	if n.limits != beside || n.class == op {
		w.put(` movablelimits="false"`)
	}
	if n.font == boldItalic {
		w.put(` class="bf"`)
	}
	w.put(">", escapeHTML.Replace(n.text), "</mo>")
}

var escapeHTML = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", " ", "\u00a0")

// node writes exactly one element. Slanted says to follow an italic letter
// with room for its overhang.
func (w *writer) node(n *node, slanted bool) {
	if n == nil {
		w.put("<mrow/>")
		return
	}
	switch n = n.core(); n.kind {
	case identifier, number, words:
		w.token(n, slanted)
	case operator:
		w.operator(n, 0, 0, true)
	case sized, stretched:
		w.delimiter(n.text, n.size)
	case space:
		if n.size < 0 {
			w.put(`<mspace style="margin-left:`, em(n.size), `"/>`)
		} else {
			w.put(`<mspace width="`, em(n.size), `"/>`)
		}
	case group:
		w.put("<mrow>")
		w.list(n.kids)
		w.put("</mrow>")
	case fenced:
		w.fenced(n)
	case scripts:
		w.scripts(n)
	case sideset:
		w.put(`<mmultiscripts displaystyle="true">`)
		for i, kid := range n.kids {
			if i == 3 {
				w.put("<mprescripts/>")
			}
			w.node(kid, true)
		}
		w.put("</mmultiscripts>")
	case fraction:
		if w.put("<mfrac", styleAttributes[n.style]); n.text != "" {
			w.put(` linethickness="`, n.text, `"`)
		}
		w.put(">")
		w.node(n.kids[0], true)
		w.node(n.kids[1], true)
		w.put("</mfrac>")
	case radical:
		name := "msqrt>"
		if n.kids[1] != nil {
			name = "mroot>"
		}
		w.put("<", name)
		if w.node(n.kids[0], true); n.kids[1] != nil {
			w.node(n.kids[1], true)
		}
		w.put("</", name)
	case accented:
		w.accent(n, slanted)
	case framed:
		w.put(frames[n.text][0])
		w.node(n.kids[0], true)
		w.put(frames[n.text][1])
	case table:
		w.table(n.grid)
	}
}

var spacedDots = strings.NewReplacer("…", "...", "⋯", "⋅⋅⋅")

func (w *writer) token(n *node, slanted bool) {
	if n.text == "′" && n.setIn >= scriptStyle { // the font's prime is already small and raised
		w.put(`<mpadded height="0.55em" depth="0" voffset="-0.54em"><mi class="prime">′</mi></mpadded>`)
		return
	}
	name := [...]string{identifier: "mi", number: "mn", words: "mtext"}[n.kind]
	r, size := utf8.DecodeRuneInString(n.text)
	text, single := n.text, size == len(n.text)
	w.put("<", name)
	switch {
	case n.kind == identifier && n.setIn < scriptStyle && (text == "…" || text == "⋯"): // the font's own are tighter than TeX's
		w.put(` class="dots"`)
		text = spacedDots.Replace(text)
	case n.font == textItalic:
		w.put(` class="it"`)
	case n.font == bold && n.kind == words, n.font == boldItalic && n.font.letter(r) == r:
		w.put(` class="bf"`)
	case n.font != mathItalic:
		text = strings.Map(n.font.letter, text)
	}
	if n.kind == identifier && single && text == n.text && (n.font != mathItalic || isCapitalGreek(r) || r == '∇') {
		w.put(` mathvariant="normal"`)
	} else if steps := overhang(n); slanted && steps > 0 {
		w.put(` class="o`, strconv.Itoa(steps), `"`)
	}
	w.put(">", escapeHTML.Replace(text), "</", name, ">")
}

// overhangs lists the italic letters by how far they lean out of their boxes,
// in steps of 0.03 em. TeX adds this room and browsers do not.
var overhangs = [...]string{1: "gkqrvwyzDOθνπσυψω", 2: "jβγζξBCEHIJKMSZ", 3: "UX", 4: "fτN", 5: "FPTW", 7: "VY"}

func overhang(n *node) int {
	if n = n.core(); n.kind == accented && !accents[n.text].stretch {
		return overhang(n.kids[0])
	}
	if r, size := utf8.DecodeRuneInString(n.text); n.kind == identifier && size == len(n.text) && n.font == mathItalic {
		for steps, letters := range overhangs {
			if strings.ContainsRune(letters, r) {
				return steps
			}
		}
	}
	return 0
}

func (w *writer) scripts(n *node) {
	base, below, above := n.kids[0], n.kids[1], n.kids[2]
	names := [3]string{"msub", "msup", "msubsup"}
	if n.stacks() {
		names = [3]string{"munder", "mover", "munderover"}
	}
	name := names[2]
	if above == nil {
		name = names[0]
	} else if below == nil {
		name = names[1]
	}
	w.put("<", name)
	if steps := overhang(base); name == "msubsup" && steps > 0 {
		w.put(` class="s`, strconv.Itoa(steps), `"`)
	} else if name == "msub" && n.setIn == displayStyle && base.kind == operator && strings.Contains(integrals, base.text) {
		w.put(` class="integral"`)
	}
	w.put(">")
	if core := base.core(); core.kind == accented && !n.stacks() && !accents[core.text].stretch {
		// As in TeX, an accent does not lift the scripts of its letter.
		w.put(`<mrow><mpadded height="0">`)
		w.node(base, below == nil)
		w.put(`</mpadded><mspace height="0.45em"/></mrow>`)
	} else {
		w.node(base, below == nil)
	}
	for _, script := range n.kids[1:] {
		if script != nil {
			w.node(script, true)
		}
	}
	w.put("</", name, ">")
}

func (w *writer) accent(n *node, slanted bool) {
	mark, base := accents[n.text], n.kids[0].core()
	name, attribute := "mover", ` accent="true"`
	if mark.under {
		name, attribute = "munder", ` accentunder="true"`
	}
	w.put("<", name, attribute, ">")
	w.node(base, slanted)
	w.put(`<mo lspace="0" rspace="0" stretchy="`, strconv.FormatBool(mark.stretch), `"`)
	if n.text == `\widetilde` { // Chromium cannot stretch the font's tilde
		w.put(` style="transform:scaleX(`, strings.TrimSuffix(em(min(max(base.width*2.4, 1.3), 4.5)), "em"), `)"`)
	} else if base.kind == identifier && !mark.under && (base.font == mathItalic || base.font == calligraphic) {
		if r, _ := utf8.DecodeRuneInString(base.text); 'A' <= r && r <= 'Z' || strings.ContainsRune("dfℓβϕψ", r) {
			w.put(` class="skew2"`)
		} else if !isCapitalGreek(r) {
			w.put(` class="skew1"`)
		}
	}
	w.put(">", mark.text, "</mo></", name, ">")
}

func (w *writer) table(g *grid) {
	w.put(`<mtable class="`, g.class, `"`, styleAttributes[g.style], ">")
	rule := func(side string, count int) string {
		return [...]string{"", "border-" + side + ":0.05em solid;", "border-" + side + ":0.25em double;"}[min(count, 2)]
	}
	columns := g.width()
	for i, row := range g.rows {
		w.put("<mtr>")
		for j, column := 0, 0; column < columns && (j < len(row.cells) || row.rules > 0 || g.closing > 0); j++ {
			cell, css := gridCell{span: 1, align: 'c'}, rule("top", row.rules)
			if j < len(row.cells) {
				cell = row.cells[j]
				if column == 0 && g.rules != nil {
					css += rule("left", g.rules[0])
				}
				if column+cell.span < len(g.rules) && cell.span == 1 {
					css += rule("right", g.rules[column+1])
				}
			}
			if i == len(g.rows)-1 {
				css += rule("bottom", g.closing)
			}
			if row.skip > 0 {
				css += "padding-bottom:" + em(row.skip+0.15)
			}
			if w.put("<mtd"); cell.align != 'c' {
				w.put(` class="`, string(cell.align), `"`)
			}
			if cell.span > 1 {
				w.put(` columnspan="`, strconv.Itoa(cell.span), `"`)
			}
			if css != "" {
				w.put(` style="`, css, `"`)
			}
			if w.put(">"); cell.content != nil {
				w.list(cell.content.kids)
			}
			if g.style < scriptStyle {
				w.put(`<mspace height="0.84em" depth="0.36em"/>`)
			}
			w.put("</mtd>")
			column += cell.span
		}
		w.put("</mtr>")
	}
	w.put("</mtable>")
}
