package interp

import "slices"

// An argument is no instruction of its own: the call moves it from its cell to the
// parameter's. A call that may come back into its own body has an opSave before it
// and an opRestore after it, for the cells that kept.go finds.

// The longest lists that have an instruction for their length.
const (
	mostMoves = int(opCall6 - opCall0)
	mostSaved = int(opSaveMany - opSave1)
)

// addArgument adds the cell of an Arg or ArgArray to those that wait for the next call.
func (t *translator) addArgument(arguments []*int64, at site) []*int64 {
	cell := at.frame.argumentCell(at.instr())
	if cell == nil {
		cell = t.cell(at.frame, at.instr().A)
	}
	arguments = append(arguments, cell)
	if len(arguments) > mostMoves {
		t.setAside(arguments, len(arguments)-1)
	}
	return arguments
}

// rescue sets aside the waiting arguments that are in a cell which is about to be assigned.
func (t *translator) rescue(arguments []*int64, assigned *int64) {
	for i, cell := range arguments[:min(len(arguments), mostMoves)] {
		if cell == assigned {
			t.setAside(arguments, i)
		}
	}
}

// setAside copies an argument to a cell that nothing else assigns.
func (t *translator) setAside(arguments []*int64, i int) {
	t.copy(&t.arguments[i], arguments[i])
	arguments[i] = &t.arguments[i]
}

// call emits a Call, given the cells of its arguments.
func (t *translator) call(at site, arguments []*int64) {
	in, kept := at.instr(), at.frame.kept[at]
	callee, target := t.frames[in.Callee()], at.frame.cell(in.Dst)
	t.keep(opSave1, kept)
	moves := t.moves(arguments, callee.parameters)
	call := instruction{op: opCall0 + opcode(len(moves)/2), dst: target, c: listOf(moves)}
	if len(kept) > longestOwnList { // a list that other calls share may have the target too
		call.dst = &t.result
	}
	t.calls[len(t.code)] = at
	t.emit(call)
	t.keep(opRestore1, kept)
	if call.dst != target {
		t.copy(target, call.dst)
	}
}

// keep emits the opSave or the opRestore for a list, given the opcode for a list of one.
func (t *translator) keep(forOne opcode, cells []*int64) {
	if len(cells) > 0 {
		op := forOne + opcode(min(len(cells)-1, mostSaved))
		t.emit(instruction{op: op, index: int32(len(cells)), c: listOf(cells)})
	}
}

// moves lists each argument that must move, and after it its parameter. If there are
// too many for one instruction, it emits them as copies instead.
func (t *translator) moves(arguments, parameters []*int64) (moves []*int64) {
	if len(arguments) <= mostMoves {
		for i, parameter := range parameters {
			if parameter != nil && parameter != arguments[i] {
				moves = append(moves, arguments[i], parameter)
			}
		}
		return moves
	}
	for i := range mostMoves { // the others were set aside at once
		if slices.Contains(parameters, arguments[i]) {
			t.setAside(arguments, i)
		}
	}
	for i, parameter := range parameters {
		if parameter != nil && parameter != arguments[i] {
			t.copy(parameter, arguments[i])
		}
	}
	return nil
}
