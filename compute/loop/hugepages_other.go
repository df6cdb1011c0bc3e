//go:build !linux

package loop

func preferHugePages([]byte) {}
