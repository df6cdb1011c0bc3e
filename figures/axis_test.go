package figures

import (
	"math"
	"math/big"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"qkzreport/compute/asm"
)

func number(text string) *big.Rat {
	v, _ := new(big.Rat).SetString(text)
	return v
}

func fitted(t interface{ Fatal(...any) }, log bool, values ...*big.Rat) *scale {
	var data extent
	for _, v := range values {
		data.add(v)
	}
	s, err := Axis{Log: log}.fit(data, big.NewRat(1, 20))
	if err != nil {
		t.Fatal(err)
	}
	s.divide(8)
	return s
}

func TestTicks(t *testing.T) {
	a53 := asm.Count(53).String()
	for _, c := range []struct {
		log       bool
		low, high string
		want      string
	}{
		{false, "1", "3", "1 2 3"},
		{false, "-1/2", "1/2", "−0.4 −0.2 0.0 0.2 0.4"},
		{false, "0", "0", "−1 0 1"},
		{false, "1", "1", "0 1 2"},
		{false, "1", "10850216", "0 2×10⁶ 4×10⁶ 6×10⁶ 8×10⁶ 10⁷"},
		{false, "1", a53, "0 10³¹⁸ 2×10³¹⁸ 3×10³¹⁸ 4×10³¹⁸ 5×10³¹⁸ 6×10³¹⁸"},
		{false, "1e20", "1e20", "6×10¹⁹ 8×10¹⁹ 10²⁰ 1.2×10²⁰ 1.4×10²⁰"},
		{false, "1e20", "100000000000000000003", "0 1 2 3 − 10²⁰"},
		{false, "100000000000000000004", "100000000000000000007", "4 5 6 7 − 10²⁰"},
		{false, "1e-400", "3e-400", "10⁻⁴⁰⁰ 1.5×10⁻⁴⁰⁰ 2×10⁻⁴⁰⁰ 2.5×10⁻⁴⁰⁰ 3×10⁻⁴⁰⁰"},
		{true, "2", "7", "2 3 4 5 6 7"},
		{true, "1", "1", "0.1 0.2 0.5 1 2 5 10"},
		{true, "1e20", "1e20", "10¹⁹ 2×10¹⁹ 5×10¹⁹ 10²⁰ 2×10²⁰ 5×10²⁰ 10²¹"},
		{true, "1", a53, "1 10⁵⁰ 10¹⁰⁰ 10¹⁵⁰ 10²⁰⁰ 10²⁵⁰ 10³⁰⁰"},
		{true, "1e-5", "1/2", "10⁻⁵ 10⁻⁴ 10⁻³ 10⁻² 10⁻¹"},
	} {
		var ts typesetter
		var got []string
		s := fitted(t, c.log, number(c.low), number(c.high))
		for _, tick := range s.ticks {
			if !tick.IsMinor() {
				got = append(got, ts.read(tick.Label))
			}
		}
		if text := strings.Join(got, " ") + ts.read(s.offset); text != c.want {
			t.Errorf("log %v, from %.22s to %.22s: %s\nwant %s", c.log, c.low, c.high, text, c.want)
		}
	}
}

// written reads back the number in a label.
func written(label string) *big.Rat {
	text := strings.NewReplacer("$", "", " ", "", "}", "", `{\times}10^{`, "e", "10^{", "1e").Replace(label)
	return number(text)
}

// Whatever the data, there are labels, and each stands where its number belongs.
func TestTicksTellTheTruth(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		value := func(name string) *big.Rat {
			return mul(big.NewRat(rapid.Int64Range(1, 1e6).Draw(t, name), rapid.Int64Range(1, 9).Draw(t, "over")), powerOfTen(rapid.IntRange(-12, 12).Draw(t, "shift")))
		}
		size, log := powerOfTen(rapid.SampledFrom([]int{0, 0, -400, 400}).Draw(t, "size")), rapid.Bool().Draw(t, "log")
		low := mul(size, value("low"))
		if !log && rapid.Bool().Draw(t, "negative") {
			low.Neg(low)
		}
		high := sum(low, mul(size, value("span")))
		s := fitted(t, log, low, high)
		if a, b := s.place(low), s.place(high); math.Abs(a-1.0/22) > 1e-5 || math.Abs(b-21.0/22) > 1e-5 {
			t.Fatalf("the data lie from %v to %v", a, b)
		}
		if strings.Contains(s.offset, "constant") {
			return
		}
		origin := new(big.Rat)
		if s.offset != "" {
			origin.Neg(written(s.offset))
		}
		labels := 0
		for _, tick := range s.ticks {
			if tick.IsMinor() {
				continue
			}
			labels++
			if place := s.place(sum(origin, written(tick.Label))); math.Abs(place-tick.Value) > 1e-8 {
				t.Fatalf("%s%s stands at %v and belongs at %v", tick.Label, s.offset, tick.Value, place)
			}
		}
		if labels < 2 || labels > 10 {
			t.Fatalf("%d labels: %v", labels, s.ticks)
		}
	})
}

func TestLogarithmOfLongIntegers(t *testing.T) {
	for _, n := range []int{8, 53, 300} {
		digits := asm.Count(n).String()
		leading, _ := number(digits[:1] + "." + digits[1:min(18, len(digits))]).Float64()
		want := float64(len(digits)-1) + math.Log10(leading)
		if got := log10(number(digits)); math.Abs(got-want) > 1e-10 {
			t.Errorf("log10 A_%d = %v, want %v", n, got, want)
		}
	}
}

func TestBrief(t *testing.T) {
	for text, want := range map[string]string{
		"0": "0", "-429": "−429", "1/4": "0.25", "1/3": "about 0.3333", "1e20": "10²⁰",
		"99999999999": "about 10¹¹", "-25e-9": "−2.5×10⁻⁸", "123456789012": "about 1.235×10¹¹",
	} {
		if got := new(typesetter).read(brief(number(text))); got != want {
			t.Errorf("brief(%s) = %s, want %s", text, got, want)
		}
	}
}
