package scene

import (
	"strings"
	"testing"
)

func TestPathData(t *testing.T) {
	var d pathData
	d.add(Polygon(Pt(1, 2), Pt(5, 2), Pt(5, 0), Pt(2, -1), Pt(3, 1)))
	d.add(Line(Pt(1.4, 2), Pt(2.8, 2), Pt(4.2, 2)).Curve(Pt(5, 2), Pt(6, 1), Pt(6, 0)))
	if want := "m1 2h4v-2l-3-1 1 2zm0 0h2 1c1 0 2-1 2-2"; string(d.text) != want {
		t.Errorf("d = %s, want %s", d.text, want)
	}
}

func TestHalvesRoundAlikeOnEveryProcessor(t *testing.T) {
	if a, b := round(2.5-1e-11), round(2.5+1e-11); a != b {
		t.Errorf("%d and %d", a, b)
	}
}

func TestLargeSceneShrinks(t *testing.T) {
	var s Scene
	s.Fill(Blue, Rect{Max: Pt(2*MaxWidth-2*margin, 100-2*margin)}.Path())
	if width, height := s.Size(); width != MaxWidth || height != 50 {
		t.Errorf("the size is %v × %v", width, height)
	}
}

func TestTitleStaysText(t *testing.T) {
	if svg := string(new(Scene).SVG("</title><b>&")); !strings.Contains(svg, "<title>&lt;/title&gt;&lt;b&gt;&amp;</title>") {
		t.Error(svg)
	}
}
