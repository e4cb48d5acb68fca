package steady

import (
	"fmt"

	"whilec/frontend"
	"whilec/ir"
)

// A way is how somebody else might have written the same program. What it
// leaves unset stays as it is.
type way struct {
	name string
	// prelude goes before the program.
	prelude string
	// scratch picks the parts of a statement that are first assigned to a variable.
	scratch func(frontend.Expr) bool
	// operation rewrites an arithmetic operation or a comparison.
	operation func(operation) string
	// swapsBranches puts the else of each if first.
	swapsBranches bool
	// loop writes a while loop, given its test and the way to write its body.
	loop func(w *writer, test string, body func())
}

// operation is an operator whose operands are already written.
type operation struct {
	frontend.Expr
	left, right string
	// calls says that an operand has a call, so that their order matters.
	calls bool
}

func (o operation) String() string { return fmt.Sprintf("(%s %s %s)", o.left, o.Op.Symbol(), o.right) }

var ways = []way{
	{name: "named", scratch: func(e frontend.Expr) bool { return e.Kind == frontend.Arithmetic || e.Kind == frontend.Element }},
	{name: "copied", scratch: func(e frontend.Expr) bool { return e.Kind == frontend.Variable }},
	{name: "offset", prelude: "origin := 0;", operation: fromOrigin},
	{name: "mirrored", operation: mirrored, swapsBranches: true},
	{name: "breaking", loop: loopWithBreak},
	{name: "flagged", loop: loopWithFlag},
	{name: "helped", prelude: helperDefinitions, operation: throughHelper},
}

// fromOrigin measures the left operand from an origin, which is 0.
func fromOrigin(o operation) string {
	if o.Kind == frontend.Arithmetic {
		o.left = "(" + o.left + " - origin)"
	}
	return o.String()
}

// mirrored writes b > a for a < b, and b + a for a + b.
func mirrored(o operation) string {
	mirrors := map[ir.Op]ir.Op{
		ir.Lt: ir.Gt, ir.Le: ir.Ge, ir.Gt: ir.Lt, ir.Ge: ir.Le,
		ir.Eq: ir.Eq, ir.Ne: ir.Ne, ir.Add: ir.Add, ir.Mul: ir.Mul,
	}
	if mirror, exists := mirrors[o.Op]; exists && !o.calls {
		o.Op, o.left, o.right = mirror, o.right, o.left
	}
	return o.String()
}

const helperDefinitions = `fun helped_plus(lhs, rhs) (return lhs + rhs);
fun helped_times(lhs, rhs) (return lhs * rhs);
fun helped_below(lhs, rhs) (return lhs < rhs);`

// throughHelper hands sums, products and < to functions of one line.
func throughHelper(o operation) string {
	helpers := map[ir.Op]string{ir.Add: "helped_plus", ir.Mul: "helped_times", ir.Lt: "helped_below"}
	if helper, exists := helpers[o.Op]; exists && !o.calls {
		return fmt.Sprintf("%s(%s, %s)", helper, o.left, o.right)
	}
	return o.String()
}

func plainLoop(w *writer, test string, body func()) {
	w.line("while %s do (", test)
	body()
	w.line(");")
}

func loopWithBreak(w *writer, test string, body func()) {
	plainLoop(w, "true", func() {
		w.line("if not %s then break;", test)
		body()
	})
}

func loopWithFlag(w *writer, test string, body func()) {
	flag := w.variable("more", w.loops)
	w.loops++
	w.line("%s := %s;", flag, test)
	plainLoop(w, flag, func() {
		body()
		w.line("%s := %s;", flag, test)
	})
}
