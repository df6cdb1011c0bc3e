//go:build !amd64 || purego

package asm

func butterfly(a, b []uint64, shift int) { butterflyPlain(a, b, shift) }
