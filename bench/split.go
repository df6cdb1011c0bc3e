package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
)

func init() {
	register(Case{Name: "split", Summary: "a build of N₁₀ in cached pieces against the same build in one piece", Run: splitOverhead})
}

func splitOverhead(b *Bench) ([]Row, error) {
	n := b.Size(80, 70)
	overlay, err := json.Marshal(struct{ Replace map[string]string }{map[string]string{
		filepath.Join(b.Root, "pipelines", "internal", "stages", "zz_unsplit.go"): filepath.Join(b.Root, "bench", "peer", "unsplit.go.txt"),
	}})
	if err != nil {
		return nil, err
	}
	for name, text := range map[string]string{
		"config.toml":  fmt.Sprintf("[report]\ntitle = 'Pieces'\npages = ['page.md']\n[stage.tsscpp]\nkind = 'tsscpp'\nn = %d\n", n),
		"page.md":      "{{< value tsscpp count >}}\n",
		"overlay.json": string(overlay),
	} {
		if err := os.WriteFile(filepath.Join(b.Dir, name), []byte(text), 0o666); err != nil {
			return nil, err
		}
	}
	unsplit := filepath.Join(b.Dir, "unsplit.exe")
	if _, err := b.Once("go", "build", "-C", b.Root, "-overlay", filepath.Join(b.Dir, "overlay.json"), "-o", unsplit, "./cmd/report"); err != nil {
		return nil, err
	}

	// The difference is small, so the two take turns and each keeps its least CPU time.
	var best [2]Run
	for round := range b.Size(15, 1) {
		for side, program := range []string{b.Binary, unsplit} {
			out := filepath.Join(b.Dir, fmt.Sprint("out", side))
			r, err := b.Once(program, "build", "--force", "--out", out)
			if err != nil {
				return nil, err
			}
			if r.Output = filepath.Join(out, "tables", "tsscpp.coefficients.csv"); round == 0 || r.CPU < best[side].CPU {
				best[side] = r
			}
		}
	}
	return []Row{{Work: fmt.Sprintf("`build` of `tsscpp n=%d` in pieces", n), Ours: best[0],
		PeerWork: "in one piece", Peer: best[1], Target: Target{Overhead: 0.1}}}, Agree(best[0], best[1])
}
