package main

import (
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"whilec/internal/compiler"
	"whilec/internal/suggest"
)

// flagsFirst checks the names in a command line and moves the command's flags
// ahead of its arguments, because urfave/cli stops reading flags at the first
// argument. Whatever follows "--" is an argument.
func flagsFirst(app *cli.App, args []string) ([]string, error) {
	command := app.Command(args[0])
	if command == nil {
		return nil, unknownCommand(app, args[0])
	}
	flags, arguments := []string{args[0]}, []string{"--"}
	for i := 1; i < len(args); i++ {
		word := args[i]
		if word == "--" {
			arguments = append(arguments, args[i+1:]...)
			break
		}
		if !isFlag(word) {
			arguments = append(arguments, word)
			continue
		}
		name, _, hasValue := strings.Cut(word, "=")
		flag := findFlag(command, name)
		if flag == nil {
			return nil, unknownFlag(command, name)
		}
		if flag == cli.HelpFlag {
			return []string{"help", command.Name}, nil
		}
		flags = append(flags, word)
		if takesValue(flag) && !hasValue {
			if i++; i == len(args) {
				return nil, usagef("%s needs a value", name)
			}
			flags = append(flags, args[i])
		}
	}
	return append(flags, arguments...), nil
}

func commandNames(app *cli.App) []string {
	var names []string
	for _, command := range app.VisibleCommands() {
		names = append(names, command.Name)
	}
	return names
}

func unknownCommand(app *cli.App, word string) error {
	if isFlag(word) {
		return usagef("expected a command, not %s%s\nFlags go after the command. See 'whilec --help'.", word, suggest.Hint(word, rootFlags))
	}
	if info, err := os.Stat(word); err == nil && info.Mode().IsRegular() {
		return usagef("%s is a file, not a command; did you mean \"whilec run %[1]s\"?", word)
	}
	return unknownName("command", "commands", word, commandNames(app))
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
