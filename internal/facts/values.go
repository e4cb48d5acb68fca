package facts

import (
	"slices"

	"whilec/ir"
)

// Values is reaching definitions in sparse form. Each operand is tied to the
// one Value that it reads, and where several definitions meet, a Phi stands
// for them all. This is SSA form kept beside the program, which stays as it is.
type Values struct {
	// Defs describes each Value. They follow the order of the blocks.
	Defs []Def
	// Untracked counts the variables that would have needed more merges than
	// the budget allows. Outside the block that assigns it, each reads as Unknown.
	Untracked int

	program   *ir.Program
	graph     *Graph
	start     []Value // of each block's merges, and the end of the last block
	body      []Value // of each block's instructions
	merges    int     // how many there are
	mergeArgs []Value
	untracked []bool // by Var
	global    []bool
}

// Value is an index into Defs, or, if negative, a constant ir.Operand.
type Value int32

// Unknown stands for any value at all, and for a missing operand.
const Unknown Value = 0

// IsConst reports whether v is a constant.
func (v Value) IsConst() bool { return v < 0 }

// Kind says where a Value comes from.
type Kind uint8

// The kinds of Value, and what each keeps in Def.Args.
const (
	// Initial is what a source variable holds at the start.
	Initial Kind = iota
	// Result is an instruction or a block's end; Args are its operands.
	Result
	// Phi is a variable at the head of a block; see Values.Incoming. Args[2]
	// numbers the merges from 0.
	Phi
	// Pi is Args[0] again, past a test which found that "Args[0] Op Args[1]".
	// Args[2] is its origin.
	Pi
)

// Def describes a Value.
type Def struct {
	Kind  Kind
	Op    ir.Op
	Block ir.BlockID
	Args  [3]Value
}

// NewValues analyses a program whose blocks all stand in graph.Order.
func NewValues(p *ir.Program, graph *Graph) *Values {
	vs := &Values{program: p, graph: graph}
	placed := placeMerges(p, graph)
	vs.Untracked, vs.untracked, vs.global = placed.untrackedCount, placed.untracked, placed.global
	vs.number(placed)
	vs.link(placed)
	return vs
}

// At returns the Value of an instruction. The index len(Instrs) gives the block's end.
func (vs *Values) At(b ir.BlockID, index int) Value { return vs.body[b] + Value(index) }

// Index returns the place of a Result in its block.
func (vs *Values) Index(v Value) int { return int(v - vs.body[vs.Defs[v].Block]) }

// Tracked reports whether every read of the variable is tied to its definition.
func (vs *Values) Tracked(v ir.Var) bool { return !vs.untracked[v] }

// Local reports whether the variable is only ever read in a block that has already assigned it.
func (vs *Values) Local(v ir.Var) bool { return !vs.global[v] }

// Incoming returns what reaches a Phi over each edge in Graph.Preds.
func (vs *Values) Incoming(merge Value) []Value {
	args := vs.Defs[merge].Args
	return vs.mergeArgs[args[0]:args[1]]
}

// Origin looks through tests: values of the same origin, other than Unknown, are the same number.
func (vs *Values) Origin(v Value) Value {
	if v > 0 && vs.Defs[v].Kind == Pi {
		return vs.Defs[v].Args[2]
	}
	return v
}

// Reads returns the values that v is made from. Some may be Unknown or constants.
func (vs *Values) Reads(v Value) []Value {
	switch def := &vs.Defs[v]; def.Kind {
	case Phi:
		return vs.Incoming(v)
	case Pi:
		return def.Args[:2]
	default:
		return def.Args[:def.Op.Arity()]
	}
}

// number gives each block a run of values: its merges, its instructions, its
// end, and a Pi for each variable of its test on each edge.
func (vs *Values) number(placed *placement) {
	blocks := vs.program.Blocks
	vs.start, vs.body = make([]Value, len(blocks)+1), make([]Value, len(blocks))
	next, edges := Value(1+len(vs.program.Variables)), 0
	for b := range blocks {
		merges := len(placed.merges.Of(b))
		edges += merges * len(vs.graph.Preds(ir.BlockID(b)))
		vs.start[b], vs.body[b] = next, next+Value(merges)
		next = vs.body[b] + Value(len(blocks[b].Instrs)+1+2*placed.testedCount(&blocks[b]))
	}
	vs.start[len(blocks)] = next
	vs.Defs, vs.mergeArgs = make([]Def, next), make([]Value, edges)
	used := Value(0)
	for b := range ir.BlockID(len(blocks)) {
		preds := Value(len(vs.graph.Preds(b)))
		for v := vs.start[b]; v < vs.body[b]; v++ {
			vs.Defs[v] = Def{Kind: Phi, Block: b, Args: [3]Value{used, used + preds, Value(vs.merges)}}
			used += preds
			vs.merges++
		}
	}
}

// linker walks down the dominator tree, knowing what each variable holds.
type linker struct {
	*Values
	placed  *placement
	current []Value // by Var
	undo    []binding
}

type binding struct {
	variable ir.Var
	value    Value
}

func (vs *Values) link(placed *placement) {
	l := linker{Values: vs, placed: placed, current: make([]Value, vs.program.VarLimit())}
	l.undo = make([]binding, 0, len(vs.Defs)/2)
	for v := range l.current {
		if l.current[v] = Value(v); vs.program.IsTemp(ir.Var(v)) {
			l.current[v] = Value(ir.Zero)
		}
	}
	undoAfter := make([]int32, len(vs.program.Blocks))
	for _, b := range placed.order {
		if b != 0 {
			l.rewind(int(undoAfter[vs.graph.Idom(b)]))
			if from, slot, only := vs.graph.OnlyWayIn(b); only {
				l.assume(from, slot)
			}
		}
		l.linkBlock(b)
		undoAfter[b] = int32(len(l.undo))
		for slot := range vs.graph.Succs(b) {
			l.linkEdge(b, slot)
		}
	}
}

func (l *linker) bind(v ir.Var, value Value) {
	if l.placed.global[v] {
		l.undo = append(l.undo, binding{v, l.current[v]})
	}
	l.current[v] = value
}

func (l *linker) rewind(length int) {
	for _, old := range slices.Backward(l.undo[length:]) {
		l.current[old.variable] = old.value
	}
	l.undo = l.undo[:length]
}

func (l *linker) read(o ir.Operand, b ir.BlockID) Value {
	if !o.IsVar() {
		return Value(o)
	}
	value := l.current[o]
	if value < l.body[b] && l.untracked[o] {
		return Unknown
	}
	return value
}

func (l *linker) linkBlock(b ir.BlockID) {
	block := &l.program.Blocks[b]
	for i, v := range l.placed.merges.Of(int(b)) {
		l.bind(v, l.start[b]+Value(i))
	}
	value := l.body[b]
	for i := range block.Instrs {
		in := &block.Instrs[i]
		l.Defs[value] = Def{Result, in.Op, b, [3]Value{l.read(in.A, b), l.read(in.B, b), l.read(in.C, b)}}
		if in.Dst != ir.NoVar {
			l.bind(in.Dst, value)
		}
		value++
	}
	left, right := l.read(block.End.A, b), l.read(block.End.B, b)
	l.Defs[value] = Def{Result, block.End.Op, b, [3]Value{left, right}}
	if l.placed.testedCount(block) == 0 {
		return
	}
	for _, op := range [...]ir.Op{block.End.Op, block.End.Op.Negated()} {
		if l.placed.isTested(block.End.A) {
			value++
			l.Defs[value] = Def{Pi, op, b, [3]Value{left, right, l.Origin(left)}}
		}
		if l.placed.isTested(block.End.B) {
			value++
			l.Defs[value] = Def{Pi, op.Mirrored(), b, [3]Value{right, left, l.Origin(right)}}
		}
	}
}

// assume binds the variables that b tests to what is known of them on one edge.
func (l *linker) assume(b ir.BlockID, slot int) {
	block := &l.program.Blocks[b]
	if count := l.placed.testedCount(block); count > 0 {
		value := l.At(b, len(block.Instrs)+1+slot*count)
		for _, o := range [...]ir.Operand{block.End.A, block.End.B} {
			if l.placed.isTested(o) {
				l.bind(o.Var(), value)
				value++
			}
		}
	}
}

// linkEdge hands the current values to the merges at the far end of an edge.
func (l *linker) linkEdge(b ir.BlockID, slot int) {
	succs := l.graph.Succs(b)
	merges := l.placed.merges.Of(int(succs[slot]))
	if len(merges) == 0 {
		return
	}
	preds, edge := l.graph.Preds(succs[slot]), l.graph.edgeIndex(b, slot)
	defer l.rewind(len(l.undo))
	l.assume(b, slot)
	args := l.mergeArgs[l.Defs[l.start[succs[slot]]].Args[0]:]
	for i, v := range merges {
		args[i*len(preds)+edge] = l.current[v]
	}
}
