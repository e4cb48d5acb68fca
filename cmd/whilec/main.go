// Whilec is an optimising compiler for the While language that shows its work.
//
// Each command is one file here; docs/commands.md describes them all.
package main

import (
	"os"

	"github.com/urfave/cli/v2"
)

// commands lists the commands in the order that --help shows them.
func commands() []*cli.Command {
	return []*cli.Command{
		runCommand(),
		buildCommand(),
		optCommand(),
		analyzeCommand(),
		cfgCommand(),
		regallocCommand(),
		reportCommand(),
		checkCommand(),
		fmtCommand(),
	}
}

func main() {
	os.Exit(execute(commands(), os.Args[1:]))
}

// execute runs one command line and returns its exit status.
func execute(commands []*cli.Command, args []string) int {
	return finish(os.Stderr, func() error {
		app := newApp(commands)
		args, err := flagsFirst(app, args)
		if err != nil {
			return err
		}
		return app.Run(append([]string{app.Name}, args...))
	})
}

func newApp(commands []*cli.Command) *cli.App {
	for _, command := range commands {
		command.HideHelpCommand = true // a file may be called "help"
		command.OnUsageError = onUsageError
	}
	app := &cli.App{
		Name:           "whilec",
		Usage:          "an optimising compiler for the While language",
		Commands:       commands,
		OnUsageError:   onUsageError,
		ExitErrHandler: func(*cli.Context, error) {}, // finish does that
	}
	app.Setup()
	return app
}

func onUsageError(_ *cli.Context, err error, _ bool) error {
	return usagef("%v", err)
}
