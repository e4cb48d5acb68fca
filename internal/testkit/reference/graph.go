package reference

import (
	"whilec/ir"
)

// Event is an instruction that has run. Index len(Instrs) is the block's end. A
// call comes after the events of its callee.
type Event struct {
	Body *ir.Program
	// Activation is 0 in the main program, and numbers the calls from 1.
	Activation int
	Block      ir.BlockID
	Index      int
	Operands   [3]int64
	// Result is the value assigned or returned, or 1 or 0 for a test.
	Result int64
	// Array is the variable that the instruction names, if any. Two names are one
	// variable exactly when these pointers are equal.
	Array *Array
}

// Run runs IR as it stands, for at most the given number of instructions. It
// tells watch, unless that is nil, of each one that does not stop the program.
// It ignores the promises in an instruction's flags.
func Run(p *ir.Program, input Input, steps int64, watch func(Event)) Outcome {
	w := &walker{root: p, machine: newMachine(p.Source, input.Words, steps), watch: watch, globals: make([]int64, len(p.Globals))}
	w.main = w.activate(p)
	for v, value := range input.Values(p.Variables) {
		w.main.values[v] = value
	}
	for id, elements := range input.Elements(p.Arrays) {
		w.main.arrays[id].replace(elements)
	}
	w.run(w.main)
	return w.finish()
}

// Walk is Run for a program without arrays, whose initial values are given by Var.
func Walk(p *ir.Program, initial map[ir.Var]int64, words []string, steps int64, watch func(Event)) Outcome {
	input := Input{Initial: map[string]int64{}, Words: words}
	for v, value := range initial {
		input.Initial[p.VarName(v)] = value
	}
	return Run(p, input, steps, watch)
}

type walker struct {
	*machine
	root        *ir.Program
	main        *activation
	globals     []int64
	activations int // made so far
	watch       func(Event)
}

// activation is one run of a body.
type activation struct {
	body   *ir.Program
	number int
	values []int64  // by Var
	arrays []*Array // by ArrayID
	// arguments wait for the next call.
	arguments []argument
}

// argument is a number or, if array is not nil, an array variable.
type argument struct {
	value int64
	array *Array
}

// activate leaves the parameters for the caller to fill in.
func (w *walker) activate(body *ir.Program) *activation {
	a := &activation{body: body, number: w.activations, values: make([]int64, body.VarLimit()), arrays: make([]*Array, len(body.Arrays))}
	w.activations++
	for id, array := range body.Arrays {
		switch array.Kind {
		case ir.OwnArray:
			a.arrays[id] = &Array{}
		case ir.GlobalArray:
			a.arrays[id] = w.main.arrays[array.Global]
		case ir.ParameterArray:
		}
	}
	return a
}

// run returns what the body returns.
func (w *walker) run(a *activation) int64 {
	for b, index := ir.BlockID(0), 0; w.step(); {
		block := &a.body.Blocks[b]
		in := block.At(index)
		event := Event{Body: a.body, Activation: a.number, Block: b, Index: index}
		for i, o := range in.Operands() {
			event.Operands[i] = a.operand(o)
		}
		if in.Op.NamesArray() {
			event.Array = a.arrays[in.Array()]
		}
		event.Result = w.execute(a, in, event.Operands, event.Array)
		if w.watch != nil && w.running() {
			w.watch(event)
		}
		switch {
		case index < len(block.Instrs):
			if in.Dst != ir.NoVar {
				a.values[in.Dst] = event.Result
			}
			index++
		case len(block.Successors()) == 0:
			return event.Result
		case in.Op == ir.Jump || event.Result == 1:
			b, index = block.Succ[0], 0
		default:
			b, index = block.Succ[1], 0
		}
	}
	return 0
}

func (a *activation) operand(o ir.Operand) int64 {
	if o.IsConst() {
		return a.body.Value(o)
	}
	return a.values[o.Var()]
}

// execute does all of an instruction but assigning its result and choosing the next.
func (w *walker) execute(a *activation, in *ir.Instr, operands [3]int64, array *Array) int64 {
	sameLine := in.Flags&ir.SameLine != 0
	switch in.Op {
	case ir.Copy, ir.Neg, ir.Abs, ir.Add, ir.Sub, ir.Mul, ir.Div, ir.Rem, ir.UDiv, ir.URem, ir.And, ir.Shr,
		ir.Min, ir.Max, ir.Eq, ir.Ne, ir.Lt, ir.Le, ir.Gt, ir.Ge, ir.Select:
		result, ok := ir.Eval(in.Op, operands[0], operands[1], operands[2])
		if !ok {
			w.stop(in.Pos, divisionByZero)
		}
		return result
	case ir.Read, ir.ReadTruth:
		if in.Flags&ir.OrNumber != 0 {
			return w.readTest(in.Pos)
		}
		return w.read(in.Pos, in.Op == ir.ReadTruth)
	case ir.Print, ir.PrintTruth:
		w.print(Spell(operands[0], in.Op == ir.PrintTruth), sameLine)
	case ir.PrintText:
		w.print(a.body.Texts[in.Ref], sameLine)
	case ir.PrintArray:
		w.print(array.String(), sameLine)
	case ir.Final:
		variable := a.body.Variables[in.Ref-1]
		w.printFinal(variable.Name, Spell(operands[0], variable.Truth))
	case ir.FinalArray:
		w.printFinal(a.body.Arrays[in.Ref].Name, array.String())
	case ir.LoadGlobal:
		return w.globals[in.Global()]
	case ir.StoreGlobal:
		w.globals[in.Global()] = operands[0]
	case ir.Load:
		return w.load(in.Pos, array, operands[0])
	case ir.Store:
		w.store(in.Pos, array, operands[0], operands[1])
	case ir.Length:
		return int64(len(array.Elements))
	case ir.NewArray:
		w.renew(in.Pos, array, operands[0])
	case ir.CopyArray:
		array.replace(a.arrays[in.Original()].Elements)
	case ir.Arg, ir.ArgArray:
		a.arguments = append(a.arguments, argument{operands[0], array})
	case ir.Call:
		return w.call(a, &w.root.Procedures[in.Callee()])
	case ir.Return:
		return operands[0]
	case ir.Fail:
		w.fail(in.Pos, ir.Failure(in.Ref))
	case ir.Jump, ir.Halt:
	case ir.Invalid:
		panic("reference: an invalid instruction")
	}
	return 0
}

func (w *walker) call(caller *activation, procedure *ir.Procedure) int64 {
	callee := w.activate(procedure.Body)
	for i, parameter := range procedure.Parameters {
		if parameter.IsArray() {
			callee.arrays[parameter.Array] = caller.arguments[i].array
		} else {
			callee.values[parameter.Var] = caller.arguments[i].value
		}
	}
	caller.arguments = nil
	w.enter()
	defer w.leave()
	return w.run(callee)
}
