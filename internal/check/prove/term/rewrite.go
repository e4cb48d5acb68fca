package term

import "slices"

// Substitution replaces terms by others, all at once. It remembers its results in itself.
type Substitution map[*Term]*Term

// Substitute applies a substitution, and normalises the result.
func (t *Table) Substitute(x *Term, s Substitution) *Term {
	result, known := s[x]
	if !known {
		result = t.rebuild(x, func(arg *Term) *Term { return t.Substitute(arg, s) })
		s[x] = result
	}
	return result
}

// rebuild makes x anew from changed arguments.
func (t *Table) rebuild(x *Term, change func(*Term) *Term) *Term {
	args := make([]*Term, len(x.Args))
	for i, arg := range x.Args {
		args[i] = change(arg)
	}
	if slices.Equal(args, x.Args) {
		return x
	}
	switch x.Op {
	case Apply:
		return t.Apply(x.Name, x.Sort, args...)
	case Sum:
		p := polynomial{constant: x.Value}
		for i, arg := range args {
			p.add(x.Factors[i], arg)
		}
		return t.collect(p)
	case Product:
		product := args[0]
		for _, arg := range args[1:] {
			product = t.Mul(product, arg)
		}
		return product
	case Machine:
		return t.Machine(x.Operation, args[0], args[1])
	case Ite:
		return t.Ite(args[0], args[1], args[2])
	case Not:
		return t.Not(args[0])
	case And:
		return t.And(args...)
	case Equal:
		return t.Equal(args[0], args[1])
	case Less:
		return t.Less(args[0], args[1])
	case Select:
		return t.Select(args[0], args[1])
	case Store:
		return t.Store(args[0], args[1], args[2])
	case Const, Symbol:
	}
	panic("term: a leaf has arguments")
}
