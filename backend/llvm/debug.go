package llvm

import (
	"bytes"

	"whilec/internal/facts"
	"whilec/ir"
)

// Debug information is metadata, which LLVM turns into DWARF. Every function has
// its name, and every instruction its source position. In code that no pass has
// touched, each variable also has a shadow in the frame, which every assignment
// updates. So a debugger can print it, and even "x := y" is code to stop at.

// The numbered metadata, of which only the loop's is always there. The functions come after these, and then the globals.
const (
	unitNode = iota
	fileNode
	integerNode
	truthNode
	arrayNode
	signatureNode
	loopNode
	firstFunctionNode
)

func functionNode(id ir.ProcID) int64 { return firstFunctionNode + int64(id-facts.Main) }

func (m *module) showsVariables() bool { return m.options.Debug && !m.root.Optimised }

// locate attaches a source position to the instructions written since the last call of cameFrom.
func (e *emitter) locate(pos ir.Pos) {
	lines := bytes.Clone(e.buffer[e.counted:])
	e.buffer = e.buffer[:e.counted]
	for line := range bytes.Lines(lines) {
		line = bytes.TrimSuffix(line, []byte("\n"))
		code, _, _ := bytes.Cut(line, []byte(" ; "))
		e.buffer = append(e.buffer, code...)
		if endsInstruction(code) {
			e.location(pos)
		}
		e.buffer = append(e.buffer, line[len(code):]...)
		e.str("\n")
	}
}

// endsInstruction reports whether a line is neither a label nor an early line of a switch.
func endsInstruction(line []byte) bool {
	isIndented, isCase := bytes.HasPrefix(line, []byte("  ")), bytes.HasPrefix(line, []byte("    "))
	return isIndented && !isCase && !bytes.HasSuffix(line, []byte("["))
}

func (e *emitter) location(pos ir.Pos) *writer {
	const lastColumn = 1<<16 - 1 // that LLVM can hold
	e.str(", !dbg !DILocation(line: ").int(int64(pos.Line)).str(", column: ").int(int64(min(pos.Column, lastColumn)))
	return e.str(", scope: !").int(functionNode(e.id)).str(")")
}

// hasShadow reports whether v is a variable of the source that no global stands for.
func (e *emitter) hasShadow(v ir.Var) bool {
	if !e.module.showsVariables() || v == ir.NoVar || e.IsTemp(v) {
		return false
	}
	return e.id != facts.Main || !e.module.isGlobal[e.VarName(v)]
}

// makeShadows declares the variables and arrays of a body, with the values that they start with.
func (e *emitter) makeShadows() {
	places := map[ir.Parameter]int{} // counting from 1
	for i, parameter := range e.parameters {
		places[parameter] = i + 1
	}
	for i, variable := range e.Variables {
		v := ir.Var(i + 1)
		if !e.hasShadow(v) {
			continue
		}
		place := places[ir.Parameter{Var: v}]
		e.str("  %v").int(int64(v)).str(" = alloca i64\n  call void @llvm.dbg.declare(metadata i64* %v").int(int64(v))
		e.declared(variable.Name, place, typeNode(variable), "")
		switch {
		case e.id == facts.Main:
			e.str("  %v").int(int64(v)).str(".initial = call i64 @while.initial(i64 ").int(e.module.names.indexOf(v)).str(")\n")
			e.str("  store volatile i64 %v").int(int64(v)).str(".initial, i64* %v").int(int64(v)).str("\n")
		case place > 0:
			e.storeShadow(v, operand{value: e.initial[v]})
		default:
			e.storeShadow(v, constant(ir.Zero))
		}
	}
	if e.id == facts.Main {
		return // its arrays are globals
	}
	for i, array := range e.Arrays {
		id := ir.ArrayID(i)
		if array.Kind != ir.GlobalArray && array.InSource() {
			e.str("  %a").int(int64(id)).str(" = alloca %while.array*\n  store volatile ")
			e.arrayVariable(id).str(", %while.array** %a").int(int64(id))
			e.str("\n  call void @llvm.dbg.declare(metadata %while.array** %a").int(int64(id))
			e.declared(array.Name, places[ir.Parameter{Array: id}], arrayNode, "DW_OP_deref")
		}
	}
}

// declared ends a call of llvm.dbg.declare. The place among the parameters is 0 for a local.
func (e *emitter) declared(name string, place int, typeNode int64, expression string) {
	e.str(", metadata !DILocalVariable(name: ").quoted(name).str(", arg: ").int(int64(place))
	e.str(", scope: !").int(functionNode(e.id)).str(", file: !").int(fileNode).str(", type: !").int(typeNode)
	e.str("), metadata !DIExpression(").str(expression).str("))")
	e.location(e.module.startOf(e.id)).str("\n")
}

func typeNode(variable ir.Variable) int64 {
	if variable.Truth {
		return truthNode
	}
	return integerNode
}

// updateShadow follows an instruction that has assigned v.
func (e *emitter) updateShadow(v ir.Var, s *step) {
	switch {
	case e.locations[v].IsSlot():
		e.storeShadow(v, e.fetchSlot(e.locations[v]))
	case s.result == 0: // a copy between registers
		e.storeShadow(v, operand{value: s.args[0]})
	default:
		e.storeShadow(v, operand{value: s.result})
	}
}

func (e *emitter) storeShadow(v ir.Var, o operand) {
	e.str("  store volatile i64 ")
	e.operand(o).str(", i64* %v").int(int64(v)).str("\n")
}

// startOf returns where a procedure is defined, or the first line for the main program.
func (m *module) startOf(id ir.ProcID) ir.Pos {
	if id == facts.Main || m.root.Procedures[id].Pos == (ir.Pos{}) {
		return ir.Pos{Line: 1, Column: 1}
	}
	return m.root.Procedures[id].Pos
}

// globalNode returns the metadata of a global, or, counting on after those, of an array of the main program.
func (m *module) globalNode(index int) int64 { return int64(firstFunctionNode + len(m.bodies) + index) }

// endGlobal ends the line that defines a global or an array of the main program.
func (m *module) endGlobal(w *writer, index int) {
	if m.showsVariables() {
		w.str(", !dbg !").int(m.globalNode(index))
	}
	w.str("\n")
}

// debugTypes describes a number, a truth value, an array and a function. The
// expressions tell a debugger how to find the elements and the length of an array.
const debugTypes = `!2 = !DIBasicType(name: "int", size: 64, encoding: DW_ATE_signed)
!3 = !DIBasicType(name: "bool", size: 64, encoding: DW_ATE_boolean)
!4 = !DICompositeType(tag: DW_TAG_array_type, baseType: !2, dataLocation: !DIExpression(DW_OP_push_object_address, DW_OP_deref), elements: !{!DISubrange(count: !DIExpression(DW_OP_push_object_address, DW_OP_plus_uconst, 8, DW_OP_deref))})
!5 = !DISubroutineType(types: !{!2})
`

// debugInformation writes the numbered metadata.
func (m *module) debugInformation(w *writer) {
	w.str("\n; Debug information.\n")
	globals := 0
	if m.showsVariables() {
		w.str("declare void @llvm.dbg.declare(metadata, metadata, metadata)\n")
		globals = len(m.root.Globals) + len(m.root.Arrays)
	}
	flags := m.globalNode(globals)
	w.str("!llvm.dbg.cu = !{!").int(unitNode).str("}\n!llvm.module.flags = !{!").int(flags).str(", !").int(flags + 1).str("}\n")
	w.node(unitNode).str(`distinct !DICompileUnit(language: DW_LANG_C99, producer: "whilec", emissionKind: FullDebug, file: !`).int(fileNode)
	w.str(", isOptimized: ").str(truthText(m.root.Optimised)).str(", globals: !{")
	for i := range globals {
		if i > 0 {
			w.str(", ")
		}
		w.str("!").int(m.globalNode(i))
	}
	w.str("})\n")
	w.node(fileNode).str("!DIFile(filename: ").quoted(m.root.Source).str(", directory: ").quoted(m.options.Directory).str(")\n")
	w.str(debugTypes)
	m.describeFunction(w, facts.Main, "main")
	for id, procedure := range m.root.Procedures {
		m.describeFunction(w, ir.ProcID(id), procedure.Name)
	}
	if m.showsVariables() {
		for i, global := range m.root.Globals {
			m.describeGlobal(w, i, global.Name, typeNode(global))
		}
		for i, array := range m.root.Arrays {
			m.describeGlobal(w, len(m.root.Globals)+i, array.Name, arrayNode)
		}
	}
	w.node(flags).str(`!{i32 2, !"Debug Info Version", i32 3}`).str("\n")
	w.node(flags + 1).str(`!{i32 7, !"Dwarf Version", i32 4}`).str("\n")
}

func (w *writer) node(number int64) *writer { return w.str("!").int(number).str(" = ") }

func (m *module) describeFunction(w *writer, id ir.ProcID, name string) {
	line := int64(m.startOf(id).Line)
	w.node(functionNode(id)).str("distinct !DISubprogram(name: ").quoted(name).str(", line: ").int(line).str(", scopeLine: ").int(line)
	w.str(", scope: !").int(fileNode).str(", file: !").int(fileNode).str(", type: !").int(signatureNode)
	w.str(", spFlags: DISPFlagDefinition, unit: !").int(unitNode).str(")\n")
}

func (m *module) describeGlobal(w *writer, index int, name string, typeNode int64) {
	w.node(m.globalNode(index)).str("!DIGlobalVariableExpression(expr: !DIExpression(), var: !DIGlobalVariable(name: ").quoted(name)
	w.str(", scope: !").int(unitNode).str(", file: !").int(fileNode).str(", type: !").int(typeNode).str(", isLocal: true, isDefinition: true))\n")
}
