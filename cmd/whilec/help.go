package main

import (
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"

	"github.com/urfave/cli/v2"

	"whilec/internal/view/table"
)

const (
	version   = "0.1.0"
	helpWidth = 80
	indent    = "  "
)

const overview = `whilec is an optimising compiler for the While language that shows its work.

Usage: whilec COMMAND [flags] FILE

Commands:
%s
Examples:
  whilec run examples/factorial.while n=10
  whilec analyze live examples/live.while
  whilec opt --print-changed examples/available.while
  whilec build examples/factorial.while --emit exe -o factorial

Flags may come before or after FILE. FILE is While source, IR text if it ends in
.wir, or - for standard input. 'whilec COMMAND --help' describes a command, and
'whilec --version' prints the version.

Exit status: 0 done; 1 program rejected, file unreadable or check failed;
2 wrong usage; 3 the While program stopped with a run-time error.
`

func helpCommand() *cli.Command {
	return &cli.Command{
		Name:      "help",
		Usage:     "describe whilec, or one command",
		ArgsUsage: "[COMMAND]",
		Description: `Lists the commands, or shows the flags and examples of one.

Examples:
  whilec help build`,
		Action: helpAction,
	}
}

func helpAction(c *cli.Context) error {
	if err := needArguments(c, 0, 1); err != nil {
		return err
	}
	text := appHelp(c.App)
	if c.NArg() > 0 {
		command := c.App.Command(c.Args().First())
		if command == nil {
			return unknownCommand(c.App, c.Args().Slice())
		}
		text = commandHelp(command)
	}
	_, err := io.WriteString(os.Stdout, text)
	return err
}

func appHelp(app *cli.App) string {
	list := table.Headed("", "")
	for _, command := range app.VisibleCommands() {
		list.Add(command.Name, command.Usage)
	}
	return fmt.Sprintf(overview, indented(list))
}

// commandHelp lists a command's flags under their headings. They form one
// table, so that the descriptions line up from one heading to the next.
func commandHelp(command *cli.Command) string {
	list := table.Headed("", "")
	for _, flag := range command.Flags {
		list.Add(describeFlag(flag))
	}
	var text strings.Builder
	fmt.Fprintf(&text, "Usage: %s\n\n%s\n", synopsis(command), command.Description)
	namesWidth, heading := 0, ""
	for _, row := range list.Rows {
		namesWidth = max(namesWidth, len(row[0]))
	}
	for row, cells := range list.Lines(helpWidth - len(indent)) {
		if next := *headingOf(command.Flags[row]); next != heading {
			heading = next
			fmt.Fprintf(&text, "\n%s:\n", heading)
		}
		fmt.Fprintf(&text, "%s%-*s  %s\n", indent, namesWidth, cells[0], cells[1])
	}
	return text.String()
}

func synopsis(command *cli.Command) string {
	return "whilec " + command.Name + " [flags] " + command.ArgsUsage
}

// describeFlag returns a flag's line of help. As in urfave/cli, a word of its
// usage in backquotes names its value.
func describeFlag(flag cli.Flag) (names, usage string) {
	var spellings []string
	for _, name := range flag.Names() {
		spellings = append(spellings, spelling(name))
	}
	names = strings.Join(spellings, ", ")
	described, ok := flag.(cli.DocGenerationFlag)
	if !ok {
		return names, ""
	}
	parts := strings.Split(described.GetUsage(), "`")
	usage = strings.Join(parts, "")
	if len(parts) > 1 {
		names += " " + parts[1]
	}
	if value := described.GetValue(); value != "" && described.TakesValue() {
		usage += " (default " + value + ")"
	}
	return names, usage
}

func indented(list *table.Table) string {
	var text strings.Builder
	for line := range strings.Lines(list.Text(helpWidth - len(indent))) {
		text.WriteString(indent + line)
	}
	return text.String()
}

// versionText adds the commit to the version, if the build recorded one.
func versionText() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				return fmt.Sprintf("whilec %s (%.12s)", version, setting.Value)
			}
		}
	}
	return "whilec " + version
}
