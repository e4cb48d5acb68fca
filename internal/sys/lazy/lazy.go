// Package lazy puts work off until it is needed. Whatever a package does when it
// is initialised is paid by every command, and a small program compiles in less
// time than a few Unicode patterns take.
package lazy

import (
	"regexp"
	"sync"
)

// Regexp returns a function that compiles the pattern on its first call.
func Regexp(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}
