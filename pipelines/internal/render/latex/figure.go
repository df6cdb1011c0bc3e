package latex

import (
	"cmp"
	"fmt"

	"qkzreport/pipelines/internal/document"
)

// mayFloat reports whether a figure or table can float here, and makes room for one more.
func (w *writer) mayFloat() bool {
	const waiting = 40 // LaTeX holds 52
	if w.inNote || w.lists > 0 {
		return false
	}
	if w.floats++; w.floats%waiting == 0 {
		w.WriteString("\\qkzrFlush\n")
	}
	return true
}

func (w *writer) figure(f *document.Figure) {
	w.pos = f.Pos
	begin, end := `\begin{figure}[!htbp]`, `\end{figure}`
	if f.Number == "" || !w.mayFloat() {
		begin, end = `\begin{qkzrFigure}`, `\end{qkzrFigure}`
	}
	w.printf("%s\n\\centering\n", begin)
	if len(f.Panels) == 1 {
		w.printf("%s\n", w.image(f.Panels[0].Image, true))
	} else {
		w.panels(f)
	}
	if f.Number != "" {
		w.printf("%s%s\n", w.caption(f.Caption), w.label(f.Label))
	}
	for _, panel := range f.Panels {
		if panel.Label != "" {
			w.printf("%s%%\n", w.labelAs(`\thefigure(`+panel.Letter+")", panel.Label))
		}
	}
	w.printf("%s\n", end)
}

// panels writes rows of pictures that stand on one line, each with its caption below.
func (w *writer) panels(f *document.Figure) {
	rows := (len(f.Panels) + f.Columns - 1) / f.Columns
	share := 1/float64(f.Columns) - 0.02
	defer func(width float64) { w.width = width }(w.width)
	w.width *= share
	w.printf("\\def\\qkzrTallest{%.2f}\n", max(0.05, 0.75/float64(rows)-0.06))
	for i, panel := range f.Panels {
		if i > 0 && i%f.Columns == 0 {
			w.WriteString("\\par\\medskip\n")
		} else if i > 0 {
			w.WriteString("\\hspace{0.02\\linewidth}%\n")
		}
		caption := w.boxedText(panel.Caption)
		if panel.Letter != "" {
			caption = "(" + panel.Letter + ")~" + caption
		}
		w.printf("\\begin{minipage}[t]{%.3f\\linewidth}\\centering\n%s\\par\\smallskip\n{\\footnotesize %s\\par}\n\\end{minipage}%%\n",
			share, w.image(panel.Image, f.Columns == 1), caption)
	}
	w.WriteString("\\par\n")
}

func (w *writer) caption(text []document.Inline) string {
	defer func(width float64) { w.width = width }(w.width)
	w.width -= 2
	tex := w.boxedText(text)
	if listed := short(tex, text); listed != tex {
		return fmt.Sprintf(`\caption[{%s}]{%s}`, listed, tex)
	}
	return `\caption{` + cmp.Or(tex, " ") + "}"
}
