package main

import (
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"whilec/cmd/whilec/internal/suggest"
)

// flagsFirst checks the names in a command line and moves the command's flags
// ahead of its arguments, because urfave/cli stops reading flags at the first
// argument. Whatever follows "--" is an argument.
func flagsFirst(app *cli.App, args []string) ([]string, error) {
	if len(args) == 0 || isFlag(args[0]) {
		return args, nil
	}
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
			return nil, usagef("%s has no flag %s%s\nSee 'whilec %[1]s --help'.",
				command.Name, name, suggest.Hint(name, flagSpellings(command)))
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

func unknownCommand(app *cli.App, name string) error {
	var names []string
	for _, command := range app.VisibleCommands() {
		names = append(names, command.Name)
	}
	return usagef("unknown command %q%s\nThe commands are %s.", name, suggest.Hint(name, names), strings.Join(names, ", "))
}

func isFlag(word string) bool { return len(word) > 1 && word[0] == '-' }

func takesValue(flag cli.Flag) bool {
	described, ok := flag.(cli.DocGenerationFlag)
	return ok && described.TakesValue()
}

// flagsOf returns every flag that a command accepts.
func flagsOf(command *cli.Command) []cli.Flag {
	if slices.Contains(command.Flags, cli.HelpFlag) {
		return command.Flags
	}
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

// unlimited is the most that needArguments takes to mean "any number".
const unlimited = -1

// needArguments checks the number of a command's arguments.
func needArguments(c *cli.Context, least, most int) error {
	synopsis := "whilec " + c.Command.Name + " [flags] " + c.Command.ArgsUsage
	switch {
	case c.NArg() < least:
		return usagef("too few arguments\nUsage: %s", synopsis)
	case most != unlimited && c.NArg() > most:
		return usagef("unexpected argument %q\nUsage: %s", c.Args().Get(most), synopsis)
	}
	return nil
}
