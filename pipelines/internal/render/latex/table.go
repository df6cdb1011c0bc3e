package latex

import (
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"

	"qkzreport/pipelines/internal/document"
)

const (
	shortTable = 16 // lines; a table of more may break across pages
	tallestRow = 10 // lines; TeX breaks no page inside a row, so a taller one goes on in the next
)

// A grid is a table in LaTeX, laid out for a line.
type grid struct {
	head    []phrase
	rows    iter.Seq[[]phrase] // ranged over several times
	columns []column
	line    float64
	face    face
	bands   []band

	caption, label, note string
	floats               bool // if it is short
}

// layOut measures the rows. The leading keys columns tell them apart.
func (g *grid) layOut(keys int) {
	g.measure()
	if long := crowded(g.columns, g.line); long != nil {
		g.stack(long)
		g.measure()
	}
	g.face, g.bands = arrange(g.columns, keys, g.line)
}

// stack merges long columns into the first of them, where the others stand
// below it, each on a line that starts with its head.
func (g *grid) stack(long []int) {
	head, rows := g.head, g.rows
	g.rows = func(yield func([]phrase) bool) {
		for row := range rows {
			cell := slices.Clone(row[long[0]])
			for _, j := range long[1:] {
				if len(row[j]) > 0 {
					name := slices.Concat(head[j], solid(":", 0.3)).within(`\textit`, 1)
					cell = slices.Concat(cell, solid(lineBreak, 0), name, solid(" ", 0.4), row[j])
				}
			}
			kept := without(row, long[1:])
			if kept[long[0]] = cell; !yield(kept) {
				return
			}
		}
	}
	g.head, g.columns = without(head, long[1:]), without(g.columns, long[1:])
}

func without[T any](row []T, indices []int) (kept []T) {
	for j, cell := range row {
		if !slices.Contains(indices, j) {
			kept = append(kept, cell)
		}
	}
	return kept
}

func (g *grid) measure() {
	for j, cell := range g.head {
		g.columns[j].add(cell, true)
	}
	for row := range g.rows {
		for j, cell := range row {
			g.columns[j].add(cell, false)
		}
	}
}

// split returns a band's cells as one or more rows of LaTeX, and their height in lines.
func (b band) split(row []phrase) (rows []string, height int) {
	var cells [][]string
	for k, i := range b.columns {
		parts, lines := row[i].lines(b.widths[k]+0.01, tallestRow)
		if len(parts) > 1 && strings.Trim(parts[0].String(), "$-0123456789"+allowBreak) == "" {
			parts, _ = row[i].lines(b.widths[k]+0.01, 1) // a short line would look like the end of the number
		}
		height = max(height, lines)
		for r, part := range parts {
			if r == len(cells) {
				cells = append(cells, make([]string, len(b.columns)))
			}
			cells[r][k] = strings.TrimSpace(part.String())
		}
	}
	for _, r := range cells {
		tex := strings.Join(r, " & ")
		if strings.HasPrefix(tex, "[") || strings.HasPrefix(tex, "*") || strings.HasPrefix(tex, "(") {
			tex = "{}" + tex // it would be an option of the command before
		}
		rows = append(rows, fold(tex))
	}
	return rows, height
}

// survey reports whether a band takes few lines, and whether any row takes several.
func (g *grid) survey(b band) (short, tall bool) {
	total := 0
	for row := range g.rows {
		_, height := b.split(row)
		if total, tall = total+height, tall || height > 1; slices.ContainsFunc(row, isTall) {
			total++
		}
		if total > shortTable && (tall || !slices.Contains(b.wraps, true)) {
			break
		}
	}
	return total <= shortTable, tall
}

func isTall(cell phrase) bool {
	return slices.ContainsFunc(cell, func(p piece) bool {
		return strings.Contains(p.tex, `\dfrac`) || strings.Contains(p.tex, `\qkzrChords`) || strings.Contains(p.tex, `\qkzrImage`)
	})
}

// write writes one table for each band. Without pages, as in a footnote, none is long.
func (g *grid) write(out io.Writer, paged bool) {
	for n, b := range g.bands {
		short, tall := g.survey(b)
		if n == 0 && paged && g.caption != "" && !(short && g.floats && len(g.bands) == 1) {
			fmt.Fprint(out, "\\qkzrFlush\n") // so that the tables stay in order
		}
		heads, _ := b.split(g.head)
		head := "\\toprule\n" + strings.Join(heads, " \\\\\n") + " \\\\\n\\midrule\n"
		setup := fmt.Sprintf(`%s\setlength\tabcolsep{%.2fem}`, g.face.command, g.face.gap/2/max(g.face.scale-0.03, 0.9))
		spec, caption, note := b.spec(g.columns, g.face, g.line), g.caption+g.label, ""
		continued := "(continued)"
		if g.caption != "" {
			continued = `\tablename~\thetable, continued`
		}
		if n == len(g.bands)-1 {
			note = g.note
		}
		if short || !paged {
			begin, end := `\begin{qkzrTable}`, `\end{qkzrTable}`
			if g.floats && len(g.bands) == 1 {
				begin, end = `\begin{table}[!htbp]\qkzrCaptionAbove`, `\end{table}`
			}
			if fmt.Fprintln(out, begin); n > 0 {
				fmt.Fprintf(out, "{\\footnotesize\\itshape %s\\par}\\smallskip\n", continued)
			} else if caption != "" {
				fmt.Fprintf(out, "%s\n", caption)
			}
			fmt.Fprintf(out, "%s\n\\qkzrFit{\\begin{tabular}{%s}\n%s", setup, spec, head)
			g.writeRows(out, b, tall)
			if fmt.Fprint(out, "\\bottomrule\n\\end{tabular}}\n"); note != "" {
				fmt.Fprintf(out, "\\par\\smallskip\\qkzrNote{%s}\n", note)
			}
			fmt.Fprintln(out, end)
			continue
		}
		continued = fmt.Sprintf("\\multicolumn{%d}{@{}c@{}}{\\makebox[0pt]{\\footnotesize\\itshape %s}} \\\\\n", len(b.columns), continued)
		if fmt.Fprintf(out, "\\begin{qkzrLongTable}%s\n", setup); n > 0 || caption == "" {
			fmt.Fprint(out, "\\addtocounter{table}{-1}% longtable counts itself\n")
		}
		if fmt.Fprintf(out, "\\begin{longtable}{%s}\n", spec); n > 0 {
			fmt.Fprint(out, continued)
		} else if caption != "" {
			fmt.Fprintf(out, "%s \\\\\n", caption)
		}
		if fmt.Fprintf(out, "%s\\endfirsthead\n%s%[1]s\\endhead\n\\bottomrule\n", head, continued); note != "" {
			fmt.Fprintf(out, "\\endfoot\n\\bottomrule\n\\multicolumn{%d}{@{}c@{}}{\\makebox[0pt]{\\parbox[t]{\\linewidth}{\\qkzrNote{%s}}}} \\\\\n\\endlastfoot\n", len(b.columns), note)
		} else {
			fmt.Fprint(out, "\\endfoot\n")
		}
		g.writeRows(out, b, tall)
		fmt.Fprint(out, "\\end{longtable}\n\\end{qkzrLongTable}\n")
	}
}

// writeRows sets rows apart if some have several lines or fractions, and
// keeps the first two on one page.
func (g *grid) writeRows(out io.Writer, b band, tall bool) {
	var held []string // the row before, which is ended once the next is known
	count := 0
	for row := range g.rows {
		rows, _ := b.split(row)
		if count++; held != nil {
			end := ` \\`
			if count == 2 && len(held)+len(rows) == 2 && !tall {
				end += "*"
			}
			if text := held[0] + rows[0]; tall || strings.Contains(text, "frac{") {
				end += ` \addlinespace[0.45em]`
			}
			fmt.Fprint(out, strings.Join(held, " \\\\\n"), end, "\n")
		}
		held = rows
	}
	if held != nil {
		fmt.Fprint(out, strings.Join(held, " \\\\\n"), " \\\\\n")
	}
}

func (w *writer) table(t *document.Table) {
	w.pos = t.Pos
	g := grid{line: w.width, note: w.escape(t.Note)}
	if t.Number != "" {
		g.caption, g.label, g.floats = w.caption(t.Caption), w.label(t.Label), w.mayFloat()
	}
	for _, c := range t.Columns {
		g.head, g.columns = append(g.head, w.boxedPhrase(c.Head)), append(g.columns, column{align: c.Align})
	}
	rows := make([][]phrase, len(t.Rows))
	for i, row := range t.Rows {
		for _, cell := range row {
			rows[i] = append(rows[i], w.tableCell(cell))
		}
	}
	g.rows = slices.Values(rows)
	g.layOut(keyColumns(rows))
	g.write(w, !w.inNote)
}

// tableCell sets a fraction that stands alone in full size.
func (w *writer) tableCell(cell []document.Inline) phrase {
	p := w.boxedPhrase(cell)
	if len(p) == 1 && p[0].math && strings.HasPrefix(strings.TrimPrefix(p[0].tex, "-"), `\frac`) && strings.Count(p[0].tex, "{") == 2 {
		p[0].tex, p[0].width = strings.Replace(p[0].tex, `\frac`, `\dfrac`, 1), float64(p[0].width*1.25)
		p[0].widest = p[0].width
	}
	return p
}

// keyColumns returns how many leading columns, up to three, tell the rows apart.
func keyColumns(rows [][]phrase) int {
	keys := make([]string, len(rows))
	for n := 1; n <= 3 && len(rows) > 0 && n < len(rows[0]); n++ {
		seen := map[string]bool{}
		for i, row := range rows {
			keys[i] += row[n-1].String() + "&"
			seen[keys[i]] = true
		}
		if len(seen) == len(rows) {
			return n
		}
	}
	return 1
}
