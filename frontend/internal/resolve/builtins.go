package resolve

// This file deals with the calls of names that the program does not define.

import (
	"maps"
	"slices"
	"strings"

	"whilec/frontend/internal/advice"
	"whilec/frontend/internal/report"
	"whilec/frontend/internal/tree"
	"whilec/internal/text/suggest"
	"whilec/ir"
)

// builtIn is a function that needs no definition.
type builtIn struct {
	kind      tree.ExprKind
	op        ir.Op
	arguments []int // the numbers that it takes
}

var builtIns = map[string]builtIn{
	"abs":     {tree.BuiltIn, ir.Abs, []int{1}},
	"min":     {tree.BuiltIn, ir.Min, []int{2}},
	"max":     {tree.BuiltIn, ir.Max, []int{2}},
	"rand":    {kind: tree.Any, arguments: []int{0, 2}},
	"random":  {kind: tree.Any, arguments: []int{0, 2}},
	"brandom": {kind: tree.Any, arguments: []int{0}},
	"nondet":  {kind: tree.Any, arguments: []int{0}},
	"unknown": {kind: tree.Any, arguments: []int{0}},
}

// bindBuiltIns leaves in Calls only the calls of the program's own procedures.
func (r *resolver) bindBuiltIns() {
	defined, reported := map[string]bool{}, map[string]bool{}
	for _, procedure := range r.File.Procedures {
		defined[procedure.Name] = true
	}
	r.Calls = slices.DeleteFunc(r.Calls, func(c tree.UnboundCall) bool {
		if defined[c.Name] {
			return false
		}
		n := &r.File.Exprs[c.Apply]
		function, isBuiltIn := builtIns[strings.ToLower(c.Name)]
		fits := slices.Contains(function.arguments, len(r.File.Operands(c.Apply)))
		n.Kind = tree.Undefined
		switch {
		case fits && c.Copies == tree.InExpression:
			n.Kind, n.Op = function.kind, function.op
		case isBuiltIn && !r.MayBeFragment:
			r.misusedBuiltIn(c, function)
		case c.Copies >= 0 && r.MayBeFragment: // the two readings of the parser disagree on what is defined
			r.Refuse(report.Call, c.Pos, "there is no procedure %s", report.Quote(c.Name))
		case !reported[c.Name]:
			reported[c.Name] = r.MayBeFragment
			r.unknownProcedure(c, defined)
		}
		return true
	})
}

func (r *resolver) misusedBuiltIn(c tree.UnboundCall, function builtIn) {
	if c.Copies != tree.InExpression {
		r.Refuse(report.Call, c.Pos, "%s only gives a value, so a call of it is no statement", report.Quote(c.Name))
		return
	}
	takes := countArguments(slices.Max(function.arguments))
	if len(function.arguments) > 1 {
		takes += " or none"
	}
	r.Refuse(report.Call, c.Pos, "%s takes %s, but gets %d", report.Quote(c.Name), takes, len(r.File.Operands(c.Apply)))
}

func (r *resolver) unknownProcedure(c tree.UnboundCall, defined map[string]bool) {
	problem := "there is no procedure or function " + report.Quote(c.Name)
	d := r.fragment(report.Call, c.Pos, problem, "it is taken to use its arguments, give any value and change nothing")
	if d == nil {
		return
	}
	d.Help("%s", advice.ForeignFunctions[strings.ToLower(c.Name)])
	names := append(slices.Sorted(maps.Keys(defined)), "print", "read", "write", "writeln", "output", "input", "assert", "assume", "array")
	if closest, found := suggest.Closest(c.Name, names); found {
		d.Help("did you mean %s?", report.Quote(closest))
	}
	if !r.MayBeFragment {
		d.Help("only 'analyze' and its kind do without a definition; the built-in functions are len, array, input, abs, min, max and rand")
	}
}
