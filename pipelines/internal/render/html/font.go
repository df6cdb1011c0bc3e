package html

import (
	"codeberg.org/go-fonts/latin-modern/lmmath"
	"codeberg.org/go-fonts/latin-modern/lmmono10regular"
	"codeberg.org/go-fonts/latin-modern/lmroman10bold"
	"codeberg.org/go-fonts/latin-modern/lmroman10italic"
	"codeberg.org/go-fonts/latin-modern/lmroman10regular"
)

// fonts embeds the faces. Bold italic is rare, and left to the browser to slant.
func (w *writer) fonts(mono bool) {
	face := func(family, descriptors string, data []byte) {
		w.raw(`@font-face{font-family:"Latin Modern `, family, `";`, descriptors, "src:url(")
		w.dataURL("font/otf", data)
		w.raw(")}\n")
	}
	face("Roman", "", lmroman10regular.TTF)
	face("Roman", "font-style:italic;", lmroman10italic.TTF)
	face("Roman", "font-weight:bold;", lmroman10bold.TTF)
	face("Math", "", lmmath.TTF)
	if mono {
		face("Mono", "", lmmono10regular.TTF)
	}
}
