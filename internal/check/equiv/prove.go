package equiv

import (
	"slices"
	"strings"

	"whilec/internal/check/observe"
	"whilec/internal/check/prove"
	"whilec/internal/check/trial"
)

// prove asks the solver. It returns a run that differs, or else notes the proof
// in the result, or in c.unended a run that only one program ends.
func (c *comparison) prove(inputs map[string]bool) (found *Example, err error) {
	varies := func(s trial.Setting) bool { return inputs[s.Name] }
	result := c.options.Prover.Compare(c.ctx, prove.Question{
		Before: c.reference.Program, After: c.candidate.Program,
		Given: c.given, Varies: varies, Preconditions: true,
		Confirm: func(t trial.Trial, endless bool) bool {
			var example *Example
			switch example, err = c.run(t); {
			case err != nil:
			case example.difference() != "":
				found = example
			case endless && example.onlyOneEnds():
				c.unended = example
			default:
				return false
			}
			return true
		},
	})
	if result.Proof == prove.Refuted {
		return found, err
	}
	c.result.Proof = &result
	if observe.Assumes(c.reference.Program) && result.Proof != prove.Unknown {
		text := "the proof covers only the runs that meet the assumptions of " + c.reference.Name
		if c.telling == 0 {
			text += "; no run that was tried does, and there may be none"
		}
		c.note(text)
	}
	var fixed []string
	for _, setting := range slices.DeleteFunc(slices.Clone(c.given.Settings), varies) {
		fixed = append(fixed, setting.String())
	}
	if len(fixed) > 0 && result.Proof != prove.Unknown {
		c.note("the proof takes these first values as fixed: " + strings.Join(fixed, " "))
	}
	return nil, nil
}
