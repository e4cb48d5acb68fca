package main

import (
	"bytes"
	"os"
	"slices"

	"github.com/urfave/cli/v2"

	"whilec/backend/interp"
	"whilec/internal/check/observe"
	"whilec/internal/check/suite"
	"whilec/internal/check/trial"
	"whilec/internal/check/verify"
	"whilec/internal/compiler"
	"whilec/internal/sys/files"
	"whilec/ir"
)

// subject is a program to verify the passes on, or why it cannot be had.
type subject struct {
	name string
	compiler.Loaded
	runs verify.Runs
	err  error
}

// verifySubjects returns at least one program. It is alone if the arguments name just that file.
func verifySubjects(c *cli.Context) (subjects []subject, alone bool, err error) {
	if c.Bool("suite") {
		subjects, err = suiteSubjects(c)
		return subjects, false, err
	}
	named, values := splitValues(c.Args().Slice())
	if len(named) == 0 {
		return nil, false, usagef("too few arguments: name a program or a folder, or give --suite\nUsage: %s", synopsis(c.Command))
	}
	paths, err := files.Programs(named)
	if err != nil {
		return nil, false, err
	}
	paths = files.Distinct(paths)
	if err := protectInputs(c, append([]string{stdinPath}, paths...)); err != nil {
		return nil, false, err
	}
	var loaded []*ir.Program
	for _, path := range paths {
		s := subject{name: nameOf(path)}
		if s.File, s.Program, s.err = load(c, path); s.err == nil {
			loaded = append(loaded, s.Program)
		}
		subjects = append(subjects, s)
	}
	if err := trial.CheckArguments(values, loaded); err != nil {
		return nil, false, usagef("%v", err)
	}
	alone = len(named) == 1 && slices.Equal(named, paths)
	input := sharedInput()
	if alone {
		input = observe.NewTape(os.Stdin)
	}
	for i, path := range paths {
		s := &subjects[i]
		if s.err == nil {
			s.runs.Given, s.err = givenRun(c, s.Program, values, input)
		}
		if own := files.Beside(path, files.Input); s.err == nil && own != "" && !alone {
			var source compiler.Source
			if source, s.err = readInput(c, own); isUsage(s.err) {
				return nil, false, s.err
			}
			s.runs.Given.Input = observe.NewTape(bytes.NewReader(source.Text))
		}
	}
	return subjects, alone, nil
}

// givenRun gives a program those of the values whose names it has.
func givenRun(c *cli.Context, p *ir.Program, values []string, input *observe.Tape) (trial.Trial, error) {
	var start interp.Options
	err := start.SetArguments(p, trial.ArgumentsFor(p, values))
	return trial.Trial{Settings: trial.Settings(p, start), Input: input, MaxSteps: c.Int64("max-steps")}, err
}

func suiteSubjects(c *cli.Context) (subjects []subject, err error) {
	if c.NArg() > 0 || c.IsSet("live-out") || c.IsSet("max-steps") {
		return nil, usagef("--suite has its own programs and runs: give no file, value, --live-out or --max-steps")
	}
	for _, p := range suite.Programs() {
		s := subject{name: p.Name}
		if s.Loaded, s.runs, err = p.Load(c.Context); err != nil {
			return nil, err
		}
		subjects = append(subjects, s)
	}
	return subjects, nil
}
