package label

import (
	"math"
	"strings"
	"testing"

	"qkzreport/figures/internal/scene"
)

func TestReading(t *testing.T) {
	for source, want := range map[string]string{
		`$\log N'_{10}(2n|t,\tau)/n^2$`:       "log N₁₀′(2n|t, τ)/n²",
		`50% of a_n & $x_1$, é \$3 \\`:        `50% of a_n & x₁, é $3 \`,
		`$-1 - x^{-k}=\Psi_\pi$`:              "−1 − x^(−k) = Ψ_π",
		`$\frac{a+b}2\sqrt{2\pi}$`:            "(a+b)/2√(2π)",
		`$\text{if $x$}\,\mathcal L\{1\}$`:    "if x L{1}",
		`$\operatorname{Re}\tau, \mathbb{Z}$`: "Re τ, Z",
	} {
		if l, err := Parse(source); err != nil || l.String() != want {
			t.Errorf("Parse(%s) = %q, %v; want %q", source, l, err, want)
		}
	}
}

func TestErrors(t *testing.T) {
	for source, want := range map[string]string{
		`$\foo$`: `unknown command \foo`, `\tau`: "outside mathematics", `$x`: "closing $", `$x^{2$`: "braces",
		`$x}$`: "braces", `$x^$`: "missing", `$x_1_2$`: "a second _", `$\sqrt[3]x$`: "no index", `$\text x$`: "braces",
		"数": "has no '数'", "a\tb": `has no '\t'`, strings.Repeat("{", 401): "at most 400",
	} {
		if _, err := Parse(source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Parse(%s) = %v, want %q", source, err, want)
		}
	}
}

func TestEverySymbolHasAGlyph(t *testing.T) {
	fields := strings.Fields(symbols)
	var sources []string
	for i := 0; i < len(fields); i += 2 {
		sources = append(sources, `\`+fields[i])
	}
	for _, alphabet := range []string{"mathit", "mathrm", "mathbf", "mathbb", "mathcal", "hat", "tilde", "check", "bar", "overline"} {
		sources = append(sources, `\`+alphabet+"{ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789}")
	}
	for _, source := range sources {
		if l, err := Parse("$" + source + "$"); err != nil || len(l.box.glyphs) == 0 {
			t.Errorf("%s: %v", source, err)
		}
	}
}

// The widths are those of pdflatex with lmodern, at 10 pt.
func TestWidthsAgreeWithTeX(t *testing.T) {
	for source, want := range map[string]float64{
		`$a+b=-c$`:                      47.23863,
		`$\log N_{10}(2n|t,\tau )/n^2$`: 81.68436,
		`power of $x$`:                  46.29831,
		`$e^{-x^2/2}/\sqrt {2\pi }$`:    52.31966,
	} {
		l, _ := Parse(source)
		if got := l.Scene(10, scene.Text).Bounds().Width(); math.Abs(got/want-1) > 0.05 {
			t.Errorf("%s is %.2f wide, and %.2f in TeX", source, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{`$\frac{a}{\sqrt{b_1^2}}'$ x`, `$\text{$\hat{}$}\`, `$^_$`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, source string) {
		l, err := Parse(source)
		if b := l.Scene(10, scene.Text).Bounds(); err == nil && !(b.Width() >= 0 && b.Height() > 0 && b.Width()+b.Height() < 1e6) {
			t.Errorf("%q has the bounds %v", source, b)
		}
	})
}
