// Package pick has the conditional expression that Go lacks.
package pick

// If returns one of two values. Both are evaluated, so neither should have an effect.
func If[T any](condition bool, ifTrue, ifFalse T) T {
	if condition {
		return ifTrue
	}
	return ifFalse
}
