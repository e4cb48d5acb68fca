// Package heap prepares Go's heap for compiling a large program.
package heap

import "runtime"

const (
	// smallSource is the size of file below which preparing costs more than it saves.
	smallSource = 256 << 10
	// maxSource keeps the block within 1.5 GiB.
	maxSource = 32 << 20
	// bytesPerSourceByte is generous: address space that is never touched is free.
	bytesPerSourceByte = 48
)

// Expect readies the heap for a source file of the given size. The passes work
// in large arrays, and with small pages a fifth of a build goes to page faults.
// So it asks for huge pages over one large block, and then frees the block for
// those arrays to be cut from.
func Expect(sourceBytes int) {
	if sourceBytes >= smallSource && canUseHugePages {
		useHugePages(make([]byte, min(sourceBytes, maxSource)*bytesPerSourceByte))
		runtime.GC()
	}
}
