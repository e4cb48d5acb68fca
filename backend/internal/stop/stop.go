// Package stop words the run-time errors, so that the interpreter and the
// compiled program give the same ones.
package stop

import "whilec/ir"

// The reasons for which a program stops.
const (
	DivisionByZero = "division by zero"
	InputEnded     = "read: the input has ended"
	NotAnInteger   = "read: the input is not a 64-bit integer"
	NotATruthValue = "read: the input is not true or false"
	InputIsUTF16   = "read: the input is UTF-16; save it as UTF-8"
	OutOfMemory    = "out of memory"
	TooDeep        = "the recursion is too deep: the stack is full"
)

// The reasons that have values in them, as formats for fmt.
const (
	IndexOutOfRange = "the index %d is out of range for an array of length %d"
	SizeOutOfRange  = "the array size %d is not between 0 and 268435456"
	// BadWord follows NotAnInteger or NotATruthValue, and quotes the word: at
	// most QuotedBytes of it and then "...". A control character, a quote or a
	// backslash is shown as \xNN.
	BadWord     = `: "%s"`
	QuotedBytes = 32
)

// Failure words the error that ir.Fail gives.
func Failure(failure ir.Failure) string {
	switch failure {
	case ir.FailedAssertion:
		return "the assertion is false"
	case ir.FailedAssumption:
		return "the assumption is false: an assume does not hold"
	case ir.UncaughtThrow:
		return "nothing catches this throw"
	case ir.NoTrueGuard:
		return "no guard of this if is true"
	}
	panic("stop: unknown failure")
}
