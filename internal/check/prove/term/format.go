package term

import (
	"strconv"
	"strings"

	"whilec/ir"
)

// Format writes a term for people, much as While does. A subterm that is in
// names is written by its name, and what lies deep is left out.
func Format(x *Term, names map[*Term]string) string {
	const deepest = 6
	return formatter(names).plain(x, deepest)
}

type formatter map[*Term]string

// operand writes a term that stands within another.
func (f formatter) operand(x *Term, depth int) string {
	text := f.plain(x, depth-1)
	if f[x] == "" && depth > 1 && x.Op != Const && x.Op != Symbol && x.Op != Apply && x.Op != Select {
		return "(" + text + ")"
	}
	return text
}

func (f formatter) plain(x *Term, depth int) string {
	if name, named := f[x]; named {
		return name
	}
	if depth == 0 {
		return "…"
	}
	join := func(args []*Term, separator string, write func(*Term, int) string) string {
		texts := make([]string, len(args))
		for i, arg := range args {
			texts[i] = write(arg, depth)
		}
		return strings.Join(texts, separator)
	}
	bare := func(x *Term, depth int) string { return f.plain(x, depth-1) }
	switch x.Op {
	case Const:
		return strconv.FormatInt(x.Value, 10)
	case Symbol:
		return x.Name
	case Apply:
		return x.Name + "(" + join(x.Args, ", ", bare) + ")"
	case Sum:
		return f.sum(x, depth)
	case Product:
		return join(x.Args, " * ", f.operand)
	case Machine:
		if x.Operation == ir.UDiv || x.Operation == ir.URem {
			return x.Operation.String() + "(" + join(x.Args, ", ", bare) + ")"
		}
		return join(x.Args, " "+x.Operation.Symbol()+" ", f.operand)
	case Ite:
		return f.operand(x.Args[0], depth) + " ? " + join(x.Args[1:], " : ", f.operand)
	case Not:
		if negation, short := map[Op]string{Equal: " != ", Less: " >= "}[x.Args[0].Op]; short {
			return join(x.Args[0].Args, negation, bare)
		}
		return "not " + f.operand(x.Args[0], depth)
	case And:
		return join(x.Args, " and ", bare)
	case Equal:
		return join(x.Args, " = ", bare)
	case Less:
		return join(x.Args, " < ", bare)
	case Select:
		return f.operand(x.Args[0], depth) + "[" + bare(x.Args[1], depth) + "]"
	case Store:
		return f.operand(x.Args[0], depth) + " with [" + join(x.Args[1:], "] := ", bare)
	}
	panic("term: unknown operator")
}

func (f formatter) sum(x *Term, depth int) string {
	var parts []string
	for i, arg := range x.Args {
		text := f.operand(arg, depth)
		if arg.Op == Product {
			text = f.plain(arg, depth-1)
		}
		factor := strconv.FormatInt(x.Factors[i], 10)
		if strings.TrimPrefix(factor, "-") == "1" {
			parts = append(parts, strings.TrimSuffix(factor, "1")+text)
		} else {
			parts = append(parts, factor+" * "+text)
		}
	}
	if x.Value != 0 {
		parts = append(parts, strconv.FormatInt(x.Value, 10))
	}
	return strings.ReplaceAll(strings.Join(parts, " + "), "+ -", "- ")
}
