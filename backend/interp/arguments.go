package interp

import (
	"fmt"
	"strings"

	"whilec/ir"
)

// ParseArguments reads initial values such as "x=5" and "done=true", for
// Options.Initial. The last value of a name wins.
func ParseArguments(p *ir.Program, args []string) (map[ir.Var]int64, error) {
	initial := make(map[ir.Var]int64, len(args))
	for _, arg := range args {
		name, word, found := strings.Cut(arg, "=")
		if !found {
			return nil, fmt.Errorf("the argument %q is not of the form name=value", arg)
		}
		v, known := p.Lookup(name)
		if !known {
			return nil, fmt.Errorf("the program has no variable %q; %s", name, listVariables(p))
		}
		parse, wanted := parseInteger, "a 64-bit integer"
		if p.IsTruth(v) {
			parse, wanted = parseTruth, "true or false"
		}
		value, ok := parse(word)
		if !ok {
			return nil, fmt.Errorf("the value of %s must be %s, not %q", name, wanted, word)
		}
		initial[v] = value
	}
	return initial, nil
}

func listVariables(p *ir.Program) string {
	const most = 12
	if len(p.Variables) == 0 {
		return "it has none"
	}
	var names []string
	for _, variable := range p.Variables[:min(most, len(p.Variables))] {
		names = append(names, variable.Name)
	}
	list := "it has " + strings.Join(names, ", ")
	if others := len(p.Variables) - most; others > 0 {
		list += fmt.Sprintf(" and %d more", others)
	}
	return list
}
