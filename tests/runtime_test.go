package tests

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/tests/internal/tools"
)

// ending is all that can be seen of a run.
type ending struct {
	stdout, stderr string
	status         int
}

func runToEnd(t *testing.T, stdin string, command ...string) ending {
	t.Helper()
	var stdout, stderr strings.Builder
	process := exec.CommandContext(t.Context(), command[0], command[1:]...)
	process.Stdin, process.Stdout, process.Stderr = strings.NewReader(stdin), &stdout, &stderr
	if err := process.Run(); !errors.As(err, new(*exec.ExitError)) {
		require.NoError(t, err)
	}
	return ending{stdout.String(), stderr.String(), process.ProcessState.ExitCode()}
}

// The runtime in the module and the interpreter are written apart, and must agree to the byte.
func TestCompiledRuntime(t *testing.T) {
	tools.Need(t, "clang")
	folder := t.TempDir()
	whilec := tools.BuildWhilec(t, folder)
	compile := func(t *testing.T, name, text string) (interpreted, compiled []string) {
		t.Helper()
		source, program := filepath.Join(folder, name), filepath.Join(folder, "program")
		require.NoError(t, os.WriteFile(source, []byte(text), 0o600))
		require.Zero(t, runToEnd(t, "", whilec, "build", source, "--emit", "exe", "-o", program))
		return []string{whilec, "run", source}, []string{program}
	}
	words := map[string]string{ // what each word is as an integer
		"0": "0", "-0": "0", "+7": "7", "09": "9", strings.Repeat("0", 5000) + "5": "5",
		"9223372036854775807": "9223372036854775807", "-9223372036854775808": "-9223372036854775808",
		"9223372036854775808": "", "-9223372036854775809": "", "18446744073709551617": "", "92233720368547758080": "",
		"-": "", "+": "", "--1": "", "1x": "", "1.5": "", "0x10": "", "1-": "", "true": "", "\xff": "",
	}

	t.Run("read", func(t *testing.T) {
		interpreted, compiled := compile(t, `100% "odd".while`, "bool b; print 1; read x; print x; read b; print b")
		for word, value := range words {
			got := runToEnd(t, " \t\r\n\v\f"+word+"\r\ntrue", compiled...)
			assert.Equal(t, runToEnd(t, word+" true", interpreted...), got)
			if value == "" {
				assert.Equal(t, ending{"1\n", interpreted[2] + ":1:18: read: the input is not a 64-bit integer\n", 3}, got)
			} else {
				assert.Equal(t, ending{"1\n" + value + "\ntrue\n", "", 0}, got)
			}
		}
		for _, input := range []string{"", " \n", "5", "5 false\n", "5 tru", "5 truer", "5 1", "5 False", "5\x00 true"} {
			assert.Equal(t, runToEnd(t, input, interpreted...), runToEnd(t, input, compiled...), "%q", input)
		}
	})

	t.Run("arguments", func(t *testing.T) {
		interpreted, compiled := compile(t, "p.while", "bool b; xy := x; gone := 0; é := é + 1")
		arguments := [][]string{{"b=true", "é=4"}, {"x=1", "x=2"}, {"gone=3"}, {"b=1"}, {"x"}, {"x="}, {"=1"}, {"xyz=1"}, {"x= 1"}, {"x=1=1"}}
		for word := range words {
			arguments = append(arguments, []string{"x=" + word})
		}
		for _, list := range arguments {
			want, got := runToEnd(t, "", append(interpreted, list...)...), runToEnd(t, "", append(compiled, list...)...)
			assert.Equal(t, ending{want.stdout, got.stderr, want.status}, got, "%q", list)
			assert.Equal(t, got.status == 2, got.stderr != "", "%q", list)
		}
		assert.Equal(t, "b = true\ngone = 0\nx = -3\nxy = -3\né = 1\n", runToEnd(t, "", compiled[0], "x=-3", "b=true").stdout)
	})

	t.Run("text stays text", func(t *testing.T) {
		_, compiled := compile(t, "p.wir", "wir 1\nb1:\n"+`print "%s%n \\00 \"é\" \x00;" [same-line]`+"\nprint 5\nhalt")
		assert.Equal(t, ending{"%s%n \\00 \"é\" \x00;5\n", "", 0}, runToEnd(t, "", compiled...))
	})

	t.Run("more slots than a stack holds", func(t *testing.T) {
		var text strings.Builder
		for i := range 33000 {
			fmt.Fprintf(&text, "v%d := %[1]d;", i)
		}
		source := filepath.Join(folder, "many.while")
		require.NoError(t, os.WriteFile(source, []byte(text.String()), 0o600))
		module := runToEnd(t, "", whilec, "build", "-O0", source).stdout
		assert.Equal(t, 1<<15, strings.Count(module, " = alloca i64\n"))
		assert.Zero(t, runToEnd(t, module, tools.Need(t, "opt"), "-passes=verify", "-disable-output"))
	})
}
