package analysis_test

import (
	"math/big"
	"slices"

	"whilec/frontend"
	"whilec/internal/testkit/reference"
	"whilec/ir"
	"whilec/passes/analysis"
)

// machine runs a program of the whole language block by block, with either kind
// of integer, and lets a watcher see all of its state on the way.
type machine struct {
	file      *frontend.File
	program   *analysis.Program
	unbounded bool
	watcher   watcher

	index []int // of each frontend.VarID in program.Variables
	main  *frame
	words []string
	steps int
}

// watcher is told of each point that a run passes, and of each access.
type watcher interface {
	at(f *frame, n analysis.Node, atExit bool)
	read(c *cell)
	computed(f *frame, n analysis.Node, e frontend.ExprID, value *big.Int)
}

// cell is a variable. Every name for an array holds the same one.
type cell struct {
	number   *big.Int
	elements []*big.Int
	writes   int
	dead     bool // for the watcher; a write of the whole cell clears it
}

type frame struct {
	procedure int
	cells     map[int]*cell
	calls     []int // those under way, as indices into Program.Calls
	returned  *big.Int
}

// halt ends a run early: at a run-time error, or because it grows too large.
type halt struct{}

func haltUnless(ok bool) {
	if !ok {
		panic(halt{})
	}
}

// run reports whether the program came to its end.
func (m *machine) run(input reference.Input) (finished bool) {
	defer func() {
		if r := recover(); r != nil {
			if _, ok := r.(halt); !ok {
				panic(r)
			}
		}
	}()
	m.words = input.Words
	for id, source := range m.file.Variables {
		owner := int(m.file.Decl(frontend.VarID(id)).Owner) + 1
		m.index = append(m.index, slices.IndexFunc(m.program.Variables, func(v analysis.Variable) bool {
			return v.Name == source.Name && v.Procedure == owner
		}))
	}
	m.main = m.newFrame(analysis.Main)
	for id, v := range m.file.Variables {
		if !m.file.Decl(frontend.VarID(id)).Local {
			c := m.main.cells[m.index[id]]
			c.number = big.NewInt(input.Initial[v.Name])
			for _, element := range input.Arrays[v.Name] {
				c.elements = append(c.elements, big.NewInt(element))
			}
		}
	}
	m.execute(m.main)
	m.watcher.at(m.main, analysis.End, false)
	return true
}

func (m *machine) newFrame(procedure int) *frame {
	f := &frame{procedure: procedure, cells: map[int]*cell{}, returned: new(big.Int)}
	for _, v := range m.program.Scope(procedure) {
		f.cells[v] = &cell{number: new(big.Int)}
		if procedure != analysis.Main && m.program.Variables[v].Shared {
			f.cells[v] = m.main.cells[v]
		}
	}
	return f
}

func (m *machine) execute(f *frame) {
	for n := m.program.Procedures[f.procedure].Entry; n != analysis.End; {
		m.steps++
		haltUnless(m.steps < 600)
		m.watcher.at(f, n, false)
		if m.file.Stmt(frontend.StmtID(n)).Kind == frontend.Call {
			n++
			m.callStatement(f, n-1)
		}
		holds := m.statement(f, n)
		m.watcher.at(f, n, true)
		b := m.program.Blocks[n]
		n = b.Next
		if b.Test && !holds {
			n = b.Else
		}
		haltUnless(n != analysis.End || !b.Aborts)
	}
}

// callStatement runs both blocks of one, but for the exit of the second.
func (m *machine) callStatement(f *frame, n analysis.Node) {
	apply := m.file.Stmt(frontend.StmtID(n)).Expr
	callee := m.prepare(f, n, apply)
	m.watcher.at(f, n, true)
	m.execute(callee)
	var results []cell
	for _, v := range m.program.Procedures[callee.procedure].Results {
		results = append(results, *m.use(callee.cells[v]))
	}
	for i, target := range m.file.Results(frontend.StmtID(n + 1)) {
		f.cells[m.index[target]].set(results[i])
	}
}

func (c *cell) set(to cell) {
	*c = cell{number: to.number, elements: slices.Clone(to.elements), writes: c.writes + 1}
}

func (m *machine) use(c *cell) *cell {
	m.watcher.read(c)
	return c
}

func (m *machine) statement(f *frame, n analysis.Node) (holds bool) {
	s := m.file.Stmt(frontend.StmtID(n))
	switch {
	case s.Kind == frontend.Read:
		f.cells[m.index[s.Var]].set(cell{number: m.input(m.file.Variables[s.Var].Truth)})
		return true
	case s.Kind == frontend.Store:
		m.store(f, n, s)
		return true
	case s.Expr == frontend.NoExpr:
		return true
	}
	value := m.evaluate(f, n, s.Expr)
	//exhaustive:ignore
	switch s.Kind {
	case frontend.Assign, frontend.AssignArray:
		f.cells[m.index[s.Var]].set(*value)
	case frontend.Return:
		f.returned = value.number
	case frontend.Assert, frontend.Assume:
		haltUnless(value.number.Sign() != 0)
	}
	return value.number != nil && value.number.Sign() != 0
}

func (m *machine) store(f *frame, n analysis.Node, s frontend.Stmt) {
	array := f.cells[m.index[s.Var]]
	index := m.evaluate(f, n, s.Index).number
	var old *big.Int
	if s.Op != ir.Invalid {
		old = *m.element(array, index)
	}
	value := m.evaluate(f, n, s.Expr).number
	if s.Op != ir.Invalid {
		value = m.calculate(s.Op, old, value)
	}
	*m.element(array, index) = value
	array.writes++
}

func (m *machine) element(array *cell, index *big.Int) **big.Int {
	elements := m.use(array).elements
	haltUnless(index.Sign() >= 0 && index.Cmp(big.NewInt(int64(len(elements)))) < 0)
	return &elements[index.Int64()]
}

func (m *machine) input(truth bool) *big.Int {
	haltUnless(len(m.words) > 0)
	value, ok := readWord(m.words[0], truth)
	haltUnless(ok)
	m.words = m.words[1:]
	return big.NewInt(value)
}

// evaluate returns a new cell, or the cell of an array variable.
func (m *machine) evaluate(f *frame, n analysis.Node, id frontend.ExprID) *cell {
	e := m.file.Expr(id)
	switch {
	case e.Kind == frontend.Variable && m.file.TypeOf(id) == frontend.ArrayType:
		return m.use(f.cells[m.index[e.Var]])
	case e.Kind == frontend.NewArray:
		size := m.evaluate(f, n, e.Left).number
		haltUnless(size.Sign() >= 0 && size.BitLen() < 8)
		return &cell{elements: slices.Repeat([]*big.Int{new(big.Int)}, int(size.Int64()))}
	case e.Kind == frontend.ArrayLiteral:
		array := &cell{}
		for _, operand := range m.file.Operands(id) {
			array.elements = append(array.elements, m.evaluate(f, n, operand).number)
		}
		return array
	}
	number := m.number(f, n, id)
	m.watcher.computed(f, n, id, number)
	return &cell{number: number}
}

func (m *machine) number(f *frame, n analysis.Node, id frontend.ExprID) *big.Int {
	e := m.file.Expr(id)
	var left *big.Int
	if e.Left != frontend.NoExpr {
		left = m.evaluate(f, n, e.Left).number
	}
	//exhaustive:ignore
	switch e.Kind {
	case frontend.Number, frontend.Truth:
		return big.NewInt(e.Value)
	case frontend.Variable:
		return m.use(f.cells[m.index[e.Var]]).number
	case frontend.Element:
		return *m.element(f.cells[m.index[e.Var]], left)
	case frontend.Length:
		return big.NewInt(int64(len(m.use(f.cells[m.index[e.Var]]).elements)))
	case frontend.Input:
		return m.input(false)
	case frontend.Apply:
		callee := m.prepare(f, n, id)
		m.execute(callee)
		return callee.returned
	case frontend.Negate:
		return m.calculate(ir.Sub, new(big.Int), left)
	case frontend.Not:
		return m.calculate(ir.Eq, new(big.Int), left)
	case frontend.And, frontend.Or:
		if (left.Sign() != 0) == (e.Kind == frontend.Or) {
			return left
		}
		return m.evaluate(f, n, e.Right).number
	}
	return m.calculate(e.Op, left, m.evaluate(f, n, e.Right).number)
}

// prepare evaluates the arguments of a call, and returns the frame in which it starts.
func (m *machine) prepare(f *frame, n analysis.Node, apply frontend.ExprID) *frame {
	callee := m.newFrame(int(m.file.Expr(apply).Proc) + 1)
	for i, argument := range m.file.Operands(apply) {
		callee.cells[m.program.Procedures[callee.procedure].Parameters[i]] = m.evaluate(f, n, argument)
	}
	call := slices.IndexFunc(m.program.Calls, func(c analysis.Call) bool { return c.Block == n })
	for e := range m.file.Expressions(frontend.StmtID(n)) {
		if e < apply && m.file.Expr(e).Kind == frontend.Apply {
			call++
		}
	}
	callee.calls = append(slices.Clone(f.calls), call)
	return callee
}

func (m *machine) calculate(op ir.Op, a, b *big.Int) *big.Int {
	haltUnless(!op.IsDivision() || b.Sign() != 0)
	if op.IsComparison() {
		a, b = big.NewInt(int64(a.Cmp(b))), new(big.Int)
	}
	if !m.unbounded || op.IsComparison() {
		result, _ := ir.Eval(op, a.Int64(), b.Int64(), 0)
		return big.NewInt(result)
	}
	operations := map[ir.Op]func(z, a, b *big.Int) *big.Int{
		ir.Add: (*big.Int).Add, ir.Sub: (*big.Int).Sub, ir.Mul: (*big.Int).Mul, ir.Div: (*big.Int).Quo, ir.Rem: (*big.Int).Rem,
	}
	result := operations[op](new(big.Int), a, b)
	haltUnless(result.BitLen() < 3000)
	return result
}
