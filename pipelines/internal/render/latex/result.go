package latex

import (
	"bufio"
	"cmp"
	"fmt"
	"io"

	"qkzreport/pipelines/internal/document"
	"qkzreport/pipelines/internal/result"
)

// Table writes a result as LaTeX that a paper takes in by \input. It holds one
// row at a time, and reads the rows several times.
func Table(to io.Writer, t result.Table) error {
	w := newWriter(appendixWidth)
	columns := make([]column, len(t.Columns))
	g := grid{line: w.width, columns: columns}
	for j, name := range t.Columns {
		g.head, g.columns[j].align = append(g.head, w.phrase(document.ColumnHead(name))), document.Right
	}
	var failure error
	g.rows = func(yield func([]phrase) bool) {
		for row, err := range t.Rows {
			if err != nil {
				failure = err
			}
			if failure != nil || len(w.problems) > 0 {
				return
			}
			cells := make([]phrase, len(row))
			for j, c := range row {
				if cells[j] = w.tableCell(document.CellText(c)); c.Type() != result.Integer && c.Type() != result.Rational && c.Type() != result.Decimal {
					columns[j].align = document.Left
				}
			}
			if !yield(cells) {
				return
			}
		}
	}
	if len(t.Columns) == 0 {
		return nil
	}
	if g.layOut(max(t.Keys, 1)); failure != nil || len(w.problems) > 0 {
		return cmp.Or(failure, w.problems.Err())
	}
	out := bufio.NewWriter(to)
	fmt.Fprint(out, "% Needs \\usepackage{amsmath,amssymb,array,booktabs,longtable,graphicx}\n\\begingroup\\makeatletter\n",
		definitions("qkzrTable qkzrLongTable qkzrRagged qkzrInline qkzrCode"))
	if g.write(out, true); failure != nil {
		return failure
	}
	fmt.Fprint(out, "\\endgroup\n")
	return out.Flush()
}
