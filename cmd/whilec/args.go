package main

import (
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

// flagsFirst checks the names in a command line and moves the command's flags
// ahead of its arguments, because urfave/cli stops reading flags at the first
// argument. Whatever follows "--" is an argument.
func flagsFirst(app *cli.App, args []string) ([]string, error) {
	command := app.Command(args[0])
	if command == nil {
		return nil, unknownCommand(app, args)
	}
	line := commandLine{unread: args[1:], values: map[string]string{}}
	for len(line.unread) > 0 {
		word := line.next()
		switch {
		case word == "--":
			line.arguments = append(line.arguments, line.unread...)
			line.unread = nil
		case !isFlag(word):
			line.arguments = append(line.arguments, word)
		default:
			name, _, _ := strings.Cut(word, "=")
			flag := findFlag(command, name)
			if flag == nil {
				return nil, unknownFlag(command, name)
			}
			if flag == cli.HelpFlag {
				return []string{"help", command.Name}, nil
			}
			if err := line.readFlag(flag, word); err != nil {
				return nil, err
			}
		}
	}
	if takesAnalysis(command) {
		putAnalysisFirst(line.arguments)
	}
	return slices.Concat(args[:1], line.flags, []string{"--"}, line.arguments), nil
}

// commandLine is the words after a command, as they are sorted into flags and arguments.
type commandLine struct {
	unread, flags, arguments []string
	values                   map[string]string // of the flags that hold one, by name
}

func (l *commandLine) next() string {
	word := l.unread[0]
	l.unread = l.unread[1:]
	return word
}

// readFlag takes a flag and its value. It passes the flag on under its first
// name, because urfave/cli refuses to see one under two.
func (l *commandLine) readFlag(flag cli.Flag, word string) error {
	written, value, hasValue := strings.Cut(word, "=")
	name := flag.Names()[0]
	switch {
	case hasValue:
	case !takesValue(flag):
		value = "true"
	case len(l.unread) == 0:
		return usagef("%s needs a value", written)
	default:
		value = l.next()
	}
	l.flags = append(l.flags, spelling(name)+"="+value)
	if !takesValue(flag) {
		return checkSwitch(name, value)
	}
	earlier, seen := l.values[name]
	l.values[name] = value
	if seen && !mayRepeat(flag) {
		return checkRepeat(name, earlier, value)
	}
	return nil
}

// mayRepeat reports whether a flag keeps every value that it is given.
func mayRepeat(flag cli.Flag) bool {
	switch flag.(type) {
	case *cli.GenericFlag, *cli.StringSliceFlag:
		return true
	}
	return false
}

// takesAnalysis reports whether a command's arguments start with the name of an analysis.
func takesAnalysis(command *cli.Command) bool {
	return strings.HasPrefix(command.ArgsUsage, "NAME FILE")
}

// putAnalysisFirst lets "FILE NAME" mean "NAME FILE".
func putAnalysisFirst(arguments []string) {
	if len(arguments) >= 2 && !isAnalysis(arguments[0]) && isAnalysis(arguments[1]) {
		arguments[0], arguments[1] = arguments[1], arguments[0]
	}
}

func commandNames(app *cli.App) []string {
	var names []string
	for _, command := range app.VisibleCommands() {
		names = append(names, command.Name)
	}
	return names
}

func isFlag(word string) bool { return len(word) > 1 && word[0] == '-' }

func takesValue(flag cli.Flag) bool {
	described, ok := flag.(cli.DocGenerationFlag)
	return ok && described.TakesValue()
}

// flagsOf returns every flag that a command accepts.
func flagsOf(command *cli.Command) []cli.Flag {
	return append(slices.Clip(command.Flags), cli.HelpFlag)
}

// findFlag returns the flag that a word with one or two dashes names, or nil.
func findFlag(command *cli.Command, word string) cli.Flag {
	name := strings.TrimPrefix(strings.TrimPrefix(word, "-"), "-")
	for _, flag := range flagsOf(command) {
		if slices.Contains(flag.Names(), name) {
			return flag
		}
	}
	return nil
}

// spelling returns a flag's name as people write it: -o, -O2, --passes.
func spelling(name string) string {
	if len(name) == 1 || name[0] == 'O' {
		return "-" + name
	}
	return "--" + name
}

func flagSpellings(command *cli.Command) []string {
	var spellings []string
	for _, flag := range flagsOf(command) {
		for _, name := range flag.Names() {
			spellings = append(spellings, spelling(name))
		}
	}
	return spellings
}

// unlimited, as the most for needArguments, allows any number.
const unlimited = -1

// needArguments checks the number of a command's arguments.
func needArguments(c *cli.Context, least, most int) error {
	switch {
	case c.NArg() < least:
		return usagef("too few arguments\nUsage: %s", synopsis(c.Command))
	case most != unlimited && c.NArg() > most:
		return usagef("unexpected argument %q\nUsage: %s", c.Args().Get(most), synopsis(c.Command))
	}
	return nil
}
