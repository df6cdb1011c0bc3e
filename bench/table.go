package main

import (
	"fmt"
	"strings"
	"time"
)

// A Row is one line of the table.
type Row struct {
	Work     string
	Ours     Run
	PeerWork string // "PARI/GP", or "PARI/GP, n = 50"; empty if there is no peer
	Peer     Run
	Target   Target
	Note     string
}

// A Target is what a row should meet. Fields that are 0 ask nothing.
type Target struct {
	Ratio    float64       // the peer's wall time over ours, at least
	Wall     time.Duration // at most
	Memory   int64         // peak bytes, at most
	Overhead float64       // our CPU time over the peer's, less 1, at most
}

const tableHead = "| Work | Wall | CPU | Memory | Peer | Its wall | Its memory | Ratio | Target |\n" +
	"|---|--:|--:|--:|---|--:|--:|--:|---|\n"

// String returns the row as Markdown.
func (r Row) String() string {
	cells := []string{r.Work, seconds(r.Ours.Wall), seconds(r.Ours.CPU), mebibytes(r.Ours.Memory), "", "", "", "", r.verdict()}
	if r.PeerWork != "" {
		copy(cells[4:], []string{r.PeerWork, seconds(r.Peer.Wall), mebibytes(r.Peer.Memory), digits(r.ratio()) + "×"})
	}
	for i := range cells {
		cells[i] = strings.ReplaceAll(cells[i], "|", `\|`)
	}
	return "| " + strings.Join(cells, " | ") + " |"
}

func (r Row) ratio() float64 { return r.Peer.Wall.Seconds() / r.Ours.Wall.Seconds() }

func (r Row) verdict() string {
	var parts []string
	judge := func(asked bool, target string, met bool) {
		if asked && met {
			parts = append(parts, target+": met")
		} else if asked {
			parts = append(parts, target+": **missed**")
		}
	}
	t, overhead := r.Target, r.Ours.CPU.Seconds()/r.Peer.CPU.Seconds()-1
	judge(t.Ratio > 0, fmt.Sprintf("≥ %g×", t.Ratio), r.ratio() >= t.Ratio)
	judge(t.Wall > 0, "≤ "+seconds(t.Wall), r.Ours.Wall <= t.Wall)
	judge(t.Memory > 0 && r.Ours.Memory > 0, "≤ "+mebibytes(t.Memory), r.Ours.Memory <= t.Memory)
	judge(t.Overhead > 0, fmt.Sprintf("CPU %+.1f%%, ≤ %+.0f%%", 100*overhead, 100*t.Overhead), overhead <= t.Overhead)
	if r.Note != "" {
		parts = append(parts, r.Note)
	}
	return strings.Join(parts, "; ")
}

// digits returns x with three significant digits, or as a whole number.
func digits(x float64) string {
	if x >= 100 {
		return fmt.Sprintf("%.0f", x)
	}
	return fmt.Sprintf("%.3g", x)
}

func seconds(d time.Duration) string { return digits(d.Seconds()) + " s" }

func mebibytes(bytes int64) string {
	if bytes == 0 {
		return "unknown"
	}
	return fmt.Sprintf("%d MiB", (bytes+1<<19)>>20)
}
