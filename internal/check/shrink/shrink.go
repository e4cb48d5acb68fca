// Package shrink makes a failing case small, by trying simpler ones and keeping
// each that still fails. It follows Zeller and Hildebrandt's delta debugging.
//
// A program is shrunk as text, so the same moves serve While and IR. Most of
// what they offer is malformed; the caller's test turns that down.
package shrink

import (
	"context"
	"slices"
)

// everyLength is the longest run below which no length is skipped, so that a
// whole block can go.
const everyLength = 16

// List offers the items without one run after another, long runs first, and
// goes on from each offer that still fails. It returns what is left, at once
// if ctx is done.
func List[T any](ctx context.Context, items []T, fails func([]T) bool) []T {
	for length := len(items); length > 0; length = max(length/2, min(length-1, everyLength)) {
		stride := 1
		if length > everyLength {
			stride = length / 2
		}
		for start := 0; start+length <= len(items) && ctx.Err() == nil; {
			rest := slices.Concat(items[:start], items[start+length:])
			if fails(rest) {
				items = rest
			} else {
				start += stride
			}
		}
	}
	return items
}

// Number returns a value that still fails, as near to 0 as it can find.
func Number(value int64, fails func(int64) bool) int64 {
	// Small values come first, since a fault often shows on one of them too.
	for _, small := range [...]int64{0, 1, -1, 2, -2, 3} {
		if small == value || fails(small) {
			return small
		}
	}
	// Bisect between a value that passes and one that fails.
	for passes := int64(0); ; {
		middle := passes + (value-passes)/2
		switch {
		case middle == passes:
			return value
		case fails(middle):
			value = middle
		default:
			passes = middle
		}
	}
}

// Numbers shrinks a list, and then each number in it.
func Numbers(ctx context.Context, values []int64, fails func([]int64) bool) []int64 {
	values = slices.Clone(List(ctx, values, fails))
	for i := 0; i < len(values) && ctx.Err() == nil; i++ {
		values[i] = Number(values[i], func(value int64) bool {
			changed := slices.Clone(values)
			changed[i] = value
			return fails(changed)
		})
	}
	return values
}
