package prove

import "whilec/ir"

// frame is one copy of a body.
type frame struct {
	number int
	body   *ir.Program
	// procedure is "" for the main program.
	procedure string
	caller    *frame
	variables map[ir.Var]slot
	arrays    map[ir.ArrayID]array
	// enter gives the frame's own slots their zeros.
	enter *step
	// leave adds the steps of a return, which follow last.
	leave func(last *step, value operand)
}

// array is an array variable. Only one of the main program has a name.
type array struct {
	length, elements slot
	name             string
}

// argument is the slot of a number, or else an array.
type argument struct {
	number slot
	array  array
}

func (f *flattener) newFrame(body *ir.Program, procedure string, caller *frame) *frame {
	f.frames++
	fr := &frame{number: f.frames, body: body, procedure: procedure, caller: caller}
	fr.variables, fr.arrays = map[ir.Var]slot{}, map[ir.ArrayID]array{}
	fr.enter = f.newStep(fr, &body.Blocks[0])
	return fr
}

// local returns a slot that starts at zero in each activation of a frame.
func (f *flattener) local(fr *frame, name string, k kind) slot {
	if fr.procedure != "" {
		name = fr.procedure + "." + name
	}
	made, zero := f.newSlot(slotInfo{name, k}), f.terms.Number(0)
	if k == elements {
		zero = f.terms.Zeros
	}
	fr.enter.move(made, operand{constant: zero})
	return made
}

func (f *flattener) variable(fr *frame, v ir.Var) slot {
	if fr.procedure == "" && !fr.body.IsTemp(v) {
		return f.slotAt(place{fr.body.VarName(v), variable})
	}
	if _, found := fr.variables[v]; !found {
		fr.variables[v] = f.local(fr, fr.body.VarName(v), variable)
	}
	return fr.variables[v]
}

func (f *flattener) array(fr *frame, id ir.ArrayID) array {
	declared := fr.body.Arrays[id]
	switch _, found := fr.arrays[id]; {
	case found:
	case declared.Kind == ir.GlobalArray:
		fr.arrays[id] = f.sharedArray(f.program.Arrays[declared.Global].Name)
	case fr.procedure == "":
		fr.arrays[id] = f.sharedArray(declared.Name)
	default:
		fr.arrays[id] = array{length: f.local(fr, declared.Name, length), elements: f.local(fr, declared.Name, elements)}
	}
	return fr.arrays[id]
}

func (f *flattener) sharedArray(name string) array {
	return array{f.slotAt(place{name, length}), f.slotAt(place{name, elements}), name}
}

// operands returns those of A, B and C that an instruction has.
func (f *flattener) operands(fr *frame, in ir.Instr) []operand {
	all := in.Operands()
	operands := make([]operand, in.Op.Arity())
	for i := range operands {
		if all[i].IsVar() {
			operands[i].slot = f.variable(fr, all[i].Var())
		} else {
			operands[i].constant = f.terms.Number(fr.body.Value(all[i]))
		}
	}
	return operands
}

// bind makes the frame for a call.
func (f *flattener) bind(procedure *ir.Procedure, caller *frame, arguments []argument) *frame {
	fr := f.newFrame(procedure.Body, procedure.Name, caller)
	for i, parameter := range procedure.Parameters {
		if parameter.IsArray() {
			fr.arrays[parameter.Array] = arguments[i].array
			continue
		}
		own := f.newSlot(slotInfo{procedure.Name + "." + fr.body.VarName(parameter.Var), variable})
		fr.enter.move(own, operand{slot: arguments[i].number})
		fr.variables[parameter.Var] = own
	}
	return fr
}

// activations counts the frames of a procedure among fr and its callers.
func (fr *frame) activations(procedure string) (count int) {
	for ; fr != nil; fr = fr.caller {
		if fr.procedure == procedure {
			count++
		}
	}
	return count
}
