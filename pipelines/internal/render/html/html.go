// Package html writes a document as one file that makes no request and runs no script.
package html

import (
	"bytes"
	_ "embed"
	"encoding/base64"
	"fmt"
	"strings"

	"qkzreport/pipelines/internal/document"
	"qkzreport/pipelines/internal/texmath"
)

//go:embed style.css
var style string

// A writer gathers the body of the page. The ids that it makes up start with an
// underscore, as no label does.
type writer struct {
	bytes.Buffer
	serial  int  // of made-up ids
	flat    bool // inside a link, where nothing else may be clicked or carry an id
	inTable bool // whose own box scrolls
	shape   shape
	// These faces are embedded only if they are used.
	mono, boldItalic bool
}

// Render returns report.html.
func Render(doc *document.Document) ([]byte, error) {
	var body writer
	body.front(doc)
	body.contents(doc.Body)
	body.raw("<main>\n")
	body.blocks(doc.Body)
	body.notes(doc.Notes)
	body.raw("</main>\n")

	var page writer
	page.Grow(body.Len() + 2<<20)
	page.raw("<!DOCTYPE html>\n", `<html lang="en">`, "\n<head>\n", `<meta charset="utf-8">`, "\n",
		`<meta name="viewport" content="width=device-width, initial-scale=1">`, "\n",
		`<meta name="color-scheme" content="light dark">`, "\n",
		`<link rel="icon" href="data:,">`, "\n<title>") // without an icon, browsers ask for one
	title := document.Plain(doc.Title)
	if title == "" {
		title = "Report"
	}
	page.text(title)
	page.raw("</title>\n<style>\n", texmath.CSS, doc.CSS, "\n", style)
	page.fonts(&body)
	page.raw("</style>\n</head>\n<body>\n")
	page.Write(body.Bytes())
	page.raw("</body>\n</html>\n")
	return page.Bytes(), nil
}

func (w *writer) raw(parts ...string) {
	for _, s := range parts {
		w.WriteString(s)
	}
}

var escaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;")

func (w *writer) text(s string) { w.WriteString(escaper.Replace(s)) }

// attribute returns name="value" after a space, or nothing for an empty value.
func attribute(name, value string) string {
	if value == "" {
		return ""
	}
	return " " + name + `="` + escaper.Replace(value) + `"`
}

func (w *writer) dataURL(mediaType string, data []byte) {
	w.raw("data:", mediaType, ";base64,")
	w.Grow(base64.StdEncoding.EncodedLen(len(data)))
	w.Write(base64.StdEncoding.AppendEncode(w.AvailableBuffer(), data))
}

func (w *writer) newID(kind string) string {
	w.serial++
	return fmt.Sprintf("_%s%d", kind, w.serial)
}

// within writes text between two pieces of markup, or nothing if there is no text.
func (w *writer) within(open string, text []document.Inline, end string) {
	if len(text) > 0 {
		w.raw(open)
		w.inlines(text)
		w.raw(end)
	}
}

func (w *writer) front(doc *document.Document) {
	w.raw("<header>\n")
	w.within("<h1>", doc.Title, "</h1>\n")
	if len(doc.Authors) > 0 {
		w.raw(`<p class="authors">`)
		for _, author := range doc.Authors {
			w.within("<span>", author, "</span> ")
		}
		w.raw("</p>\n")
	}
	w.within(`<p class="date">`, doc.Date, "</p>\n")
	if doc.Alert != nil {
		w.raw(`<section class="alert" aria-label="Failed claims">`, "\n")
		w.blocks(doc.Alert)
		w.raw("</section>\n")
	}
	if doc.Abstract != nil {
		w.raw(`<section class="abstract" aria-label="Abstract">`, "\n")
		w.runIn(func() { w.raw("<b>Abstract.</b> ") }, doc.Abstract, "")
		w.raw("</section>\n")
	}
	w.raw("</header>\n")
}

func (w *writer) contents(body []document.Block) {
	headings := document.Contents(body)
	if headings == nil {
		return
	}
	w.raw(`<nav aria-label="Contents"><p><b>Contents</b></p>`)
	w.flat = true
	level := 0
	for _, h := range headings {
		if h.Level > level {
			w.raw("\n<ol>")
		} else {
			w.raw("</li>", strings.Repeat("</ol></li>", level-h.Level), "\n")
		}
		level = h.Level
		w.raw(`<li><a href="#`, h.Label, `"><span class="number">`, h.Number, "</span> <span>")
		w.inlines(h.Text)
		w.raw("</span></a>")
	}
	w.flat = false
	w.raw(strings.Repeat("</li></ol>", level), "\n</nav>\n")
}

func (w *writer) notes(notes []*document.Note) {
	if notes == nil {
		return
	}
	w.raw(`<section class="notes" aria-label="Footnotes"><ol>`, "\n")
	for _, n := range notes {
		fmt.Fprintf(w, `<li id="_note%d">`, n.Number)
		w.runIn(nil, n.Body, fmt.Sprintf(`&nbsp;<a class="back" href="#_mark%d" aria-label="Back to the text of note %[1]d">↑</a>`, n.Number))
		w.raw("</li>\n")
	}
	w.raw("</ol></section>\n")
}
