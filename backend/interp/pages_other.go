//go:build !unix && !windows

package interp

// addressWords is the most that a run may hold at once. WebAssembly cannot be
// asked whether it has room, so this stays well inside what a browser gives.
const addressWords = 1 << 26

func mapPages(bytes int) ([]byte, bool) { return make([]byte, bytes), true }

func unmapPages([]byte) {} // the collector does it

func canMap(int) bool { return true }
