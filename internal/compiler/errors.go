package compiler

import (
	"fmt"
	"strings"

	"whilec/frontend"
	"whilec/internal/text/suggest"
)

// RejectedError says that a program has errors.
type RejectedError struct{ Diagnostics frontend.Diagnostics }

// Error returns the first of them.
func (e *RejectedError) Error() string {
	for _, diagnostic := range e.Diagnostics {
		if diagnostic.Severity == frontend.Error {
			return diagnostic.String()
		}
	}
	return "the program was rejected"
}

// UsageError is a mistake in the options, and not in the program.
type UsageError struct{ message string }

func (e *UsageError) Error() string { return e.message }

// Usagef returns a UsageError with a formatted message.
func Usagef(format string, args ...any) error {
	return &UsageError{fmt.Sprintf(format, args...)}
}

// UnknownName returns the UsageError for a word that is none of the valid names.
// It is given what they are names of, in the singular and the plural.
func UnknownName(kind, kinds, word string, names []string) error {
	return Usagef("unknown %s %q%s\nThe %s are %s.", kind, word, suggest.Hint(word, names), kinds, strings.Join(names, ", "))
}
