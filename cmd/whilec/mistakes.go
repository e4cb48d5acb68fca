package main

import (
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"whilec/internal/compiler"
	"whilec/internal/teach/worksheet"
	"whilec/internal/text/suggest"
)

// unknownCommand explains a command line whose first word is no command.
func unknownCommand(app *cli.App, args []string) error {
	word := args[0]
	if isFlag(word) {
		return usagef("expected a command, not %s%s\nFlags go after the command. See 'whilec --help'.", word, suggest.Hint(word, rootFlags))
	}
	if isAnalysis(word) {
		if len(args) == 1 {
			args = []string{word, "FILE"}
		}
		return usagef("%s is an analysis, not a command; did you mean \"whilec analyze %s\"?", word, strings.Join(args, " "))
	}
	if info, err := os.Stat(word); err == nil && info.Mode().IsRegular() {
		return usagef("%s is a file, not a command; did you mean \"%s\"?", word, lineForFile(app, args))
	}
	return unknownName("command", "commands", word, commandNames(app))
}

// lineForFile returns what was probably meant by a command line that starts with a file.
func lineForFile(app *cli.App, args []string) string {
	switch {
	case len(args) > 1 && app.Command(args[1]) != nil:
		args = slices.Concat([]string{args[1], args[0]}, args[2:])
	case len(args) > 1 && isAnalysis(args[1]):
		args = slices.Concat([]string{"analyze", args[1], args[0]}, args[2:])
	default:
		args = slices.Concat([]string{"run"}, args)
	}
	return "whilec " + strings.Join(args, " ")
}

func isAnalysis(word string) bool {
	_, err := worksheet.Lookup(word)
	return err == nil
}

func unknownFlag(command *cli.Command, name string) error {
	hint := suggest.Hint(name, flagSpellings(command))
	if strings.HasPrefix(name, "-O") && findFlag(command, "-O2") != nil {
		hint = "; the levels are -O0, -O1 and -O2"
	}
	return usagef("%s has no flag %s%s\nSee 'whilec %[1]s --help'.", command.Name, name, hint)
}

// unknownName is the mistake of a word that is none of the valid names.
func unknownName(kind, kinds, word string, names []string) error {
	return compiler.UnknownName(kind, kinds, word, names)
}

// withValue gives, for some flags that take no value, the flag that does.
var withValue = map[string]string{
	"remarks":          "--remarks-for",
	"print-before-all": "--print-before",
	"print-after-all":  "--print-after",
}

// checkSwitch refuses a value other than true or false for a flag that is only on or off.
func checkSwitch(name, value string) error {
	if _, err := strconv.ParseBool(value); err == nil {
		return nil
	}
	if other, found := withValue[name]; found && value != "" {
		if name == "remarks" && slices.Contains(remarkFormats, value) {
			other = "--remarks-format"
		}
		return usagef("%s takes no value; did you mean \"%s %s\"?", spelling(name), other, value)
	}
	return usagef("%s takes no value, and was given %q", spelling(name), value)
}

// checkRepeat looks at a second value for a flag that holds only one. The last
// one counts, so that a script can override a default, except where a result
// would silently not be written.
func checkRepeat(name, earlier, later string) error {
	switch {
	case earlier == later:
	case name == "output":
		return usagef("-o is given twice, as %s and as %s: there is only one result", earlier, later)
	default:
		notef("%s is given twice; %s counts, and not %s", spelling(name), later, earlier)
	}
	return nil
}
