package interp

import "syscall"

// preferHugePages spares a large array most of its page faults.
func preferHugePages(pages []byte) {
	_ = syscall.Madvise(pages, syscall.MADV_HUGEPAGE) // only advice: small pages work too
}
