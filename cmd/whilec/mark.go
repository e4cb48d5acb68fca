package main

import (
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"whilec/internal/sys/files"
	"whilec/internal/teach/mark"
)

func markCommand() *cli.Command {
	return &cli.Command{
		Name:      "mark",
		Usage:     "mark tables of an analysis that were made by hand",
		ArgsUsage: "NAME FILE ANSWER|DIR...",
		Description: `Finds each wrong cell, says why, and tells a first mistake from those that only
follow from it. An answer is a table (.xlsx, CSV, Markdown, LaTeX or aligned
text), or lines such as 'LVentry(3) = {x, y}'. Its gen and kill and its rounds
are marked too. The exit status is 0 if every cell of every answer is right,
and else 1. 'whilec analyze --blank' makes a table to fill in.

Examples:
  whilec analyze live examples/live.while -o mine.csv
  whilec mark live examples/live.while mine.csv
  whilec mark live examples/live.while mine.csv --blank-all -o marks.csv`,
		Flags: slices.Concat(
			under("Marking",
				&cli.BoolFlag{Name: "blank-all", Usage: "the sheet left gen and kill empty too, so they count as the other cells do"},
				irFlag("the answers are about the three-address code, after the passes"),
				formatFlag("text", "csv", "json"),
				outputFlag(),
			),
			analysisFlags(liveAtEnd),
			pipelineFlags(choosingPassesForIR),
			sourceFlags(),
		),
		Action: markAction,
	}
}

func markAction(c *cli.Context) error {
	sheet, err := loadSheet(c, 3, unlimited)
	if err != nil {
		return err
	}
	marker, err := mark.New(sheet)
	if err != nil {
		return asUsage(err)
	}
	if c.Bool("blank-all") {
		marker.RequireGiven()
	}
	paths, err := answerPaths(c)
	if err != nil {
		return err
	}
	var report mark.Report
	for _, path := range paths {
		// An answer that cannot be read costs only its own result.
		if source, err := readInput(c, path); err != nil {
			report.Answers = append(report.Answers, marker.Unreadable(path, err))
		} else {
			report.Answers = append(report.Answers, marker.File(source.Name, source.Text))
		}
	}
	write := map[string]func(io.Writer) error{"text": report.WriteText, "csv": report.WriteCSV, "json": report.WriteJSON}
	if err := writeOutput(c, write[c.String("format")]); err != nil {
		return err
	}
	if !report.AllRight() {
		return errReported
	}
	return nil
}

// answerPaths takes every file of a folder but the exercise itself, so that no
// student is passed over for the extension of a file.
func answerPaths(c *cli.Context) ([]string, error) {
	exercise, named := c.Args().Get(1), c.Args().Slice()[2:]
	if exercise == stdinPath && slices.Contains(named, stdinPath) {
		return nil, usagef("the program and an answer cannot both come from standard input")
	}
	paths, err := files.Expand(named)
	if err != nil {
		return nil, err
	}
	paths = files.Distinct(append([]string{exercise}, paths...))[1:]
	if len(paths) == 0 {
		return nil, usagef("there is no answer to mark, only the program itself")
	}
	return paths, protectInputs(c, paths)
}
