package analysis_test

import (
	"slices"
	"strconv"

	"pgregory.net/rapid"

	"whilec/frontend"
	"whilec/internal/testkit/generate"
	"whilec/internal/testkit/must"
	"whilec/ir"
	"whilec/passes/analysis"
)

// specimen is a generated program, as source or as IR, that can be run a block at a time.
type specimen struct {
	*analysis.Program
	inputs   []generate.Input
	declared []ir.Variable
	// value works out what a block assigns, prints or tests; ok is false if it divides by zero.
	value func(n analysis.Node, values []int64) (value int64, ok bool)
	// effect tells the blocks that read and those that write.
	effect func(n analysis.Node) (reads, writes bool)
}

func drawSpecimen(t *rapid.T) *specimen {
	seed := rapid.Uint64().Draw(t, "seed")
	kind := rapid.IntRange(0, 3).Draw(t, "kind")
	text := []func(uint64) string{generate.Program, generate.Program, generate.Graph, generate.Tangle}[kind](seed)
	t.Log(text)
	s := &specimen{}
	if kind < 2 {
		s.useSource(must.Parse(t, text))
	} else {
		code := must.IR(t, text)
		s.useIR(code)
	}
	s.inputs = generate.Inputs(seed, s.declared, 4)
	return s
}

func (s *specimen) index(name string) int {
	return slices.IndexFunc(s.Variables, func(v analysis.Variable) bool { return v.Name == name })
}

func (s *specimen) useSource(f *frontend.File) {
	s.Program, s.declared = analysis.FromSource(f), f.Variables
	var evaluate func(id frontend.ExprID, values []int64) (int64, bool)
	evaluate = func(id frontend.ExprID, values []int64) (int64, bool) {
		if id == frontend.NoExpr {
			return 0, true
		}
		e := f.Expr(id)
		left, ok := evaluate(e.Left, values)
		switch {
		case e.Kind == frontend.Number, e.Kind == frontend.Truth:
			return e.Value, true
		case e.Kind == frontend.Variable:
			return values[s.index(f.Variables[e.Var].Name)], true
		case e.Kind == frontend.Not:
			return 1 - left, ok
		case !ok, e.Kind == frontend.And && left == 0, e.Kind == frontend.Or && left == 1:
			return left, ok
		}
		right, ok := evaluate(e.Right, values)
		if !ok || e.Kind == frontend.And || e.Kind == frontend.Or {
			return right, ok
		}
		return ir.Eval(e.Op, left, right, 0)
	}
	s.value = func(n analysis.Node, values []int64) (int64, bool) {
		return evaluate(f.Stmt(frontend.StmtID(n)).Expr, values)
	}
	s.effect = func(n analysis.Node) (reads, writes bool) {
		kind := f.Stmt(frontend.StmtID(n)).Kind
		return kind == frontend.Read, kind == frontend.Print || kind == frontend.PrintText
	}
}

func (s *specimen) useIR(code *ir.Program) {
	var instrs []ir.Instr
	for b := range code.Blocks {
		for i := range code.Blocks[b].Instrs {
			code.Blocks[b].Instrs[i].Flags = 0 // a promise need not survive a change to a variable
		}
		instrs = append(append(instrs, code.Blocks[b].Instrs...), code.Blocks[b].End)
	}
	s.Program, s.declared = analysis.FromIR(code), code.Variables
	s.value = func(n analysis.Node, values []int64) (int64, bool) {
		var operands [3]int64
		for i, o := range instrs[n].Operands() {
			if o.IsVar() {
				operands[i] = values[s.index(code.VarName(o.Var()))]
			} else if o.IsConst() {
				operands[i] = code.Value(o)
			}
		}
		if op := instrs[n].Op; op.Computes() {
			return ir.Eval(op, operands[0], operands[1], operands[2])
		}
		return operands[0], true
	}
	s.effect = func(n analysis.Node) (reads, writes bool) { return instrs[n].Op.IsRead(), instrs[n].Op.IsOutput() }
}

// observer is told of the variables at the entry and the exit of each block, and
// at the entry of analysis.End. It may change them.
type observer func(n analysis.Node, atExit bool, values []int64)

// event is a block that ran, with what it printed if anything.
type event struct {
	block   analysis.Node
	printed int64
}

// run takes up to a few hundred steps, or goes until an error.
func (s *specimen) run(input generate.Input, observe observer) (events []event) {
	values, words := make([]int64, len(s.Variables)), input.Words
	for name, value := range input.Initial {
		values[s.index(name)] = value
	}
	for n := analysis.Node(min(0, s.Len()-1)); len(events) < 400; {
		if observe(n, false, values); n == analysis.End {
			break
		}
		b := s.Blocks[n]
		value, ok := s.value(n, values)
		reads, writes := s.effect(n)
		if ok = ok && (!reads || len(words) > 0); ok && reads {
			value, ok = readWord(words[0], s.Variables[b.Assigns].Truth)
			words = words[1:]
		}
		if !ok {
			break
		}
		if events = append(events, event{block: n}); writes {
			events[len(events)-1].printed = value
		}
		if b.Assigns != analysis.NoVariable {
			values[b.Assigns] = value
		}
		observe(n, true, values)
		if n = b.Next; b.Test && value == 0 {
			n = b.Else
		}
	}
	return events
}

func readWord(word string, truth bool) (value int64, ok bool) {
	if truth {
		value = int64(slices.Index([]string{"false", "true"}, word))
		return value, value >= 0
	}
	value, err := strconv.ParseInt(word, 10, 64)
	return value, err == nil
}
