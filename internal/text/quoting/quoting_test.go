package quoting_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"whilec/internal/text/quoting"
)

func TestWords(t *testing.T) {
	for text, want := range map[string][]string{
		" \t":                         nil,
		`python3 "my passes/fold.py"`: {"python3", "my passes/fold.py"},
		`a 'b  "c"' d`:                {"a", `b  "c"`, "d"},
		`--name="x y"'z' "" ''`:       {"--name=x yz", "", ""},
		`my\ pass \"a\" "b \"c\""`:    {"my pass", `"a"`, `b "c"`},
		`"bob's pass" 'a\'`:           {"bob's pass", `a\`},
		`python3 bob's.py "é x`:       {"python3", "bob's.py", `"é`, "x"},
		`C:\passes\fold.py s/a\.b/ \`: {`C:\passes\fold.py`, `s/a\.b/`, `\`},
		"$HOME *.py | \xff":           {"$HOME", "*.py", "|", "\xff"},
	} {
		assert.Equal(t, want, quoting.Words(text), text)
	}
}

func TestItems(t *testing.T) {
	for text, want := range map[string][]string{
		"cse,,dce":                     {"cse", "", "dce"},
		`exec:p "a,b" ',' c\,d,dce`:    {`exec:p "a,b" ',' c\,d`, "dce"},
		`exec:python3 bob's.py,dce,O1`: {"exec:python3 bob's.py", "dce", "O1"},
	} {
		assert.Equal(t, want, quoting.Items(text), text)
	}
}
