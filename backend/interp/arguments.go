package interp

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"whilec/ir"
)

// ParseArguments reads initial values such as "x=5" and "done=true", for
// Options.Initial. The last value of a name wins. SetArguments also takes arrays.
func ParseArguments(p *ir.Program, args []string) (map[ir.Var]int64, error) {
	var opts Options
	if err := opts.SetArguments(p, args); err != nil {
		return nil, err
	}
	if len(opts.InitialArrays) > 0 {
		return nil, errors.New("an array cannot be given a value here")
	}
	return opts.Initial, nil
}

// SetArguments sets Initial and InitialArrays from words such as "x=5",
// "done=true" and "a=[3,1,2]". The last value of a name wins. If Unbounded is
// already set, a variable may have an integer of any size.
func (opts *Options) SetArguments(p *ir.Program, args []string) error {
	opts.Initial = make(map[ir.Var]int64, len(args))
	opts.InitialArrays = map[ir.ArrayID][]int64{}
	opts.initialLarge = map[ir.Var]*big.Int{}
	for _, arg := range args {
		if err := opts.setArgument(p, arg); err != nil {
			return err
		}
	}
	return nil
}

func (opts *Options) setArgument(p *ir.Program, arg string) error {
	name, word, found := strings.Cut(arg, "=")
	if !found {
		return fmt.Errorf("the argument %q is not of the form name=value", arg)
	}
	v, isVariable := p.Lookup(name)
	array := slices.IndexFunc(p.Arrays, func(a ir.Array) bool { return a.Name == name && a.InSource() })
	var wanted string
	var ok bool
	switch {
	case isVariable && p.IsTruth(v):
		wanted = "true or false"
		opts.Initial[v], ok = parseTruth(word)
	case isVariable && opts.Unbounded:
		wanted = "an integer"
		opts.initialLarge[v], ok = parseUnbounded(word)
	case isVariable:
		wanted = "a 64-bit integer"
		opts.Initial[v], ok = parseInteger(word)
	case array >= 0:
		wanted = "a list of 64-bit integers, such as [3,1,2]"
		opts.InitialArrays[ir.ArrayID(array)], ok = parseList(word)
	default:
		return fmt.Errorf("the program has no variable %q; %s", name, listVariables(p))
	}
	if !ok {
		return fmt.Errorf("the value of %s must be %s, not %q", name, wanted, word)
	}
	return nil
}

// parseList reads integers with commas between them, in brackets or not.
func parseList(text string) (elements []int64, ok bool) {
	trim := func(s string) string { return strings.Trim(s, " \t\n\v\f\r") }
	text, opened := strings.CutPrefix(trim(text), "[")
	text, closed := strings.CutSuffix(text, "]")
	if opened != closed {
		return nil, false
	}
	if trim(text) == "" {
		return nil, true
	}
	for word := range strings.SplitSeq(text, ",") {
		element, ok := parseInteger(trim(word))
		if !ok {
			return nil, false
		}
		elements = append(elements, element)
	}
	return elements, true
}

func listVariables(p *ir.Program) string {
	const most = 12
	names := p.SourceNames()
	if len(names) == 0 {
		return "it has none"
	}
	list := "it has " + strings.Join(names[:min(most, len(names))], ", ")
	if len(names) > most {
		list += fmt.Sprintf(" and %d more", len(names)-most)
	}
	return list
}
