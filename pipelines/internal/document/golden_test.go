package document_test

import (
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/diff"
	"github.com/rogpeppe/go-internal/txtar"

	"qkzreport/pipelines/internal/document"
)

var update = flag.Bool("update", false, "rewrite the expected output in testdata")

var (
	mathPattern = regexp.MustCompile(`(?s)<span class="math[ "].*?</math></span>`)
	dataPattern = regexp.MustCompile(`base64,[^"]*`)
	tagPattern  = regexp.MustCompile(`<[^>]*>`)
)

// TestGolden reads testdata/*.txtar. The pages of an archive are followed by
// the expected out/report.html (its body, with the formulas as bare text in ⟦ ⟧)
// and out/report.md, or by the expected out/errors.
func TestGolden(t *testing.T) {
	files, _ := filepath.Glob("testdata/*.txtar")
	if len(files) == 0 {
		t.Fatal("no test data")
	}
	p := newProject(t, fixtureStages())
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			want, err := txtar.ParseFile(file)
			if err != nil {
				t.Fatal(err)
			}
			got := &txtar.Archive{Comment: want.Comment}
			var pages []document.Passage
			for _, f := range want.Files {
				if !strings.HasPrefix(f.Name, "out/") {
					got.Files, pages = append(got.Files, f), append(pages, pageOf(f.Name, string(f.Data)))
				}
			}
			add := func(name, text string) { got.Files = append(got.Files, txtar.File{Name: name, Data: []byte(text)}) }
			if doc, err := p.resolve(pages...); err != nil {
				add("out/errors", err.Error())
			} else {
				_, body, md := render(t, doc)
				body = mathPattern.ReplaceAllStringFunc(body, func(s string) string { return "⟦" + tagPattern.ReplaceAllString(s, "") + "⟧" })
				add("out/report.html", dataPattern.ReplaceAllString(body, "base64,…"))
				add("out/report.md", md)
			}
			if *update {
				if err := os.WriteFile(file, txtar.Format(got), 0o666); err != nil {
					t.Fatal(err)
				}
			} else if d := diff.Diff("want", txtar.Format(want), "got", txtar.Format(got)); d != nil {
				t.Errorf("%s", d)
			}
		})
	}
}
