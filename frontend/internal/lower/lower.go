// Package lower translates the tree to three-address code, one body at a time:
//
//	lower.go      the program, its procedures, and where each variable lives
//	stmt.go    statements
//	control.go conditionals, loops and jumps
//	expr.go    expressions, and tests as branches
//	memory.go  arrays, globals and calls
//	blocks.go  basic blocks, and the edges that wait for a target
//
// The method is that of the Dragon book's chapter on intermediate code: a test
// gives the edges on which it holds and those on which it fails, and their
// targets are filled in later (backpatching).
package lower

import (
	"slices"

	"whilec/frontend/internal/pick"
	"whilec/frontend/internal/tree"
	"whilec/internal/sys/parallel"
	"whilec/ir"
)

// home is where a variable lives. An array has only array, and a global keeps
// its variable just for the start and the final state.
type home struct {
	variable ir.Var
	global   ir.GlobalID
	array    ir.ArrayID // in the body that owns it
}

// layout is what the bodies of a program share. It is complete before any is lowered.
type layout struct {
	file      *tree.File
	root      *ir.Program
	traceMark string
	homes     []home // by variable
	// mailboxes has, for each result parameter of each procedure, the global or
	// the main program's array through which it travels back.
	mailboxes [][]home
}

// lowerer lowers one body after another.
type lowerer struct {
	layout
	builder
	procedure tree.ProcID
	mark      ir.Var // the temporary that traceMark names
	// jumps holds the edges that wait for code which is still to come.
	jumps  map[destination]edges
	landed map[tree.StmtID]ir.BlockID // where each target of a goto starts, once it is lowered
	chain  []tree.ExprID              // a stack of the operators down the left side of an expression
}

// File lowers a program, whose file has the given name. Unless traceMark is empty, the
// code of each block of the flow graph starts by copying its id to a temporary of that name.
func File(f *tree.File, name, traceMark string) *ir.Program {
	l := layout{file: f, root: &ir.Program{Source: name}, traceMark: traceMark, homes: make([]home, len(f.Variables))}
	l.houseTopLevel()
	l.root.Procedures = slices.Grow(l.root.Procedures, len(f.Procedures))
	for id := range f.Procedures {
		l.declareProcedure(tree.ProcID(id))
	}
	l.newLowerer().mainProgram()

	// A procedure only reads what is shared, so batches of them can go side by side.
	const batch = 64
	parallel.Each((len(f.Procedures)+batch-1)/batch, func(i int) {
		lowerer := l.newLowerer()
		for id := i * batch; id < min((i+1)*batch, len(f.Procedures)); id++ {
			lowerer.procedureBody(tree.ProcID(id))
		}
	})
	if !f.HasOutput() {
		l.showFinalState()
	}
	return l.root
}

func (l *layout) newLowerer() *lowerer {
	return &lowerer{layout: *l, jumps: map[destination]edges{}, landed: map[tree.StmtID]ir.BlockID{}}
}

// houseTopLevel gives a home to each variable that no procedure owns. The names
// with a dot, and temporaries, are those that no run can see.
func (l *layout) houseTopLevel() {
	root := l.root
	// The variables that are lowered to temporaries come after all the others, as they must.
	for v, decl := range l.file.Decls {
		variable, home := l.file.Variables[v], &l.homes[v]
		switch {
		case decl.Owner != tree.NoProc:
		case decl.Type == tree.ArrayType:
			home.array = root.NewArray(pick.If(decl.Local, "let.", "") + variable.Name)
		case decl.Local:
			home.variable = root.NewNamedTemp(variable.Name)
		default:
			home.variable = addVariable(root, variable)
		}
		if decl.Global && decl.Type != tree.ArrayType {
			home.global = l.addGlobal(variable)
		}
	}
}

func addVariable(body *ir.Program, variable ir.Variable) ir.Var {
	body.Variables = append(body.Variables, variable)
	return ir.Var(len(body.Variables))
}

func (l *layout) addGlobal(global ir.Variable) ir.GlobalID {
	l.root.Globals = append(l.root.Globals, global)
	return ir.GlobalID(len(l.root.Globals) - 1)
}

// declareProcedure makes a procedure with its variables, and no code yet.
func (l *layout) declareProcedure(id tree.ProcID) {
	f, source := l.file, &l.file.Procedures[id]
	l.root.NewProcedure(source.Name)
	procedure := &l.root.Procedures[id]
	procedure.Pos = source.Pos
	body := procedure.Body
	body.Variables = slices.Grow(body.Variables, len(source.Locals))
	for _, v := range source.Locals {
		if f.Decls[v].Type == tree.ArrayType {
			l.homes[v].array = body.NewArray(f.Variables[v].Name)
		} else {
			l.homes[v].variable = addVariable(body, f.Variables[v])
		}
	}
	for _, v := range source.Params {
		home := l.homes[v]
		procedure.Parameters = append(procedure.Parameters, ir.Parameter{Var: home.variable, Array: home.array})
		if f.Decls[v].Type == tree.ArrayType {
			body.Arrays[home.array].Kind = ir.ParameterArray
		}
	}
	mailboxes := make([]home, len(source.Results))
	for i, v := range source.Results {
		name := f.QualifiedName(v)
		if f.Decls[v].Type == tree.ArrayType {
			mailboxes[i].array = l.root.NewArray(name)
		} else if !l.returnsResult(source, i) {
			mailboxes[i].global = l.addGlobal(ir.Variable{Name: name, Truth: f.Variables[v].Truth})
		}
	}
	l.mailboxes = append(l.mailboxes, mailboxes)
}

// returnsResult reports whether a result parameter travels as the procedure's
// value. The first does, if the procedure has no other use for that.
func (l *layout) returnsResult(procedure *tree.Procedure, index int) bool {
	return index == 0 && !procedure.ReturnsValue && l.file.Decls[procedure.Results[0]].Type != tree.ArrayType
}

func (l *lowerer) startBody(body *ir.Program, id tree.ProcID, blocks int) {
	l.procedure = id
	l.start(body, blocks)
	if l.traceMark != "" {
		l.mark = body.NewNamedTemp(l.traceMark)
	}
}

func (l *lowerer) mainProgram() {
	f := l.file
	instrs, blocks := roomFor(f, f.Body())
	l.instrs = make([]ir.Instr, 0, instrs)
	l.startBody(l.root, tree.NoProc, blocks)
	for v, decl := range f.Decls {
		if decl.Global && decl.Type != tree.ArrayType {
			l.emit(ir.Instr{Op: ir.StoreGlobal, Ref: int32(l.homes[v].global), A: l.homes[v].variable.Operand()})
		}
	}
	l.sequence(f.Body())
	l.arrive(l.endOfBody())
	l.close(ir.Instr{Op: ir.Halt}) // it belongs to no statement
	l.finish(l.instrs)
}

func (l *lowerer) procedureBody(id tree.ProcID) {
	procedure := &l.file.Procedures[id]
	_, blocks := roomFor(l.file, procedure.Body)
	l.startBody(l.root.Procedures[id].Body, id, blocks)
	l.enter(procedure.Entry)
	l.sequence(procedure.Body)
	l.arrive(l.endOfBody())
	if l.reachable() {
		l.pos = l.file.Stmts[procedure.Exit].Pos
		l.returnFromProcedure(ir.Zero)
	}
	l.finish(slices.Clone(l.instrs)) // the next body will use the same room
}

func (l *layout) showFinalState() {
	var names []string
	for v, decl := range l.file.Decls {
		if decl.Final {
			names = append(names, l.file.Variables[v].Name)
		}
	}
	if err := l.root.SetLiveOut(names); err != nil {
		panic("frontend: " + err.Error()) // the names are the program's own
	}
}

// roomFor estimates how much room a body's code needs, generously for all but
// programs that compute with truth values or memory.
func roomFor(f *tree.File, body tree.Sequence) (instrs, blocks int) {
	blocks = 2
	for id := body.Start; id < body.End; id++ {
		n := &f.Stmts[id]
		if n.Kind == tree.Entry {
			id = n.BodyEnd
			continue
		}
		// A tree of binary operators has one leaf more than it has operators.
		first, last := f.ExprRange(n)
		operators := int(last-first) / 2
		if n.Kind.IsTest() {
			blocks += 3 + operators/2
		}
		instrs += max(1, operators)
	}
	return instrs + instrs/8, blocks
}
