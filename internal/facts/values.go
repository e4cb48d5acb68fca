package facts

import (
	"cmp"
	"slices"

	"whilec/internal/facts/budget"
	"whilec/ir"
)

// Values is reaching definitions in sparse form: static single assignment, kept
// beside the program, which stays as it is. Each operand is tied to the one Value
// that it reads. Where several definitions meet, a φ stands for them all. Past a
// test, a π gives the tested variable a new name, so that what the test found can
// be attached to that name.
//
//	b1: i := 0                       v1 = 0
//	b2: if i < n goto b3 else b4     v2 = φ(v1, v4)
//	b3: i := i + 1; goto b2          v3 = π(v2 < n); v4 = v3 + 1
//
// An instruction that may stop the program is a test too: past a[i], a π says that
// i is in range. For that, the length of each array is followed like a variable.
//
// The construction is that of Cytron, Ferrante, Rosen, Wegman and Zadeck,
// "Efficiently Computing Static Single Assignment Form and the Control Dependence
// Graph" (1991). The π is from Bodík, Gupta and Sarkar, "ABCD: Eliminating Array
// Bounds Checks on Demand" (2000).
type Values struct {
	// Defs describes each Value. They follow the order of the blocks.
	Defs []Def
	// Untracked counts the variables that would have needed more φs than the
	// budget allows. Outside the block that assigns it, each reads as Unknown.
	Untracked int

	program *ir.Program
	graph   *Graph
	*placement

	// The values of block b run from start[b] up to start[b+1]: its φs, from
	// body[b] on its instructions, its end at end[b], and the πs of its two edges.
	start, body, end []Value
	phiCount         int
	phiArgs          []Value
	// An instruction's πs and Lengths directly follow its Result. A block that has
	// any lists its Results here; in the others they are simply consecutive.
	results [][]Value
	// ranges keeps the answer of NewRanges, for the next pass that asks.
	ranges *Ranges
}

// Value is an index into Defs, or, if negative, a constant ir.Operand.
type Value int32

// Unknown stands for any value at all, and for a missing operand.
const Unknown Value = 0

// IsConst reports whether v is a constant.
func (v Value) IsConst() bool { return v < 0 }

// HasDef reports whether Defs describes v: it is neither a constant nor Unknown.
func (v Value) HasDef() bool { return v > 0 }

// Kind says where a Value comes from.
type Kind uint8

// The kinds of Value, and what each keeps in Def.Args.
const (
	// Initial is what a source variable holds at the start, where the run or the caller gives it.
	Initial Kind = iota
	// Result is an instruction or a block's end; Args are its operands. Load, Store
	// and Length have their array's length in Args[2], and CopyArray its original's.
	// The Result of NewArray and CopyArray is the new length.
	Result
	// Phi is a variable at the head of a block; see Values.Incoming. Args[0] and
	// Args[1] bound its part of phiArgs, and Args[2] numbers the φs from 0.
	Phi
	// Pi is Args[0] again, past a test which found that "Args[0] Op Args[1]".
	// Args[2] is its origin.
	Pi
	// Length is the length of an array of which nothing is known: at the start, or
	// after an instruction that may have replaced it. Args[0] is the array's id, and
	// Args[1] the index of the next instruction.
	Length
)

// Def describes a Value.
type Def struct {
	Kind  Kind
	Op    ir.Op
	Block ir.BlockID
	Args  [3]Value
}

// NewValues analyses a program whose blocks all stand in graph.Order.
func NewValues(p *ir.Program, graph *Graph, aliases *Aliases, limits budget.Limits) *Values {
	vs := &Values{program: p, graph: graph, placement: placePhis(p, graph, newLengths(p, aliases), limits)}
	vs.Untracked = vs.untrackedCount
	vs.number()
	vs.rename()
	return vs
}

// At returns the Value of an instruction. The index len(Instrs) gives the block's end.
func (vs *Values) At(b ir.BlockID, index int) Value {
	if vs.hasExtras(b) {
		return vs.results[b][index]
	}
	return vs.body[b] + Value(index)
}

// End returns the Value of a block's end.
func (vs *Values) End(b ir.BlockID) Value { return vs.end[b] }

// Phis returns the run of Values that are the φs of a block.
func (vs *Values) Phis(b ir.BlockID) (first, end Value) { return vs.start[b], vs.body[b] }

// PhiVariables returns the variable of each φ of a block. Those from the program's
// VarLimit on stand for the lengths of arrays.
func (vs *Values) PhiVariables(b ir.BlockID) []ir.Var { return vs.phis.Of(int(b)) }

// Initial returns the Value that a source variable has at the start, if it is given one.
func (vs *Values) Initial(v ir.Var) Value { return Value(v) }

// Index returns the place of a Result in its block.
func (vs *Values) Index(v Value) int {
	b := vs.Defs[v].Block
	if vs.hasExtras(b) {
		index, _ := slices.BinarySearch(vs.results[b], v)
		return index
	}
	return int(v - vs.body[b])
}

func (vs *Values) hasExtras(b ir.BlockID) bool { return vs.extras != nil && vs.extras[b] > 0 }

// Is reports whether v is a definition of the given kind.
func (vs *Values) Is(v Value, kind Kind) bool { return v.HasDef() && vs.Defs[v].Kind == kind }

// Tracked reports whether every read of the variable is tied to its definition.
func (vs *Values) Tracked(v ir.Var) bool { return !vs.untracked[v] }

// Local reports whether the variable is only ever read in a block that has already assigned it.
func (vs *Values) Local(v ir.Var) bool { return !vs.nonLocal[v] }

// Incoming returns what reaches a φ over each edge in Graph.Preds.
func (vs *Values) Incoming(phi Value) []Value {
	args := vs.Defs[phi].Args
	return vs.phiArgs[args[0]:args[1]]
}

// Origin looks through πs: values of the same origin, other than Unknown, are the same number.
func (vs *Values) Origin(v Value) Value {
	if vs.Is(v, Pi) {
		return vs.Defs[v].Args[2]
	}
	return v
}

// Reads returns the values that v is made from. Some may be Unknown or constants.
func (vs *Values) Reads(v Value) []Value {
	def := &vs.Defs[v]
	switch def.Kind {
	case Phi:
		return vs.Incoming(v)
	case Pi:
		return def.Args[:2]
	case Result:
		return def.Args[:def.Op.Arity()]
	case Initial, Length:
	}
	return nil
}

// Reading returns an instruction, without a target, that gives v if it is put before
// the instruction at index in block b. That is just after v is defined.
func (vs *Values) Reading(v Value) (in ir.Instr, b ir.BlockID, index int) {
	def := &vs.Defs[v]
	var holder ir.Var
	switch def.Kind {
	case Initial:
		holder = ir.Var(v)
	case Phi:
		holder = vs.phis.Of(int(def.Block))[v-vs.start[def.Block]]
	case Length:
		holder, index = vs.lengths.variable(ir.ArrayID(def.Args[0])), int(def.Args[1])
	case Result:
		index = vs.Index(v) + 1
		defining := &vs.program.Blocks[def.Block].Instrs[index-1]
		holder = cmp.Or(defining.Dst, vs.lengths.setBy(defining))
	case Pi:
		return vs.Reading(vs.Origin(v))
	}
	if holder >= vs.lengths.first {
		return ir.Instr{Op: ir.Length, Ref: int32(holder - vs.lengths.first)}, def.Block, index
	}
	return ir.Instr{Op: ir.Copy, A: holder.Operand()}, def.Block, index
}

// initialLength returns the Value kept for an array's length at the start. Before
// those come Unknown, and one for each source variable.
func (vs *Values) initialLength(array ir.ArrayID) Value {
	return Value(1+len(vs.program.Variables)) + Value(array)
}

// number gives each block its run of values, and each φ room for its arguments.
func (vs *Values) number() {
	blocks := vs.program.Blocks
	vs.start = make([]Value, len(blocks)+1)
	vs.body = make([]Value, len(blocks))
	vs.end = make([]Value, len(blocks))
	if vs.extras != nil {
		vs.results = make([][]Value, len(blocks))
	}
	next := vs.initialLength(0) + Value(vs.lengths.count)
	for b := range blocks {
		vs.start[b] = next
		vs.body[b] = next + Value(len(vs.phis.Of(b)))
		vs.end[b] = vs.body[b] + Value(len(blocks[b].Instrs))
		if vs.extras != nil {
			vs.end[b] += Value(vs.extras[b])
		}
		next = vs.end[b] + Value(1+2*vs.pisPerEdge(&blocks[b]))
	}
	vs.start[len(blocks)] = next
	vs.Defs = make([]Def, next)

	args := Value(0)
	for b := range ir.BlockID(len(blocks)) {
		edges := Value(len(vs.graph.Preds(b)))
		for phi := vs.start[b]; phi < vs.body[b]; phi++ {
			vs.Defs[phi] = Def{Kind: Phi, Block: b, Args: [3]Value{args, args + edges, Value(vs.phiCount)}}
			args += edges
			vs.phiCount++
		}
	}
	vs.phiArgs = make([]Value, args)
}
