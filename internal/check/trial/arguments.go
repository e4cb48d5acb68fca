package trial

import (
	"slices"
	"strings"

	"whilec/backend/interp"
	"whilec/ir"
)

// ArgumentsFor returns those of the initial values, such as x=5, whose names the program has.
func ArgumentsFor(p *ir.Program, arguments []string) []string {
	names := p.SourceNames()
	return slices.DeleteFunc(slices.Clone(arguments), func(argument string) bool {
		name, _, _ := strings.Cut(argument, "=")
		return !slices.Contains(names, name)
	})
}

// CheckArguments says what is wrong with initial values that several programs
// share. Each must suit the first program that has its name.
func CheckArguments(arguments []string, programs []*ir.Program) error {
	if len(programs) == 0 {
		return nil
	}
	for argument := range slices.Chunk(arguments, 1) {
		owner := slices.IndexFunc(programs, func(p *ir.Program) bool { return len(ArgumentsFor(p, argument)) > 0 })
		var options interp.Options
		if err := options.SetArguments(programs[max(owner, 0)], argument); err != nil {
			return err
		}
	}
	return nil
}
