package calls

import (
	"slices"

	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// maxTail is the most instructions that may stand between a tail call and its return.
const maxTail = 16

// tail is a recursive call, with the straight code from it to a Return.
type tail struct {
	site facts.CallSite
	// code is what follows the call, without the Return.
	code []ir.Instr
	// dependent marks the instructions of code that depend on the call's result.
	dependent []bool
	// steps lead from the call's result to the value that is returned.
	steps         []linearStep
	ignoresResult bool
}

// linearStep is one thing that is done to the call's result r.
type linearStep struct {
	op ir.Op // Add for r + k, Sub for r - k, Mul for r * k
	k  ir.Operand
	// at is the place in tail.code where k has the right value.
	at int
}

// findTail describes what follows a recursive call, or says why it is no tail call.
func findTail(u *edit.Unit, site facts.CallSite) (t *tail, obstacle string) {
	for place, argument := range facts.Arguments(u.Program, site.Block, int(site.Index)) {
		parameter := u.Parameters()[place]
		if parameter.IsArray() && !passesParameter(argument, parameter) {
			return nil, "it passes another array for " + parameterName(u, parameter)
		}
	}
	code, returned, straight := pathToReturn(u, site)
	if !straight {
		return nil, "it is not the last thing that the procedure does"
	}
	t = &tail{site: site, code: code, dependent: make([]bool, len(code))}
	// derived holds the steps that lead to each variable that depends on the result.
	derived := map[ir.Operand][]linearStep{}
	if result := u.InstrAt(site).Dst; result != ir.NoVar {
		derived[result.Operand()] = nil
	}
	depends := func(o ir.Operand) bool {
		_, found := derived[o]
		return found
	}
	for at, in := range code {
		t.dependent[at] = depends(in.A) || depends(in.B) || depends(in.C)
		if !t.dependent[at] {
			if !canPrecedeCall(u, &in) {
				return nil, u.Text(&in) + " has to come after it"
			}
			delete(derived, in.Dst.Operand())
			continue
		}
		from, steps, linear := stepsOf(in, at, depends(in.A), depends(in.B))
		if !linear {
			return nil, u.Text(&in) + " does more than add to its result or multiply it"
		}
		derived[in.Dst.Operand()] = slices.Concat(derived[from], steps)
	}
	t.steps = derived[returned]
	if !depends(returned) { // then it is r * 0 + returned
		t.ignoresResult = true
		t.steps = []linearStep{{ir.Mul, ir.Zero, len(code)}, {ir.Add, returned, len(code)}}
	}
	return t, ""
}

// pathToReturn follows jumps from a call to a Return that is close by.
func pathToReturn(u *edit.Unit, site facts.CallSite) (code []ir.Instr, returned ir.Operand, found bool) {
	block, from := &u.Blocks[site.Block], int(site.Index)+1
	for room := maxTail; len(block.Instrs)-from <= room; {
		code = append(code, block.Instrs[from:]...)
		if block.End.Op != ir.Jump {
			return code, block.End.A, block.End.Op == ir.Return
		}
		room -= len(block.Instrs) - from + 1
		block, from = &u.Blocks[block.Succ[0]], 0
	}
	return nil, ir.NoOperand, false
}

// canPrecedeCall reports whether an instruction does the same before the recursive call as after it.
func canPrecedeCall(u *edit.Unit, in *ir.Instr) bool {
	if in.Op == ir.LoadGlobal {
		return u.Summaries.Of(u.ID).Global(in.Global())&facts.Writes == 0
	}
	return in.Movable()
}

// stepsOf expresses an instruction as steps from the one operand that depends on the result.
func stepsOf(in ir.Instr, at int, aDepends, bDepends bool) (from ir.Operand, steps []linearStep, linear bool) {
	negate := linearStep{ir.Mul, ir.Zero - 1, at}
	switch {
	case aDepends && bDepends:
		return ir.NoOperand, nil, false
	case in.Op == ir.Copy:
		return in.A, nil, true
	case in.Op == ir.Neg:
		return in.A, []linearStep{negate}, true
	case in.Op != ir.Add && in.Op != ir.Sub && in.Op != ir.Mul:
		return ir.NoOperand, nil, false
	case aDepends:
		return in.A, []linearStep{{in.Op, in.B, at}}, true
	case in.Op == ir.Sub:
		return in.B, []linearStep{negate, {ir.Add, in.A, at}}, true
	default:
		return in.B, []linearStep{{in.Op, in.A, at}}, true
	}
}

func (t *tail) multiplies() bool {
	return slices.ContainsFunc(t.steps, func(s linearStep) bool { return s.op == ir.Mul })
}

func (t *tail) adds() bool {
	return slices.ContainsFunc(t.steps, func(s linearStep) bool { return s.op != ir.Mul && s.k != ir.Zero })
}

// accumulates reports whether the call's result is worked on, and not just returned or ignored.
func (t *tail) accumulates() bool { return len(t.steps) > 0 && !t.ignoresResult }

func (t *tail) reason() string {
	if t.accumulates() {
		return "what is done to its result can be accumulated"
	}
	return "nothing is left to do after it"
}

// accumulate returns code that adds the steps to the work that is owed.
func (t *tail) accumulate(u *edit.Unit, owed accumulators, pos ir.Pos) []ir.Instr {
	b := edit.Builder{Unit: u, Pos: pos}
	// First the code that does not need the result runs, and each k is set aside.
	steps := slices.Clone(t.steps)
	for at := range len(t.code) + 1 {
		for i, step := range steps {
			if step.at == at && step.k.IsVar() {
				saved := u.NewTemp()
				b.Code = append(b.Code, edit.Assign(saved, edit.CopyOf(step.k), pos))
				steps[i].k = saved.Operand()
			}
		}
		if at < len(t.code) && !t.dependent[at] {
			b.Code = append(b.Code, t.code[at])
		}
	}
	update := func(accumulator ir.Operand, op ir.Op, by ir.Operand) {
		if by != ir.Zero || op == ir.Mul {
			b.Code = append(b.Code, edit.Assign(accumulator.Var(), edit.Binary(op, accumulator, by), pos))
		}
	}
	// The last step is the outermost, so it is the first to be owed:
	// product * (r + k) + sum = product * r + (sum + product * k).
	for _, step := range slices.Backward(steps) {
		if step.op == ir.Mul {
			update(owed.product, ir.Mul, step.k)
		} else {
			update(owed.sum, step.op, b.Emit(edit.Binary(ir.Mul, owed.product, step.k)))
		}
	}
	return b.Code
}
