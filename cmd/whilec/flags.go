package main

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"whilec/backend/regalloc"
)

const maxRegisters = math.MaxInt32

// under puts flags under a heading of their command's help.
func under(heading string, flags ...cli.Flag) []cli.Flag {
	for _, flag := range flags {
		*headingOf(flag) = heading
	}
	return flags
}

// headingOf returns where a flag keeps its heading.
func headingOf(flag cli.Flag) *string {
	switch flag := flag.(type) {
	case *cli.BoolFlag:
		return &flag.Category
	case *cli.StringFlag:
		return &flag.Category
	case *cli.GenericFlag:
		return &flag.Category
	case *choiceFlag:
		return &flag.Category
	}
	panic(fmt.Sprintf("headingOf does not know %T", flag))
}

// choiceFlag takes one word of a list, which completion offers too.
type choiceFlag struct {
	*cli.StringFlag
	choices []string
}

// newChoiceFlag returns a flag whose default is the first choice. Read it with String.
func newChoiceFlag(name, usage string, choices ...string) cli.Flag {
	return &choiceFlag{choices: choices, StringFlag: &cli.StringFlag{
		Name: name, Usage: usage + ": " + strings.Join(choices, ", "), Value: choices[0],
		Action: func(_ *cli.Context, value string) error {
			if slices.Contains(choices, value) {
				return nil
			}
			return unknownName(spelling(name), "choices", value, choices)
		},
	}}
}

// newNumberFlag returns a flag that takes a decimal number within bounds. Read
// it with Int or Int64. A default of 0 stands for "not given".
func newNumberFlag(name, usage string, value, least, most int64) cli.Flag {
	flag := &cli.StringFlag{Name: name, Usage: usage, Action: func(c *cli.Context, text string) error {
		number, err := strconv.ParseInt(text, 10, 64)
		switch {
		case err == nil && least <= number && number <= most:
			return c.Set(name, strconv.FormatInt(number, 10)) // Int would read 010 as octal
		case number >= most:
			return usagef("%s must be at most %d, not %s", spelling(name), most, text)
		default:
			return usagef("%s must be a whole number of at least %d, not %q", spelling(name), least, text)
		}
	}}
	if value != 0 {
		flag.Value = strconv.FormatInt(value, 10)
	}
	return flag
}

// repeated keeps every value of a flag, without splitting any at its commas.
type repeated []string

func (r *repeated) String() string { return strings.Join(*r, ",") }

func (r *repeated) Set(value string) error {
	*r = append(*r, value)
	return nil
}

// newListFlag returns a flag that may be repeated. String reads all its values
// as one list with commas.
func newListFlag(name, usage string) cli.Flag {
	return &cli.GenericFlag{Name: name, Usage: usage, Value: &repeated{}}
}

// integersFlag chooses between 64-bit and mathematical integers. Read it with unbounded.
func integersFlag() cli.Flag {
	return newChoiceFlag("integers", "use 64-bit or mathematical integers, by `KIND`", "wrap", "unbounded")
}

// unbounded reports whether numbers are mathematical integers.
func unbounded(c *cli.Context) bool { return c.String("integers") == "unbounded" }

func registersFlag() cli.Flag {
	return newNumberFlag("registers", "allocate `K` registers, at least 2",
		regalloc.DefaultRegisters, regalloc.MinRegisters, maxRegisters)
}

// maxStepsFlag limits a run; a default of 0 means no limit.
func maxStepsFlag(steps int64) cli.Flag {
	return newNumberFlag("max-steps", "stop a run after `N` instructions", steps, 1, math.MaxInt64)
}
