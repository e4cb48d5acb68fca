package facts

import (
	"slices"

	"whilec/ir"
)

// renamer is the second half of SSA construction. It walks down the dominator
// tree, knowing which Value each variable holds, and ties each operand to it.
type renamer struct {
	*Values
	current []Value // by Var
	// undo lists what was overwritten in current, so that the walk can climb back up.
	undo []binding
}

type binding struct {
	variable ir.Var
	value    Value
}

func (vs *Values) rename() {
	r := renamer{Values: vs, current: vs.atEntry(), undo: make([]binding, 0, len(vs.Defs)/2)}
	undoAfter := make([]int32, len(vs.program.Blocks)) // the length of undo at each block's end
	for _, b := range vs.order {
		if b != 0 {
			r.rewind(int(undoAfter[vs.graph.Idom(b)]))
			if from, slot, only := vs.graph.OnlyWayIn(b); only {
				r.bindPis(from, slot)
			}
		}
		r.renameBlock(b)
		undoAfter[b] = int32(len(r.undo))
		for slot := range vs.graph.Succs(b) {
			r.fillPhis(b, slot)
		}
	}
}

// atEntry returns, by Var, what each variable holds before the first instruction.
func (vs *Values) atEntry() []Value {
	values := slices.Repeat([]Value{Value(ir.Zero)}, vs.lengths.variableLimit())
	summaries := vs.lengths.aliases.program
	id := summaries.ids[vs.program]
	if id == Main { // the run may give any source variable a value
		for v := range 1 + len(vs.program.Variables) {
			values[v] = Value(v)
		}
	}
	for _, parameter := range summaries.parametersOf(id) {
		values[parameter.Var] = Value(parameter.Var)
	}
	for array := range ir.ArrayID(vs.lengths.count) {
		length := vs.initialLength(array)
		vs.Defs[length] = Def{Kind: Length, Args: [3]Value{Value(array)}}
		if !vs.lengths.startsEmpty(array) {
			values[vs.lengths.variable(array)] = length
		}
	}
	return values
}

func (r *renamer) bind(v ir.Var, value Value) {
	if r.nonLocal[v] { // no other block reads a local one, so it need not be restored
		r.undo = append(r.undo, binding{v, r.current[v]})
	}
	r.current[v] = value
}

func (r *renamer) rewind(length int) {
	for _, old := range slices.Backward(r.undo[length:]) {
		r.current[old.variable] = old.value
	}
	r.undo = r.undo[:length]
}

// read returns the Value of an operand in block b.
func (r *renamer) read(o ir.Operand, b ir.BlockID) Value {
	if !o.IsVar() {
		return Value(o)
	}
	value := r.current[o]
	fromEarlierBlock := value < r.body[b]
	if fromEarlierBlock && r.untracked[o] {
		return Unknown
	}
	return value
}

func (r *renamer) renameBlock(b ir.BlockID) {
	block := &r.program.Blocks[b]
	for i, v := range r.phis.Of(int(b)) {
		r.bind(v, r.start[b]+Value(i))
	}
	value := r.body[b]
	for i := range block.Instrs {
		in, result := &block.Instrs[i], value
		r.Defs[result] = Def{Result, in.Op, b, [3]Value{r.read(in.A, b), r.read(in.B, b), r.read(in.C, b)}}
		value++
		if teaches(in) {
			value = r.defineLessons(b, i, result)
		}
		if in.Dst != ir.NoVar {
			r.bind(in.Dst, result)
		}
	}
	if r.hasExtras(b) {
		r.listResults(b)
	}
	r.Defs[value] = Def{Result, block.End.Op, b, [3]Value{r.read(block.End.A, b), r.read(block.End.B, b)}}
	if r.pisPerEdge(block) > 0 {
		r.definePis(block, value)
	}
}

// defineLessons ties an instruction to its array's length, and defines the πs and
// Lengths that follow its Result. It returns the next free Value.
func (r *renamer) defineLessons(b ir.BlockID, index int, result Value) (next Value) {
	in, args := &r.program.Blocks[b].Instrs[index], &r.Defs[result].Args
	args[2] = r.read(r.lengths.readBy(in), b)
	next = result + 1
	v, pis := checked(in)
	learn := func(op ir.Op, other Value) {
		before := r.read(v.Operand(), b)
		r.Defs[next] = Def{Pi, op, b, [3]Value{before, other, r.Origin(before)}}
		r.bind(v, next)
		next++
	}
	switch {
	case pis == 0:
	case in.Op.IsDivision():
		learn(ir.Ne, Value(ir.Zero))
	case in.Op == ir.NewArray:
		learn(ir.Eq, result)
	default: // an access
		learn(ir.Ge, Value(ir.Zero))
		learn(ir.Lt, args[2])
	}
	if length := r.lengths.setBy(in); length != ir.NoVar {
		r.bind(length, result)
	}
	for _, array := range r.lengths.clobbered(b, index) {
		r.Defs[next] = Def{Kind: Length, Block: b, Args: [3]Value{Value(array), Value(index + 1)}}
		r.bind(r.lengths.variable(array), next)
		next++
	}
	return next
}

func (r *renamer) listResults(b ir.BlockID) {
	results := make([]Value, 0, len(r.program.Blocks[b].Instrs)+1)
	for v := r.body[b]; v < r.end[b]; v++ {
		if r.Defs[v].Kind == Result {
			results = append(results, v)
		}
	}
	r.results[b] = append(results, r.end[b])
}

// definePis fills in the πs that follow a block's test: those of the edge on
// which it holds, and then those of the other.
func (r *renamer) definePis(block *ir.Block, test Value) {
	def := r.Defs[test]
	left, right := def.Args[0], def.Args[1]
	next := test + 1
	for _, op := range [...]ir.Op{def.Op, def.Op.Negated()} {
		if r.getsPi(block.End.A) {
			r.Defs[next] = Def{Pi, op, def.Block, [3]Value{left, right, r.Origin(left)}}
			next++
		}
		if r.getsPi(block.End.B) {
			r.Defs[next] = Def{Pi, op.Mirrored(), def.Block, [3]Value{right, left, r.Origin(right)}}
			next++
		}
	}
}

// bindPis binds the variables that b tests to their πs on one edge.
func (r *renamer) bindPis(b ir.BlockID, slot int) {
	block := &r.program.Blocks[b]
	count := r.pisPerEdge(block)
	if count == 0 {
		return
	}
	pi := r.End(b) + Value(1+slot*count)
	for _, o := range [...]ir.Operand{block.End.A, block.End.B} {
		if r.getsPi(o) {
			r.bind(o.Var(), pi)
			pi++
		}
	}
}

// fillPhis hands the current values to the φs at the far end of an edge.
func (r *renamer) fillPhis(b ir.BlockID, slot int) {
	to := r.graph.Succs(b)[slot]
	variables := r.phis.Of(int(to))
	if len(variables) == 0 {
		return
	}
	mark := len(r.undo)
	r.bindPis(b, slot)
	// The block's φs have their arguments side by side, a row for each.
	rows := r.phiArgs[r.Defs[r.start[to]].Args[0]:]
	width, column := len(r.graph.Preds(to)), r.graph.edgeIndex(b, slot)
	for row, v := range variables {
		rows[row*width+column] = r.current[v]
	}
	r.rewind(mark)
}
