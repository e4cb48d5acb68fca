package equiv

import (
	"fmt"

	"whilec/backend/interp"
	"whilec/internal/check/trial"
	"whilec/ir"
)

func setOf(names []string) map[string]bool {
	set := make(map[string]bool, len(names))
	for _, name := range names {
		set[name] = true
	}
	return set
}

// givenSettings returns a setting for every name of the programs. Where they
// disagree on what a name holds, the first decides.
func givenSettings(arguments []string, programs ...Program) ([]trial.Setting, error) {
	var settings []trial.Setting
	listed := map[string]bool{}
	for _, p := range programs {
		var given interp.Options
		if err := given.SetArguments(p.Program, trial.ArgumentsFor(p.Program, arguments)); err != nil {
			return nil, fmt.Errorf("%s: %w", p.Name, err)
		}
		for _, setting := range trial.Settings(p.Program, given) {
			if !listed[setting.Name] {
				listed[setting.Name] = true
				settings = append(settings, setting)
			}
		}
	}
	return settings, nil
}

// inputNames returns the names that get generated values: those that both
// programs have, and those that one has and never assigns. Any other is one
// program's own working variable, which may count on starting at 0.
func inputNames(a, b *ir.Program) map[string]bool {
	inputs := map[string]bool{}
	for _, pair := range [][2]*ir.Program{{a, b}, {b, a}} {
		assigned, other := assignedNames(pair[0]), map[string]trial.Kind{}
		for _, setting := range trial.Defaults(pair[1]) {
			other[setting.Name] = setting.Kind
		}
		for _, setting := range trial.Defaults(pair[0]) {
			kind, shared := other[setting.Name]
			inputs[setting.Name] = shared && kind == setting.Kind || !shared && !assigned[setting.Name]
		}
	}
	return inputs
}

// assignedNames returns the names of the main program that may get a new value,
// leaving out the moves between a variable and the global of the same name.
func assignedNames(p *ir.Program) map[string]bool {
	assigned := map[string]bool{}
	for body := range p.Bodies() {
		names := func(v ir.Var, global ir.GlobalID) bool {
			return body == p && v > ir.NoVar && p.VarName(v) == p.Globals[global].Name
		}
		for b := range body.Blocks {
			for _, in := range body.Blocks[b].Instrs {
				switch {
				case in.Op == ir.StoreGlobal && !names(in.A.Var(), in.Global()):
					assigned[p.Globals[in.Global()].Name] = true
				case in.Op == ir.LoadGlobal && names(in.Dst, in.Global()):
				case in.Op == ir.NewArray || in.Op == ir.CopyArray:
					assigned[body.Arrays[in.Array()].Name] = true
				case body == p && in.Dst != ir.NoVar:
					assigned[p.VarName(in.Dst)] = true
				}
			}
		}
	}
	return assigned
}
