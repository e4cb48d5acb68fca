// Package stop words the run-time errors, so that the interpreter and the
// compiled program give the same ones.
package stop

// The reasons for which a program stops.
const (
	DivisionByZero = "division by zero"
	InputEnded     = "read: the input has ended"
	NotAnInteger   = "read: the input is not a 64-bit integer"
	NotATruthValue = "read: the input is not true or false"
)
