//go:build !linux

package heap

const canUseHugePages = false

func useHugePages([]byte) {}
