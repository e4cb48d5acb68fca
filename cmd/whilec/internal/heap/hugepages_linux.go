package heap

import "syscall"

const canUseHugePages = true

func useHugePages(block []byte) {
	_ = syscall.Madvise(block, syscall.MADV_HUGEPAGE) // only advice: small pages work too
}
