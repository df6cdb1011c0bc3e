package html

import (
	"net/url"
	"path"
	"strings"

	"qkzreport/pipelines/internal/document"
	"qkzreport/pipelines/internal/result"
)

func (w *writer) table(t *document.Table) {
	w.raw(`<figure class="table"`, attribute("id", t.Label), ">\n")
	w.caption("Table", t.Number, t.Caption)
	// The box scrolls if the table is too wide, so the keyboard must reach it.
	w.raw(`<div class="scroll" tabindex="0" role="group"`, attribute("aria-label", strings.TrimSpace("Table "+t.Number)), "><table>\n<thead><tr>")
	classes := make([]string, len(t.Columns))
	for j, c := range t.Columns {
		if classes[j] = attribute("class", columnClass(t, j)); len(c.Head) == 0 {
			w.raw("<td></td>")
		}
		w.within(`<th scope="col"`+classes[j]+">", c.Head, "</th>")
	}
	w.raw("</tr></thead>\n<tbody>\n")
	for _, row := range t.Rows {
		w.raw("<tr>")
		for j, cell := range row {
			w.raw("<td", classes[j], ">")
			w.inlines(cell)
			w.raw("</td>")
		}
		w.raw("</tr>\n")
	}
	w.raw("</tbody></table></div>\n")
	if t.Note != "" || t.Data != nil {
		w.raw(`<p class="data">`)
		if w.text(t.Note); t.Data != nil {
			w.dataLink(t.Data)
		}
		w.raw("</p>\n")
	}
	w.raw("</figure>\n")
}

// longCell is the length, in bytes of text, from which a cell had better wrap.
const longCell = 36

// columnClass returns a column's alignment, and "long" if its cells need room to wrap in.
func columnClass(t *document.Table, j int) string {
	class := ""
	if align := t.Columns[j].Align; align != document.Left {
		class = string(rune(align))
	}
	for _, row := range t.Rows {
		size := 0
		for _, n := range row[j] {
			switch n := n.(type) {
			case *document.Diagram:
			case *document.Value:
				if size += len(n.Cell.String()); n.Cell.Type() == result.Polynomial {
					size -= 3 * strings.Count(n.Cell.String(), "tau")
				}
			default:
				size += len(document.Plain([]document.Inline{n}))
			}
		}
		if size >= longCell {
			return strings.TrimSpace(class + " long")
		}
	}
	return class
}

func (w *writer) dataLink(d *document.Data) {
	if d.CSV == nil {
		w.mono = true
		w.raw(" <span>The full data (", d.Summary(), ") is not in this file but beside it, in <a",
			attribute("href", (&url.URL{Path: d.Path}).EscapedPath()), "><code>", escaper.Replace(d.Path), "</code></a>.</span>")
		return
	}
	w.raw(` <a class="download"`, attribute("download", path.Base(d.Path)), ` href="`)
	w.dataURL("text/csv;charset=utf-8", d.CSV)
	w.raw(`">Full data as CSV (`, d.Summary(), ")</a>")
}
