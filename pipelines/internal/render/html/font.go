package html

import (
	"codeberg.org/go-fonts/latin-modern/lmmath"
	"codeberg.org/go-fonts/latin-modern/lmmono10regular"
	"codeberg.org/go-fonts/latin-modern/lmroman10bold"
	"codeberg.org/go-fonts/latin-modern/lmroman10bolditalic"
	"codeberg.org/go-fonts/latin-modern/lmroman10italic"
	"codeberg.org/go-fonts/latin-modern/lmroman10regular"
)

// A shape is a set of [bold] and [italic].
type shape byte

const (
	bold shape = 1 << iota
	italic
)

// styled calls write, whose text the style sheet sets in a shape.
func (w *writer) styled(s shape, write func()) {
	outer := w.shape
	w.shape |= s
	w.boldItalic = w.boldItalic || w.shape == bold|italic
	write()
	w.shape = outer
}

// fonts embeds the faces that a body needs. They are not compressed, which
// would take longer than all the rest of a rebuild.
func (w *writer) fonts(body *writer) {
	face := func(family, descriptors string, data []byte) {
		w.raw(`@font-face{font-family:"Latin Modern `, family, `";`, descriptors, "src:url(")
		w.dataURL("font/otf", data)
		w.raw(")}\n")
	}
	// The no-break space of these faces is too wide; that of the math face is right.
	const letters = "unicode-range:U+0-9F,U+A1-10FFFF;"
	face("Roman", letters, lmroman10regular.TTF)
	face("Roman", letters+"font-style:italic;", lmroman10italic.TTF)
	face("Roman", letters+"font-weight:bold;", lmroman10bold.TTF)
	if body.boldItalic {
		face("Roman", letters+"font-style:italic;font-weight:bold;", lmroman10bolditalic.TTF)
	}
	face("Math", "", lmmath.TTF)
	if body.mono {
		face("Mono", "", lmmono10regular.TTF)
	}
}
