// Package calls has the passes that work across procedures. Start at inline.go.
package calls
