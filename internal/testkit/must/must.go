// Package must reads the programs that tests are written in, and ends the test
// if one is wrong.
package must

import (
	"github.com/stretchr/testify/require"

	"whilec/frontend"
	"whilec/ir"
)

// Parse returns the tree of a While program, which is called p.while.
func Parse(t require.TestingT, source string) *frontend.File {
	file, diagnostics := frontend.Parse("p.while", []byte(source), frontend.Options{})
	require.False(t, diagnostics.HasErrors(), "%s\n%s", diagnostics, source)
	return file
}

// Lower returns the unoptimised code of a While program.
func Lower(t require.TestingT, source string) *ir.Program {
	return frontend.Lower(Parse(t, source))
}

// IR returns the program of some IR text, which is called p.wir.
func IR(t require.TestingT, text string) *ir.Program {
	p, err := ir.Parse("p.wir", []byte(text))
	require.NoError(t, err, text)
	return p
}
