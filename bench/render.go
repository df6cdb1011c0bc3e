package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
)

func init() {
	register(Case{Name: "render", Summary: "a long document to HTML, against pandoc", Run: func(b *Bench) ([]Row, error) {
		pages := b.Size(200, 20)
		row, err := renderPaper(b, pages)
		if err != nil {
			return nil, err
		}
		row.PeerWork, row.Target = "`pandoc --mathml`", Target{Ratio: 10}
		row.Peer, err = b.Best("pandoc", "--mathml", "--standalone", "--toc", "--number-sections", "--metadata", "title=Paper", "paper.md")
		if err != nil {
			return nil, err
		}
		if err := countFormulas(row.Peer.Output, "<math ", pages); err != nil {
			return nil, err
		}
		longer, err := renderPaper(b, 10*pages)
		if err != nil {
			return nil, err
		}
		longer.Note = fmt.Sprintf("%s times the time of a tenth of it", digits(longer.Ours.Wall.Seconds()/row.Ours.Wall.Seconds()))
		return []Row{row, longer}, nil
	}})
}

const formulasOnPage = 25

// renderPaper measures the build of a paper of that many pages.
func renderPaper(b *Bench, pages int) (row Row, err error) {
	for name, text := range map[string]string{
		"config.toml": "[report]\ntitle = 'Paper'\npages = ['paper.md']\n",
		"paper.md":    paper(pages),
	} {
		if err := os.WriteFile(filepath.Join(b.Dir, name), []byte(text), 0o666); err != nil {
			return row, err
		}
	}
	row.Work = fmt.Sprintf("`build --format html`, %d pages, %d formulas", pages, pages*formulasOnPage)
	if row.Ours, err = b.Report("build", "--format", "html", "--force"); err != nil {
		return row, err
	}
	return row, countFormulas(filepath.Join(b.Dir, "out", "report.html"), `<span class="math`, pages)
}

// countFormulas checks that a file of HTML has all the formulas of the paper.
func countFormulas(file, opening string, pages int) error {
	html, err := os.ReadFile(file)
	if n := strings.Count(string(html), opening); err == nil && n != pages*formulasOnPage {
		return fmt.Errorf("%s has %d formulas, not %d", filepath.Base(file), n, pages*formulasOnPage)
	}
	return err
}

// paper returns Markdown with, on each page, a heading, a footnote, some 400
// words, 20 inline formulas and 5 displays. No two formulas are the same, so
// that no cache of them can help.
func paper(pages int) string {
	words := strings.Fields(`the a of and is that for by with we each every sum weight pattern matrix component
		polynomial integral residue lattice path symmetric vanishes satisfies follows equation *loop* model, identity`)
	inline := []string{
		`\Psi_\pi(z_1,\dots,z_{%d})`, `\tau = -q - q^{-%d}`, `a_{i+1} - a_i \le %d`, `\binom{2n}{n - %d}`, `\mathcal{L}(a) \subset \mathbb{Z}^{%d}`,
	}
	displays := []string{
		`A_n = \prod_{k=0}^{n-1} \frac{(3k+1)!}{(n+k+%d)!}`,
		`\oint \prod_{l=1}^n \frac{du_l}{2\pi i\, u_l^{%d}} \prod_{l<m} (u_m - u_l)(1 + \tau u_m + u_l u_m)`,
		`\sum_{r_1 < \cdots < r_n} \det\left[\tau^{2i-r_j} \binom{i}{r_j - i}\right]_{1 \le i,j \le %d}`,
		`\begin{pmatrix} q z - q^{-1} w & %d \\ \sqrt{z w} & z - w \end{pmatrix}`,
		`\begin{aligned} e_i^2 &= \tau e_i \\ e_i e_{i \pm 1} e_i &= e_{i + %d} \end{aligned}`,
	}
	random, serial := rand.New(rand.NewPCG(1, 2)), 0
	var s strings.Builder
	formula := func(forms []string) string {
		serial++
		return fmt.Sprintf(forms[random.IntN(len(forms))], serial)
	}
	for page := range pages {
		fmt.Fprintf(&s, "%s Part %d {#sec-%[2]d}\n\n", strings.Repeat("#", 1+min(page%10, 1)), page)
		for range 5 {
			for range 4 {
				s.WriteString("Here")
				for range 19 {
					s.WriteString(" " + words[random.IntN(len(words))])
				}
				s.WriteString(" $" + formula(inline) + "$.\n")
			}
			s.WriteString("\n$$" + formula(displays) + "$$\n\n")
		}
		fmt.Fprintf(&s, "See [an earlier part](#sec-%d).[^%d]\n\n[^%[2]d]: A note on it.\n\n", page/2, page)
	}
	return s.String()
}
