package interp

import (
	"fmt"

	"whilec/backend/internal/stop"
	"whilec/ir"
)

// heap holds the arrays. A handle is an index into it, and stands for an array
// variable. The main program's come first, then those of each call in progress.
type heap struct {
	arrays [][]int64
	memory memory
	// owners counts the calls in progress that have arrays of their own, and
	// ownedWords the room that those take.
	owners, ownedWords int
	mainArrays         int
	elementsLeft       int64
}

// open gives a new activation empty arrays of its own.
func (h *heap) open(f *frame) error {
	if h.owners > promisedDepth && h.ownedWords+len(h.arrays)*wordsPerArray > ownArrayWords {
		return &RuntimeError{Message: stop.TooDeep}
	}
	if !h.memory.reserve(len(f.own) * wordsPerArray) {
		return &RuntimeError{Message: stop.OutOfMemory}
	}
	h.owners++
	for _, handle := range f.own {
		*handle = int64(len(h.arrays))
		h.arrays = append(h.arrays, nil)
	}
	return nil
}

// wordsPerArray is about what an entry of heap.arrays costs, as that slice grows.
const wordsPerArray = 8

// close releases the arrays of the activation that returns.
func (h *heap) close(f *frame) {
	for _, handle := range f.own {
		h.release(*handle)
	}
	h.arrays = h.arrays[:len(h.arrays)-len(f.own)]
	h.memory.unreserve(len(f.own) * wordsPerArray)
	h.owners--
}

// renew makes an array hold so many zeros.
func (h *heap) renew(handle, length int64) error {
	if length < 0 || length > ir.MaxLength {
		return &RuntimeError{Message: fmt.Sprintf(stop.SizeOutOfRange, length)}
	}
	if length > h.elementsLeft {
		return &RuntimeError{Message: stop.OutOfMemory}
	}
	h.elementsLeft -= length
	old := h.arrays[handle]
	if room := int64(cap(old)); room/2 <= length && length <= room {
		h.arrays[handle] = old[:length]
		clear(h.arrays[handle])
		return nil
	}
	h.release(handle)
	elements, ok := h.memory.allocate(int(length))
	if !ok {
		return &RuntimeError{Message: stop.OutOfMemory}
	}
	h.arrays[handle] = elements
	h.account(handle, cap(elements))
	return nil
}

// assign makes an array hold a copy of the elements, which must not be its own.
func (h *heap) assign(handle int64, elements []int64) error {
	err := h.renew(handle, int64(len(elements)))
	copy(h.arrays[handle], elements)
	return err
}

func (h *heap) release(handle int64) {
	h.account(handle, -cap(h.arrays[handle]))
	h.memory.release(h.arrays[handle])
	h.arrays[handle] = nil
}

func (h *heap) account(handle int64, words int) {
	if handle >= int64(h.mainArrays) {
		h.ownedWords += words
	}
}
