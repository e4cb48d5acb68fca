package reference

import "whilec/ir"

// Input is all that a run is given.
type Input struct {
	// Initial has first values by name; other variables start at 0.
	Initial map[string]int64
	// Arrays has first elements by name; other arrays start empty.
	Arrays map[string][]int64
	// Words is standard input.
	Words []string
}

// Values returns the first value of each of a program's variables.
func (in Input) Values(variables []ir.Variable) map[ir.Var]int64 {
	values := make(map[ir.Var]int64, len(variables))
	for i, variable := range variables {
		values[ir.Var(i+1)] = in.Initial[variable.Name]
	}
	return values
}

// Elements returns the first elements of those of a program's arrays that are given any.
func (in Input) Elements(arrays []ir.Array) map[ir.ArrayID][]int64 {
	elements := map[ir.ArrayID][]int64{}
	for id, array := range arrays {
		if given, ok := in.Arrays[array.Name]; ok {
			elements[ir.ArrayID(id)] = given
		}
	}
	return elements
}
