package reference

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"whilec/ir"
)

// Array is an array variable. Every name for it holds a pointer to the same Array.
type Array struct{ Elements []int64 }

// String returns the elements as a program prints them.
func (a *Array) String() string {
	words := make([]string, len(a.Elements))
	for i, element := range a.Elements {
		words[i] = strconv.FormatInt(element, 10)
	}
	return "[" + strings.Join(words, ", ") + "]"
}

func (a *Array) replace(elements []int64) { a.Elements = slices.Clone(elements) }

// mostElements is the largest array that a run gets. Memory may run out anywhere.
const mostElements = 1 << 22

// renew fills an array with size zeros.
func (m *machine) renew(pos ir.Pos, a *Array, size int64) {
	const largest = 1 << 28
	if size < 0 || size > largest {
		m.stop(pos, fmt.Sprintf("the array size %d is not between 0 and %d", size, largest))
		return
	}
	if size > mostElements {
		m.cutOff()
		return
	}
	a.Elements = make([]int64, size)
}

func (m *machine) load(pos ir.Pos, a *Array, index int64) int64 {
	if !m.inRange(pos, a, index) {
		return 0
	}
	return a.Elements[index]
}

func (m *machine) store(pos ir.Pos, a *Array, index, value int64) {
	if m.inRange(pos, a, index) {
		a.Elements[index] = value
	}
}

// inRange stops the run if the index is not.
func (m *machine) inRange(pos ir.Pos, a *Array, index int64) bool {
	if 0 <= index && index < int64(len(a.Elements)) {
		return true
	}
	m.stop(pos, fmt.Sprintf("the index %d is out of range for an array of length %d", index, len(a.Elements)))
	return false
}
