package interp

import (
	"math"

	"golang.org/x/sys/windows"
)

// addressWords is the most that a run may hold at once.
const addressWords = math.MaxInt / (2 * wordBytes)

// mapPages asks Go for the pages once Windows has shown that it would commit them.
func mapPages(bytes int) ([]byte, bool) {
	if !canMap(bytes) {
		return nil, false
	}
	return make([]byte, bytes), true
}

func unmapPages([]byte) {} // the collector does it

func canMap(bytes int) bool {
	address, err := windows.VirtualAlloc(0, uintptr(bytes), windows.MEM_RESERVE|windows.MEM_COMMIT, windows.PAGE_READWRITE)
	return err == nil && windows.VirtualFree(address, 0, windows.MEM_RELEASE) == nil
}
