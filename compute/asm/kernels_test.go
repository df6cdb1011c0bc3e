package asm

import (
	"fmt"
	"slices"
	"testing"
)

// BenchmarkDot gives the time of one product in the determinant's elimination.
func BenchmarkDot(b *testing.B) {
	for _, terms := range []int{30, 4000} {
		b.Run(fmt.Sprint(terms), func(b *testing.B) {
			x := slices.Repeat([]uint64{1<<49 + 1}, terms)
			for b.Loop() {
				dot(x, x, 1<<50-27)
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*terms), "ns/product")
		})
	}
}

// BenchmarkButterfly gives the kernel's rate, in bytes updated, beside that of
// copy, which moves as many words in and out.
func BenchmarkButterfly(b *testing.B) {
	kernels := []struct {
		name string
		run  func(a, b []uint64, shift int)
	}{
		{"vector", butterfly},
		{"plain", butterflyPlain},
		{"copy", func(a, b []uint64, _ int) { copy(a, b); copy(b, a) }},
	}
	for _, words := range []int{1 << 10, 1 << 15, 1 << 24} {
		x, y := make([]uint64, words), make([]uint64, words)
		butterfly(x, y, 1) // to touch every page
		for _, kernel := range kernels {
			b.Run(fmt.Sprintf("%dKiB/%s", 16*words>>10, kernel.name), func(b *testing.B) {
				b.SetBytes(16 * int64(words))
				for b.Loop() {
					kernel.run(x, y, 1)
				}
			})
		}
	}
}
