package edit

import (
	"strconv"

	"whilec/internal/facts"
	"whilec/ir"
)

// Values ties each operand to its definition.
func (u *Unit) Values() *facts.Values {
	if u.values != nil && u.valuesLimit == u.VarLimit() {
		return u.values
	}
	values := facts.NewValues(u.Program, u.Graph, u.aliases, u.Limits)
	if u.repeats { // in a later round, most passes change nothing
		u.values, u.valuesLimit = values, u.VarLimit()
	}
	if values.Untracked > 0 {
		u.Missed(ir.Pos{}, func() string {
			return "followed " + strconv.Itoa(values.Untracked) +
				" variables within blocks only: their definitions meet more often than the work budget allows"
		})
	}
	return values
}

// Memory returns the locations of the body, or nil if it neither touches memory nor calls.
func (u *Unit) Memory() *facts.Memory {
	memory := facts.NewMemory(u.Program, u.Graph, u.aliases, u.Limits)
	if memory != nil && memory.LeftOut() {
		u.Missed(ir.Pos{}, func() string {
			return "took some globals and arrays to be one: the work budget is " + strconv.Itoa(u.Limits.Locations) + " locations"
		})
	}
	return memory
}
