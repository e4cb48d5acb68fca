package llvm

import (
	"whilec/backend/regalloc"
	"whilec/internal/facts"
	"whilec/ir"
)

// ssa is one body in static single assignment form. It turns each register, and
// the two fields of each tracked array, into a chain of values joined by phis.
// numbering.go builds it.
type ssa struct {
	*body
	graph     *facts.Graph
	locations []regalloc.Location

	definitions []definition
	incoming    []value // for each phi, a value for each of graph.Preds
	steps       []step
	blocks      []blockValues
	arrayUses   []arrayUse
	loads       []load

	// What the parameters, and the variables that are live at the entry, start with.
	initial       []value    // by Var
	initialArrays []arrayUse // by ArrayID, for those that are passed by value or have a home
}

// value is what an operand is in the module: an ir.Operand that is a constant,
// the number of a definition, or inMemory.
type value int32

const (
	// inMemory is a spilled operand, which is loaded where it is used.
	inMemory value = 0
	// undefined is what a register holds before anything is put in it. Code
	// never reads it, so any constant will do.
	undefined = value(ir.Zero)
)

// definition is one SSA value, named after the place that it is put in.
type definition struct {
	holder holder
	origin origin
	// used is only kept up for phis and loads, which are not written unless it is set.
	used bool
	// index is the number of the register, slot or array.
	index int32
	// detail is an index: into ssa.incoming for a phi's first operand, and into ssa.loads for a load.
	detail int32
	// block is where a phi or a load is defined.
	block ir.BlockID
}

// holder is a kind of place for a value.
type holder uint8

const (
	inRegister holder = iota
	inSlot
	inElements // the field of an array variable that points to its elements
	inLength   // the field that counts them
	nowhere    // for a parameter that is never read
)

func (h holder) valueType() string {
	if h == inElements {
		return "i64*"
	}
	return "i64"
}

// origin says what makes a value.
type origin uint8

const (
	byInstruction origin = iota // or by the caller, for a parameter
	byComparison                // the value also exists as an i1
	byPhi
	byLoad // of a field of an array variable
)

// step is the values of one instruction, or of the end of a block. A copy
// between registers has no result: it only gives a value another place.
type step struct {
	args   [3]value
	result value
	// firstArray indexes ssa.arrayUses, for the array that it reads or those that a call passes.
	firstArray int32
}

// arrayUse is an array with what its fields hold. A field that is not needed is left 0.
type arrayUse struct {
	array            ir.ArrayID
	elements, length value
}

// blockValues finds a block's phis among the definitions, and its steps.
type blockValues struct {
	firstPhi, endPhi value
	firstStep        int32
}

func (s *ssa) stepsOf(b ir.BlockID) []step {
	return s.steps[s.blocks[b].firstStep:][:len(s.Blocks[b].Instrs)+1]
}

func (s *ssa) operandsOf(phi value) []value {
	d := &s.definitions[phi]
	return s.incoming[d.detail:][:len(s.graph.Preds(d.block))]
}

func (s *ssa) define(d definition) value {
	s.definitions = append(s.definitions, d)
	return value(len(s.definitions) - 1)
}
