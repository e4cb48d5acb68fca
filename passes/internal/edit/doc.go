// Package edit is what every pass works with: a body under rewriting (Unit), the
// program that holds the bodies (Module), the edits to instructions and edges, and
// the remark that goes with each. Start at unit.go.
package edit
