//go:build !linux

package interp

func preferHugePages([]byte) {}
