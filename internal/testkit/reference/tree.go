package reference

import (
	"maps"
	"slices"

	"whilec/frontend"
	"whilec/ir"
)

// Evaluate runs a syntax tree for at most the given number of statements. It
// shares nothing with the lowering, the flow graph or ir.Eval, and finds for
// itself where break, continue and throw lead.
func Evaluate(file *frontend.File, input Input, steps int64) Outcome {
	e := &evaluator{machine: newMachine(file.Name, input.Words, steps), tree: file, top: frame{}}
	for v, variable := range file.Variables {
		if id := frontend.VarID(v); !file.Decl(id).Local {
			e.cell(id).value = input.Initial[variable.Name]
			e.cell(id).array.replace(input.Arrays[variable.Name])
		}
	}
	result := e.body(file.Body())
	if result.returned != frontend.NoExpr {
		e.print(Spell(result.value, file.IsTruth(result.returned)), false)
	}
	if !file.HasOutput() {
		e.printFinalState()
	}
	return e.finish()
}

type evaluator struct {
	*machine
	tree *frontend.File
	// top has the variables of the top level, and locals those of the current call.
	top, locals frame
}

// frame makes each variable when it is first used.
type frame map[frontend.VarID]*cell

// cell is a variable, which uses one of the two fields.
type cell struct {
	value int64
	array *Array
}

func (f frame) cell(v frontend.VarID) *cell {
	if f[v] == nil {
		f[v] = &cell{array: &Array{}}
	}
	return f[v]
}

func (e *evaluator) cell(v frontend.VarID) *cell {
	if e.tree.Decl(v).Owner == frontend.NoProc {
		return e.top.cell(v)
	}
	return e.locals.cell(v)
}

func (e *evaluator) printFinalState() {
	shown := map[string]string{}
	for v, variable := range e.tree.Variables {
		id := frontend.VarID(v)
		if decl := e.tree.Decl(id); decl.Final {
			shown[variable.Name] = e.cell(id).spell(decl.Type)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(shown)) {
		e.printFinal(name, shown[name])
	}
}

func (c *cell) spell(t frontend.Type) string {
	if t == frontend.ArrayType {
		return c.array.String()
	}
	return Spell(c.value, t == frontend.TruthType)
}

// way is how control leaves a statement.
type way uint8

const (
	onward way = iota
	byBreak
	byContinue
	byThrow
	byGoto
	byReturn // also when the run has stopped
)

// exit is a way with its details.
type exit struct {
	way      way
	pos      ir.Pos          // of a throw
	target   frontend.StmtID // of a goto
	returned frontend.ExprID // of a return, or NoExpr
	value    int64
}

var noValue = exit{way: byReturn, returned: frontend.NoExpr}

// start is where a statement is entered when no goto leads into it.
const start = frontend.NoStmt

// body runs the top level or a procedure. A goto leaves every statement, and
// then enters again those that hold its target.
func (e *evaluator) body(body frontend.Sequence) exit {
	for from := start; ; {
		left := e.sequence(body, from)
		switch left.way {
		case byGoto:
			from = left.target
		case byReturn:
			return left
		case byThrow:
			e.fail(left.pos, ir.UncaughtThrow)
			return noValue
		case onward:
			return noValue
		case byBreak, byContinue:
			panic("reference: break or continue outside a loop")
		}
	}
}

func within(s frontend.Sequence, id frontend.StmtID) bool { return s.Start <= id && id < s.End }

func (e *evaluator) sequence(body frontend.Sequence, from frontend.StmtID) exit {
	for id := range e.tree.Statements(body) {
		s := e.tree.Stmt(id)
		holdsTarget := from == id || within(s.Body, from) || within(s.Else, from) || within(s.Step, from)
		if from != start && !holdsTarget {
			continue
		}
		if !e.step() {
			return noValue
		}
		left := e.statement(id, s, from)
		if left.way != onward {
			return left
		}
		from = start
	}
	return exit{}
}

func (e *evaluator) statement(id frontend.StmtID, s frontend.Stmt, from frontend.StmtID) exit {
	switch s.Kind {
	case frontend.Skip, frontend.AfterCall:
	case frontend.Assign:
		value := e.value(s.Expr)
		e.cell(s.Var).value = value
	case frontend.AssignArray:
		array := e.array(s.Expr)
		e.cell(s.Var).array.replace(array.Elements)
	case frontend.Store:
		e.storeStatement(s)
	case frontend.Read:
		e.cell(s.Var).value = e.read(s.Pos, e.tree.Variables[s.Var].Truth)
	case frontend.Print:
		e.print(e.argument(s.Expr).spell(e.tree.TypeOf(s.Expr)), s.SameLine)
		e.space(s)
	case frontend.PrintText:
		e.print(s.Text, s.SameLine)
		e.space(s)
	case frontend.Assert:
		e.require(s, ir.FailedAssertion)
	case frontend.Assume:
		e.require(s, ir.FailedAssumption)
	case frontend.Call:
		e.call(s.Expr, e.tree.Results(id+1))
	case frontend.If:
		return e.conditional(s, from)
	case frontend.While, frontend.For:
		return e.testFirst(s, from)
	case frontend.DoWhile, frontend.RepeatUntil:
		return e.testLast(id, s, from)
	case frontend.GuardedIf:
		left, chosen := e.guards(id, from)
		if !chosen {
			e.fail(s.Pos, ir.NoTrueGuard)
		}
		return left
	case frontend.GuardedDo:
		return e.guardedLoop(id, from)
	case frontend.Try:
		return e.try(s, from)
	case frontend.Throw:
		return exit{way: byThrow, pos: s.Pos}
	case frontend.Break:
		return exit{way: byBreak}
	case frontend.Continue:
		return exit{way: byContinue}
	case frontend.Goto:
		return exit{way: byGoto, target: s.Target}
	case frontend.CondGoto:
		return e.conditionalGoto(s)
	case frontend.Return:
		if s.Expr == frontend.NoExpr {
			return noValue
		}
		return exit{way: byReturn, returned: s.Expr, value: e.value(s.Expr)}
	case frontend.Guard, frontend.Entry, frontend.Exit:
		panic("reference: a part of a statement stands alone")
	}
	return exit{}
}

// space separates the values of print a, b.
func (e *evaluator) space(s frontend.Stmt) {
	if s.Spaced {
		e.print(" ", true)
	}
}

func (e *evaluator) storeStatement(s frontend.Stmt) {
	array := e.cell(s.Var).array
	index := e.value(s.Index)
	if s.Op == ir.Invalid {
		e.store(s.Pos, array, index, e.value(s.Expr))
		return
	}
	old := e.load(s.Pos, array, index)
	e.store(s.Pos, array, index, e.arithmetic(s.Pos, s.Op, old, e.value(s.Expr)))
}

func (e *evaluator) require(s frontend.Stmt, failure ir.Failure) {
	if !e.holds(s.Expr) {
		e.fail(s.Pos, failure)
	}
}

// call returns the procedure's value, having copied its result parameters to results.
func (e *evaluator) call(apply frontend.ExprID, results []frontend.VarID) int64 {
	procedure := &e.tree.Procedures[e.tree.Expr(apply).Proc]
	callee := frame{}
	for i, operand := range e.tree.Operands(apply) {
		callee[procedure.Params[i]] = e.argument(operand)
	}
	caller := e.locals
	e.locals = callee
	e.enter()
	left := e.body(procedure.Body)
	e.leave()
	e.locals = caller

	for i, v := range results {
		result := callee.cell(procedure.Results[i])
		e.cell(v).value = result.value
		e.cell(v).array.replace(result.array.Elements)
	}
	return left.value
}
