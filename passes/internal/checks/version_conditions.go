package checks

import (
	"strings"

	"whilec/internal/facts"
	"whilec/internal/facts/relation"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// costOf counts the operations that testing the conditions takes.
func costOf(conditions []relation.Condition) (cost int) {
	for _, condition := range conditions {
		cost += 1 + operationsIn(condition.Left) + operationsIn(condition.Right)
	}
	return cost
}

func operationsIn(p relation.Polynomial) int {
	factors := 0 // joining n of them takes n - 1 operations
	for _, term := range p.Terms() {
		factors += len(term.Atoms())
		if term.Coefficient != 1 && term.Coefficient != -1 {
			factors++
		}
	}
	if p.Constant != 0 {
		factors++
	}
	return max(factors-1, 0)
}

// emitConditions makes a block for each condition of a plan. They lead to the loop
// if all hold, and otherwise to its checked copy. It also words the tests for a remark.
func (v *versioner) emitConditions(plan *versionPlan, checked ir.BlockID) (first ir.BlockID, text edit.Phrase) {
	header, _ := v.blocksOf(plan.loop)
	out := conditionWriter{
		Builder: edit.Builder{Unit: v.Unit, Pos: v.Blocks[header].At(0).Pos},
		keep:    v.holderOf,
		lengths: v.lengthsUsed(plan),
		done:    map[ir.Instr]ir.Operand{},
	}
	first = ir.BlockID(len(v.Blocks))
	for i, condition := range plan.conditions {
		b := v.NewBlock()
		next := b + 1
		if i == len(plan.conditions)-1 {
			next = header
		}
		test := edit.Binary(condition.Op, out.sum(condition.Left), out.sum(condition.Right))
		if test.A.IsConst() {
			test = edit.Binary(test.Op.Mirrored(), test.B, test.A)
		}
		block := &v.Blocks[b]
		block.Instrs, out.Code = out.Code, nil
		block.End, block.Succ = edit.Assign(ir.NoVar, test, out.Pos), [2]ir.BlockID{next, checked}
	}
	return first, func() string { return v.describe(plan.conditions) }
}

// lengthsUsed finds the lengths that can be read just before a loop: those from
// before it that its accesses are checked against.
func (v *versioner) lengthsUsed(plan *versionPlan) map[facts.Value]ir.ArrayID {
	lengths := map[facts.Value]ir.ArrayID{}
	for _, change := range plan.improvements {
		if in := v.instrAt(change.site); edit.IsAccess(in.Op) {
			length := v.Values.Defs[v.Values.At(change.block, change.index)].Args[2]
			lengths[length] = in.Array()
		}
	}
	return lengths
}

// holderOf returns a temporary that saveAtoms will keep an atom in. The variable
// that first held it may have been assigned again by the time of the loop.
func (v *versioner) holderOf(atom facts.Value) ir.Operand {
	if v.holders[atom] == ir.NoOperand {
		v.holders[atom] = v.NewTemp().Operand()
		v.atoms = append(v.atoms, atom)
	}
	return v.holders[atom]
}

// saveAtoms fills each holder where its atom is defined, in every version of that place.
func (v *versioner) saveAtoms() {
	for _, atom := range v.atoms {
		reading, b, index := v.Values.Reading(atom)
		saving := edit.Assign(v.holders[atom].Var(), reading, v.Blocks[b].At(index).Pos)
		v.Did(saving.Pos, func() string { return "added " + v.Text(&saving) + ": a test before a loop needs that value" })
		v.Insert(b, index, saving)
		for _, clone := range v.clones[b] {
			v.Insert(clone, index, saving)
		}
	}
}

// conditionWriter emits polynomials, and works out nothing twice.
type conditionWriter struct {
	edit.Builder
	keep    func(facts.Value) ir.Operand
	lengths map[facts.Value]ir.ArrayID
	done    map[ir.Instr]ir.Operand
}

func (w *conditionWriter) sum(p relation.Polynomial) ir.Operand {
	total := ir.Zero
	var subtracted []ir.Operand
	for _, term := range p.Terms() {
		product := ir.One
		for _, atom := range term.Atoms() {
			product = w.once(edit.Binary(ir.Mul, product, w.atom(atom)))
		}
		if term.Coefficient == -1 {
			subtracted = append(subtracted, product)
			continue
		}
		product = w.once(edit.Binary(ir.Mul, product, w.Const(term.Coefficient)))
		total = w.once(edit.Binary(ir.Add, total, product))
	}
	total = w.once(edit.Binary(ir.Add, total, w.Const(p.Constant)))
	for _, term := range subtracted {
		total = w.once(edit.Binary(ir.Sub, total, term))
	}
	return total
}

func (w *conditionWriter) atom(atom facts.Value) ir.Operand {
	array, isLength := w.lengths[atom]
	if !isLength {
		return w.keep(atom)
	}
	reading := ir.Instr{Op: ir.Length, Ref: int32(array)}
	if w.done[reading] == ir.NoOperand {
		length := w.NewTemp()
		w.Code = append(w.Code, edit.Assign(length, reading, w.Pos))
		w.done[reading] = length.Operand()
	}
	return w.done[reading]
}

func (w *conditionWriter) once(in ir.Instr) ir.Operand {
	if w.done[in] == ir.NoOperand {
		w.done[in] = w.Emit(in)
	}
	return w.done[in]
}

// describe words conditions in the program's own names.
func (v *versioner) describe(conditions []relation.Condition) string {
	name := func(atom facts.Value) string {
		reading, _, _ := v.Values.Reading(atom)
		if reading.Op == ir.Length {
			return v.lengthText(&reading)
		}
		return v.OperandText(reading.A)
	}
	tests := make([]string, len(conditions))
	for i, condition := range conditions {
		tests[i] = condition.Left.Text(name) + " " + condition.Op.Symbol() + " " + condition.Right.Text(name)
	}
	return strings.Join(tests, " and ")
}
