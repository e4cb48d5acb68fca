package main

import (
	"embed"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"whilec/internal/teach/worksheet"
)

// The scripts only pass the words to "whilec __complete", so they never go out of date.
//
//go:embed completions
var completionScripts embed.FS

var shells = []string{"bash", "zsh", "fish"}

func completionCommand() *cli.Command {
	return &cli.Command{
		Name:      "completion",
		Usage:     "print a completion script for bash, zsh or fish",
		ArgsUsage: "SHELL",
		Description: `Prints a script that completes commands, flags, passes, analyses and formats.
Put the line for your shell in its start-up file (in zsh, after compinit).

Examples:
  source <(whilec completion bash)
  source <(whilec completion zsh)
  whilec completion fish | source`,
		Action: completionAction,
	}
}

func completionAction(c *cli.Context) error {
	if err := needArguments(c, 1, 1); err != nil {
		return err
	}
	shell := c.Args().First()
	if !slices.Contains(shells, shell) {
		return unknownName("shell", "shells", shell, shells)
	}
	script, err := completionScripts.ReadFile("completions/whilec." + shell)
	if err == nil {
		_, err = os.Stdout.Write(script)
	}
	return err
}

// completeCommand prints the ways to finish the last of its words, one to a
// line. If there are none, the scripts offer file names.
func completeCommand() *cli.Command {
	return &cli.Command{Name: "__complete", Hidden: true, Action: func(c *cli.Context) error {
		if err := needArguments(c, 1, unlimited); err != nil {
			return err
		}
		words := c.Args().Slice()
		current := words[len(words)-1]
		for _, candidate := range candidates(c.App, words[:len(words)-1], current) {
			if strings.HasPrefix(candidate, current) {
				fmt.Println(candidate)
			}
		}
		return nil
	}}
}

// candidates returns the words that may follow the earlier ones.
func candidates(app *cli.App, earlier []string, current string) []string {
	if len(earlier) == 0 {
		if strings.HasPrefix(current, "-") {
			return rootFlags
		}
		return commandNames(app)
	}
	command := app.Command(earlier[0])
	if command == nil || slices.Contains(earlier, "--") {
		return nil
	}
	var awaited cli.Flag // the flag whose value comes next
	arguments := 0
	for _, word := range earlier[1:] {
		switch flag := findFlag(command, word); {
		case awaited != nil:
			awaited = nil
		case !isFlag(word):
			arguments++
		case takesValue(flag):
			awaited = flag
		}
	}
	name, value, hasValue := strings.Cut(current, "=")
	switch {
	case awaited != nil:
		return flagValues(awaited, current)
	case isFlag(current) && hasValue:
		return prefixed(name+"=", flagValues(findFlag(command, name), value))
	case strings.HasPrefix(current, "-"):
		return flagSpellings(command)
	case arguments == 0:
		return firstArguments(app, command)
	}
	return nil
}

func flagValues(flag cli.Flag, typed string) []string {
	if choice, ok := flag.(*choiceFlag); ok {
		return choice.choices
	}
	if flag == nil {
		return nil
	}
	earlierItems := typed[:strings.LastIndex(typed, ",")+1]
	switch flag.Names()[0] {
	case "passes":
		return prefixed(earlierItems, append(passNames(), levelFlags[:]...))
	case "skip", "stop-after", "print-before", "print-after", "remarks-for":
		return prefixed(earlierItems, passNames())
	}
	return nil
}

func firstArguments(app *cli.App, command *cli.Command) []string {
	if takesAnalysis(command) {
		return worksheet.Names()
	}
	switch command.Name {
	case "completion":
		return shells
	case "help":
		return commandNames(app)
	}
	return nil
}

func prefixed(prefix string, words []string) []string {
	result := make([]string, len(words))
	for i, word := range words {
		result[i] = prefix + word
	}
	return result
}
