package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/internal/view/table"
)

func TestFlagsFirst(t *testing.T) {
	for line, want := range map[string]string{
		"run p x=5 -O1":             "run -O1=true -- p x=5",
		"run --passes cse p":        "run --passes=cse -- p",
		"run p --passes=cse x=5":    "run --passes=cse -- p x=5",
		"opt - -o -":                "opt --output=- -- -",
		"opt -o -- p":               "opt --output=-- -- p",
		"opt -O0 -- -O1 --help":     "opt -O0=true -- -O1 --help",
		"build p --emit exe --help": "help build",
	} {
		got, err := flagsFirst(newApp(commands()), strings.Fields(line))
		require.NoError(t, err, line)
		assert.Equal(t, want, strings.Join(got, " "))
	}
}

func TestAPanicGetsAShortMessage(t *testing.T) {
	var stderr strings.Builder
	assert.Equal(t, statusFailed, finish(&stderr, func() error { panic("oops") }))
	assert.Equal(t, "whilec: internal error: oops\nThis is a fault in whilec, not in your program.\n", stderr.String())
}

func TestHelpHasExamplesAndFitsATerminal(t *testing.T) {
	app := newApp(commands())
	texts := []string{appHelp(app)}
	for _, command := range app.VisibleCommands() {
		_, examples, _ := strings.Cut(command.Description, "\nExamples:\n")
		assert.Contains(t, examples, "whilec "+command.Name)
		texts = append(texts, commandHelp(command))
	}
	for line := range strings.SplitSeq(strings.Join(texts, ""), "\n") {
		assert.LessOrEqual(t, table.Width(line), helpWidth, line)
	}
}

func TestEachFlagStandsUnderAHeadingThatComesOnce(t *testing.T) {
	for _, command := range commands() {
		var headings []string
		for _, flag := range command.Flags {
			require.NotEmpty(t, *headingOf(flag), "%s %s", command.Name, flag.Names())
			headings = append(headings, *headingOf(flag))
		}
		for _, heading := range headings {
			assert.Equal(t, 1, strings.Count(commandHelp(command), "\n"+heading+":\n"), "%s: %s", command.Name, heading)
		}
	}
}

func TestCandidates(t *testing.T) {
	app := newApp(commands())
	offered := func(line string) []string {
		words := strings.Split(line, " ")
		return candidates(app, words[:len(words)-1], words[len(words)-1])
	}
	for line, want := range map[string]string{
		"":                     "build",
		"--v":                  "--version",
		"help ":                "verify",
		"completion ":          "fish",
		"run p -":              "-O2",
		"build --emit ":        "exe",
		"build p --emit=":      "--emit=asm",
		"opt --passes cse,d":   "cse,dce",
		"opt --passes=cse,d":   "--passes=cse,dce",
		"opt -o out --passes ": "licm",
	} {
		assert.Contains(t, offered(line), want, line)
	}
	for _, line := range []string{"run ", "build -o ", "build --emit exe ", "run -- -", "nothing ", "run --nothing=", "help run "} {
		assert.Empty(t, offered(line), line)
	}
}
