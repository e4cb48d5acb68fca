package compiler

import (
	"path"
	"strconv"
	"strings"

	"whilec/internal/text/textfile"
)

// Source is the contents of a file, in any encoding, with the name that messages give it.
type Source struct {
	Name string
	Text []byte
}

// HasIRName reports whether a file's name says that it holds IR text.
func HasIRName(name string) bool { return strings.EqualFold(path.Ext(name), ".wir") }

// headSize is how much of a file is searched for the header. It is a whole
// number of code units in every encoding.
const headSize = 16 << 10

// IsIR reports whether the source is IR text and not While. A pipe has no
// extension, so the first line counts too.
func (s Source) IsIR() bool {
	if HasIRName(s.Name) {
		return true
	}
	head, err := textfile.Decode(s.Text[:min(len(s.Text), headSize)])
	return err == nil && startsWithHeader(head)
}

// startsWithHeader reports whether the first line with more than a comment on
// it is "wir" and a version. No While program starts so.
func startsWithHeader(text string) bool {
	for line := range strings.Lines(text) {
		code, _, _ := strings.Cut(line, "#")
		words := strings.Fields(code)
		if len(words) == 0 {
			continue
		}
		if len(words) != 2 || words[0] != "wir" {
			return false
		}
		_, err := strconv.ParseUint(words[1], 10, 64)
		return err == nil
	}
	return false
}
