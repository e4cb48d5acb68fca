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
	"htm":      {"html"},
	"ll":       {"llvm"},
	"wir":      {"ir"},
	"s":        {"asm"},
	"o":        {"object code"},
	"bc":       {"bitcode"},
}

// What the extension of -o may promise, and the command not write.
var (
	// binaryFormats are always refused, as no result can be opened as one.
	binaryFormats = strings.Fields("pdf ps eps dvi png jpg jpeg gif webp bmp tif tiff doc docx odt rtf xls xlsx ods ppt pptx odp epub zip gz")
	// foreignFormats are refused unless a flag says what to write under that name.
	foreignFormats = strings.Fields("html xhtml xml yaml yml toml tsv")
	// resultFormats get a note. Each is the result, or near the result, of some command.
	resultFormats = []string{"json", "csv", "markdown", "latex", "tikz", "dot", "svg", "llvm", "ir", "asm", "exe", "object code", "bitcode"}
)

// soleFormats names what each command writes that has no choice. Run is not
// here, since a While program may print anything.
var soleFormats = map[string]string{"opt": "ir", "fmt": "While source", "report": "html"}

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
	if emit, builds := findFlag(c.Command, "emit").(*choiceFlag); builds {
		return checkExtension(c, c.String("emit"), emit)
	}
	flag, hasFormats := findFlag(c.Command, "format").(*choiceFlag)
	if !hasFormats {
		return checkExtension(c, soleFormats[c.Command.Name], nil)
	}
	word := outputExtension(c)
	if c.IsSet("format") {
		word = c.String("format")
	}
	format, found := formatNamed(word, flag.choices)
	switch {
	case found:
		if err := c.Set("format", format); err != nil {
			return err
		}
	case c.IsSet("format"):
		return unknownName("--format", "choices", word, flag.choices)
	}
	return checkExtension(c, c.String("format"), flag)
}

func outputExtension(c *cli.Context) string {
	return strings.TrimPrefix(filepath.Ext(outputPath(c)), ".")
}

// checkExtension sees that no format is written in silence under the name of
// another. The flag, if there is one, chooses among the command's formats.
func checkExtension(c *cli.Context, written string, flag *choiceFlag) error {
	extension := outputExtension(c)
	if _, fits := formatNamed(extension, []string{written}); fits || written == "" {
		return nil
	}
	chosen, choices := false, "it writes "+written
	if flag != nil {
		chosen, choices = c.IsSet(flag.Name), "its formats are "+strings.Join(flag.choices, ", ")
	}
	refused := binaryFormats
	if !chosen {
		refused = slices.Concat(binaryFormats, foreignFormats)
	}
	if format, found := formatNamed(extension, refused); found {
		return usagef("%s cannot write %s, as -o %s asks; %s", c.Command.Name, format, outputPath(c), choices)
	}
	format, found := formatNamed(extension, resultFormats)
	switch {
	case chosen || !found:
	case flag != nil && slices.Contains(flag.choices, format):
		notef("%s gets %s; for %s, add %s %[3]s", outputPath(c), written, format, spelling(flag.Name))
	default:
		notef("%s cannot write %s, so %s gets %s; %s", c.Command.Name, format, outputPath(c), written, choices)
	}
	return nil
}

// notef tells the user something that does not stop the command.
func notef(format string, args ...any) {
	fmt.Fprintf(os.Stderr, "whilec: "+format+"\n", args...)
}
