package analysis

import "whilec/ir"

// declareBodies declares the variables of all the code, and returns a
// translator for each of p.Procedures.
func declareBodies(p *Program, code *ir.Program) []*bodyTranslator {
	main := &bodyTranslator{Program: p, code: code, procedure: Main}
	main.declareNamed(importedArrays(code))
	p.named = len(p.Variables)
	main.declareTemporaries()
	for _, global := range code.Globals {
		global.Name = globalPrefix + global.Name
		main.globals = append(main.globals, p.addVariable(Main, Variable{Variable: global, Shared: true}))
	}

	bodies := []*bodyTranslator{main}
	for _, procedure := range code.Procedures {
		t := &bodyTranslator{Program: p, code: procedure.Body, procedure: len(bodies), globals: main.globals}
		p.Procedures[t.procedure] = Procedure{Name: procedure.Name, returnsValue: true}
		t.declareNamed(nil)
		t.declareTemporaries()
		for id, array := range t.code.Arrays {
			if array.Kind == ir.GlobalArray {
				t.arrays[id] = main.arrays[array.Global]
			}
		}
		for _, parameter := range procedure.Parameters {
			if parameter.IsArray() {
				p.addParameter(t.procedure, t.arrays[parameter.Array])
			} else {
				p.addParameter(t.procedure, t.variables[parameter.Var])
			}
		}
		bodies = append(bodies, t)
	}
	return bodies
}

// importedArrays finds the main program's arrays that some procedure names.
func importedArrays(code *ir.Program) map[ir.ArrayID]bool {
	imported := map[ir.ArrayID]bool{}
	for body := range code.Bodies() {
		for _, array := range body.Arrays {
			if array.Kind == ir.GlobalArray {
				imported[array.Global] = true
			}
		}
	}
	return imported
}

// declareNamed declares the body's source variables and its own arrays.
func (t *bodyTranslator) declareNamed(shared map[ir.ArrayID]bool) {
	isMain := t.procedure == Main
	var variables []Variable
	taken := map[string]bool{}
	for _, v := range t.code.Variables {
		variables = append(variables, Variable{Variable: v, given: isMain})
		taken[v.Name] = true
	}
	var ids []int
	for id, array := range t.code.Arrays {
		if array.Kind == ir.GlobalArray {
			continue
		}
		v := Variable{Array: true, Shared: shared[ir.ArrayID(id)], given: isMain && array.InSource()}
		v.Name = array.Name
		if taken[v.Name] { // IR text lets a number and an array have one name
			v.Name += "[]"
		}
		variables, ids = append(variables, v), append(ids, id)
	}

	index := t.declare(t.procedure, variables)
	numbers, arrays := index[:len(t.code.Variables)], index[len(t.code.Variables):]
	t.variables = append([]int{ir.NoVar: NoVariable}, numbers...)
	t.arrays = make([]int, len(t.code.Arrays))
	for i, id := range ids {
		t.arrays[id] = arrays[i]
	}
}

// declareTemporaries leaves out those that passes have done away with.
func (t *bodyTranslator) declareTemporaries() {
	mentioned := make([]bool, t.code.VarLimit())
	for b := range t.code.Blocks {
		block := &t.code.Blocks[b]
		for i := range len(block.Instrs) + 1 {
			in := block.At(i)
			for _, o := range [...]ir.Operand{in.Dst.Operand(), in.A, in.B, in.C} {
				if o.IsVar() {
					mentioned[o] = true
				}
			}
		}
	}
	for v := len(t.variables); v < len(mentioned); v++ {
		index := NoVariable
		if mentioned[v] {
			name := t.code.VarName(ir.Var(v))
			index = t.addVariable(t.procedure, Variable{Variable: ir.Variable{Name: name}, Temporary: true})
		}
		t.variables = append(t.variables, index)
	}
}
