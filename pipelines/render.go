package pipelines

import (
	"context"
	"os"
	"path"
	"slices"

	"qkzreport/pipelines/internal/config"
	"qkzreport/pipelines/internal/document"
	"qkzreport/pipelines/internal/output"
	"qkzreport/pipelines/internal/render/html"
	"qkzreport/pipelines/internal/render/latex"
	"qkzreport/pipelines/internal/render/markdown"
)

// checkTools says, before anything is computed, what a format lacks.
func (b *build) checkTools() error {
	if b.wants(config.PDF) {
		return latex.Installed()
	}
	return nil
}

// render adds the report in each wanted format to files.
func (b *build) render(ctx context.Context, doc *document.Document, files []output.Content) ([]output.Content, error) {
	for _, f := range doc.Files {
		files = append(files, output.Bytes(f.Path, f.Data))
	}
	for _, r := range []struct {
		format config.Format
		render func(*document.Document) ([]byte, error)
	}{{config.HTML, html.Render}, {config.Markdown, markdown.Render}} {
		if b.wants(r.format) {
			data, err := r.render(doc)
			if err != nil {
				return nil, err
			}
			files = append(files, output.Bytes("report."+string(r.format), data))
		}
	}
	if !b.wants(config.LaTeX, config.PDF) {
		return files, nil
	}
	report, appendix, err := latex.Render(doc)
	if err != nil {
		return nil, err
	}
	source := output.Bytes("report.tex", report)
	if b.wants(config.PDF) {
		pdf, err := compile(ctx, source, files)
		if err != nil {
			return nil, err
		}
		files = append(files, output.Bytes("report.pdf", pdf))
	}
	if b.wants(config.LaTeX) {
		files = append(files, source, output.Bytes("appendix.tex", appendix))
	}
	return files, nil
}

// compile makes the PDF in a scratch folder, from its source and the pictures among files.
func compile(ctx context.Context, source output.Content, files []output.Content) ([]byte, error) {
	dir, err := os.MkdirTemp("", "report-pdf-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	for _, f := range append(slices.Clip(files), source) {
		if slices.Contains([]string{".tex", ".pdf", ".png", ".jpg"}, path.Ext(f.Path)) {
			if err := f.Save(dir); err != nil {
				return nil, err
			}
		}
	}
	return latex.PDF(ctx, dir)
}
