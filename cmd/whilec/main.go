// Whilec is an optimising compiler for the While language that shows its work.
//
// Each command is one file here; docs/commands.md describes them all.
package main

import (
	"fmt"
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
		markCommand(),
		cfgCommand(),
		regallocCommand(),
		verifyCommand(),
		equivCommand(),
		benchCommand(),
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
		switch {
		case len(args) == 0:
			fmt.Fprint(os.Stderr, appHelp(app))
			return usagef("no command given")
		case args[0] == "--version" || args[0] == "-v":
			_, err := fmt.Println(versionText())
			return err
		case args[0] == "--help" || args[0] == "-h":
			args = append([]string{"help"}, args[1:]...)
		}
		args, err := flagsFirst(app, args)
		if err != nil {
			return err
		}
		return app.Run(append([]string{app.Name}, args...))
	})
}

// rootFlags are those that stand in place of a command.
var rootFlags = []string{"--help", "--version"}

func newApp(commands []*cli.Command) *cli.App {
	commands = append(commands, completionCommand(), completeCommand(), helpCommand())
	for _, command := range commands {
		command.HideHelp = true // flagsFirst sees to --help, and a file may be called "help"
		command.Before = settleFormat
		command.OnUsageError = func(_ *cli.Context, err error, _ bool) error { return usagef("%v", err) }
	}
	return &cli.App{
		Name:           "whilec",
		Commands:       commands,
		HideHelp:       true,
		ExitErrHandler: func(*cli.Context, error) {}, // finish does that
	}
}
