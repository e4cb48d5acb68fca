package compiler

import (
	"slices"
	"strconv"
	"strings"

	"whilec/internal/text/quoting"
	"whilec/passes"
)

// Levels are the names of the standard pipelines, by optimisation level.
var Levels = [...]string{"O0", "O1", "O2"}

// DefaultLevel is the level that runs when nothing is chosen.
const DefaultLevel = 2

// ExecPrefix starts the name of a pass that is another program.
const ExecPrefix = "exec:"

// Choice describes a pipeline in a user's words.
type Choice struct {
	// Passes names passes and levels, in the order in which they run.
	Passes []string
	// Skip names passes to leave out wherever they occur.
	Skip []string
	// StopAfter, if set, names the last pass: "dce" is its first run, and "dce:2" its second.
	StopAfter string
	// Exec makes the pass for a name that starts with ExecPrefix. Without it,
	// such a name is refused: this package starts no program.
	Exec func(name string) (passes.Pass, error)
}

// Pipeline returns the chosen passes. A wrong name is a *UsageError.
func (c Choice) Pipeline() ([]passes.Pass, error) {
	var pipeline []passes.Pass
	for _, name := range c.Passes {
		named, err := c.lookUp(name)
		if err != nil {
			return nil, err
		}
		pipeline = append(pipeline, named...)
	}
	if err := CheckPassNames(c.Skip, pipeline); err != nil {
		return nil, err
	}
	if c.StopAfter != "" {
		last, err := findRun(pipeline, c.StopAfter)
		if err != nil {
			return nil, err
		}
		pipeline = pipeline[:last+1]
	}
	return slices.DeleteFunc(pipeline, func(pass passes.Pass) bool { return slices.Contains(c.Skip, pass.Name()) }), nil
}

// lookUp returns the passes that one name stands for.
func (c Choice) lookUp(name string) ([]passes.Pass, error) {
	level := slices.Index(Levels[:], strings.TrimPrefix(name, "-"))
	if level >= 0 {
		return passes.Level(level), nil
	}
	if strings.HasPrefix(name, ExecPrefix) {
		if c.Exec == nil {
			return nil, Usagef("%s would start a program, which only the command line's --passes may do", name)
		}
		pass, err := c.Exec(name)
		return []passes.Pass{pass}, err
	}
	named, err := passes.Parse(name)
	if err != nil {
		return nil, UnknownName("pass", "passes", name, append(PassNames(passes.All()), Levels[:]...))
	}
	return named, nil
}

// absorbedBy names the pass that does the work of another in -O2, so that one can stop after either.
var absorbedBy = map[string]string{"constprop": "gvn", "simplify": "gvn"}

// findRun returns the place in a pipeline of "dce" or "dce:2".
func findRun(pipeline []passes.Pass, run string) (int, error) {
	name, wanted := splitRun(pipeline, run)
	if err := CheckPassNames([]string{name}, pipeline); err != nil {
		return 0, err
	}
	names := PassNames(pipeline)
	if heir, absorbed := absorbedBy[name]; absorbed && !slices.Contains(names, name) && slices.Contains(names, heir) {
		name = heir
	}
	runs := 0
	for i, pass := range pipeline {
		if pass.Name() != name {
			continue
		}
		runs++
		if runs == wanted {
			return i, nil
		}
	}
	if runs == 0 {
		return 0, Usagef("--stop-after %s: the pipeline does not run %s", run, name)
	}
	return 0, Usagef("--stop-after %s: the last run of %s is %[2]s:%d", run, name, runs)
}

// splitRun reads "dce:2" as dce and 2, unless that is a pass's whole name.
func splitRun(pipeline []passes.Pass, run string) (name string, number int) {
	colon := strings.LastIndexByte(run, ':')
	number, err := strconv.Atoi(run[colon+1:])
	if colon < 0 || err != nil || slices.Contains(PassNames(pipeline), run) {
		return run, 1
	}
	return run[:colon], number
}

// CheckPassNames returns a *UsageError for the first name that is neither a
// built-in pass nor one of the pipeline's.
func CheckPassNames(names []string, pipeline []passes.Pass) error {
	known := PassNames(slices.Concat(passes.All(), pipeline))
	for _, name := range names {
		if !slices.Contains(known, name) {
			return UnknownName("pass", "passes", name, known)
		}
	}
	return nil
}

// PassNames returns the name of each pass once, in order.
func PassNames(pipeline []passes.Pass) []string {
	var names []string
	for _, pass := range pipeline {
		if !slices.Contains(names, pass.Name()) {
			names = append(names, pass.Name())
		}
	}
	return names
}

// SplitList returns the items of a list with commas, without empty ones. A
// comma in quotes belongs to its item. The result is never nil.
func SplitList(list string) []string {
	items := []string{}
	for _, item := range quoting.Items(list) {
		item = strings.TrimSpace(item)
		if item != "" {
			items = append(items, item)
		}
	}
	return items
}
