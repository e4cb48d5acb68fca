//go:build unix

package interp

import (
	"math"
	"syscall"
)

// addressWords is the most that a run may hold at once.
const addressWords = math.MaxInt / (2 * wordBytes)

func mapPages(bytes int) ([]byte, bool) {
	pages, err := syscall.Mmap(-1, 0, bytes, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	return pages, err == nil
}

func unmapPages(pages []byte) {
	_ = syscall.Munmap(pages) // it fails only for what Mmap did not give
}

func canMap(bytes int) bool {
	pages, ok := mapPages(bytes)
	if ok {
		unmapPages(pages)
	}
	return ok
}
