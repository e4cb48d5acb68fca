// Package heap prepares Go's heap for compiling a large program.
package heap

import "runtime"

const (
	// smallSource is the size of file below which preparing costs more than it saves.
	smallSource = 32 << 10
	// maxSource keeps the block within 1.5 GiB.
	maxSource = 32 << 20
	// bytesPerSourceByte is generous: address space that is never touched is free.
	bytesPerSourceByte = 48
	ballastBytes       = 8 << 20
)

// ballast is never touched, and so takes no memory. The collector counts it as live,
// and therefore runs less often while the heap is small.
var ballast []byte

// Expect readies the heap for a source file of the given size. The passes work
// in large arrays, and with small pages a fifth of a build goes to page faults.
// So it asks for huge pages over one large block, and then frees the block for
// those arrays to be cut from.
func Expect(sourceBytes int) {
	if sourceBytes >= smallSource && canUseHugePages {
		ballast = make([]byte, ballastBytes)
		useHugePages(make([]byte, min(sourceBytes, maxSource)*bytesPerSourceByte+2*len(ballast)))
		runtime.GC()
	}
}
