package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

// otherNames gives the formats that a file extension, or another common word,
// may mean, the likeliest first. A format's own name needs no entry.
var otherNames = map[string][]string{
	"tex":      {"latex", "tikz"},
	"md":       {"markdown"},
	"txt":      {"text"},
	"gv":       {"dot"},
	"graphviz": {"dot"},
}

// resultFormats are the formats that some command writes, apart from text.
var resultFormats = []string{"json", "csv", "markdown", "latex", "tikz", "dot", "svg"}

// formatFlag chooses among a command's formats, of which the first is the
// default. By the time the command runs, String gives one of them: see settleFormat.
func formatFlag(formats ...string) cli.Flag {
	return &choiceFlag{choices: formats, StringFlag: &cli.StringFlag{
		Name: "format", Usage: "print as `FORMAT`: " + strings.Join(formats, ", "), Value: formats[0],
	}}
}

// formatNamed returns which of the formats a word stands for, in any case.
func formatNamed(word string, formats []string) (format string, found bool) {
	word = strings.ToLower(word)
	for _, meaning := range append([]string{word}, otherNames[word]...) {
		if slices.Contains(formats, meaning) {
			return meaning, true
		}
	}
	return "", false
}

// settleFormat sets --format to the proper name of the format that was asked
// for: by the flag itself or, without it, by the extension of -o.
func settleFormat(c *cli.Context) error {
	flag, hasFormats := findFlag(c.Command, "format").(*choiceFlag)
	if !hasFormats {
		return nil
	}
	word := strings.TrimPrefix(filepath.Ext(outputPath(c)), ".")
	if c.IsSet("format") {
		word = c.String("format")
	}
	if format, found := formatNamed(word, flag.choices); found {
		return c.Set("format", format)
	}
	if c.IsSet("format") {
		return unknownName("--format", "choices", word, flag.choices)
	}
	if format, found := formatNamed(word, resultFormats); found {
		notef("%s cannot write %s, so %s gets %s; its formats are %s",
			c.Command.Name, format, outputPath(c), flag.choices[0], strings.Join(flag.choices, ", "))
	}
	return nil
}

// notef tells the user something that does not stop the command.
func notef(format string, args ...any) {
	fmt.Fprintf(os.Stderr, "whilec: "+format+"\n", args...)
}
