// Package trial makes, describes and shrinks the runs on which verify and equiv
// compare programs.
package trial

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"whilec/backend/interp"
	"whilec/internal/check/observe"
	"whilec/ir"
)

// Kind is what a name holds.
type Kind uint8

// The kinds.
const (
	Number Kind = iota
	Truth
	Array
)

// Setting is the first value of a name. Only an Array has other than one number.
type Setting struct {
	Name    string
	Kind    Kind
	Numbers []int64
}

// Defaults returns a setting of 0, false or [] for each name of the main program.
func Defaults(p *ir.Program) []Setting { return Settings(p, interp.Options{}) }

// Settings returns a setting for each name of the main program, with the initial values of given.
func Settings(p *ir.Program, given interp.Options) []Setting {
	var settings []Setting
	for i, variable := range p.Variables {
		setting := Setting{variable.Name, Number, []int64{given.Initial[ir.Var(i+1)]}}
		if variable.Truth {
			setting.Kind = Truth
		}
		settings = append(settings, setting)
	}
	for id, array := range p.Arrays {
		if array.InSource() {
			settings = append(settings, Setting{array.Name, Array, given.InitialArrays[ir.ArrayID(id)]})
		}
	}
	return settings
}

// IsDefault reports whether a run that does not name the setting is the same.
func (s Setting) IsDefault() bool {
	return len(s.Numbers) == 0 || s.Kind != Array && s.Numbers[0] == 0
}

// String returns the setting as an argument, such as x=5 or a=[3,1,2].
func (s Setting) String() string {
	switch s.Kind {
	case Number:
		return s.Name + "=" + join(s.Numbers, "")
	case Truth:
		return s.Name + "=" + strconv.FormatBool(s.Numbers[0] != 0)
	case Array:
		return s.Name + "=[" + join(s.Numbers, ",") + "]"
	}
	panic("trial: unknown kind")
}

func join(numbers []int64, separator string) string {
	words := make([]string, len(numbers))
	for i, n := range numbers {
		words[i] = strconv.FormatInt(n, 10)
	}
	return strings.Join(words, separator)
}

// Trial is one start of a program. It goes by names, so that it fits any
// program; a name that the program lacks is passed over.
type Trial struct {
	Settings []Setting
	Input    *observe.Tape
	// MaxSteps must be positive.
	MaxSteps int64
	// Generated says that the values are made up. They may ask for huge arrays,
	// so the run gets little memory.
	Generated bool
}

const (
	// StreamRoom is the most that a run may read, and the most that it may write.
	StreamRoom = 16 << 20
	// generatedElements is how many array elements a generated run may create in all.
	generatedElements = 1 << 20
)

// Run fails only if the input cannot be read, or ctx is done.
func (t Trial) Run(ctx context.Context, p *ir.Program) (observe.Outcome, error) {
	options := interp.Options{Context: ctx, MaxSteps: t.MaxSteps, Initial: map[ir.Var]int64{}, InitialArrays: map[ir.ArrayID][]int64{}}
	if t.Generated {
		options.MaxElements = generatedElements
	}
	byName := make(map[string]Setting, len(t.Settings))
	for _, setting := range t.Settings {
		if !setting.IsDefault() {
			byName[setting.Name] = setting
		}
	}
	for i, variable := range p.Variables {
		setting, found := byName[variable.Name]
		if found && setting.Kind != Array && (setting.Kind == Truth) == variable.Truth {
			options.Initial[ir.Var(i+1)] = setting.Numbers[0]
		}
	}
	for id, array := range p.Arrays {
		setting, found := byName[array.Name]
		if found && setting.Kind == Array {
			options.InitialArrays[ir.ArrayID(id)] = setting.Numbers
		}
	}
	return observe.Run(p, options, t.Input, StreamRoom)
}

// For returns the trial without the settings of names that the program lacks.
func (t Trial) For(p *ir.Program) Trial {
	known := map[string]bool{}
	for _, name := range p.SourceNames() {
		known[name] = true
	}
	t.Settings = slices.DeleteFunc(slices.Clone(t.Settings), func(s Setting) bool { return !known[s.Name] })
	return t
}

// Arguments returns the words that give a run these settings.
func (t Trial) Arguments() []string {
	arguments := []string{}
	for _, setting := range t.Settings {
		if !setting.IsDefault() {
			arguments = append(arguments, setting.String())
		}
	}
	return arguments
}

// Words returns the input as far as the furthest of some runs consumed it.
func (t Trial) Words(runs ...observe.Outcome) []string {
	consumed := 0
	for _, run := range runs {
		consumed = max(consumed, run.Consumed)
	}
	return strings.Fields(string(t.Input.Start(consumed)))
}

// Describe gives the arguments and the input that repeat the runs, as in
// `x=5 and the input "1 2"`.
func (t Trial) Describe(runs ...observe.Outcome) string {
	text := strings.Join(t.Arguments(), " ")
	if text == "" {
		text = "every variable 0"
	}
	words := t.Words(runs...)
	if len(words) > 0 {
		text += " and the input " + observe.Quote(strings.Join(words, " "))
	}
	return text
}

func tapeOf(words []string) *observe.Tape {
	return observe.NewTape(strings.NewReader(strings.Join(words, " ") + "\n"))
}
