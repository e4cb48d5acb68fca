package calls

import (
	"slices"

	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// EliminateTailCalls turns recursion into a loop where a procedure calls itself
// and then only adds to the result, or multiplies it, before it returns.
//
//	proc fact(n)                    proc fact(n)
//	  if n = 0 goto b2 else b3        fact.product$4 := 1
//	b2:                             b4:
//	  return 1                        if n = 0 goto b2 else b3
//	b3:                       =>    b2:
//	  $1 := n - 1                     return fact.product$4
//	  arg $1                        b3:
//	  $2 := call fact                 $1 := n - 1
//	  $3 := n * $2                    fact.product$4 := fact.product$4 * n
//	  return $3                       n := $1
//	                                  goto b4
//
// The work that the unfinished calls would still do is always of the form
// product * result + sum, so two accumulators stand in for the stack. That is
// exact, because arithmetic that wraps is still associative and distributive.
//
// See Steele, "Debunking the 'expensive procedure call' myth" (1977), and for
// accumulators Burstall and Darlington, "A transformation system for developing
// recursive programs" (1977).
func EliminateTailCalls(u *edit.Unit) {
	if !u.Summaries.Calls.Recursive(u.ID) {
		return
	}
	var tails []*tail
	sites := selfCalls(u)
	for _, site := range sites {
		t, obstacle := findTail(u, site)
		if t == nil {
			u.Missed(u.InstrAt(site).Pos, edit.Because("kept the recursive call of "+u.Procedure+": "+obstacle))
			continue
		}
		tails = append(tails, t)
	}
	if len(tails) < len(sites) {
		tails = withoutAccumulating(u, tails)
	}
	if len(tails) == 0 {
		return
	}
	if !canReturnWithout(u, tails) {
		// A loop would run for ever, where the recursion ends with a clear error.
		u.Missed(u.InstrAt(tails[0].site).Pos, edit.Because("kept the recursive call of "+u.Procedure+": the recursion never ends"))
		return
	}
	loopOver(u, tails)
}

// withoutAccumulating is for a procedure that stays recursive. Each of its calls
// would have to start and settle an accumulator, which costs what the loop saves.
func withoutAccumulating(u *edit.Unit, tails []*tail) (plain []*tail) {
	for _, t := range tails {
		if t.accumulates() {
			u.Missed(u.InstrAt(t.site).Pos, edit.Because("kept the recursive call of "+u.Procedure+": an accumulator pays only if no recursive call remains"))
		} else {
			plain = append(plain, t)
		}
	}
	return plain
}

// canReturnWithout reports whether some path to a Return makes none of the tail calls.
func canReturnWithout(u *edit.Unit, tails []*tail) bool {
	seen := make([]bool, len(u.Blocks))
	for _, t := range tails {
		seen[t.site.Block] = true
	}
	for work := []ir.BlockID{0}; len(work) > 0; {
		b := work[len(work)-1]
		work = work[:len(work)-1]
		if seen[b] {
			continue
		}
		if u.Blocks[b].End.Op == ir.Return {
			return true
		}
		seen[b] = true
		work = append(work, u.Graph.Succs(b)...)
	}
	return false
}

// accumulators hold the work that is owed: the procedure's result is
// product * x + sum, where x is what the current trip returns. One that is not
// needed is the constant 1 or 0.
type accumulators struct{ product, sum ir.Operand }

// loopOver makes a loop of the body, and of each tail call a jump to its header.
func loopOver(u *edit.Unit, tails []*tail) {
	reset := resetLocals(u)
	owed := accumulators{product: ir.One, sum: ir.Zero}
	var start []ir.Instr
	pos := u.Root().Procedures[u.ID].Pos
	if slices.ContainsFunc(tails, (*tail).multiplies) {
		owed.product = u.NewNamedTemp(u.Procedure + ".product").Operand()
		start = append(start, edit.Assign(owed.product.Var(), edit.CopyOf(ir.One), pos))
	}
	if slices.ContainsFunc(tails, (*tail).adds) {
		owed.sum = u.NewNamedTemp(u.Procedure + ".sum").Operand()
		start = append(start, edit.Assign(owed.sum.Var(), edit.CopyOf(ir.Zero), pos))
	}

	// No tail call stands in the entry block, as the procedure can return without one.
	header := u.SplitBlock(0, 0)
	u.Blocks[0].Instrs = start
	reset, next := shareIfLong(u, reset, header, pos)
	for _, t := range tails {
		call := u.InstrAt(t.site).Pos
		u.Did(call, func() string { return "made a loop of the call of " + u.Procedure + ": " + t.reason() })
		t.replaceCall(u, owed)
		block := &u.Blocks[t.site.Block]
		block.Instrs = append(block.Instrs, edit.PlacedAt(call, reset)...)
		u.Jump(t.site.Block, next)
	}
	for b := range ir.BlockID(len(u.Blocks)) {
		if end := &u.Blocks[b].End; end.Op == ir.Return {
			code := edit.Builder{Unit: u, Pos: end.Pos}
			scaled := code.Emit(edit.Binary(ir.Mul, owed.product, end.A))
			end.A = code.Emit(edit.Binary(ir.Add, scaled, owed.sum))
			code.InsertAt(b, len(u.Blocks[b].Instrs))
		}
	}
}

// resetLocals returns the code that leaves the locals as a new call would find them.
func resetLocals(u *edit.Unit) (code []ir.Instr) {
	for _, v := range readAsZero(u) {
		code = append(code, edit.Assign(v, edit.CopyOf(ir.Zero), ir.Pos{}))
	}
	for id, array := range u.Arrays {
		if array.Kind == ir.OwnArray {
			code = append(code, release(ir.ArrayID(id)))
		}
	}
	return code
}

// replaceCall puts in place of the call, and of all that follows it in its block,
// the code that gives the accumulators and the parameters their next values.
func (t *tail) replaceCall(u *edit.Unit, owed accumulators) {
	pos := u.InstrAt(t.site).Pos
	var assignments []ir.Instr
	for place, argument := range facts.Arguments(u.Program, t.site.Block, int(t.site.Index)) {
		parameter := u.Parameters()[place]
		if parameter.IsArray() {
			u.Remove(argument)
			continue
		}
		// Later arguments may read the parameter, so its new value has to wait.
		next := u.NewTemp()
		*argument = edit.Assign(next, edit.CopyOf(argument.A), argument.Pos)
		assignments = append(assignments, edit.Assign(parameter.Var, edit.CopyOf(next.Operand()), pos))
	}
	slices.Reverse(assignments)
	block := &u.Blocks[t.site.Block]
	block.Instrs = slices.Concat(block.Instrs[:t.site.Index], t.accumulate(u, owed, pos), assignments)
}
