package pipelines

import (
	"context"
	"os"
	"path"
	"slices"

	"qkzreport/pipelines/internal/cache"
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
	files = append(files, output.Bytes("report.tex", report), output.Bytes("appendix.tex", appendix))
	if !b.wants(config.PDF) {
		return files, nil
	}
	pdf, err := b.pdf(ctx, files)
	return append(files, output.Bytes("report.pdf", pdf)), err
}

// A cachedPDF is the last PDF of a profile, and the key of what made it.
type cachedPDF struct {
	Made cache.Key
	PDF  []byte
}

func (p *project) pdfKey() cache.Key { return cache.NewKey("pdf", p.Profile) }

// pdf compiles the LaTeX source and the pictures among files in a scratch
// folder, unless they are those of the last time.
func (b *build) pdf(ctx context.Context, files []output.Content) ([]byte, error) {
	files = slices.DeleteFunc(slices.Clone(files), func(f output.Content) bool {
		return !slices.Contains([]string{".tex", ".pdf", ".png", ".jpg"}, path.Ext(f.Path))
	})
	code, err := b.source.Package("pipelines/internal/render/latex")
	if err != nil {
		return nil, err
	}
	fields := []string{code.Sum}
	for _, f := range files {
		fields = append(fields, f.Path, f.SHA256)
	}
	now := cachedPDF{Made: cache.NewKey(fields...)}
	if last, err := cache.JSON[cachedPDF](b.cache, b.pdfKey()); err == nil && last.Made == now.Made && !b.options.Force {
		return last.PDF, nil
	}
	dir, err := os.MkdirTemp("", "report-pdf-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	for _, f := range files {
		if err := f.Save(dir); err != nil {
			return nil, err
		}
	}
	b.monitor.Printf("compiling the PDF")
	if now.PDF, err = latex.PDF(ctx, dir); err != nil {
		return nil, err
	}
	return now.PDF, cache.PutJSON(b.cache, b.pdfKey(), now)
}
