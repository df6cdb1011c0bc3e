package pipelines

import (
	"context"

	"qkzreport/pipelines/internal/config"
	"qkzreport/pipelines/internal/document"
	"qkzreport/pipelines/internal/output"
	"qkzreport/pipelines/internal/render/html"
	"qkzreport/pipelines/internal/render/markdown"
)

// checkTools says, before anything is computed, what a format lacks.
func (b *build) checkTools() error { return nil }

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
	return files, nil
}
