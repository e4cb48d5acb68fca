package llvm

import (
	"slices"

	"whilec/internal/sys/parallel"
)

const (
	batchSize = 2048 // instructions
	// bytesPerInstruction is about the most that a batch needs, so that its buffer seldom grows.
	bytesPerInstruction = 128
)

// split cuts a list into batches of about the same number of instructions. They
// do not depend on the number of cores, and so neither does the module.
func split[T any](items []T, size func(T) int) (batches [][]T) {
	first, total := 0, 0
	for i, item := range items {
		total += size(item)
		if total >= batchSize || i == len(items)-1 {
			batches = append(batches, items[first:i+1])
			first, total = i+1, 0
		}
	}
	return batches
}

// inParallel writes count parts in order, but has all cores make them, a few at a time.
func (w *writer) inParallel(count int, write func(part int, w *writer)) {
	if count == 1 || w.origin != nil { // origin must be told the lines in order
		for part := range count {
			write(part, w)
		}
		return
	}
	const atOnce = 4
	var texts [atOnce][]byte
	for first := 0; first < count; first += atOnce {
		parts := min(atOnce, count-first)
		parallel.Each(parts, func(i int) {
			own := &writer{buffer: slices.Grow(texts[i][:0], batchSize*bytesPerInstruction)}
			write(first+i, own)
			texts[i] = own.buffer
		})
		for i := range parts {
			w.append(texts[i])
		}
	}
}
