package lower

import (
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

// array returns the current body's name for an array variable.
func (l *lowerer) array(v tree.VarID) ir.ArrayID {
	if l.file.Decls[v].Owner == tree.NoProc {
		return l.body.ImportArray(l.homes[v].array)
	}
	return l.homes[v].array
}

// arrayOperand evaluates an expression of that type into a variable's array, or a new one.
func (l *lowerer) arrayOperand(id tree.ExprID) ir.ArrayID {
	n := &l.file.Exprs[id]
	if n.Kind == tree.Variable {
		return l.array(n.Var())
	}
	array := l.body.NewArray("array.value")
	l.fillArray(array, id)
	return array
}

// fillArray replaces what an array holds by the value of an expression.
func (l *lowerer) fillArray(array ir.ArrayID, id tree.ExprID) {
	n := &l.file.Exprs[id]
	if n.Kind == tree.Variable {
		l.copyArray(array, l.array(n.Var()))
		return
	}
	if n.Kind == tree.NewArray {
		l.emit(ir.Instr{Op: ir.NewArray, Ref: int32(array), A: l.operand(id - 1), Pos: n.Pos})
		return
	}
	// The elements come first, since they may read the old array: a := [a[1], a[0]].
	var elements []ir.Operand
	for _, element := range l.file.Operands(id) {
		elements = append(elements, l.operand(element))
	}
	l.emit(ir.Instr{Op: ir.NewArray, Ref: int32(array), A: l.body.Const(int64(len(elements))), Pos: n.Pos})
	for i, element := range elements {
		l.emit(ir.Instr{Op: ir.Store, Flags: ir.InBounds, Ref: int32(array), A: l.body.Const(int64(i)), B: element, Pos: n.Pos})
	}
}

func (l *lowerer) copyArray(to, from ir.ArrayID) {
	l.emit(ir.Instr{Op: ir.CopyArray, Ref: int32(to), A: from.Operand(), Pos: l.pos})
}

func (l *lowerer) store(s *tree.Stmt) {
	array, index := int32(l.array(s.Var())), l.operand(s.Index())
	var value ir.Operand
	if s.Op == ir.Invalid {
		value = l.operand(s.Expr)
	} else {
		old := l.temporary(ir.Instr{Op: ir.Load, Ref: array, A: index, Pos: s.Pos})
		value = l.temporary(ir.Instr{Op: s.Op, A: old, B: l.operand(s.Expr), Pos: s.Pos})
	}
	l.emit(ir.Instr{Op: ir.Store, Ref: array, A: index, B: value, Pos: s.Pos})
}

// call emits the arguments of an Apply, and returns its Call. They are all
// evaluated before any is passed, since one may hold a call or a branch.
func (l *lowerer) call(id tree.ExprID) ir.Instr {
	e := &l.file.Exprs[id]
	var arguments []ir.Instr
	for _, argument := range l.file.Operands(id) {
		in := ir.Instr{Op: ir.Arg, Pos: e.Pos}
		if l.file.TypeOf(argument) == tree.ArrayType {
			in.Op, in.Ref = ir.ArgArray, int32(l.arrayOperand(argument))
		} else {
			in.A = l.operand(argument)
		}
		arguments = append(arguments, in)
	}
	for _, in := range arguments {
		l.emit(in)
	}
	return ir.Instr{Op: ir.Call, Ref: int32(l.file.Callee(id)), Pos: e.Pos}
}

// callStatement lowers a Call, and the AfterCall that fetches its results.
func (l *lowerer) callStatement(id tree.StmtID) {
	s, results := l.file.Node(id), l.file.Results(id+1)
	callee := &l.file.Procedures[s.Proc()]
	call := l.call(s.Expr)
	isReturned := len(results) > 0 && l.returnsResult(callee, 0)
	switch {
	case !isReturned:
		l.emit(call)
		l.trace(id + 1)
	case l.traceMark != "": // the assignment must be seen in the second block
		value := l.temporary(call)
		l.trace(id + 1)
		l.assign(results[0], ir.Instr{Op: ir.Copy, A: value})
	default:
		l.assign(results[0], call)
	}
	for i, v := range results {
		mailbox := l.mailboxes[s.Proc()][i]
		if l.file.Decls[v].Type == tree.ArrayType {
			l.copyArray(l.array(v), l.body.ImportArray(mailbox.array))
		} else if !l.returnsResult(callee, i) {
			l.assign(v, ir.Instr{Op: ir.LoadGlobal, Ref: int32(mailbox.global), Pos: l.pos})
		}
	}
}

// returnFromProcedure posts the result parameters, and returns.
func (l *lowerer) returnFromProcedure(value ir.Operand) {
	procedure := &l.file.Procedures[l.procedure]
	l.trace(procedure.Exit)
	for i, v := range procedure.Results {
		mailbox, home := l.mailboxes[l.procedure][i], l.homes[v]
		switch {
		case l.file.Decls[v].Type == tree.ArrayType:
			l.copyArray(l.body.ImportArray(mailbox.array), home.array)
		case l.returnsResult(procedure, i):
			value = home.variable.Operand()
		default:
			l.emit(ir.Instr{Op: ir.StoreGlobal, Ref: int32(mailbox.global), A: home.variable.Operand(), Pos: l.pos})
		}
	}
	l.close(ir.Instr{Op: ir.Return, A: value, Pos: l.pos})
}
