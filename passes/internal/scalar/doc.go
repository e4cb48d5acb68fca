// Package scalar has the passes that tidy branches, stores and sums wherever they
// stand. Start at simplifycfg.go.
package scalar
