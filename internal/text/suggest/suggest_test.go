package suggest

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestHint(t *testing.T) {
	names := []string{"run", "build", "analyze", "cse", "dce", "simplify", "simplifycfg", "--passes", "-O2"}
	for word, want := range map[string]string{
		"biuld": "build", "analyse": "analyze", "rnu": "run", "dec": "dce", "CSE": "cse",
		"simplify-cfg": "simplifycfg", "-pass": "--passes", "-o2": "-O2",
	} {
		assert.Equal(t, `; did you mean "`+want+`"?`, Hint(word, names), word)
	}
	for _, word := range []string{"", "x", "frobnicate", "gvn"} {
		assert.Empty(t, Hint(word, names), word)
	}
}

func TestClosest(t *testing.T) {
	keywords := []string{"if", "while", "write", "procedure"}
	for word, want := range map[string]string{
		"whlie": "while", "WHILE": "while", "wrile": "while", "writ": "write", "porcedur": "procedure", "whíle": "while",
		"i": "", "whi": "", "wihel": "",
	} {
		got, found := Closest(word, keywords)
		assert.Equal(t, want, got, word)
		assert.Equal(t, want != "", found, word)
	}
}
